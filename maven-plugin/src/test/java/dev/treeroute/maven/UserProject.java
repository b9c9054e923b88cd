package dev.treeroute.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.project.SourceTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.MavenInvocationException;

/** A project outside the reactor, built by a Maven of its own on the JDK that runs the tests. */
public record UserProject(Path directory, Path maven) {
    public static final String VERSION = StagedRepository.VERSION;

    private static final int TIMEOUT_SECONDS = 300;
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "JAVA_HOME", System.getProperty("java.home"),
            "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "MAVEN_SKIP_RC", "true",
            "GITHUB_ACTIONS", "false");

    public UserProject(Path directory) {
        this(directory, executable());
    }

    /** One run of Maven. */
    public record Build(int exitCode, String log) {
        /** Asserts that it passed, and gives its log. */
        public String succeeded() {
            assertThat(exitCode).as(log).isZero();
            return log;
        }

        /** Asserts that it failed, and gives its log. */
        public String failed() {
            assertThat(exitCode).as(log).isNotZero();
            return log;
        }
    }

    /** A project whose POM is its coordinates and the README's lines, as printed. It is named for its folder. */
    public static UserProject withReadmeLines(Path directory) throws IOException {
        String readme = Files.readString(StagedRepository.ROOT.resolve("README.md"));
        int start = readme.indexOf("```xml", readme.indexOf("Use it in your build")) + "```xml".length();
        String lines = readme.substring(start, readme.indexOf("```", start)).replace("\r", "");
        return new UserProject(directory).write("pom.xml", pom(directory, lines));
    }

    /** A POM of coordinates and some lines. */
    public static String pom(Path directory, String lines) {
        return """
                <project xmlns="http://maven.apache.org/POM/4.0.0">
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>com.example</groupId>
                  <artifactId>%s</artifactId>
                  <version>1</version>
                %s
                </project>
                """.formatted(directory.getFileName().toString().replaceAll("[^\\w.-]", "-"), lines);
    }

    /** An element such as {@code dependency} for {@code group:artifact:version}. */
    public static String artifact(String element, String coordinates) {
        String[] parts = coordinates.split(":", 3);
        return "<%s><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></%1$s>"
                .formatted(element, parts[0], parts[1], parts[2]);
    }

    /** Adds to the last list of dependencies, which comes after any that are managed. */
    public UserProject depend(String coordinates) throws IOException {
        String pom = read("pom.xml");
        return write(
                "pom.xml",
                new StringBuilder(pom)
                        .insert(pom.lastIndexOf("</dependencies>"), artifact("dependency", coordinates))
                        .toString());
    }

    public UserProject inherit(String coordinates) throws IOException {
        return editPom(
                "<groupId>",
                artifact("parent", coordinates).replace("</parent>", "<relativePath/></parent>") + "<groupId>");
    }

    public Path path(String path) {
        return directory.resolve(path);
    }

    /** Adds {@code demo.Main}, which serves the router. */
    UserProject withMain() throws IOException {
        return write(
                "src/main/java/demo/Main.java",
                Sources.type(
                        "demo",
                        "Main",
                        "public static void main(String[] args) { dev.treeroute.jetty.Server.run(app.AppRouter.create()); }"));
    }

    public UserProject write(String path, String text) throws IOException {
        Files.createDirectories(path(path).getParent());
        Files.writeString(path(path), text);
        return this;
    }

    public String read(String path) throws IOException {
        return Files.readString(path(path));
    }

    /** Replaces the first occurrence of a text, which must be there. */
    public UserProject edit(String path, String from, String to) throws IOException {
        String text = read(path);
        assertThat(text).contains(from);
        int at = text.indexOf(from);
        return write(path, text.substring(0, at) + to + text.substring(at + from.length()));
    }

    public UserProject editPom(String from, String to) throws IOException {
        return edit("pom.xml", from, to);
    }

    /** Deletes a file or a whole folder. */
    public UserProject delete(String path) throws IOException {
        assertThat(path(path)).exists();
        SourceTree.delete(path(path));
        return this;
    }

    public UserProject move(String from, String to) throws IOException {
        Files.createDirectories(path(to).getParent());
        Files.move(path(from), path(to));
        return this;
    }

    /** Runs Maven in this folder, to its end. */
    public Build mvn(String... arguments) throws IOException, MavenInvocationException {
        List<String> log = Collections.synchronizedList(new ArrayList<>());
        InvocationRequest request = new DefaultInvocationRequest()
                .setBaseDirectory(directory.toFile())
                .setMavenExecutable(maven.toFile())
                .setBatchMode(true)
                .addArgs(arguments(arguments))
                .setOutputHandler(log::add)
                .setErrorHandler(log::add);
        request.setTimeoutInSeconds(TIMEOUT_SECONDS);
        ENVIRONMENT.forEach(request::addShellEnvironment);
        return new Build(new DefaultInvoker().execute(request).getExitCode(), String.join("\n", log));
    }

    /** A Maven that is not started yet, for a goal that keeps running. Its errors go to its output. */
    public ProcessBuilder command(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(maven.toString(), "-B"));
        command.addAll(arguments(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
        builder.environment().putAll(ENVIRONMENT);
        return builder;
    }

    private static List<String> arguments(String... arguments) throws IOException {
        List<String> all = new ArrayList<>(StagedRepository.options());
        all.add("--no-transfer-progress");
        all.addAll(List.of(arguments));
        return all;
    }

    /** The Maven that runs the tests, or else the one on the path. */
    private static Path executable() {
        String name = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
        return Stream.concat(
                        Stream.ofNullable(System.getProperty("maven.home")).map(home -> home + "/bin"),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator)))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow();
    }
}
