package dev.treeroute.processor;

import static dev.treeroute.processor.ProblemTest.gives;

import dev.treeroute.processor.ProblemTest.Case;
import dev.treeroute.processor.problem.Tag;
import java.util.stream.Stream;

/** The cases of {@link ProblemTest} for guards, inputs, constraints, statuses and the base document. */
final class SignatureProblems {
    private static final String USER = "public record User(String name) {}";
    private static final String V = "@jakarta.validation.Valid ";
    private static final String C = "@jakarta.validation.constraints.";

    private SignatureProblems() {}

    private static String provider(String name, String type, String takes) {
        return "public class %s { public static Response handle(Request r, %s NextWith<%s> next) { return null; } }"
                .formatted(name, takes, type);
    }

    private static TestLayout providing(TestLayout layout, String folder, String type) {
        return layout.java("_lib/User.java", "lib", USER)
                .java(folder + "Middleware.java", provider("Middleware", type, ""));
    }

    private static Case handler(Tag tag, String members, String... texts) {
        return gives(tag, l -> l.handler("a", members), texts);
    }

    private static Case base(Tag tag, String text, String... texts) {
        return gives(
                tag,
                l -> l.described()
                        .handler("pets", "public static void get() {}")
                        .file("openapi.base.yaml", text),
                texts);
    }

    static Stream<Case> cases() {
        return Stream.of(guards(), inputs(), constraints(), statuses(), bases()).flatMap(cases -> cases);
    }

