package dev.treeroute.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.dev.DevClient;
import dev.treeroute.maven.project.SourceTree;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A project that was written against the release, built with today's artifacts. Only what the docs promise is
 * asserted, and the build may warn. A failure here is corrected in Treeroute, never in the project or these commands.
 */
class ReleaseIT {
    private static final Path FROZEN = StagedRepository.ROOT.resolve("maven-plugin/src/test/frozen/release-a6313c3");
    private static final String DIGEST = "4c8d4879b2e2cd76dbb6ef2e89ef9d9a430a872afb642442822082eab6e7e3c8";
    private static final String CURRENT = "-Dtreeroute.version=" + UserProject.VERSION;

    @TempDir
    Path folder;

    private UserProject project;

    @BeforeEach
    void copy() throws IOException {
        project = new UserProject(folder.resolve("frozen"));
        for (String file : files().keySet()) {
            Files.createDirectories(project.path(file).getParent());
            Files.copy(FROZEN.resolve(file), project.path(file));
        }
    }

    @Test
    void theProjectIsUnchanged() throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        files().forEach((name, bytes) -> digest.update((name + "\0" + bytes + "\0").getBytes(StandardCharsets.UTF_8)));

        assertThat(HexFormat.of().formatHex(digest.digest()))
                .withFailMessage(
                        "%s is frozen: it stands for what users wrote against the release. Restore it, remove what"
                                + " was added, and make Treeroute accept it as it is.",
                        FROZEN)
                .isEqualTo(DIGEST);
    }

    @Test
    void buildsPassesItsBaselinesAndGivesTheSameAnswers() throws Exception {
        project.mvn(
                        CURRENT,
                        "compile",
                        "dependency:build-classpath",
                        "-Dmdep.outputFile=target/libraries",
                        "treeroute:routes",
                        "-Dformat=json",
                        "-Doutput=target/routes.json",
                        "treeroute:check",
                        "-Dtreeroute.sarif")
                .succeeded();

        run("brackets", "shop.Verify");
        run("plain", "plain.Verify");
        assertHolds("brackets/target/routes.json", "brackets/expected/routes.json");
        assertHolds("plain/target/routes.json", "plain/expected/routes.json");
        assertHolds("brackets/target/classes/openapi.json", "brackets/expected/openapi.json");
        assertHolds("plain/target/classes/api/site.json", "plain/expected/openapi.json");
        assertThat(json("brackets/target/treeroute.sarif").path("version").asString())
                .isEqualTo("2.1.0");
    }

    @Test
    void checkFindsABrokenBaselineAndFailsOnAWarningIfAsked() throws Exception {
        project.delete("brackets/src/main/app/users/(post)/Middleware.java")
                .delete("brackets/src/main/app/any")
                .write(
                        "brackets/src/main/app/users/1/Handler.java",
                        "package one; public class Handler { public void get() {} }")
                .write("plain/src/main/java/plain/routes/users/segment.yaml.txt", "");

        String log = project.mvn(
                        CURRENT,
                        "--fail-at-end",
                        "treeroute:check",
                        "-Dtreeroute.failOnWarning",
                        "-Dtreeroute.github",
                        "-Dtreeroute.sarif=found.sarif")
                .failed();

        assertThat(json("brackets/found.sarif").findValuesAsString("ruleId"))
                .contains("middleware-lost", "route-gone", "route-taken");
        assertThat(json("plain/found.sarif").findValuesAsString("ruleId"))
                .contains("misspelt-file")
                .doesNotContain("middleware-lost", "route-gone", "route-taken");
        assertThat(log)
                .contains("on project brackets", "on project plain")
                .containsPattern("::error .*title=route-gone");
    }

    @Test
    void scaffoldsInThePlainSpelling() throws Exception {
        project.mvn(CURRENT, "-pl", "plain", "-am", "treeroute:new", "-Droute=GET /parts/{id:long}")
                .succeeded();

        assertThat(project.path("plain/src/main/java/plain/routes/parts/$id/Handler.java"))
                .exists();
    }

    @Test
    void scaffoldsExplainsAndServesInDevMode() throws Exception {
        project.mvn(
                        CURRENT,
                        "-pl",
                        "brackets",
                        "-am",
                        "treeroute:new",
                        "-Droute=GET /parts/{id:long}",
                        "treeroute:routes",
                        "-Dmatch=GET /users/7",
                        "-Dformat=json",
                        "-Doutput=match.json",
                        "treeroute:check",
                        "-Dtreeroute.updateBaseline",
                        "treeroute:init",
                        "-DartifactId=my-shop",
                        "-DgroupId=org.acme",
                        "-Dspelling=plain")
                .succeeded();

        assertThat(project.path("brackets/src/main/app/parts/[id]/Handler.java"))
                .exists();
        assertHolds("brackets/match.json", "brackets/expected/match.json");
        assertThat(project.read("brackets/treeroute-baseline.yaml")).contains("GET /parts/{id}");
        assertThat(project.read("my-shop/pom.xml")).contains("org.acme", "my-shop");
        assertThat(project.path("my-shop/src/main/java/org/acme")).isDirectory();
        assertThat(project.path("my-shop/src/main/app")).doesNotExist();

        ProcessBuilder command = project.command(
                CURRENT,
                "-pl",
                "brackets",
                "-am",
                "treeroute:new",
                "-Dmiddleware=/parts",
                "-Dparam=id:long",
                "treeroute:routes",
                "treeroute:dev",
                "-Dtreeroute.mainClass=shop.Main",
                "-Dtreeroute.args=a 'b c'",
                "-Dtreeroute.jvmArgs=-Dshop.colour=red");
        command.environment().putAll(Map.of("TREEROUTE_PORT", "0", "TREEROUTE_ADDRESS", "localhost"));
        Path log = folder.resolve("dev.txt");
        Process maven = command.redirectOutput(log.toFile()).start();
        try {
            DevClient client = new DevClient(() -> SourceTree.text(log));
            client.expect("/greeting", 200, "from the environment [a, b c, red]");
            client.expect("/parts/x", 400);
            client.expect("/_treeroute", 200, "parts");
            assertThat(project.path("brackets/src/main/app/parts/id.middleware.java"))
                    .exists();
            assertThat(SourceTree.text(log)).containsPattern("GET +/parts/\\{id} .*parts/id.middleware.java");

            project.edit("brackets/src/main/app/Handler.java", "\"home\"", "\"saved\"");
            client.expect("/", 200, "saved");
        } finally {
            List<ProcessHandle> children = maven.descendants().toList();
            maven.destroyForcibly().waitFor();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** The bytes of each file, by its path, in order. */
    private static Map<String, String> files() throws IOException {
        Map<String, String> files = Snapshot.of(FROZEN);
        files.keySet().removeIf(path -> path.endsWith("/"));
        return files;
    }

    /** Runs a main class that compares a module's answers with its table. */
    private void run(String module, String mainClass) throws Exception {
        Path log = folder.resolve(module + ".txt");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        "target/classes" + File.pathSeparator + project.read(module + "/target/libraries"),
                        mainClass)
                .directory(project.path(module).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(java.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", mainClass)
                    .isTrue();
            assertThat(java.exitValue()).as("%s", SourceTree.text(log)).isZero();
        } finally {
            java.destroyForcibly();
        }
    }

    private JsonNode json(String file) throws IOException {
        return JsonMapper.shared().readTree(project.read(file));
    }

    private void assertHolds(String actual, String expected) throws IOException {
        assertThat(missing("", json(actual), json(expected)))
                .as("what %s lacks of %s", actual, expected)
                .isEmpty();
    }

    /** Members and items may be added, and items may move, except in a list of middleware. */
    private static List<String> missing(String at, JsonNode actual, JsonNode expected) {
        List<String> missing = new ArrayList<>();
        if (expected.isObject() && actual.isObject()) {
            for (Map.Entry<String, JsonNode> member : expected.properties()) {
                missing.addAll(missing(at + "." + member.getKey(), actual.path(member.getKey()), member.getValue()));
            }
        } else if (expected.isArray() && actual.isArray() && !at.endsWith(".middleware")) {
            for (JsonNode item : expected) {
                if (actual.valueStream()
                        .noneMatch(each -> missing(at, each, item).isEmpty())) {
                    missing.add(at + " has no " + item);
                }
            }
        } else if (expected.isArray() && actual.isArray() && actual.size() == expected.size()) {
            for (int i = 0; i < expected.size(); i++) {
                missing.addAll(missing(at + "[" + i + "]", actual.get(i), expected.get(i)));
            }
        } else if (!expected.equals(actual)) {
            missing.add(at + " is " + actual + ", not " + expected);
        }
        return missing;
    }
}
