package dev.treeroute.maven;

import static dev.treeroute.maven.Sources.APP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build without {@code clean} gives the bytes of a clean one. */
class IncrementalIT {
    /** Every folder is its file's package, so the compiler plugin sees no reason of its own to compile again. */
    private static final String ID = APP + "api/$id/";

    private interface Edit {
        void apply(UserProject project) throws IOException;
    }

    /** A module is built, edited, built, edited again, and built. */
    private record Scenario(String name, Edit first, Edit second) {
        Scenario(String name, Edit edit) {
            this(name, project -> {}, edit);
        }
    }

    private static final List<Scenario> SCENARIOS = List.of(
            new Scenario("no-change", project -> {}),
            new Scenario("no-change-in-brackets", project -> project.move(ID, APP + "api/[id]"), project -> {}),
            new Scenario(
                    "no-change-with-a-resource-in-the-way",
                    project -> project.write("src/main/resources/docs/api.json", "{}"),
                    project -> {}),
            new Scenario("edit-yaml", project -> project.edit(ID + "segment.yaml", "\\d", "\\w")),
            new Scenario("delete-yaml", project -> project.delete(ID + "segment.yaml")),
            new Scenario("end-colocation", project -> project.delete(APP + "api/segment.yaml")),
            new Scenario(
                    "add-middleware", project -> project.write(APP + "api/Middleware.java", Sources.middleware("api"))),
            new Scenario("move-folder", project -> project.move(ID, APP + "api/v2/$id")),
            new Scenario(
                    "delete-last-route",
                    project -> project.editPom("strict>true", "strict>false"),
                    project -> project.delete(APP + "api")),
            new Scenario(
                    "rename-router",
                    project -> project.editPom("<openApi>docs/api.json</openApi>", "<router>web.Site</router>")),
            new Scenario(
                    "conflict-between",
                    project -> project.write(APP + "api/$n/Handler.java", Sources.handler("api.$n", "get"))
                            .write(APP + "api/$n/segment.yaml", "expression: '[0-9]'"),
                    project -> project.delete(APP + "api/$n").delete(APP + "api/IdMiddleware.java")),
            new Scenario(
                    "java-error-between",
                    project -> project.write(APP + "zoo/segment.yaml", "colocation: true")
                            .write(
                                    APP + "zoo/Handler.java",
                                    Sources.handler("zoo", "get").replace("return", "return 1 -")),
                    project -> project.delete(APP + "zoo")));

    @TempDir
    Path directory;

    @Test
    void withTheReadmesCompiler() throws Exception {
        compare(Map.of("3.16.0", SCENARIOS, "3.16.0-stale-only", named("edit-yaml", "delete-last-route")));
    }

    /** The defaults of Maven 3.8 and 3.9, and versions on either side of changes in the incremental logic. */
    @Tag("slow")
    @Test
    void withOtherCompilers() throws Exception {
        List<Scenario> some = named(
                "no-change-in-brackets", "end-colocation", "delete-last-route", "rename-router", "java-error-between");
        compare(Stream.of("3.1", "3.8.0", "3.8.1", "3.10.1", "3.11.0", "3.13.0")
                .collect(Collectors.toMap(version -> version, version -> some)));
    }

    private static List<Scenario> named(String... names) {
        return SCENARIOS.stream()
                .filter(each -> List.of(names).contains(each.name()))
                .toList();
    }