    private static Stream<Case> guards() {
        return Stream.of(
                gives(
                        Tag.NOT_PROVIDED,
                        l -> providing(l, "me/", "lib.User")
                                .echo("me")
                                .handler("b", "public static void get(lib.User me) {}"),
                        "b/Handler.java:3",
                        "me/Middleware.java",
                        "provides User"),
                gives(
                        Tag.NOT_PROVIDED,
                        l -> providing(l, "", "Optional<lib.User>")
                                .handler("b", "public static void get(lib.User me) {}"),
                        "exact type, Optional<User>"),
                gives(
                        Tag.NOT_PROVIDED,
                        l -> providing(l, "", "lib.User")
                                .handler("b", "public static void get(Optional<lib.User> me) {}"),
                        "exact type, User"),
                gives(
                        Tag.NOT_PROVIDED,
                        l -> providing(l, "", "lib.User")
                                .java("_web/User.java", "web", USER)
                                .handler("b", "public static void get(web.User me) {}"),
                        "exact type, lib.User"),
                gives(
                        Tag.NOT_PROVIDED,
                        l -> l.java("_lib/User.java", "lib", USER)
                                .java("/src/main/java/lib/SignedIn.java", "lib", provider("SignedIn", "User", ""))
                                .handler("b", "public static void get(lib.User me) {}"),
                        "src/main/java/lib/SignedIn.java",
                        "@Use(SignedIn.class)"),
                gives(
                        Tag.NOT_PROVIDED,
                        l -> l.java("_lib/User.java", "lib", USER)
                                .java("_lib/SignedIn.java", "lib", provider("SignedIn", "User", ""))
                                .java("_lib/Staff.java", "lib", provider("Staff", "Long", "User me,"))
                                .handler(
                                        "b", "@Use({lib.Staff.class, lib.SignedIn.class}) public static void get() {}"),
                        "b/Handler.java:3",
                        "Staff.java",
                        "before what needs it"),
                gives(
                        Tag.NOT_PROVIDED,
                        l -> providing(l, "me/", "lib.User")
                                .echo("me")
                                .java(
                                        "NotFound.java",
                                        "class NotFound { public static String handle(lib.User me) { return \"\"; } }"),
                        "NotFound.java"),
                gives(
                        Tag.COLOCATION,
                        l -> providing(l, "", "lib.User")
                                .handler("b", "public static void get(lib.User me) {}")
                                .yaml("b", "colocation: true"),
                        "middleware"),
                gives(
                        Tag.PARAMETER_TYPE,
                        l -> providing(l, "", "lib.User").handler("[user]", "public static void get(lib.User user) {}"),
                        "another name"),
                gives(
                        Tag.AMBIGUOUS_PARAMETER,
                        l -> providing(l, "", "Long").handler("[id]", "public static void get(long userId) {}"),
                        "@Param(\"id\")"),
                gives(
                        Tag.AMBIGUOUS_PARAMETER,
                        l -> providing(l, "", "String")
                                .handler("b", "public static void get(String tenant, String page) {}"),
                        "\"page\"",
                        "@Query"),
                gives(Tag.SIGNATURE, l -> providing(l, "", "?").echo("b"), "NextWith<User>"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.echo("b").java("Middleware.java", provider("Middleware", "Long", "Next plain,")),
                        "NextWith<T>"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.echo("b").java("Middleware.java", provider("Middleware", "Long", "@Body String text,")),
                        "request.copy()"),
                gives(
                        Tag.UNKNOWN_PARAMETER,
                        l -> l.echo("[id]").java("Middleware.java", provider("Middleware", "Long", "String id,")),
                        "/ has no parameter named \"id\""),
                gives(
                        Tag.PARAMETER_TYPE,
                        l -> l.echo("b").java("Middleware.java", provider("Middleware", "Long", "BearerToken token,")),
                        "Optional<BearerToken>"),
                gives(Tag.STRAY_MIDDLEWARE, l -> l.echo("b").java("b/Auth.java", provider("Auth", "Long", "")), "@Use"),
                handler(Tag.SIGNATURE, "public static void get(Next next) {}", "ends the chain"),
                handler(
                        Tag.SIGNATURE,
                        "public static class Guard {} @Use(Guard.class) public static void get() {}",
                        "which @Use names"),
                handler(Tag.SIGNATURE, "@Use(int.class) public static void get() {}", "names no class"),
                handler(
                        Tag.CONSTRUCTOR,
                        "public class Guard { public Response handle(Request r, Next n) { return null; } } @Use(Guard.class) public static void get() {}",
                        "inner class"),
                gives(
                        Tag.IGNORED_ANNOTATION,
                        l -> l.java("_lib/Staff.java", "lib", provider("Staff", "Long", ""))
                                .handler(
                                        "a",
                                        "public static void get() { purge(); }\n@Use(lib.Staff.class) static void purge() {}"),
                        "@Use on purge guards nothing",
                        "Handler.java:4"),
                gives(
                        Tag.IGNORED_ANNOTATION,
                        l -> l.java("_lib/Staff.java", "lib", provider("Staff", "Long", ""))
                                .echo("a")
                                .java(
                                        "Middleware.java",
                                        "@Use(lib.Staff.class) " + provider("Middleware", "String", "")),
                        "@Use on Middleware"),
                gives(
                        Tag.IGNORED_ANNOTATION,
                        l -> l.java("_lib/Staff.java", "lib", provider("Staff", "Long", ""))
                                .echo("a")
                                .java(
                                        "/src/main/java/lib/Pets.java",
                                        "lib",
                                        "@Use(Staff.class) @interface Only {} class Pets { @Only void delete() {} }"),
                        "@Use on delete",
                        "src/main/java/lib/Pets.java"));
    }

