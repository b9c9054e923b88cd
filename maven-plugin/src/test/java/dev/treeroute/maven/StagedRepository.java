package dev.treeroute.maven;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/**
 * A local repository under {@code target} that holds this build's modules. Everything else is read from the user's
 * repository, which is never written to and never asked for a snapshot.
 */
final class StagedRepository {
    static final Path ROOT = Path.of(System.getProperty("treeroute.root"));
    static final String VERSION = version();

    private static final Path REPOSITORY = ROOT.resolve("maven-plugin/target/it-repository");
    private static final Map<String, String> MODULES = Map.of(
            "treeroute-runtime",
            "runtime/core",
            "treeroute-codecs",
            "runtime/codecs",
            "treeroute-jetty",
            "runtime/jetty",
            "treeroute-servlet",
            "runtime/servlet",
            "treeroute-validation",
            "runtime/validation",
            "treeroute-spring-boot-starter",
            "runtime/spring-boot-starter",
            "treeroute-processor",
            "processor",
            "treeroute-maven-plugin",
            "maven-plugin");

    private static List<String> options;

    private StagedRepository() {}

    /** What makes a Maven use it. The first call stages the modules. */
    static synchronized List<String> options() throws IOException {
        if (options == null) {
            stagePom("treeroute-parent", ".");
            stagePom("treeroute-bom", "runtime/bom");
            for (Map.Entry<String, String> module : MODULES.entrySet()) {
                stagePom(module.getKey(), module.getValue());
                stageJar(module.getKey(), module.getValue());
            }
            // Whichever level of settings the user has not filled in is free, so their mirrors and proxies stay.
            boolean userSettings = Files.exists(Path.of(System.getProperty("user.home"), ".m2", "settings.xml"));
            options = List.of(userSettings ? "-gs" : "-s", settings().toString(), "-Dmaven.repo.local=" + REPOSITORY);
        }
        return options;
    }

    private static void stagePom(String artifact, String module) throws IOException {
        Files.copy(ROOT.resolve(module + "/pom.xml"), file(artifact, "pom"), StandardCopyOption.REPLACE_EXISTING);
    }

    private static void stageJar(String artifact, String module) throws IOException {
        String classes = ROOT.resolve(module + "/target/classes").toString();
        String[] arguments = {"-c0f", file(artifact, "jar").toString(), "-C", classes, "."};
        int status = ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments);
        if (status != 0) {
            throw new IOException(module + " has not been built: run Maven with -am");
        }
    }

    private static Path file(String artifact, String extension) throws IOException {
        return Files.createDirectories(REPOSITORY.resolve("dev/treeroute/" + artifact + "/" + VERSION))
                .resolve(artifact + "-" + VERSION + "." + extension);
    }

    private static Path settings() throws IOException {
        Path users = Path.of(
                System.getProperty("treeroute.userRepository", System.getProperty("user.home") + "/.m2/repository"));
        String repository = """
                <id>user</id>
                <url>%s</url>
                <releases><checksumPolicy>ignore</checksumPolicy></releases>
                <snapshots><enabled>false</enabled></snapshots>
                """.formatted(users.toUri().toString().replace("&", "&amp;"));
        return Files.writeString(REPOSITORY.resolveSibling("it-settings.xml"), """
                <settings>
                  <profiles>
                    <profile>
                      <id>user-repository</id>
                      <repositories><repository>%s</repository></repositories>
                      <pluginRepositories><pluginRepository>%s</pluginRepository></pluginRepositories>
                    </profile>
                  </profiles>
                  <activeProfiles><activeProfile>user-repository</activeProfile></activeProfiles>
                </settings>
                """.formatted(repository, repository));
    }

    private static String version() {
        try {
            Matcher version = Pattern.compile("<version>(.+?)<").matcher(Files.readString(ROOT.resolve("pom.xml")));
            return version.results().findFirst().orElseThrow().group(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
