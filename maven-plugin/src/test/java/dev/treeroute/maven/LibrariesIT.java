package dev.treeroute.maven;

import static dev.treeroute.maven.Sources.APP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.dev.DevClient;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An app beside other libraries, under another parent, and on the module path. */
class LibrariesIT {
    private static final String COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies";
    private static final String VALIDATION = "dev.treeroute:treeroute-validation:" + UserProject.VERSION;
    private static final String JACKSON_2 = "com.fasterxml.jackson.core:jackson-databind:";

    @TempDir
    Path directory;

    private static UserProject withApp(UserProject project) throws IOException {
        return project.depend(VALIDATION)
                .withMain()
                .write("src/main/resources/site/css/a.css", "p {}")
                .write("src/main/resources/site/css/index.html", "styles")
                .write(APP + "site/segment.yaml", "mount: true")
                .write(
                        APP + "site/Handler.java",
                        Sources.type(
                                "app.site",
                                "Handler",
                                "private final Endpoint files = dev.treeroute.assets.Assets.classpath(\"site\"); public Endpoint handle() { return files; }"))
                .write(APP + "pets/Handler.java", Sources.type("app.pets", "Handler", """
                        public record Pet(String name, @jakarta.validation.constraints.DecimalMax("30") int age) {}
                        public Pet get() { return new Pet("Rex", 3); }
                        public Pet post(@Body @jakarta.validation.Valid Pet pet) { return pet; }"""));
    }

    private static void assertServes(RunningApp running) throws Exception {
        try (running) {
            DevClient client = running.client;
            assertThat(client.get("/pets").body()).as(running.log()).isEqualTo("{\"name\":\"Rex\",\"age\":3}");
            assertThat(client.send("POST", "/pets", "{\"name\":\"Rex\",\"age\":31}", "Content-Type", "application/json")
                            .body())
                    .as(running.log())
                    .contains("must be less than or equal to 30");
            String part = "--b\r\nContent-Disposition: form-data; name=\"age\"\r\n\r\n4\r\n--b--\r\n";
            assertThat(client.send("POST", "/pets", part, "Content-Type", "multipart/form-data; boundary=b")
                            .body())
                    .as(running.log())
                    .contains("\"age\":4");
            assertThat(client.get("/site/css/a.css").body()).as(running.log()).isEqualTo("p {}");
            assertThat(client.get("/site/css/").body()).as(running.log()).isEqualTo("styles");
            assertThat(client.get("/site/css").statusCode() / 100).isEqualTo(3);
            assertThat(client.get("/site/css/b.css").statusCode()).isEqualTo(404);
        }
    }

    private static RunningApp onClassPath(UserProject project) throws IOException {
        return RunningApp.java(
                project, "-cp", "target/classes" + File.pathSeparator + "target/dependency/*", "demo.Main");
    }

    @Test
    void whatCannotWorkFailsTheBuildWithLinesThatMendIt() throws Exception {
        Reactor reactor = new Reactor(directory);
        List<UserProject> working = List.of(
                withApp(reactor.add("jackson-2-21")).depend(JACKSON_2 + "2.21.8"),
                withApp(reactor.add("newest"))
                        .depend(JACKSON_2 + "2.23.0")
                        .depend("tools.jackson.core:jackson-databind:3.3.0"));
        Map<String, UserProject> broken = Map.of(
                "boot-3",
                        withApp(reactor.add("boot-3"))
                                .inherit("org.springframework.boot:spring-boot-starter-parent:3.5.16"),
                "jackson-2-19", withApp(reactor.add("jackson-2-19")).depend(JACKSON_2 + "2.19.4"));

        String log = reactor.root().mvn("generate-sources", "--fail-at-end").failed();

        assertThat(Reactor.failureOf("boot-3", log)).contains("[library-version]", "Jetty 12.1");
        assertThat(Reactor.failureOf("jackson-2-19", log)).contains("[library-version]", "jackson-annotations 2.21");
        for (Map.Entry<String, UserProject> module : broken.entrySet()) {
            String failure = Reactor.failureOf(module.getKey(), log).replace("[ERROR]", "");

            module.getValue()
                    .editPom(
                            "<dependencies>",
                            failure.substring(failure.indexOf("<dependencyManagement>")) + "<dependencies>");
        }
        reactor.root().mvn("compile", COPY).succeeded();
        for (UserProject module :
                Stream.concat(working.stream(), broken.values().stream()).toList()) {
            assertServes(onClassPath(module));
        }
    }

    @Test
    void aModuleRunsOnTheModulePathAndThroughJlink() throws Exception {
        Reactor reactor = new Reactor(directory);
        String descriptor = "module demo { requires dev.treeroute.jetty; requires dev.treeroute.validation; }";
        UserProject open = withApp(reactor.add("open")).write("src/main/java/module-info.java", "open " + descriptor);
        UserProject closed = withApp(reactor.add("closed")).write("src/main/java/module-info.java", descriptor);
        reactor.root().mvn("package", COPY).succeeded();
        String modules = "target/open-1.jar" + File.pathSeparator + "target/dependency";

        assertServes(RunningApp.java(open, "-p", modules, "-m", "demo/demo.Main"));

        try (RunningApp link = new RunningApp(
                open, RunningApp.tool("jlink"), "-p", modules, "--add-modules", "demo", "--output", "image")) {
            assertThat(link.exitCode()).as(link.log()).isZero();
        }
        assertServes(new RunningApp(open, open.path("image/bin/java").toString(), "-m", "demo/demo.Main"));

        try (RunningApp app =
                RunningApp.java(closed, "-p", modules.replace("open", "closed"), "-m", "demo/demo.Main")) {
            assertThat(app.client
                            .send("POST", "/pets", "{\"name\":\"Rex\",\"age\":3}", "Content-Type", "application/json")
                            .statusCode())
                    .isEqualTo(500);
            assertThat(app.log()).contains("\"opens app.pets;\"");
            app.client.expect("/pets", 500);
            assertThat(app.log().substring(app.log().indexOf("GET /pets failed")))
                    .contains("\"opens app.pets;\"");
            assertThat(app.log()).contains("\"opens site.css;\"");
        }
    }

    @Test
    void theBomListsEveryLibrary() throws IOException {
        String bom = Files.readString(StagedRepository.ROOT.resolve("runtime/bom/pom.xml"));
        try (Stream<Path> modules = Files.list(StagedRepository.ROOT.resolve("runtime"))) {
            assertThat(modules.map(module -> module.getFileName().toString().replace("core", "runtime")))
                    .contains("jetty")
                    .allMatch(name -> bom.contains("<artifactId>treeroute-" + name + "</artifactId>"));
        }
        assertThat(bom).contains("<version>" + UserProject.VERSION + "</version>");
    }
}