    private static Stream<Case> inputs() {
        return Stream.of(
                handler(
                        Tag.DEFAULT_VALUE,
                        "public static void get(@Query(defaultValue = \"twenty\") int limit) {}",
                        "\"twenty\"",
                        "limit",
                        "a whole number"),
                handler(
                        Tag.DEFAULT_VALUE,
                        "public static void get(@Query(defaultValue = \"\") int limit) {}",
                        "Optional"),
                handler(
                        Tag.DEFAULT_VALUE,
                        "public static void get(@Header(defaultValue = \"1, x\") List<Long> ids) {}",
                        "\"1, x\""),
                handler(
                        Tag.DEFAULT_VALUE,
                        "public static void get(@CookieValue(defaultValue = \"2024-13-01\") java.time.LocalDate day) {}",
                        "a date"),
                handler(
                        Tag.DEFAULT_VALUE,
                        "public enum Order { UP, DOWN } public record Page(@Query(defaultValue = \"asc\") Order order) {} public static void get(@Query Page page) {}",
                        "one of UP, DOWN"),
                handler(Tag.PARAMETER_TYPE, "public static void get(@CookieValue List<String> tags) {}", "one value"),
                handler(
                        Tag.PARAMETER_TYPE,
                        "public record Page(int size) {} public static void get(@Query(\"page\") Page page) {}",
                        "on the components"),
                handler(
                        Tag.PARAMETER_TYPE,
                        "public record Page(int size) {} public record Search(Page page) {} public static void get(@Query Search search) {}",
                        "Handler.Page"),
                handler(
                        Tag.SIGNATURE,
                        "public record Page(@Param(\"id\") int id) {} public static void get(@Query Page page) {}",
                        "Page.id"),
                handler(
                        Tag.IGNORED_ANNOTATION,
                        "public record Page(@com.fasterxml.jackson.annotation.JsonProperty(\"per_page\") int size) {} public static void get(@Query Page page) {}",
                        "@Query(\"name\")"),
                handler(
                        Tag.IGNORED_ANNOTATION,
                        "public static void get(@Query @org.jspecify.annotations.Nullable String tag) {}",
                        "Optional"));
    }

    private static Stream<Case> constraints() {
        String line = "public record Line(" + C + "NotBlank String sku) {} ";
        return Stream.of(
                gives(
                        Tag.UNCHECKED_CONSTRAINT,
                        l -> l.without("validation")
                                .handler("a", "public static void get(@Query " + C + "Max(9) int n) {}"),
                        "treeroute-validation"),
                gives(
                        Tag.UNCHECKED_CONSTRAINT,
                        l -> l.without("validation")
                                .handler("a", line + "public static void post(@Body List<Line> lines) {}"),
                        "treeroute-validation"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        line + "public static void post(@Body Line line) {}",
                        "@Valid on the parameter"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        line + "public record Order(List<Line> lines) {} public static void post(@Body " + V
                                + "Order order) {}",
                        "Order.lines",
                        "List<@Valid Line>"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        "public static class Pet { public void setName(" + C
                                + "NotBlank String name) {} } public static void post(@Body " + V + "Pet pet) {}",
                        "Pet.name",
                        "on a field"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        line + "public static void post(@Body " + V + "Map<String, List<Line>> lines) {}",
                        "innermost"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        "public interface Create {} public static void get(@Query " + C
                                + "Max(value = 9, groups = Create.class) int n) {}",
                        "@ConvertGroup"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        "@jakarta.validation.Constraint(validatedBy = {}) public @interface Even {} public static void get(@Query @Even int n) {}",
                        "@Retention(RUNTIME)"),
                handler(
                        Tag.CONSTRAINT_TYPE,
                        "public static void get(@Query " + C + "Pattern(regexp = \"[a-\") String q) {}",
                        "malformed"),
                handler(
                        Tag.DEFAULT_VALUE,
                        "public static void get(@Query(defaultValue = \"500\") " + C + "Max(100) int n) {}",
                        "500"),
                handler(
                        Tag.BLOCKING_LINK,
                        "@NonBlocking public static java.util.concurrent.CompletableFuture<String> get() { return null; }",
                        "future"),
                handler(
                        Tag.BLOCKING_LINK,
                        "public static class Later extends java.util.concurrent.CompletableFuture<String> {} @NonBlocking public static java.util.Optional<Later> get() { return null; }",
                        "future"),
                gives(
                        Tag.BLOCKING_LINK,
                        l -> l.signing(".").handler("a", "@NonBlocking public static void get() {}"),
                        "app/Middleware.java",
                        "may block"),
                handler(Tag.UNREACHABLE, "public static WebSocket post() { return null; }", "only a GET"),
                handler(
                        Tag.UNCHECKED_CONSTRAINT,
                        C + "Size(max = 3) public static String get() { return \"\"; }",
                        "Results"),
                gives(
                        Tag.UNCHECKED_CONSTRAINT,
                        l -> l.java(
                                "a/Handler.java",
                                "interface Api { void get(" + C
                                        + "Max(9) int n); } public class Handler implements Api { public void get(@Query int n) {} }"),
                        "not inherited"),
                handler(
                        Tag.CONSTRAINT_TYPE,
                        "public static void get(@Query " + C + "NotBlank int n) {}",
                        "@NotBlank",
                        "text"),
                handler(
                        Tag.CONSTRAINT_TYPE,
                        "public static void get(@Query " + C + "Email List<String> to) {}",
                        "items of a list"),
                handler(
                        Tag.CONSTRAINT_TYPE,
                        "public record Pet(" + C + "Size(max = 9) Integer age) {} public static void post(@Body " + V
                                + "Pet pet) {}",
                        "Pet.age"));
    }