    private void compare(Map<String, List<Scenario>> byCompiler) throws Exception {
        Reactor reactor = new Reactor(directory);
        Map<UserProject, Scenario> modules = new LinkedHashMap<>();
        for (String compiler : new TreeMap<>(byCompiler).keySet()) {
            for (Scenario scenario : byCompiler.get(compiler)) {
                modules.put(write(reactor.add(scenario.name() + "-" + compiler), compiler), scenario);
            }
        }
        reactor.root().mvn("compile").succeeded();
        for (UserProject module : modules.keySet()) {
            modules.get(module).first().apply(module);
        }
        String log = reactor.root().mvn("compile", "--fail-at-end").log();
        Map<UserProject, Map<String, String>> earlier = new HashMap<>();
        for (UserProject module : modules.keySet()) {
            String name = module.directory().getFileName().toString();
            assertThat(Reactor.failureOf(name, log).contains("Compilation failure"))
                    .as(name + "\n" + log)
                    .isEqualTo(name.contains("between"));
            earlier.put(module, output(module));
            modules.get(module).second().apply(module);
        }
        reactor.root().mvn("compile").succeeded();
        Map<UserProject, Map<String, String>> incremental = new HashMap<>();
        for (UserProject module : modules.keySet()) {
            incremental.put(module, output(module));
            module.delete("target");
        }
        reactor.root().mvn("compile").succeeded();

        SoftAssertions softly = new SoftAssertions();
        for (UserProject module : modules.keySet()) {
            String name = module.directory().getFileName().toString();
            Map<String, String> clean = output(module);
            softly.assertThat(clean.containsKey("classes/docs/api.json"))
                    .as(name + " has its OpenAPI file")
                    .isEqualTo(!name.startsWith("rename"));
            softly.assertThat(incremental.get(module).keySet()).as(name).isEqualTo(clean.keySet());
            softly.assertThat(clean.keySet())
                    .as(name)
                    .filteredOn(file ->
                            !clean.get(file).equals(incremental.get(module).get(file)))
                    .isEmpty();
            softly.assertThat(clean.equals(earlier.get(module)))
                    .as(name + " is unchanged")
                    .isEqualTo(name.startsWith("no-change"));
            softly.assertThat(String.join("", clean.values()).contains(directory.toString()))
                    .as("holds a path")
                    .isFalse();
        }
        softly.assertAll();
    }

    private static UserProject write(UserProject module, String compiler) throws IOException {
        module.editPom("<executions>", "<configuration><openApi>docs/api.json</openApi></configuration><executions>")
                .editPom("3.16.0", compiler.replace("-stale-only", ""));
        if (compiler.endsWith("-stale-only")) {
            module.editPom(
                    "<configuration>", "<configuration><useIncrementalCompilation>false</useIncrementalCompilation>");
        }
        if (compiler.equals("3.1")) {
            module.editPom(
                            "<configuration>",
                            "<configuration><source>17</source><target>17</target><compilerArgument>-Akey</compilerArgument>")
                    .editPom("</dependencies>", """
                            <dependency>
                              <groupId>dev.treeroute</groupId><artifactId>treeroute-processor</artifactId>
                              <version>${treeroute.version}</version><scope>provided</scope>
                            </dependency></dependencies>""");
        }
        return module.write(APP + "api/segment.yaml", "colocation: true")
                .write(APP + "api/IdMiddleware.java", Sources.idMiddleware("api"))
                .write(ID + "segment.yaml", "expression: '(\\d+)'")
                .write(ID + "Handler.java", Sources.handler("api.$id", "get").replace("public class", "class"));
    }

    private static Map<String, String> output(UserProject module) throws IOException {
        Map<String, String> files = Snapshot.of(module.path("target"));
        files.keySet().removeIf(file -> !file.startsWith("classes/") && !file.startsWith("generated-sources/"));
        return files;
    }

    @Test
    void nothingIsCompiledUntilALibraryOrTheOutputChanges() throws Exception {
        Reactor reactor = new Reactor(directory);
        String words = "src/main/java/lib/Words.java";
        UserProject library = reactor.add("library")
                .editPom("<properties>", "<properties><treeroute.skip>true</treeroute.skip>")
                .write(words, Sources.type("lib", "Words", "public static final String HI = \"first\";"));
        UserProject web = reactor.add("web")
                .depend("com.example:library:1")
                .write(
                        APP + "[id]/Handler.java",
                        Sources.type("app.id", "Handler", "public String get() { return lib.Words.HI; }"));
        UserProject alone = reactor.add("alone").write(APP + "[id]/Handler.java", Sources.handler("app.id", "get"));
        Path handler = web.path("target/classes/app/id/Handler.class");
        reactor.root().mvn("compile").succeeded();

        // The second pass of this command must not be skipped for the first one's sake.
        String log = reactor.root().mvn("compile", "clean", "compile").succeeded();
        assertThat(log).containsOnlyOnce("nothing will be compiled");
        assertThat(alone.path("target/classes/app/id/Handler.class")).exists();

        reactor.root().mvn("compile").succeeded();
        assertThat(reactor.root().mvn("compile").succeeded()).doesNotContain("Compiling ");
        library.edit(words, "first", "second");
        reactor.root().mvn("compile").succeeded();
        assertThat(handler).content(ISO_8859_1).contains("second");

        Files.delete(handler);
        reactor.root().mvn("compile").succeeded();
        assertThat(handler).exists();
    }
}
