package dev.treeroute.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.dev.DevClient;
import dev.treeroute.maven.project.SourceTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program on a free port of loopback, with its output in a file of its project. */
final class RunningApp implements AutoCloseable {
    final DevClient client = new DevClient(this::log);
    final Process process;
    private final Path log;

    RunningApp(UserProject project, String... command) throws IOException {
        this(project, new ProcessBuilder(command));
    }

    RunningApp(UserProject project, ProcessBuilder builder) throws IOException {
        log = Files.createTempFile(project.directory(), "run", ".log");
        builder.directory(project.directory().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "TREEROUTE_PORT",
                        "0",
                        "TREEROUTE_ADDRESS",
                        "localhost",
                        "JAVA_TOOL_OPTIONS",
                        "-XX:TieredStopAtLevel=1",
                        "PATH",
                        tool("") + File.pathSeparator + System.getenv("PATH")));
        process = builder.start();
    }

    static RunningApp java(UserProject project, String... arguments) throws IOException {
        return new RunningApp(
                project,
                Stream.concat(Stream.of(tool("java")), Stream.of(arguments)).toArray(String[]::new));
    }

    /** A program of the JDK that runs the tests. */
    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    String log() {
        return SourceTree.text(log);
    }

    /** Waits for it to end by itself. */
    int exitCode() throws InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(log()).isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
