package dev.treeroute.maven.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RouteMatcher;
import dev.treeroute.internal.routing.Scope;
import dev.treeroute.maven.Sources;
import dev.treeroute.maven.UserProject;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.routes.RouteIndex;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.regex.Expressions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteChangesTest {
    private static final Expressions EXPRESSIONS = new Expressions();

    /** A method, a pattern, and then any of {@code name=expression} and names of middleware. */
    static KnownRoute route(String text) {
        List<String> words = List.of(text.strip().split(" +"));
        Map<String, Expression> expressions = new HashMap<>();
        List<String> middleware = new ArrayList<>();
        for (String word : words.subList(2, words.size())) {
            String[] parts = word.split("=", 2);
            if (parts.length == 2) {
                expressions.put(parts[0], EXPRESSIONS.compile(parts[1]));
            } else {
                middleware.add(word);
            }
        }
        return new KnownRoute(
                words.get(0), StoredPattern.read(words.get(1), expressions), middleware, Location.of(text));
    }

    static List<KnownRoute> routes(String text) {
        return Stream.of(text.split(";")).map(RouteChangesTest::route).toList();
    }

    private static String changes(List<KnownRoute> before, List<KnownRoute> after) {
        return RouteChanges.between(new Promises(before, List.of()), new Promises(after, List.of())).stream()
                .map(Finding::text)
                .map(text -> text.substring(0, text.indexOf(":\n")))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /a Auth                    | GET /a Log Auth; POST /a; GET /b
            GET /a/{id} Auth               | GET /a/{key} Auth
            GET /a/{id}                    | GET /a/{id?}
            GET /a/{id?}                   | GET /a; GET /a/{id}
            GET /a/me                      | GET /a/me; GET /a/{id}
            GET /a/{id}                    | GET /a/{id}; POST /a/me
            GET /a/{id} id=\\d+            | GET /a/{id} id=\\d+; GET /a/me
            GET /a                         | GET /a; ALL /a
            GET /a/b; GET /{x}/b           | GET /a/b; GET /{x}/b; GET /a/{y}
            """)
    void harmlessChangesPass(String before, String after) {
        assertThat(changes(routes(before), routes(after))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /a; GET /b      | GET /a                         | [route-gone] GET /b has gone
            GET /a; ALL /a      | ALL /a                         | [route-gone] GET /a has gone
            GET /a/{id?}        | GET /a/{id}                    | [route-gone] GET /a/{id?} has lost some of its paths
            GET /{id}           | GET /{id} id=\\d+              | [route-gone] GET /{id} has gone
            GET /a Log Auth     | GET /a Log Cors                | [middleware-lost] GET /a no longer runs Auth
            GET /{id?} Auth     | GET /; GET /{id} Auth          | [middleware-lost] GET /{id?} no longer runs Auth
            """)
    void lossesFail(String before, String after, String expected) {
        assertThat(changes(routes(before), routes(after))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /users/{id}              | GET /users/me            | such as GET /users/me
            GET /users/{id}              | ALL /users/me            | such as GET /users/me
            GET /users/{id}              | GET /users/{n} n=\\d{3}  | such as GET /users/000
            GET /users/0; GET /users/{id} | GET /users/{n} n=\\d+   | such as GET /users/1
            ALL /a                       | POST /a                  | such as POST /a
            GET /a                       | HEAD /a                  | such as HEAD /a
            ALL /files/*                 | GET /files/{name}.json   | such as GET /files/a.json
            GET /docs/{path*}            | GET /docs                | such as GET /docs
            GET /{x}                     | GET /a%20b               | such as GET /a%20b
            GET /{x}                     | GET /{y} y=(zz)\\1       | like GET /a
            """)
    void aNewRouteThatTakesUrlsFailsWithAnExample(String before, String added, String example) {
        assertThat(changes(routes(before), routes(before + ";" + added)))
                .startsWith("[route-taken]")
                .endsWith(example)
                .doesNotContain(";");
    }

    @Test
    void takeoversAgreeWithTheRouterOnRandomLayouts() {
        List<String> paths = new ArrayList<>(List.of(""));
        for (int i = 0; paths.get(i).length() < 8; i++) {
            String parent = paths.get(i);
            Stream.of("/a", "/b", "/0", "/7", "/z").forEach(segment -> paths.add(parent + segment));
        }
        paths.set(0, "/");
        Random random = new Random(6);
        int takeovers = 0;
        for (int round = 0; round < 300; round++) {
            List<KnownRoute> after = randomRoutes(random);
            List<KnownRoute> before = after.subList(0, after.size() - 1);
            RouteMatcher old = matcher(before);
            RouteMatcher now = matcher(after);
            boolean taken = Stream.of("GET", "HEAD", "POST", "PUT")
                    .anyMatch(method -> paths.stream().anyMatch(path -> changesHands(old, now, method, path)));
            String report = changes(before, after);
            assertThat(report.contains(" takes ")).as("%s: %s", after, report).isEqualTo(taken);
            for (String example : report.split("; ", -1)) {
                String[] request = example.replaceFirst(".*such as ", "").split(" ", -1);
                assertThat(request.length != 2 || changesHands(old, now, request[0], request[1]))
                        .as(example)
                        .isTrue();
            }
            takeovers += taken ? 1 : 0;
        }
        assertThat(takeovers).isBetween(30, 270);
    }

    private static List<KnownRoute> randomRoutes(Random random) {
        List<KnownRoute> routes = new ArrayList<>();
        while (routes.size() < 6) {
            StringBuilder pattern = new StringBuilder();
            StringBuilder expressions = new StringBuilder();
            for (int left = random.nextInt(3); left >= 0; left--) {
                String segment = List.of("a", "0", "{p#}", "{n#}", "{p#?}", "{p#+}", "{p#*}")
                        .get(random.nextInt(left == 0 ? 7 : 5));
                pattern.append('/').append(segment.replace("#", "" + left));
                expressions.append(segment.contains("n") ? " n" + left + "=\\d+" : "");
            }
            KnownRoute route =
                    route(List.of("GET", "HEAD", "POST", "ALL").get(random.nextInt(4)) + " " + pattern + expressions);
            // Two routes with a claim in common would not compile.
            if (routes.stream()
                    .flatMap(other -> Claim.of(other).stream())
                    .noneMatch(claim ->
                            Claim.of(route).stream().anyMatch(own -> own.key().equals(claim.key())))) {
                routes.add(route);
            }
        }
        return routes;
    }

    private static RouteMatcher matcher(List<KnownRoute> routes) {
        Scope root = new Scope(null, null, null, null);
        return RouteMatcher.of(routes.stream()
                .map(route -> new RouteEntry(
                        RouteEntry.Kind.ROUTE,
                        route.method().equals("ALL") ? null : route.method(),
                        route.pattern(),
                        root,
                        List.of(),
                        null))
                .toList());
    }

    private static boolean changesHands(RouteMatcher old, RouteMatcher now, String method, String path) {
        Match before = old.match(method, path);
        Match after = now.match(method, path);
        return before != null
                && (after == null
                        || old.entries().indexOf(before.route())
                                != now.entries().indexOf(after.route()));
    }

    @Test
    void aRouteThatLosesItsUseIsReported(@TempDir Path directory) throws Exception {
        UserProject project =
                new UserProject(directory).write("src/main/java/lib/Middleware.java", Sources.middleware("lib"));
        List<Promises> versions = new ArrayList<>();
        for (String use : List.of("@Use(lib.Middleware.class)", "")) {
            project.write(
                    "src/main/app/Handler.java", Sources.type("app", "Handler", use + " public static void get() {}"));
            RouteIndex index = new RouteIndex(
                    Sources.compile(Sources.layout(directory, "src/main/app")).table());
            versions.add(Promises.of(index.routes(), index.seals()));
        }

        assertThat(RouteChanges.between(versions.get(0), versions.get(1)))
                .singleElement()
                .asString()
                .contains("lib.Middleware");
    }
}
