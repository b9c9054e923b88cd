package dev.treeroute.bench.table;

import dev.treeroute.bench.cli.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A table laid out as a user would write it, one handler class to a route, and compiled by javac in a process of its own. */
public final class Project {
    private static final String HANDLER = """
            package app.r%d;

            import dev.treeroute.Param;

            %spublic class Handler {
                public static String handle(%s) {
                    return "route %d"%s;
                }
            }
            """;
    private static final String MARKER = """
            package app;

            @dev.treeroute.FileRoutes("app")
            class Routes {}
            """;

    private final Path folder;
    private final List<Path> sources = new ArrayList<>();

    private final String mark;
    private String treeroute = Workspace.jars("treeroute-(runtime|jetty|processor)|snakeyaml|automaton");

    public Project(Path folder, Table table) throws IOException {
        this(folder, table, "");
    }

    /** With an annotation on each handler. */
    public Project(Path folder, Table table, String annotation) throws IOException {
        this.folder = folder;
        mark = annotation.isEmpty() ? "" : annotation + " ";
        addSource("java/app/Routes.java", MARKER);
        for (RouteSpec route : table.routes()) {
            addRoute(route);
        }
    }

    private void addRoute(RouteSpec route) throws IOException {
        StringBuilder path = new StringBuilder("app/");
        List<String> parameters = new ArrayList<>();
        StringBuilder result = new StringBuilder();
        for (Part part : route.parts()) {
            path.append(folderName(part)).append('/');
            if (part.kind() == Part.Kind.CONSTRAINED) {
                write(path + "segment.yaml", "expression: '(" + part.expression() + ")'\n");
            } else if (part.isLiteral() && !part.text().matches("[\\p{L}\\d.][\\p{L}\\w.-]*")) {
                write(path + "segment.yaml", "literal: true\n");
            }
            if (!part.isLiteral()) {
                String type = part.kind() == Part.Kind.REST ? "java.util.List<String>" : "String";
                result.append(" + \" \" + p").append(parameters.size());
                parameters.add("@Param(\"" + part.text() + "\") " + type + " p" + parameters.size());
            }
        }
        int id = sources.size();
        addSource(
                path + "(" + route.method() + ")/Handler.java",
                HANDLER.formatted(id, mark, String.join(", ", parameters), id, result));
    }

    private static String folderName(Part part) {
        return switch (part.kind()) {
            case LITERAL -> part.text();
            case CONSTRAINED, PARAMETER -> "[" + part.text() + "]";
            case REST -> "[..." + part.text() + "]";
        };
    }

    public void addSource(String path, String text) throws IOException {
        sources.add(write(path, text));
    }

    private Path write(String path, String text) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    public Path classes() {
        return folder.resolve("classes");
    }

    public Path generated() {
        return folder.resolve("generated");
    }

    /** Compiles with the processor, where the time that it takes is of no interest. */
    public Path compile() throws IOException, InterruptedException {
        javac(true, List.of("-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"));
        return classes();
    }

    /** The same with another build of Treeroute: its runtime, its processor and what that needs. */
    public Path compile(String classPath) throws IOException, InterruptedException {
        treeroute = classPath;
        return compile();
    }

    /** Runs a clean build in a 1 GB heap, and gives the seconds from the start of javac to its end. */
    public double javac(boolean processor, List<String> options) throws IOException, InterruptedException {
        Path list = write(
                "sources.txt",
                sources.stream()
                        .map(source ->
                                '"' + source.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .collect(Collectors.joining("\n")));
        List<String> command = new ArrayList<>(List.of(Workspace.tool("javac"), "-J-Xmx1g", "-encoding", "UTF-8"));
        command.addAll(options);
        command.addAll(List.of(
                "-cp",
                Workspace.jars(treeroute, "treeroute-(runtime|jetty)")
                        + File.pathSeparator
                        + Workspace.jars("treeroute-benchmarks")));
        command.addAll(List.of("-d", Workspace.empty(classes()).toString()));
        command.addAll(List.of("-s", Workspace.empty(generated()).toString()));
        if (processor) {
            String jars = Workspace.jars(treeroute, "(?!treeroute-(jetty|codecs))");
            command.addAll(List.of("-processorpath", jars, "-Atreeroute.project=" + folder));
        } else {
            command.add("-proc:none");
        }
        command.add("@" + list);
        long start = System.nanoTime();
        Workspace.run(command, folder.resolve("javac.log"), 300);
        return (System.nanoTime() - start) / 1e9;
    }
}
