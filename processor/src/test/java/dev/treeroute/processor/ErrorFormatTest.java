package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Response;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Error handlers with several methods, and the one that formats every problem. */
class ErrorFormatTest {
    private static TestApp app;

    @BeforeAll
    static void build(@TempDir Path project) {
        app = new TestLayout(project)
                .strict(true)
                .java("Middleware.java", """
                    class Middleware {
                        public static Response handle(Request r, Next next) {
                            Response answer = next.handle(r);
                            return answer.withHeader("Seen", answer.header("Content-Type").orElse("") + answer.cause().map(each -> " caused").orElse(""));
                        }
                    }""")
                .java("ErrorHandler.java", """
                    class ErrorHandler {
                        public static String handle(Problem p) { return "problem " + p.status() + p.errors().stream().map(Problem.FieldError::field).toList(); }
                        public static String handle(Request r, RuntimeException e) { return e instanceof IllegalStateException ? null : "runtime"; }
                        @Status(422) public static String handle(NumberFormatException e) { return e.getMessage() == null ? null : "number"; }
                        public static String handle(IllegalArgumentException e) { return "argument"; }
                        public static Response handle(NoSuchElementException e) { return Response.problem(410); }
                    }""")
                .handler("a", """
                    @Status(409) @SuppressWarnings("serial") public static class Busy extends RuntimeException {}
                    public static Object get(@Query int n) throws Exception {
                        switch (n) {
                            case 1: return Optional.empty();
                            case 2: throw new HttpException(Problem.of(422, "Taken.", List.of(new Problem.FieldError("mail", "is taken"))));
                            case 3: throw new java.io.IOException();
                            case 4: throw new IllegalStateException();
                            case 5: throw new ArithmeticException();
                            case 6: throw new NumberFormatException("x");
                            case 7: throw new NumberFormatException();
                            case 8: throw new NoSuchElementException();
                            case 9: throw new Busy();
                            case 10: return Response.of(418).withBody("own");
                            default: return new Router();
                        }
                    }""")
                .middleware("locked", "return Response.problem(401).withHeader(\"WWW-Authenticate\", \"Bearer\");")
                .echo("locked")
                .handler(
                        "files",
                        "public static Endpoint handle() { return dev.treeroute.assets.Assets.classpath(\"golden\"); }")
                .yaml("files", "mount: true")
                .java("pages/NotFound.java", "class NotFound { public static String handle() { return \"page\"; } }")
                .echo("pages", "inner")
                .java("inner/ErrorHandler.java", """
                    class ErrorHandler {
                        public static Object handle(Request r, Problem p) {
                            if (r.path().endsWith("throw")) throw new IllegalStateException();
                            return r.path().endsWith("null") ? null : r.path().endsWith("same") ? p : Response.text("inner").withStatus(499);
                        }
                    }""")
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /a              | 400 problem 400[n]
        /a?n=1          | 404 problem 404[]
        /a?n=2          | 422 problem 422[mail]
        /a?n=3          | 500 problem 500[]
        /a?n=4          | 500 problem 500[]
        /a?n=5          | 500 runtime
        /a?n=6          | 422 number
        /a?n=7          | 500 argument
        /a?n=8          | 410 problem 410[]
        /a?n=9          | 409 problem 409[]
        /a?n=10         | 418 own
        /a?n=11         | 404 problem 404[]
        DELETE /a       | 405 problem 405[]
        /nowhere        | 404 problem 404[]
        /%zz            | 400 problem 400[]
        /locked         | 401 problem 401[]
        /files/gone.css | 404 problem 404[]
        /pages/gone     | 404 page
        /inner/gone     | 499 inner
        /inner/null     | 404 problem 404[]
        /inner/throw    | 404 problem 404[]
        /inner/same     | 404 {"type":"about:blank","title":"Not Found","status":404}
        """)
    void theMostSpecificMethodAnswers(String request, String expected) {
        Response response = app.send(request);

        assertThat(response.status() + " " + response.text()).isEqualTo(expected);
    }

    @Test
    void aFormattedErrorKeepsItsHeadersAndItsCause() {
        assertThat(app.send("DELETE /a").header("Allow")).hasValue("GET, HEAD, OPTIONS");
        assertThat(app.send("/locked").header("WWW-Authenticate")).hasValue("Bearer");
        assertThat(app.send("/a?n=3").header("Seen")).hasValue("text/plain; charset=utf-8 caused");
        assertThat(app.send("HEAD /files/gone.css").header("Content-Length")).hasValue("13");
    }
}
