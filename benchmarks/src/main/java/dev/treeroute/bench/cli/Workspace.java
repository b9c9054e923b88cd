package dev.treeroute.bench.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folders, jars and JDK tools that a run works with. */
public final class Workspace {
    private Workspace() {}

    /** An empty folder under {@code benchmarks/target/work}. It stays after the run, for its generated code and logs. */
    public static Path fresh(String name) throws IOException {
        return empty(Path.of(Objects.requireNonNull(System.getProperty("bench.work"), "bench.work"), name));
    }

    public static Path empty(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> old = Files.walk(folder)) {
                for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
        return Files.createDirectories(folder);
    }

    /** A tool of the JDK that runs the benchmark. */
    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** The jars of our own class path whose file names start with a match of a regular expression. */
    public static String jars(String names) {
        return jars(System.getProperty("java.class.path"), names);
    }

    /** The same of another class path. */
    public static String jars(String classPath, String names) {
        return Arrays.stream(classPath.split(File.pathSeparator, -1))
                .filter(jar -> new File(jar).getName().matches("(" + names + ").*"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** The version of the library with an artifact id. */
    public static String version(String artifact) {
        return jars(artifact + "-\\d").replaceAll(".*" + artifact + "-(.*)\\.jar", "$1");
    }

    /** Runs a command to its end, and gives what it printed. */
    public static String run(List<String> command, Path log, int limitSeconds)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (!process.waitFor(limitSeconds, TimeUnit.SECONDS)) {
            process.destroyForcibly();
            throw new BenchmarkFailure(command.get(0) + " did not end in " + limitSeconds + " s. See " + log + ".");
        }
        String printed = Files.readString(log);
        if (process.exitValue() != 0) {
            throw new BenchmarkFailure(command.get(0) + " failed. The start of " + log + ":\n"
                    + printed.lines().limit(30).collect(Collectors.joining("\n")));
        }
        return printed;
    }
}
