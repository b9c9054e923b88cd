package dev.treeroute.maven;

import static dev.treeroute.maven.Sources.APP;
import static dev.treeroute.maven.UserProject.artifact;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's lines under other versions of Maven, and beside kapt. */
class OtherToolsIT {
    private static final String ROUTER = "target/classes/app/AppRouter.class";
    private static final String PROCESSOR = "dev.treeroute:treeroute-processor:" + UserProject.VERSION;

    @TempDir
    Path directory;

    private Path maven(String version) throws Exception {
        new UserProject(directory)
                .mvn(
                        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy",
                        "-Dartifact=org.apache.maven:apache-maven:" + version + ":tar.gz:bin",
                        "-DoutputDirectory=.")
                .succeeded();
        try (RunningApp tar =
                new RunningApp(new UserProject(directory), "tar", "xzf", "apache-maven-" + version + "-bin.tar.gz")) {
            assertThat(tar.exitCode()).as(tar.log()).isZero();
        }
        return directory.resolve("apache-maven-" + version + "/bin/mvn");
    }

    private static UserProject withRoute(UserProject project) throws IOException {
        return project.write(APP + "[id]/Handler.java", Sources.handler("app.id", "get"));
    }

    private static UserProject withProcessorType(UserProject project) throws IOException {
        return project.editPom("<annotationProcessorPaths>", "<!--")
                .editPom("</annotationProcessorPaths>", "-->")
                .editPom(
                        "</dependencies>",
                        artifact("dependency", PROCESSOR).replace("</version>", "</version><type>processor</type>")
                                + "</dependencies>");
    }

    @Test
    void maven39BuildsAndChecksAlsoWithTheTemplatesOfTheGuide() throws Exception {
        UserProject project = new UserProject(
                withRoute(UserProject.withReadmeLines(directory.resolve("app"))).directory(), maven("3.9.16"));

        assertThat(project.mvn("compile", "treeroute:check").succeeded()).contains("Checked 1 route: 0 errors");
        assertThat(project.path(ROUTER)).exists();

        List<String> blocks = Pattern.compile("(?ms)^```\\w+\\R(.*?)^```")
                .matcher(Files.readString(StagedRepository.ROOT.resolve("docs/html.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        project.editPom("</dependencies>", blocks.get(0) + "</dependencies>")
                .editPom("<plugins>", "<plugins>" + blocks.get(1))
                .write("src/main/jte/greeting.jte", blocks.get(2))
                .write(APP + "greet/[name]/Handler.java", blocks.get(3))
                .withMain()
                .mvn("compile")
                .succeeded();
        assertThat(project.mvn("compile").succeeded()).doesNotContain("Compiling ");
        try (RunningApp app = new RunningApp(project, project.command("treeroute:dev"))) {
            app.client.expect("/greet/%3Cb%3E", 200, "<h1>Hello, &lt;b&gt;!</h1>", "href=\"/greet/Ada\"");
        }
    }

    @Test
    void maven4BuildsAndChecksAndSaysWhatToUseForItsProcessorType() throws Exception {
        Reactor reactor = new Reactor(directory.resolve("root"));
        UserProject readme = withRoute(reactor.add("readme"));
        UserProject newCompiler = withRoute(reactor.add("new-compiler")).editPom("3.16.0", "4.0.0-beta-4");
        withProcessorType(withRoute(reactor.add("typed"))).editPom("3.16.0", "4.0.0-beta-4");
        UserProject root =
                new UserProject(reactor.root().directory(), maven("4.0.0-rc-5")).write(".mvn/maven.config", "");

        String log = root.mvn(
                        "compile",
                        "dev.treeroute:treeroute-maven-plugin:" + UserProject.VERSION + ":check",
                        "--fail-at-end",
                        "-Daether.remoteRepositoryFilter.prefixes=false")
                .failed();

        assertThat(readme.path(ROUTER)).as(log).exists();
        assertThat(newCompiler.path(ROUTER)).as(log).exists();
        assertThat(log.lines().filter(line -> line.contains("Checked 1 route: 0 errors")))
                .as(log)
                .hasSize(2);
        assertThat(Reactor.failureOf("typed", log)).contains("<type>processor</type>", "<annotationProcessorPaths>");
    }

    @Tag("slow")
    @Test
    void kaptIsToldToLeaveTheProcessorToJavac() throws Exception {
        String paths = artifact("annotationProcessorPath", PROCESSOR);
        UserProject project = withRoute(UserProject.withReadmeLines(directory.resolve("app")))
                .depend("org.jetbrains.kotlin:kotlin-stdlib:2.4.21")
                .write("src/main/java/demo/Names.kt", "package demo\nclass Names")
                .editPom("</plugins>", """
                        <plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId><version>2.4.21</version>
                        <executions><execution><goals><goal>kapt</goal></goals>
                        <configuration><annotationProcessorPaths>%s</annotationProcessorPaths></configuration>
                        </execution></executions></plugin></plugins>""".formatted(paths));

        assertThat(project.mvn("compile").failed()).contains("the processor runs twice", "kapt");

        project.editPom(paths, artifact("annotationProcessorPath", "org.mapstruct:mapstruct-processor:1.6.3"));
        project.mvn("clean", "compile").succeeded();
        assertThat(project.path(ROUTER)).exists();
    }
}