    private static Stream<Case> statuses() {
        return Stream.of(
                handler(Tag.STATUS, "@Status(42) public static void get() {}", "200 to 599"),
                handler(Tag.STATUS, "@Status(204) public static String get() { return \"\"; }", "would be lost"),
                handler(
                        Tag.STATUS,
                        "@Status(304) public record Same(String tag) {} public static void get() {}",
                        "Same"),
                handler(
                        Tag.STATUS,
                        "@Status(200) @SuppressWarnings(\"serial\") public static class Fine extends Exception {} public static void get() {}",
                        "400 to 599"),
                handler(
                        Tag.IGNORED_ANNOTATION,
                        "@Status(202) public static Created<String> post() { return null; }",
                        "always 201"),
                gives(
                        Tag.IGNORED_ANNOTATION,
                        l -> l.java(
                                "Handler.java", "@Status(202) public class Handler { public static void get() {} }"),
                        "@Status on Handler"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.echo("a")
                                .java(
                                        "ErrorHandler.java",
                                        "class ErrorHandler { public static String handle(Problem p) { return null; } public static String handle(Request r, Problem p) { return null; } }"),
                        "dev.treeroute.Problem"),
                gives(
                        Tag.UNROUTED_METHOD,
                        l -> l.echo("a")
                                .java(
                                        "ErrorHandler.java",
                                        "class ErrorHandler { public static String handle(Error e) { return null; } static String handle(Problem p) { return null; } }"),
                        "handle(Problem)"));
    }

    private static Stream<Case> bases() {
        return Stream.of(
                base(Tag.OPENAPI_BASE, "title: Pets", "\"title\"", "openapi.base.yaml:1"),
                base(Tag.OPENAPI_BASE, "info:\n  titel: Pets", "Did you mean title?", ":2"),
                base(Tag.OPENAPI_BASE, "servers: [/api]", "list of objects"),
                base(Tag.OPENAPI_BASE, "info:\n\ttitle: Pets", "not valid YAML"),
                base(Tag.OPENAPI_BASE, "info:\n  title: a\n  title: b", "twice"),
                base(Tag.OPENAPI_BASE, "paths:\n  /pets:\n    get:\n", "write null"),
                base(Tag.OPENAPI_BASE, "security:\n  - bearerAuth: []", "\"bearerAuth\""),
                base(Tag.OPENAPI_BASE, "paths: {/pets: {get: {sumary: Pets}}}", "Did you mean summary?"),
                base(Tag.OPENAPI_BASE, "paths: {/pets: {get: {parameters: [{name: page}]}}}", "no parameter"),
                base(Tag.LIMIT, "x-a: &a [*a]", "aliases"),
                base(Tag.UNUSED_OVERRIDE, "paths:\n  /pet:\n    get: {summary: Pets}", "Did you mean /pets?"),
                base(Tag.UNUSED_OVERRIDE, "paths:\n  /pets:\n    put: {summary: Pets}", "put /pets"),
                gives(
                        Tag.UNUSED_OVERRIDE,
                        l -> l.echo("a").file("openapi.base.yaml", "info: {title: a}"),
                        "Set openApi"),
                gives(
                        Tag.MISSPELT_FILE,
                        l -> l.described().echo("a").file("openapi.yaml", "info: {title: a}"),
                        "openapi.base.yaml"));
    }
}
