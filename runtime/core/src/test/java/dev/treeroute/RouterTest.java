package dev.treeroute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouterTest {
    private final Router router = new Router();

    private static Filter signing(String name) {
        return (request, next) -> next.handle(request).withAddedHeader("Trace", name);
    }

    /** The filters that a request passed, innermost first. */
    private List<String> trace(Request request) {
        return router.handle(request).headers().getAll("Trace");
    }

    private String text(String url) {
        return router.handle(Request.get(url)).text();
    }

    @ParameterizedTest
    @CsvSource({"/a.txt, /a.txt", "/b.txt, /:n.txt", "/b.c, /:n.:e", "/7, /:n(\\d+)", "/b, /:n", "/b/c, /*"})
    void ranksRoutesWhateverTheirOrder(String path, String winner) {
        for (String pattern : List.of("/*", "/:n", "/:n(\\d+)", "/:n.:e", "/:n.txt", "/a.txt")) {
            router.get(pattern, request -> pattern);
        }
        assertThat(text(path)).isEqualTo(winner);
    }

    @Test
    void overlappingExpressionsAreRankedByWhatFollowsAndThenByRegistration() {
        router.get("/:a(\\d+)/:x", request -> "first");
        router.get("/:b([0-9a-f]+)/:x", request -> "second");
        router.get("/:b([0-9a-f]+)/edit", request -> "literal");

        assertThat(List.of(text("/1/x"), text("/f/x"), text("/1/edit"))).containsExactly("first", "second", "literal");
    }

    /** A match carries the ends of up to four values in a path of up to 255 characters; past either, it searches. */
    @ParameterizedTest
    @CsvSource({"1, 252", "1, 253", "1, 600", "3, 80", "4, 60", "4, 61", "5, 2"})
    void givesEveryValueWhateverTheirNumberAndLength(int count, int length) {
        List<String> values = IntStream.range(0, count)
                .mapToObj(i -> String.valueOf(i).repeat(length))
                .toList();
        router.get(
                IntStream.range(0, count).mapToObj(i -> "/:p" + i + "/x").collect(Collectors.joining()),
                request -> request.params().values().toString());

        assertThat(text("/" + String.join("/x/", values) + "/x")).isEqualTo(values.toString());
    }

    @Test
    void eachVerbRoutesItsMethod() {
        Router.Action echo =
                request -> Response.of(200).withHeader("Seen", request.method().name());
        router.get("/", echo);
        router.post("/", echo);
        router.put("/", echo);
        router.patch("/", echo);
        router.delete("/", echo);
        router.trace("/", echo);
        router.route("PURGE", "/", echo);

        assertThat(router.handle(Request.of("PURGE", "/")).header("Seen")).contains("PURGE");
        assertThat(router.handle(Request.of("LOCK", "/")).status()).isEqualTo(405);
        Response options = router.handle(Request.options("/"));
        assertThat(options.status()).isEqualTo(204);
        assertThat(options.header("Allow")).contains("DELETE, GET, HEAD, OPTIONS, PATCH, POST, PURGE, PUT, TRACE");
    }

    @Test
    void headTriesHeadThenGetThenAll() {
        router.all("/:any", request -> "1");
        router.all("/get", request -> "1");
        router.get("/get", request -> "22");
        router.get("/head", request -> "22");
        router.head("/head", request -> "333");
        router.options("/head", request -> "own");

        assertThat(List.of("/x", "/get", "/head"))
                .map(path -> router.handle(Request.head(path)))
                .allMatch(response -> response.text().isEmpty())
                .map(response -> response.header("Content-Length").orElseThrow())
                .containsExactly("1", "2", "3");
        assertThat(router.handle(Request.options("/head")).text()).isEqualTo("own");
    }

    @Test
    void filtersRunOutermostFirstWheneverTheyWereAdded() {
        router.group("/api", api -> {
            api.get("/a", request -> "").use(signing("route"));
            api.post("/a", request -> "");
            api.use(signing("group"));
        });
        router.use(signing("first")).use(signing("second"));

        assertThat(trace(Request.get("/api/a"))).containsExactly("route", "group", "second", "first");
        assertThat(trace(Request.put("/api/a"))).containsExactly("group", "second", "first");
        assertThat(trace(Request.get("/api/missing"))).containsExactly("group", "second", "first");
        assertThat(trace(Request.get("/missing"))).containsExactly("second", "first");
        assertThat(trace(Request.get("/%zz"))).containsExactly("second", "first");
    }

    @Test
    void aPreflightRunsTheFiltersOfTheRouteThatItAsksAbout() {
        router.get("/a", request -> "");
        router.post("/a", request -> "").use(signing("post"));
        router.all("/*", request -> "").use(signing("fallback"));
        Request preflight = Request.options("/a").withHeader("Origin", "https://example.org");

        assertThat(trace(preflight.withHeader("Access-Control-Request-Method", "POST")))
                .containsExactly("post");
        assertThat(trace(preflight.withHeader("Access-Control-Request-Method", "PUT")))
                .containsExactly("fallback");
        assertThat(trace(preflight.withHeader("Access-Control-Request-Method", "not a method")))
                .containsExactly("fallback");
    }

    @Test
    void parameterMiddlewareRunsAfterFiltersAndOnlyForAValue() {
        router.param("id", (request, value, next) -> next.handle(value + "0"));
        router.param("id", (request, value, next) -> next.handle(Integer.valueOf(value)));
        router.get("/n/:id", request -> "" + (request.param("id", Integer.class) + 1));
        router.get("/guarded/:id", request -> "").use((request, next) -> Response.of(401));
        router.get("/maybe/:id?", request -> "none");

        assertThat(text("/n/4")).isEqualTo("41");
        assertThat(router.handle(Request.get("/guarded/x")).status()).isEqualTo(401);
        assertThat(text("/maybe")).isEqualTo("none");
    }

    @Test
    void aFilterThatCallsOnTwiceGetsTheSameTwice() {
        router.use((request, next) ->
                Response.text(next.handle(request).text() + next.handle(request).text()));
        router.param("a", (request, value, next) -> next.handle(value + "!"));
        router.get("/:a", request -> request.param("a"));

        assertThat(text("/x")).isEqualTo("x!x!");
    }

    @Test
    void anExceptionReachesOuterFiltersAsAResponse() {
        HttpException thrown = new HttpException(409, "taken");
        router.use(signing("outer")).get("/", request -> {
            throw thrown;
        });

        Response response = router.handle(Request.get("/"));

        assertThat(response.status()).isEqualTo(409);
        assertThat(response.cause()).containsSame(thrown);
        assertThat(response.header("Trace")).contains("outer");
    }

    @ParameterizedTest
    @CsvSource({
        "/t/1/x, /t/1 /x {tenant=1; page=x} /t/{tenant}/{page?}",
        "/%74/a%2Fb/x/, /%74/a%2Fb /x/ {tenant=a/b; page=x} /t/{tenant}/{page?}",
        "/t/1, /t/1 / {tenant=1} /t/{tenant}/{page?}"
    })
    void aMountStripsItsPrefixAndKeepsItsParameters(String path, String seen) {
        Router inner = new Router();
        inner.get(
                "/:page?",
                request -> String.join(
                        " ",
                        request.basePath(),
                        request.path(),
                        request.params().toString(),
                        request.route().orElseThrow()));
        router.mount("/t/:tenant", inner);

        assertThat(text(path)).isEqualTo(seen.replace(';', ','));
    }

    @Test
    void aMergedRouterKeepsItsFiltersToItselfAndCannotChange() {
        Router other = new Router().use(signing("other"));
        other.get("/b", request -> "");
        router.get("/a", request -> "");
        router.merge(other);

        assertThat(trace(Request.get("/a"))).isEmpty();
        assertThat(trace(Request.get("/b"))).containsExactly("other");
        assertThatIllegalStateException().isThrownBy(() -> other.use(signing("late")));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.merge(new Router().use(signing("idle"))))
                .withMessageContaining("never run");
    }

    @ParameterizedTest
    @CsvSource({"/a, /a/", "/:a, /{b}", "/:a(\\d), /<b|\\d>", "/a, /a/:b?", "/*, /:rest+"})
    void theSameRouteTwiceThrowsAndNamesBoth(String first, String second) {
        router.get(first, request -> "");
        router.post(second, request -> "");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.get(second, request -> ""))
                .withMessageStartingWith("GET " + second)
                .withMessageEndingWith("GET " + first);
    }

    @Test
    void aRefusedMergeAddsNothing() {
        router.get("/b", request -> "own");
        Router other = new Router();
        other.get("/a", request -> "");
        other.get("/b", request -> "");

        assertThatIllegalArgumentException().isThrownBy(() -> router.merge(other));
        assertThat(router.handle(Request.get("/a")).status()).isEqualTo(404);
    }

    @Test
    void aRouteAddedWhileServingTakesEffect() {
        assertThat(router.handle(Request.get("/late")).status()).isEqualTo(404);
        router.get("/late", request -> "here");
        assertThat(text("/late")).isEqualTo("here");
    }

    @Test
    void aCascadeMovesOnAfter404And405() {
        Router second = new Router();
        router.get("/both", request -> "first");
        router.get("/first", request -> Response.of(403));
        second.post("/both", request -> "second");
        second.get("/second", request -> "only");
        Endpoint cascade = Router.cascade(router, second);

        assertThat(cascade.handle(Request.post("/both")).text()).isEqualTo("second");
        assertThat(cascade.handle(Request.get("/second")).text()).isEqualTo("only");
        assertThat(cascade.handle(Request.get("/first")).status()).isEqualTo(403);
        assertThat(cascade.handle(Request.put("/first")).status()).isEqualTo(405);
        assertThat(cascade.handle(Request.put("/both")).header("Allow")).contains("GET, HEAD, OPTIONS, POST");
        assertThat(cascade.handle(Request.get("/none")).status()).isEqualTo(404);
    }

    private static Request preflight(String path, String method) {
        return Request.options(path)
                .withHeader("Origin", "https://a.example")
                .withHeader("Access-Control-Request-Method", method);
    }

    @Test
    void aCascadeAsksEveryRouterAboutOptionsAndPreflights() {
        Router second = new Router();
        Router third = new Router();
        // Like a CORS filter, which answers a preflight for any path.
        router.use((request, next) -> request.headers().has("Origin") ? Response.text("first") : next.handle(request));
        router.get("/both", request -> "");
        router.get("/own", request -> "");
        second.post("/both", request -> "");
        second.options("/own", request -> "options");
        third.put("/both", request -> "").use(signing("third"));
        Endpoint cascade = Router.cascade(router, second, third);

        assertThat(cascade.handle(Request.options("/both")).header("Allow")).contains("GET, HEAD, OPTIONS, POST, PUT");
        assertThat(cascade.handle(Request.options("/own")).text()).isEqualTo("options");
        assertThat(cascade.handle(preflight("/both", "PUT")).header("Trace")).contains("third");
        assertThat(cascade.handle(preflight("/both", "GET")).text()).isEqualTo("first");
        assertThat(cascade.handle(preflight("/both", "DELETE")).text()).isEqualTo("first");
    }

    @Test
    void aRouteArrivesTogetherWithItsGuard() {
        router.route(HttpMethod.GET, "/a", signing("guard"), request -> "").use(signing("later"));

        assertThat(trace(Request.get("/a"))).containsExactly("later", "guard");
    }

    @Test
    void aSealedGroupKeepsItsPaths() {
        router.mount("/", request -> Response.text("file"));
        router.get(Pattern.compile("/staff/.*"), request -> "regex");
        router.group(
                "/orgs",
                orgs -> orgs.sealedGroup("/:org", org -> {
                    org.use((request, next) -> next.handle(request).withHeader("Trace", request.param("org")));
                    org.post("/jobs", request -> "");
                }));
        router.sealedGroup("/staff", staff -> staff.use((request, next) -> Response.of(401)));
        router.get("/orgs/new", request -> "form");

        assertThat(Stream.of("/staff/pay.csv", "/%73taff", "/orgs/a/x", "/orgs/a/jobs", "/staffing", "/orgs/new")
                        .map(path -> router.handle(Request.get(path)).status()))
                .containsExactly(401, 401, 404, 405, 200, 200);
        assertThat(trace(Request.get("/orgs/a/x"))).containsExactly("a");
    }

    @Test
    void anEscapedSlashLeadsNoMountOrPatternPastAGuard() {
        router.mount("/m", request -> Response.text("mount"));
        router.get(Pattern.compile("/(.*)"), request -> "regex");
        for (String prefix : List.of("/staff", "/m/staff")) {
            router.sealedGroup(prefix, staff -> staff.use((request, next) -> Response.of(401)));
        }

        assertThat(Stream.of("/staff%2Fpay", "/m/staff%2Fpay", "/a%2Fb", "/m/a%2Fb")
                        .map(path -> router.handle(Request.get(path)).status()))
                .containsExactly(401, 401, 200, 200);
    }

    @Test
    void noRouteOutsideASealedGroupMayStartWithItsPrefix() {
        router.get("/early/:x", request -> "");
        router.sealedGroup("/:org/admin", admin -> admin.get("/", request -> ""));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.get("/:n(\\d+)/admin/x", request -> ""))
                .withMessageContaining("sealed group /:org/admin");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.sealedGroup("/early", early -> {}))
                .withMessageContaining("GET /early/:x");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> router.sealedGroup("/", all -> {}))
                .withMessageContaining("needs a prefix");
    }

    @Test
    void aRegularExpressionForWholePathsComparesInNfc() {
        router.get(Pattern.compile("/(K+)/.*"), request -> request.param("0"));

        assertThat(text("/%E2%84%AA/x")).isEqualTo("K");
    }

    @ParameterizedTest
    @CsvSource({"/f/:p(.*), /f/a/b, a/b", "/f/:p(.*), /f, ''", "/f/{p:.+}, /f/a/b, a/b", "/f/:p(.+)/x, /f/a/x, a"})
    void aLastParameterForAnythingTakesTheRestOfThePath(String pattern, String path, String value) {
        router.route("get", pattern, request -> request.param("p"));

        assertThat(text(path)).isEqualTo(value);
    }

    @Test
    void aPrefixForAnythingIsOneSegment() {
        router.mount("/:tenant(.+)", request -> Response.text(request.param("tenant") + request.path()));

        assertThat(text("/a/b")).isEqualTo("a/b");
    }

    @Test
    void anHttpExceptionKeepsItsStatusThroughAFuture() {
        router.get(
                "/join",
                request ->
                        CompletableFuture.failedFuture(new HttpException(404)).join());
        router.get(
                "/get",
                request ->
                        CompletableFuture.failedFuture(new HttpException(409)).get());

        assertThat(Stream.of("/join", "/get")
                        .map(path -> router.handle(Request.get(path)).status()))
                .containsExactly(404, 409);
    }
}
