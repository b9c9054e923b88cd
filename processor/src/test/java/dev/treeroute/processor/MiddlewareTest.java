package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Request;
import dev.treeroute.Response;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MiddlewareTest {
    private static final String THROWS = "public static String handle() throws Throwable { throw %s; }";
    private static TestApp app;

    private static String lookup(String name, String from, String to, String result) {
        return "class %s { public static Response handle(Request request, %s value, ParamNext<%s> next) { return %s; } }"
                .formatted(name, from, to, result);
    }

    private static String page(String className, String parameters, String result) {
        return "class %s { public static Object handle(%s) { %s; } }".formatted(className, parameters, result);
    }

    @BeforeAll
    static void build(@TempDir Path project) {
        app = new TestLayout(project)
                .tolerating("guard-gap")
                .signing(".", "a", "a/[x]", "a/[x]/(get)", "a/[x]/(post)", "(g)", "(g)/b", "(g)/a")
                .echo("a/[x]/(get)", "a/[x]/(post)", "(g)/b/c", "(g)/a/own/(get)", "a/plain/deep")
                .java("p/id.middleware.java", lookup("First", "String", "String", "next.handle(value + 0)"))
                .java("p/[id]/[id].middleware.java", lookup("Second", "int", "Integer", "next.handle(value + 1)"))
                .java(
                        "p/[id]/UserNameMiddleware.java",
                        lookup("UserNameMiddleware", "String", "String", "next.handle(\"<\" + value + \">\")"))
                .handler(
                        "p/[id]/[[user-name]]",
                        "public static String get(long id, Optional<String> userName) { return id + \" \" + userName; }")
                .middleware("p/[id]/x/guarded", "return Response.of(401);")
                .echo("p/[id]/x/guarded")
                .java(
                        "rest/path.middleware.java",
                        lookup("Sum", "List<Integer>", "Integer", "next.handle(value.size())"))
                .handler("rest/[[...path]]", "public static Object get(int path) { return path; }")
                .middleware(
                        "attr",
                        "request.setAttribute(demo.Probe.USER, \"ann\"); return next.handle(request.withHeader(\"A\", \"b\"));")
                .handler(
                        "attr/[x]",
                        "public static String get(Request r, String x) { return r.attribute(demo.Probe.USER).get() + x + r.route().get(); }")
                .probe("public static final Attribute<String> USER = Attribute.named(\"user\");")
                .middleware("foreign", "return next.handle(Request.get(\"/\"));")
                .handler("foreign/[x]", "public static String get(String x) { return x; }")
                .handler("boom", THROWS.formatted("new Throwable(\"secret\")"))
                .java("e/ErrorHandler.java", page("ErrorHandler", "Throwable t", "return \"outer \" + t.getMessage()"))
                .java(
                        "e/in/ErrorHandler.java",
                        page(
                                "ErrorHandler",
                                "HttpException e, Request r",
                                "if (e.status() == 410) { throw new HttpException(400, \"again\"); } return Response.text(\"inner\")"))
                .handler("e/in/http", THROWS.formatted("new HttpException(409)"))
                .handler("e/in/other", THROWS.formatted("new IllegalStateException(\"state\")"))
                .handler("e/in/twice", THROWS.formatted("new HttpException(410)"))
                .middleware("e/mw", "throw new HttpException(403, \"guard\");")
                .java("e/mw/below/ErrorHandler.java", page("ErrorHandler", "", "return \"below\""))
                .echo("e/mw/below")
                .yaml("e/old", "mount: true")
                .handler(
                        "e/old",
                        "public static Router handle() { Router r = new Router(); r.get(\"/x\", q -> { throw new HttpException(418, \"mounted\"); }); return r; }")
                .java("NotFound.java", page("NotFound", "Request r", "return \"root \" + r.path()"))
                .java("a/[x]/NotFound.java", page("NotFound", "", "return \"param\""))
                .java("(g)/NotFound.java", page("NotFound", "", "return Response.of(410).withBody(\"group\")"))
                .handler("own", "public static Optional<String> get() { return Optional.empty(); }")
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "GET /a/1, . a a/[x] a/[x]/(get)",
        "HEAD /%61/1/, . a a/[x] a/[x]/(get)",
        "PUT /a/1, . a a/[x]",
        "OPTIONS /a/1, . a a/[x]",
        "GET /a/own, . (g) (g)/a",
        "PUT /a/own, .",
        "GET /a/1/missing, . a a/[x]",
        "GET /a/plain//, . a a/[x]",
        "GET /a//, . a (g)",
        "GET /b/missing, . (g) (g)/b",
        "GET /missing, .",
        "GET /a/%zz, .",
        "GET /boom, ."
    })
    void runsOutermostFirst(String request, String trace) {
        assertThat(app.trace(request)).isEqualTo(trace);
    }

    @Test
    void aPreflightRunsTheMiddlewareOfTheRouteThatItAsksAbout() {
        Response response = app.send(Request.options("/a/1")
                .withHeader("Origin", "https://example.org")
                .withHeader("Access-Control-Request-Method", "POST"));

        assertThat(response.status()).isEqualTo(204);
        assertThat(response.headers().getAll("Trace")).containsExactly("a/[x]/(post)", "a/[x]", "a", ".");
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " -> ",
            value = {
                "/p/4/bo -> 41 Optional[<bo>]",
                "/p/4 -> 41 Optional.empty",
                "/p/x -> 400",
                "/p/x/x/guarded -> 401",
                "/rest -> 0",
                "/rest/1/2 -> 2",
                "/attr/1 -> ann1/attr/{x}",
                "/foreign/1 -> 500"
            })
    void passesValuesOn(String request, String expected) {
        assertThat(app.answer(request)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "/e/in/http, 200, inner",
        "/e/in/other, 500, outer state",
        "/e/in/twice, 400, outer again",
        "/e/mw/below, 403, outer guard",
        "/e/old/x, 418, outer mounted",
        "/missing/x, 404, root /missing/x",
        "/a/1/missing, 404, param",
        "/b/missing, 410, group"
    })
    void theNearestPageAnswers(String request, int status, String body) {
        Response response = app.send(request);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.text()).isEqualTo(body);
        assertThat(response.cause().isPresent()).isEqualTo(request.startsWith("/e/"));
    }

    @Test
    void anUnhandledExceptionIsAMute500ThatCarriesItsCause() {
        Response response = app.send("/boom");

        assertThat(response.status()).isEqualTo(500);
        assertThat(response.header("Content-Type")).contains("application/problem+json");
        assertThat(response.text()).doesNotContain("secret");
        assertThat(response.cause().orElseThrow()).hasMessage("secret");
    }

    @Test
    void aHandlersOwn404IsFinal() {
        assertThat(app.send("/own").status()).isEqualTo(404);
        assertThat(app.send("/own").text()).doesNotContain("root");
    }

    @Test
    void aColocatedRouterHasItsOwnPathsAndMiddleware(@TempDir Path project) {
        TestApp colocated = new TestLayout(project)
                .signing(".", "api")
                .yaml("api", "colocation: true")
                .echo("api/users/[id]", "a/v1", "b/v1")
                .yaml("a/v1", "colocation: true")
                .yaml("b/v1", "colocation: true")
                .probe("public static String link() { return ApiRouter.paths().users().id(1).toString(); }")
                .build();

        assertThat(colocated.trace("/api/users/1")).isEqualTo(". api");
        assertThat(colocated.serving("ApiRouter.create").trace("/users/1")).isEqualTo("api");
        assertThat(colocated.answer("/users/1")).isEqualTo("api/users/[id] {id=1}");
        assertThat(colocated.call("Probe.link")).isEqualTo("/users/1");
        assertThat(colocated.serving("BV1Router.create").answer("/")).isEqualTo("b/v1 {}");
    }

    @Test
    void errorPagesAreWholeAndWrappedExceptionsFindTheirHandler(@TempDir Path project) {
        String file = "return java.nio.file.Path.of(\""
                + project.resolve("page.txt").toString().replace("\\", "/") + "\")";
        TestApp pages = new TestLayout(project)
                .file("/page.txt", "Not here")
                .java("NotFound.java", page("NotFound", "", file))
                .java("ErrorHandler.java", page("ErrorHandler", "", file))
                .java("own/ErrorHandler.java", page("ErrorHandler", "ArithmeticException e", "return Response.of(422)"))
                .handler("boom", THROWS.formatted("new IllegalStateException()"))
                .handler(
                        "own",
                        THROWS.formatted("new java.util.concurrent.CompletionException(new ArithmeticException())"))
                .build();

        for (String header :
                List.of("Range: bytes=0-2", "If-Modified-Since: Fri, 01 Jan 2100 00:00:00 GMT", "If-Match: \"x\"")) {
            assertThat(Stream.of("/gone", "/boom")
                            .map(path -> pages.send(
                                    Request.get(path).withHeader(header.split(": ", 2)[0], header.split(": ", 2)[1])))
                            .map(response -> response.status() + " " + response.text()
                                    + response.header("ETag").orElse("")))
                    .containsExactly("404 Not here", "500 Not here");
        }
        assertThat(pages.answer("/own")).isEqualTo("422");
    }
}
