package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Request;
import dev.treeroute.Response;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Middleware that provides values, takes what handlers take, and is named by {@code @Use}. */
class TypedGuardTest {
    private static TestApp app;

    private static String signing(String name) {
        return "public static class %s { public static Response handle(Request r, Next n) { return n.handle(r).withAddedHeader(\"Trace\", \"%s\"); } }"
                .formatted(name, name);
    }

    @BeforeAll
    static void build(@TempDir Path project) {
        app = new TestLayout(project)
                .strict(true)
                .java("_lib/User.java", "lib", "public record User(String name) {}")
                .java("Middleware.java", """
                    class Middleware {
                        public static Response handle(Request r, Optional<BearerToken> token, NextWith<Optional<lib.User>> next) {
                            return next.handle(r, token.map(sent -> new lib.User(sent.value())));
                        }
                    }""")
                .java("/src/main/java/lib/SignedIn.java", "lib", """
                    public class SignedIn {
                        public static int made;
                        public SignedIn() { made++; }
                        public Response handle(NextWith<User> next, Optional<User> viewer, Request r) {
                            return viewer.map(user -> next.handle(r, user)).orElse(Response.problem(401));
                        }
                    }""")
                .java(
                        "_lib/Guards.java",
                        "lib",
                        "public final class Guards { private Guards() {} " + signing("A") + signing("B") + signing("C")
                                + signing("D")
                                + " @java.lang.annotation.Repeatable(Staffs.class) @Use({SignedIn.class, D.class}) public @interface Staff {} public @interface Staffs { Staff[] value(); } }")
                .java(
                        "_lib/Base.java",
                        "lib",
                        "@Use(Guards.A.class) public abstract class Base { protected Base() {} @Use(Guards.C.class) public abstract String get(); }")
                .java("stacked/Handler.java", """
                    @Use({lib.Guards.B.class, lib.Guards.A.class})
                    public class Handler extends lib.Base {
                        @Override @lib.Guards.Staff @lib.Guards.Staff public String get() { return "got"; }
                        public String put() { return "put"; }
                    }""")
                .handler("posts", """
                    public static String get(Optional<lib.User> viewer) { return viewer.map(lib.User::name).orElse("nobody"); }
                    @Use(lib.SignedIn.class) public static String post(lib.User me) { return me.name() + lib.SignedIn.made; }""")
                .java("orgs/[org]/Middleware.java", """
                    class Middleware {
                        public static Response handle(Request r, long org, @Query(defaultValue = "") String as, @CookieValue Optional<String> plan, NextWith<String> next) {
                            return next.handle(r, as.equals("null") ? null : org + as + plan.orElse(""));
                        }
                    }""")
                .java(
                        "orgs/[org]/NotFound.java",
                        "class NotFound { public static String handle(String tenant) { return \"none in \" + tenant; } }")
                .handler(
                        "orgs/[org]",
                        "public static String get(String org, String tenant) { return org + \" \" + tenant; }")
                .middleware("orgs/[org]/copied", "return next.handle(request.copy().withHeader(\"A\", \"b\"));")
                .handler("orgs/[org]/copied", "public static String get(String tenant) { return tenant; }")
                .middleware("orgs/[org]/fresh", "return next.handle(Request.get(\"/elsewhere\"));")
                .handler("orgs/[org]/fresh", "public static String get(String tenant) { return tenant; }")
                .java("orgs/[org]/twice/Middleware.java", """
                    class Middleware {
                        public static Response handle(Request r, String outer, NextWith<String> next) {
                            return Response.text(next.handle(r, outer + "a").text() + " " + next.handle(r, outer + "b").text());
                        }
                    }""")
                .handler("orgs/[org]/twice", "public static String get(String tenant) { return tenant; }")
                .java("orgs/[org]/item.middleware.java", """
                    class Item {
                        public static Response handle(Request r, int item, String tenant, long org, ParamNext<String> next) {
                            return item == 0 ? Response.of(404) : next.handle(tenant + "/" + org + "/" + item);
                        }
                    }""")
                .handler(
                        "orgs/[org]/items/[item]",
                        "@Use(lib.SignedIn.class) public static String get(String item, lib.User me) { return item + me.name(); }")
                .java("hidden/Handler.java", "hidden", """
                    class Handler {
                        record RouteChain(String name) {}
                        static class Guard {
                            public Response handle(Request r, Optional<BasicCredentials> sent, NextWith<RouteChain> next) {
                                return sent.filter(each -> each.matches("zo\u00eb", "a:b")).map(each -> next.handle(r, new RouteChain(each.password()))).orElse(Response.of(401));
                            }
                        }
                        @Use({lib.SignedIn.class, Guard.class}) public static void put() {}
                        @Use(Guard.class) public static String get(RouteChain own) { return own.name(); }
                    }""")
                .probe(
                        "public static Object chains() { return AppRouter.routes().stream().filter(route -> route.toString().equals(\"POST /posts\")).findFirst().get().middleware(); }")
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GET /posts               |                           | nobody
        GET /posts               | Authorization: bearer  ada | ada
        GET /posts               | Authorization: Basic YQ== | nobody
        GET /posts               | Authorization: Bearer     | nobody
        POST /posts              |                           | 401
        POST /posts              | Authorization: Bearer ada | ada1
        DELETE /posts            |                           | 405
        GET /orgs/07?as=x        | Cookie: plan=pro          | 07 7xpro
        GET /orgs/seven          |                           | 400
        GET /orgs/7?as=null      |                           | 500
        GET /orgs/7/copied       |                           | 7
        GET /orgs/7/fresh        |                           | 7
        GET /orgs/7/twice        |                           | 7a 7b
        GET /orgs/7/items/3      | Authorization: Bearer ada | 7/7/3ada
        GET /orgs/7/items/0      | Authorization: Bearer ada | 404
        GET /orgs/7/items/0      |                           | 401
        GET /hidden              | Authorization: Basic em/DqzphOmI= | a:b
        GET /hidden              | Authorization: Basic em/rOmE6Yg== | a:b
        GET /hidden              | Authorization: Basic em/DqzphOmM= | 401
        GET /hidden              | Authorization: Basic %%%  | 401
        """)
    void answers(String line, String header, String expected) {
        Request request = Request.of(line.split(" ", 2)[0], line.split(" ", 2)[1]);
        Response response = app.send(
                header == null ? request : request.withHeader(header.split(": ", 2)[0], header.split(": ", 2)[1]));

        assertThat(response.status() == 200 ? response.text() : "" + response.status())
                .isEqualTo(expected);
    }

    @Test
    void aNotFoundTakesWhatItsFoldersProvide() {
        assertThat(app.send("/orgs/7/nothing").text()).isEqualTo("none in 7");
    }

    @Test
    void useCountsOnSupertypesOverriddenMethodsAndAnnotations() {
        assertThat(app.send(Request.get("/stacked").withHeader("Authorization", "Bearer a"))
                        .headers()
                        .getAll("Trace"))
                .containsExactly("D", "C", "B", "A");
        assertThat(app.answer("/stacked")).isEqualTo("401");
        assertThat(app.trace("PUT /stacked")).isEqualTo("A B");
    }

    @Test
    void theRouteListHasWhatUseNames() {
        assertThat(app.call("Probe.chains"))
                .isEqualTo(List.of("src/main/app/Middleware.java", "src/main/java/lib/SignedIn.java"));
    }
}
