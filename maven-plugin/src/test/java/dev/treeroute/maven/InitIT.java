package dev.treeroute.maven;

import static dev.treeroute.maven.Sources.APP;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitIT {
    static final String INIT = "dev.treeroute:treeroute-maven-plugin:" + UserProject.VERSION + ":init";

    @Test
    void theProjectIsTestedPackagedDocumentedAndArchived(@TempDir Path directory) throws Exception {
        new UserProject(directory).mvn(INIT, "-DartifactId=my-shop").succeeded();
        UserProject project = new UserProject(directory.resolve("my-shop"))
                .depend("org.bouncycastle:bcprov-jdk18on:1.87")
                .write(APP + "pets/Handler.java", Sources.type("pets", "Handler", """
                        public static final class Pet {
                            final String name;
                            public Pet(String name, int age) { this.name = name + age; }
                        }
                        public String post(@Body Pet pet) { return pet.name; }"""));

        assertThat(project.mvn("package", "javadoc:jar").succeeded()).contains("Tests run: 1, Failures: 0");
        try (ZipFile javadoc =
                new ZipFile(project.path("target/my-shop-javadoc.jar").toFile())) {
            assertThat(javadoc.stream().map(Object::toString))
                    .anyMatch(name -> name.endsWith("/hello/name/get/Handler.html"));
        }
        assertThat(project.mvn("package").succeeded())
                .contains("Tests run: 1, Failures: 0")
                .doesNotContain("Compiling ");

        List<String> docker = project.read("Dockerfile").lines().toList();
        String[] copy = argumentOf("COPY", docker).split(" ", 2);
        UserProject image = new UserProject(Files.createDirectory(directory.resolve("image")));
        Files.copy(project.path(copy[0]), image.path(copy[1]));
        try (RunningApp training = new RunningApp(image, "sh", "-c", argumentOf("RUN", docker))) {
            assertThat(training.exitCode()).as(training.log()).isZero();
        }
        // These options make an archive that does not fit an error, and say where each class is from.
        String command = argumentOf("CMD", docker)
                .replaceAll("[\\[\\]\",]", "")
                .replace("-jar", "-Xshare:on -Xlog:class+load -jar");
        try (RunningApp app = new RunningApp(image, "sh", "-c", command)) {
            app.client.expect("/", 200, "<h1>my-shop is running</h1>");
            app.client.expect("/hello/world", 200, "Hello, world!");
            assertThat(app.client
                            .send("POST", "/pets", "{\"name\":\"Rex\",\"age\":3}", "Content-Type", "application/json")
                            .body())
                    .isEqualTo("Rex3");
            assertThat(app.log()).contains("dev.treeroute.jetty.Server source: shared objects file");
        }
    }

    @Test
    void inThePlainSpellingASecondBuildCompilesNothing(@TempDir Path directory) throws Exception {
        new UserProject(directory).mvn(INIT, "-Dspelling=plain").succeeded();
        UserProject project = new UserProject(directory.resolve("hello"));

        assertThat(project.mvn("test").succeeded()).contains("Compiling ", "Tests run: 1, Failures: 0");
        assertThat(project.mvn("test-compile").succeeded()).doesNotContain("Compiling ");
    }

    private static String argumentOf(String instruction, List<String> dockerfile) {
        return dockerfile.stream()
                .filter(line -> line.startsWith(instruction + " "))
                .findFirst()
                .orElseThrow()
                .substring(instruction.length() + 1);
    }
}
