package dev.treeroute.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.PatternParser;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The matcher's walk, its search and its stored form, against trying every route in order of precedence. */
class RouteMatcherTest {
    private static final Scope ROOT = new Scope(null, null, null, null);
    private static final List<String> METHODS = List.of("GET", "HEAD", "POST", "PROPFIND", "OTHER");

    /** On both sides of the lengths of a word and of a chunk, and with every character at which the walk stops. */
    private static final List<String> WORDS = List.of(
            "a",
            "b",
            "7",
            "a.b",
            "...",
            "&",
            "a b",
            "a?b",
            "a\\b",
            "100%",
            "é",
            "木",
            "😀",
            "K",
            "\u012f",
            "\u0161",
            "abcdefg",
            "abcdefgh",
            "abcdefghi",
            "abcdefghijklmno",
            "abcdefghijklmnop",
            "abcdefghijklmnopq",
            "abcdefghijklmnop.",
            "abcdefghijklmnopabcdefghijklmnop",
            "x".repeat(130));

    private static final List<String> ODD =
            List.of("", ".", "..", "%2e", "%", "%zz", "\0", "\uD800", "a%2Fb", "\u212a", "\\..");
    private static final List<String> PARAMETERS =
            List.of(":p#", ":p#", ":p#", ":p#?", ":p#(\\d+)", ":p#([a-f0-9]+)", "a:p#", ":p#.b");

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static RouteEntry route(Random random, List<String> words, int id) {
        PathPattern pattern = PathPattern.ROOT;
        for (int depth = random.nextInt(7); depth > 0; depth--) {
            pattern = pattern.append(
                    random.nextInt(5) < 3
                            ? new Segment.Literal(pick(random, words))
                            : PatternParser.parse("/" + pick(random, PARAMETERS).replace("#", "" + depth))
                                    .get(0)
                                    .segments()
                                    .get(0));
        }
        if (random.nextInt(8) == 0) {
            pattern = pattern.append(new Segment.Rest("rest", null, random.nextBoolean()));
        }
        String method = random.nextInt(5) == 0 ? null : pick(random, METHODS.subList(0, 4));
        Target handler = new Target("f" + id, 0, Objects.requireNonNullElse(method, "ALL") + " " + pattern, false);
        return new RouteEntry(RouteEntry.Kind.ROUTE, method, pattern, ROOT, List.of(), handler);
    }

    private static String path(Random random, List<String> words, RouteEntry near) {
        StringBuilder path = new StringBuilder();
        for (Segment segment : ((PathPattern) near.path()).segments()) {
            String text = segment instanceof Segment.Literal literal && random.nextInt(12) > 0
                    ? literal.text()
                    : pick(random, words);
            int spelling = random.nextInt(30);
            path.append('/').append(spelling == 0 ? pick(random, ODD) : spelling < 8 ? RequestPath.encode(text) : text);
        }
        return path + pick(random, List.of("", "", "", "", "/", "/a", "//"));
    }

    private static String expected(List<RouteEntry> routes, String method, String path) {
        List<String> segments = RequestPath.segments(path);
        RouteEntry best = null;
        Variant bestVariant = null;
        for (RouteEntry route : segments == null ? List.<RouteEntry>of() : routes) {
            for (Variant variant : ((PathPattern) route.path()).variants()) {
                if (RouteTrie.answers(route.method(), method)
                        && new PathPattern(variant.shape().segments()).values(segments) != null) {
                    int order = best == null ? -1 : Variant.PRECEDENCE.compare(variant, bestVariant);
                    if (order < 0
                            || (order == 0
                                    && RouteTrie.methodRank(route.method()) < RouteTrie.methodRank(best.method()))) {
                        best = route;
                        bestVariant = variant;
                    }
                }
            }
        }
        return best == null
                ? "none"
                : best.handler() + Arrays.toString(best.path().values(segments));
    }

    private static String shown(Match match) {
        return match == null ? "none" : match.route().handler() + Arrays.toString(match.values());
    }

    private static RoutingTable table(List<RouteEntry> routes) {
        RouteMatcher folders = RouteMatcher.of(List.of(RouteEntry.fallback(PathPattern.ROOT, ROOT, List.of(), null)));
        return new RoutingTable(RouteMatcher.of(routes), List.of(), folders, RouteMatcher.of(List.of()));
    }

    @Test
    void findsWhatTryingEveryRouteFinds() {
        Random random = new Random(1);
        int hits = 0;
        for (int round = 0; round < 400; round++) {
            List<String> words =
                    Stream.generate(() -> pick(random, WORDS)).limit(4).toList();
            List<RouteEntry> routes = IntStream.range(0, 1 + random.nextInt(12))
                    .mapToObj(id -> route(random, words, id))
                    .toList();
            RoutingTable built = table(routes);
            RoutingTable stored = StoredTable.read(
                            StoredTable.of(built, 1, new int[0]).write())
                    .table();
            for (int i = 0; i < 60; i++) {
                String path = path(random, words, pick(random, routes));
                String method = pick(random, METHODS);
                String expected = expected(routes, method, path);
                hits += expected.equals("none") ? 0 : 1;
                assertThat(List.of(shown(built.match(method, path)), shown(stored.match(method, path))))
                        .as(() -> method + " " + path + " among " + routes)
                        .containsOnly(expected);
            }
        }
        assertThat(hits).as("requests that have a route").isGreaterThan(3000);
    }

    @Test
    void tellsApartSiblingsThatDifferInOneByteAtAnyPlace() {
        List<RouteEntry> routes = new ArrayList<>();
        for (int place = 0; place < 34; place++) {
            for (char c = 'b'; c <= 'z'; c++) {
                PathPattern path =
                        PathPattern.ROOT.append(new Segment.Literal("a".repeat(place) + c + "a".repeat(33 - place)));
                routes.add(new RouteEntry(RouteEntry.Kind.ROUTE, "GET", path, ROOT, List.of(), null));
            }
        }
        RouteMatcher matcher = RouteMatcher.of(routes);

        assertThat(routes)
                .allSatisfy(route -> assertThat(
                                matcher.match("GET", route.pattern()).route())
                        .isSameAs(route));
        assertThat(matcher.match("GET", "/" + "a".repeat(34))).isNull();
    }

    @Test
    void aTableOfAnotherFormatNamesTheFix() {
        assertThatThrownBy(() -> StoredTable.read(new byte[] {0})).hasMessageContaining("one version");
    }
}
