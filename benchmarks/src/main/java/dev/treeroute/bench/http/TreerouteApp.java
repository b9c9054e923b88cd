package dev.treeroute.bench.http;

import dev.treeroute.bench.cli.BenchmarkFailure;
import dev.treeroute.bench.cli.Workspace;
import dev.treeroute.bench.http.server.Site;
import dev.treeroute.bench.table.Project;
import dev.treeroute.bench.table.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.spi.ToolProvider;

/** Lays out, compiles and packs the table and the scenarios' routes as a Treeroute application. */
final class TreerouteApp {
    private static final String MAIN = """
            package app;

            import dev.treeroute.bench.http.server.Site;
            import dev.treeroute.jetty.Server;

            public class Main {
                public static void main(String[] args) throws InterruptedException {
                    Site.announce(Server.builder().address(Site.HOST).port(0).start(AppRouter.create()).port());
                    Thread.currentThread().join();
                }
            }
            """;
    private static final String HANDLER = """
            package app.%s;
            import dev.treeroute.bench.http.server.User;
            %s public class Handler {
                public static %s get(String name%s) {
                    return %s;
                }
            }
            """;
    private static final String MIDDLEWARE = """
            package app.%s;
            import dev.treeroute.*;
            %s public class Middleware {
                public static Response handle(Request request, %s next) {
                    return next.handle(request%s;
                }
            }
            """;
    private static final String NON_BLOCKING = "@dev.treeroute.NonBlocking";
    private static final List<String> PROVIDED = List.of("String", "Long", "Boolean");
    private static final List<String> VALUES = List.of("request.path()", "7L", "true");

    private TreerouteApp() {}

    static Launcher launcher(String title, Entrant entrant, Table table, Path folder)
            throws IOException, InterruptedException {
        System.err.println("Compiling " + table.routes().size() + " routes in " + folder);
        String mark = entrant == Entrant.NON_BLOCKING ? NON_BLOCKING : "";
        Project project = new Project(folder, table, mark);
        project.addSource("java/app/Main.java", MAIN);
        for (Scenario scenario : Scenario.values()) {
            if (scenario == Scenario.TABLE || entrant.scenarios.contains(scenario)) {
                add(scenario, entrant == Entrant.MIXED ? NON_BLOCKING : mark, project);
            }
        }
        String own = entrant == Entrant.RELEASE
                ? Objects.requireNonNull(System.getProperty("bench.release"), "bench.release")
                : Workspace.jars("treeroute-(runtime|codecs|jetty|processor)|snakeyaml|automaton");
        String jar = folder.resolve("app.jar").toString();
        String classes = project.compile(own).toString();
        if (ToolProvider.findFirst("jar").orElseThrow().run(System.err, System.err, "cf", jar, "-C", classes, ".")
                != 0) {
            throw new BenchmarkFailure("Could not write " + jar + ".");
        }
        String libraries = Launcher.jars(
                "jetty-(alpn|unixdomain|http2|websocket-core)|" + Launcher.JETTY + "|" + Launcher.JACKSON_3);
        String runtime = Workspace.jars(own, "treeroute-(runtime|codecs|jetty)");
        return Launcher.of(
                title,
                String.join(File.pathSeparator, jar, runtime, libraries),
                "app.Main",
                "",
                folder.resolve("server.log"));
    }

    private static void add(Scenario scenario, String mark, Project project) throws IOException {
        String name = scenario.name().toLowerCase(Locale.ROOT);
        boolean typed = scenario == Scenario.TYPED_GUARDS;
        StringBuilder path = new StringBuilder("app" + scenario.folder);
        StringBuilder parameters = new StringBuilder();
        for (int i = 0; scenario != Scenario.TABLE && i < Site.FILTER_HEADERS.size(); i++) {
            String rest = scenario.isFilteredJson()
                    ? ").withHeader(\"" + Site.FILTER_HEADERS.get(i) + "\", \"passed\")"
                    : typed ? ", " + VALUES.get(i) + ")" : ")";
            path.append("/(link").append(i).append(')');
            project.addSource(
                    path + "/Middleware.java",
                    MIDDLEWARE.formatted(name + i, mark, typed ? "NextWith<" + PROVIDED.get(i) + ">" : "Next", rest));
            parameters.append(typed ? ", " + PROVIDED.get(i) + " given" + i : "");
        }
        boolean json = scenario.isFilteredJson();
        project.addSource(
                path + "/[name]/Handler.java",
                HANDLER.formatted(
                        name,
                        mark,
                        json ? "User" : "String",
                        parameters,
                        json ? "User.named(name)" : "\"Hello, \" + name"));
    }
}
