package dev.treeroute.bench.http;

import dev.treeroute.bench.cli.Workspace;
import dev.treeroute.bench.http.server.JavalinServer;
import dev.treeroute.bench.http.server.JettyServer;
import dev.treeroute.bench.http.server.VertxServer;
import dev.treeroute.bench.table.Part;
import dev.treeroute.bench.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The command that starts one server. Each has only its own libraries on its class path, all of them in jars. */
record Launcher(String title, List<String> command, Path log) {
    static final String JETTY = "jetty-(server|http|io|util)-\\d";
    private static final String JACKSON_2 = "jackson-(core|databind|annotations)-2";
    static final String JACKSON_3 = "jackson-(core|databind)-3|jackson-annotations";

    static Launcher jetty(Path work) {
        return of(
                "Bare Jetty " + Workspace.version("jetty-server"),
                jars("slf4j-nop|" + JETTY + "|" + JACKSON_3),
                JettyServer.class.getName(),
                "",
                work.resolve("jetty.log"));
    }

    static Launcher javalin(Table table, Path work) throws IOException {
        Function<Part, String> syntax =
                part -> part.kind() == Part.Kind.REST ? "<" + part.text() + ">" : "{" + part.text() + "}";
        return of(
                "Javalin " + Workspace.version("javalin"),
                jars("slf4j-nop|javalin|kotlin|jakarta|asm|jetty-(?!alpn|unixdomain|http2)|" + JACKSON_2),
                JavalinServer.class.getName(),
                routesFile(table, syntax, work.resolve("javalin.txt")),
                work.resolve("javalin.log"));
    }

    static Launcher vertx(Table table, Path work) throws IOException {
        return of(
                "Vert.x " + Workspace.version("vertx-web"),
                jars("slf4j-nop|vertx|netty|" + JACKSON_2),
                VertxServer.class.getName(),
                routesFile(
                        table,
                        part -> part.kind() == Part.Kind.REST ? "*" : part.toString(),
                        work.resolve("vertx.txt")),
                work.resolve("vertx.log"));
    }

    private static String routesFile(Table table, Function<Part, String> syntax, Path file) throws IOException {
        return Files.write(
                        file,
                        table.routes().stream()
                                .map(route -> route.method() + " " + route.path(syntax))
                                .toList())
                .toString();
    }

    static String jars(String names) {
        return Workspace.jars("treeroute-benchmarks|slf4j-api|" + names);
    }

    static Launcher of(String title, String classPath, String mainClass, String argument, Path log) {
        return new Launcher(
                title, List.of(Workspace.tool("java"), "-Xmx256m", "-cp", classPath, mainClass, argument), log);
    }
}
