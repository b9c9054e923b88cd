package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import dev.treeroute.processor.problem.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProblemTest {
    interface Mistake {
        void make(TestLayout layout) throws IOException;
    }

    /** A mistake that gives exactly one problem, which has a tag and says each text. */
    record Case(Tag tag, Mistake mistake, List<String> texts) {
        @Override
        public String toString() {
            return tag.id() + " " + texts;
        }
    }

    static Case gives(Tag tag, Mistake mistake, String... texts) {
        return new Case(tag, mistake, List.of(texts));
    }

    private static String lookup(String from, String to) {
        return "class Id { public static Response handle(Request r, %s v, ParamNext%s n) { return null; } }"
                .formatted(from, to);
    }

    static Stream<Case> layouts() {
        return Stream.of(
                gives(Tag.LAYOUT_MISSING, l -> Files.delete(l.resolve("")), "src/main/app"),
                gives(
                        Tag.UNREADABLE_FILE,
                        l -> Files.createSymbolicLink(l.echo(".").resolve("segment.yaml"), Path.of("gone")),
                        "app/segment.yaml"),
                gives(
                        Tag.LINK_LOOP,
                        l -> Files.createSymbolicLink(l.echo("a").resolve("a/up"), Path.of("..")),
                        "app/a/up"),
                gives(Tag.LIMIT, l -> l.echo("d/".repeat(64) + "d"), "64 folders deep"),
                gives(Tag.LIMIT, l -> l.echo("[[a]]/[[b]]/[[c]]/[[d]]/[[e]]/[[f]]/[[g]]/[[h]]/[[i]]"), "8 optional"),
                gives(Tag.LIMIT, l -> l.echo("a").yaml("a", "#".repeat(65 * 1024)), "64 KB"),
                gives(
                        Tag.LIMIT,
                        l -> l.echo("[a]").yaml("[a]", "expression: (a|b)*a(a|b){30}"),
                        "4096 states",
                        "segment.yaml:1"),
                gives(Tag.UNBALANCED_BRACKETS, l -> l.echo("[id"), "[ without its ]"),
                gives(Tag.UNBALANCED_BRACKETS, l -> l.echo("[[id]"), "app/[[id]"),
                gives(Tag.UNBALANCED_BRACKETS, l -> l.echo("get)"), ") without its ("),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("{id}"), "to [id]."),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("{name}.json"), "to [name].json."),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("a").yaml("a", "name: ':id'"), "to [id]."),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("[..x]"), "to [...x]."),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("[[x...]]"), "to [[...x]]."),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("[]"), "no usable name"),
                gives(Tag.PARAMETER_SYNTAX, l -> l.echo("[[a]].json"), "beside other text"),
                gives(Tag.FOLDER_NAME, l -> l.echo("()"), "(get) or (admin)"),
                gives(Tag.FOLDER_NAME, l -> l.echo("a").yaml("a", "\nname: a/b"), "segment.yaml:2"),
                gives(Tag.FOLDER_NAME, l -> l.echo("a").yaml("a", "name: .."), "\"..\""),
                gives(Tag.UNKNOWN_VERB, l -> l.echo("(psot)"), "Did you mean (post)?", "Handler.java:3"),
                gives(Tag.DUPLICATE_PARAMETER, l -> l.echo("[id]/x/$id"), "/{id}/x/{id}", "app/[id]/x/$id"),
                gives(Tag.BELOW_CATCH_ALL, l -> l.echo("[...p]/edit"), "[...p]/edit/Handler.java"),
                gives(Tag.BELOW_VERB, l -> l.echo("(search)", "(search)/x"), "(search)/x/Handler.java", "a group"),
                gives(
                        Tag.DUPLICATE_ROLE,
                        l -> l.echo(".").java("all.java", "class All {}"),
                        "Handler.java",
                        "all.java"),
                gives(Tag.DUPLICATE_ROLE, l -> l.echo("a").yaml("a", "").file("a/segment.yml", ""), "segment.yml"),
                gives(
                        Tag.YAML_SYNTAX,
                        l -> l.echo("[a]").yaml("[a]", "#\nexpression: [a-z]+"),
                        "segment.yaml:2",
                        "expression: '[a-z]+'"),
                gives(Tag.YAML_KEY, l -> l.echo("a").yaml("a", "colocate: true"), "Did you mean \"colocation\"?"),
                gives(Tag.YAML_VALUE, l -> l.echo("a").yaml("a", "name: [id]"), "name: '[id]'"),
                gives(Tag.MISPLACED_KEY, l -> l.echo("a").yaml("a", "expression: x"), "has no parameter"),
                gives(Tag.MISPLACED_KEY, l -> l.echo("a/b").yaml("a", "mount: true"), "without a handler"),
                gives(Tag.MISPLACED_KEY, l -> l.echo(".").yaml(".", "name: x"), "the root"),
                gives(Tag.EXPRESSION_SYNTAX, l -> l.echo("[a]", "[b]").yaml("[a]", "expression: (a"), "Unclosed group"),
                gives(
                        Tag.EXPRESSION_EMPTY,
                        l -> l.echo("[a]").yaml("[a]", "expression: '[a&&b]|\\.\\.?|'"),
                        "No value"),
                gives(Tag.UNUSED_MIDDLEWARE, l -> l.echo("admin").signing("admn"), "admn/Middleware.java"),
                gives(Tag.ROUTE_CONFLICT, l -> l.echo("a/[[b]]", "a"), "GET /a matches"),
                gives(Tag.ROUTE_CONFLICT, l -> l.echo("[a]", "[b]/(put)"), "PUT /a matches", "one folder"),
                gives(Tag.ROUTE_CONFLICT, l -> l.echo("a[x]", "[x]b"), "GET /ab matches"),
                gives(Tag.ROUTE_CONFLICT, l -> l.echo("m", "m/[...x]").yaml("m", "mount: true"), "GET /m/a matches"),
                gives(
                        Tag.ROUTE_CONFLICT,
                        l -> l.echo("[a]", "[b]")
                                .yaml("[a]", "expression: (?!x)x+")
                                .yaml("[b]", "expression: y"),
                        "may match",
                        "look-around"),
                gives(
                        Tag.ROUTER_NAME,
                        l -> l.java(
                                "Handler.java", "AppRouter.a", "public class Handler { public static void get() {} }"),
                        "AppRouter is also a class"),
                gives(
                        Tag.ROUTER_NAME,
                        l -> l.java(
                                "Handler.java",
                                "AppRouterPaths.a",
                                "public class Handler { public static void get() {} }"),
                        "AppRouterPaths is also a class"),
                gives(
                        Tag.ROUTER_NAME,
                        l -> l.java(
                                "Handler.java",
                                "Dependencies.a",
                                "public class Handler { public static void get() {} }"),
                        "Dependencies is also a class"),
                gives(
                        Tag.ROUTER_NAME,
                        l -> l.java("Handler.java", "System.a", "public class Handler { public static void get() {} }"),
                        "System is also a class"),
                gives(Tag.ROUTER_NAME, l -> l.echo("app").yaml("app", "colocation: true"), "AppRouter"),
                gives(
                        Tag.MISSPELT_FILE,
                        l -> l.echo(".").java("Midleware.java", "class Midleware {}"),
                        "Middleware.java"),
                gives(
                        Tag.MISSPELT_FILE,
                        l -> l.echo(".").java("id.midleware.java", "class Id {}"),
                        "id.middleware.java"),
                gives(Tag.MISSPELT_FILE, l -> l.echo(".").java("a/Route.java", "class Route {}"), "Handler.java"),
                gives(Tag.MISSPELT_FILE, l -> l.echo(".").file("segment.yaml.txt", ""), "meant segment.yaml,"),
                gives(Tag.MISSPELT_FILE, l -> l.echo(".").file("Middleware.java.txt", ""), "meant Middleware.java,"),
                gives(
                        Tag.EMPTY_VERB_FOLDER,
                        l -> Files.createDirectory(l.echo(".").resolve("(get)")),
                        "app/(get)"),
                gives(Tag.CASE_TWINS, l -> l.echo("Users", "users"), "app/Users", "app/users"),
                gives(Tag.WINDOWS_NAME, l -> l.echo("aux.txt"), "aux.txt"),
                gives(Tag.WINDOWS_NAME, l -> l.echo("users:batch"), "name:"),
                gives(Tag.NO_ROUTES, l -> l.signing("."), "404"));
    }

    static Stream<Case> classes() {
        return Stream.of(
                gives(
                        Tag.MISSING_PACKAGE,
                        l -> l.file("new/[id]/(get)/Handler.java", "class Handler {}"),
                        "package app.new_.id.get;"),
                gives(
                        Tag.DUPLICATE_CLASS,
                        l -> l.java("b/Handler.java", "app.b", "class Handler { public void get() {} }")
                                .java("a/Handler.java", "app.b", "class Handler { public void get() {} }"),
                        "a/Handler.java:1",
                        "package app.a;"),
                gives(
                        Tag.DUPLICATE_CLASS,
                        l -> l.java("b/Handler.java", "com.shop.app.b", "class Handler { public void get() {} }")
                                .java("a/Handler.java", "com.shop.app.b", "class Handler { public void get() {} }"),
                        "package com.shop.app.a;"),
                gives(Tag.MISSING_CLASS, l -> l.java("Handler.java", "class A {} class B {}"), "A, B"),
                gives(
                        Tag.NOT_COMPILED,
                        l -> Files.createSymbolicLink(
                                l.java("/outside/Handler.java", "class Handler {}")
                                        .resolve("a"),
                                l.resolve("/outside")),
                        "a/Handler.java"),
                gives(Tag.UNRESOLVED_TYPE, l -> l.handler(".", "public void get(@Body Missing m) {}"), "Missing"),
                gives(Tag.UNRESOLVED_TYPE, l -> l.handler(".", "public void get(@Query(MISSING) int a) {}"), "\"a\""),
                gives(
                        Tag.UNRESOLVED_TYPE,
                        l -> l.echo(".")
                                .file(
                                        "/src/main/java/demo/Main.java",
                                        "@dev.treeroute.FileRoutes(MISSING) class Main {}"),
                        "@FileRoutes"),
                gives(Tag.NO_ROUTE_METHOD, l -> l.handler(".", "void get() {}"), "Make get public", "Handler.java:3"),
                gives(Tag.NO_ROUTE_METHOD, l -> l.handler("(get)", "public void get() {}"), "named handle"),
                gives(
                        Tag.UNROUTED_METHOD,
                        l -> l.handler("(get)", "public void handle() {}\npublic void post() {}"),
                        "Handler.java:4"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.handler(".", "public void get() {} public void get(Request r) {}"),
                        "Several"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.handler(".", "public void get(@Body String a, @Body String b) {}"),
                        "one body"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.handler(".", "public void get(@Query @Header String a) {}"),
                        "more than one"),
                gives(Tag.SIGNATURE, l -> l.handler(".", "public void get(@Header(\"a b\") String a) {}"), "a b"),
                gives(Tag.SIGNATURE, l -> l.handler(".", "public <T> void get(@Body T a) {}"), "type variable"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.handler(".", "private record P() {} public void get(@Body P p) {}"),
                        "public"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.echo(".")
                                .java("Middleware.java", "class Middleware { public void handle(Request r) {} }"),
                        "Response handle(Request request, Next next)"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.echo("[id]").java("id.middleware.java", lookup("String", "<?>")),
                        "ParamNext<T>"),
                gives(
                        Tag.SIGNATURE,
                        l -> l.echo(".")
                                .java(
                                        "ErrorHandler.java",
                                        "class ErrorHandler { public String handle(int x) { return null; } }"),
                        "Throwable failure"),
                gives(
                        Tag.UNKNOWN_PARAMETER,
                        l -> l.handler("[org]/[user-id]", "public void get(String usrId) {}"),
                        "Did you mean userId"),
                gives(Tag.UNKNOWN_PARAMETER, l -> l.handler(".", "public void get(int page) {}"), "@Query"),
                gives(Tag.PARAMETER_TYPE, l -> l.handler("[[a]]", "public void get(int a) {}"), "Optional<Integer>"),
                gives(
                        Tag.PARAMETER_TYPE,
                        l -> l.handler("[...a]", "public void get(String a) {}"),
                        "Declare it as List<String>"),
                gives(
                        Tag.PARAMETER_TYPE,
                        l -> l.handler(".", "public void get(@Query Thread a) {}"),
                        "Thread",
                        "valueOf"),
                gives(
                        Tag.PARAMETER_TYPE,
                        l -> l.handler("[id]", "public void get(String id) {}")
                                .java("id.middleware.java", lookup("String", "<UUID>")),
                        "arrives as UUID from src/main/app/id.middleware.java"),
                gives(
                        Tag.PARAMETER_TYPE,
                        l -> l.echo("[id]")
                                .java("id.middleware.java", lookup("String", "<UUID>"))
                                .java("[id]/id.middleware.java", lookup("String", "<String>")),
                        "[id]/id.middleware.java:2"),
                gives(
                        Tag.UNUSED_MIDDLEWARE,
                        l -> l.echo("[userId]").java("usrId.middleware.java", lookup("String", "<String>")),
                        "Did you mean userId.middleware.java?"),
                gives(
                        Tag.CONSTRUCTOR,
                        l -> l.handler(".", "public Handler(int a) {} public void get() {}"),
                        "several constructors"),
                gives(
                        Tag.CONSTRUCTOR,
                        l -> l.java("Handler.java", "record Handler(Thread a, Thread b) { public void get() {} }"),
                        "one type"),
                gives(
                        Tag.CONSTRUCTOR,
                        l -> l.java("Handler.java", "interface Handler { void get(); }"),
                        "not a concrete"),
                gives(
                        Tag.COLOCATION,
                        l -> l.handler("[org]/api", "public void get(String org) {}")
                                .yaml("[org]/api", "colocation: true"),
                        "ApiRouter",
                        "\"org\"",
                        "api/segment.yaml:1"));
    }

    static Stream<Case> findings() {
        String guard = "public static Response %s(Request r, Next n) { return null; }";
        return Stream.of(
                gives(
                        Tag.BODY_TYPE,
                        l -> l.handler(".", "public interface T {} public void post(@Body T t) {}"),
                        "is an interface",
                        "Handler.java:3"),
                gives(
                        Tag.EMPTY_JSON,
                        l -> l.handler(".", "public static final class T { int n; } public T get() { return null; }"),
                        "T would be written as {}"),
                gives(
                        Tag.FOREIGN_RESPONSE,
                        l -> {
                            l.java("/src/main/java/Response.java", "jakarta.ws.rs.core", "public class Response {}");
                            l.handler(".", "public jakarta.ws.rs.core.Response get() { return null; }");
                        },
                        "as JSON with a 200"),
                gives(
                        Tag.IGNORED_ANNOTATION,
                        l -> l.handler(".", "@com.fasterxml.jackson.annotation.JsonView public void get() {}"),
                        "JsonView on get"),
                gives(Tag.PROCESSOR_OPTION, l -> l.echo("a").strict("yes"), "true or false"),
                gives(
                        Tag.GUARD_GAP,
                        l -> l.echo("[...all]", "a/b").signing("a"),
                        "GET /a/x",
                        "a/Middleware.java",
                        "[...all]/Handler.java:3",
                        "sealed: true",
                        "allow: [guard-gap]"),
                gives(
                        Tag.SEALED_TWIN,
                        l -> l.echo("a/b", "(g)/a/c").yaml("a", "sealed: true"),
                        "/a/c",
                        "a/segment.yaml:1"),
                gives(Tag.UNUSED_ALLOW, l -> l.echo("a").yaml("a", "allow:\n- unreachable"), "a/segment.yaml:1"),
                gives(
                        Tag.UNREACHABLE,
                        l -> l.echo("[a]", "[a]/[...b]", "[...c]"),
                        "[...c]/Handler.java:3",
                        "[a]/[...b]/Handler.java"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.echo("a").java("a/Auth.java", "class Auth { " + guard.formatted("handle") + " }"),
                        "a/Auth.java"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.java(
                                        "a/Auth.java",
                                        "app.a",
                                        "public class Auth { public static String user() { return null; } "
                                                + guard.formatted("handle") + " }")
                                .handler("a", "public String handle() { return app.a.Auth.user(); }"),
                        "a/Auth.java"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.echo("a")
                                .java(
                                        "a/_lib/Middleware.java",
                                        "class Middleware { " + guard.formatted("handle") + " }"),
                        "this middleware never runs"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.java("a/Handler.java", "app.a", "class Handler { public void get() {} }")
                                .java(
                                        "/src/main/java/app/a/Middleware.java",
                                        "app.a",
                                        "class Middleware { " + guard.formatted("handle") + " }"),
                        "src/main/java/app/a/Middleware.java"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.echo("a")
                                .java(
                                        "/src/main/java/shop/a/Middleware.java",
                                        "shop.a",
                                        "class Middleware { " + guard.formatted("handle") + " }"),
                        "src/main/java/shop/a/Middleware.java"),
                gives(Tag.MISSPELT_FILE, l -> l.echo("a").file("a/Middleware.JAVA", ""), "meant Middleware.java,"),
                gives(
                        Tag.MISSPELT_FILE,
                        l -> l.echo(".").java("a/UserHandler.java", "class UserHandler { public void get() {} }"),
                        "meant Handler.java,"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.echo("a")
                                .java("a/Auth.java", "app.a", "public interface Auth { Filter IT = (r, n) -> null; }")
                                .file(
                                        "/src/main/java/demo/B.java",
                                        "package demo; import app.a.Auth; /** Auth */ class B {}"),
                        "Auth has the shape"),
                gives(
                        Tag.STRAY_MIDDLEWARE,
                        l -> l.handler(
                                "a",
                                "public void get() {} static class Guard { Guard() {} " + guard.formatted("handle")
                                        + " }"),
                        "Guard has the shape"),
                gives(
                        Tag.UNROUTED_METHOD,
                        l -> l.echo("a")
                                .java(
                                        "Middleware.java",
                                        "class Middleware { " + guard.formatted("handle") + "\n"
                                                + guard.formatted("delete") + " }"),
                        "Middleware.java:3",
                        "(delete)"),
                gives(
                        Tag.UNROUTED_METHOD,
                        l -> l.handler("a", "public void get() {}\nvoid post() {}"),
                        "Handler.java:4",
                        "not public"),
                gives(
                        Tag.UNROUTED_METHOD,
                        l -> l.handler("a", "public void get() {}\nprivate void put() { new HashMap<>().put(1, 2); }"),
                        "not public"),
                gives(
                        Tag.UNROUTED_METHOD,
                        l -> l.handler("a", "public void get() {}\npublic void POST() {}"),
                        "named post"),
                gives(
                        Tag.GETTER_ROUTE,
                        l -> l.handler("a", "String options = \"\"; public String options() { return options; }"),
                        "Handler.java:3"),
                gives(Tag.FOREIGN_FILE, l -> l.echo("a").file("a/Middleware.kt", ""), "Write Middleware.java"),
                gives(Tag.FOREIGN_FILE, l -> l.echo("a").file("a/id.middleware.scala", ""), "id.middleware.java"),
                gives(Tag.FOREIGN_FILE, l -> l.echo("a").file("a/middleware.ts", ""), "middleware.ts"),
                gives(
                        Tag.PRIVATE_HANDLER,
                        l -> l.echo("a", "_health/(get)"),
                        "_health/(get)/Handler.java",
                        "literal: true"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("[id=uuid]"), "as in [id]", "expression: '(\\d+)'"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("f").yaml("f", "name: '[n:int]'"), "as in [n]"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("@slot/a"), "(slot)"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("($lang)/a"), "[[lang]]"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("(..)photo"), "folder photo"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("users.$id"), "[id]"),
                gives(Tag.FOREIGN_SYNTAX, l -> l.echo("$id.edit"), "[id]/edit"),
                gives(Tag.EXPRESSION_ANY, l -> l.echo("[path]").yaml("[path]", "expression: '(.*)'"), "[...path]"),
                gives(
                        Tag.EXPRESSION_TYPE,
                        l -> l.handler("[id]", "public void get(long id) {}").yaml("[id]", "expression: '[a-z]+'"),
                        "converts to long"),
                gives(
                        Tag.EXPRESSION_TYPE,
                        l -> l.handler("[id]", "public void get(UUID id) {}").yaml("[id]", "expression: '\\d+'"),
                        "converts to UUID"),
                gives(
                        Tag.EXPRESSION_TYPE,
                        l -> l.handler("[...d]", "public void get(List<java.time.DayOfWeek> d) {}")
                                .yaml("[...d]", "expression: mon|tue"),
                        "DayOfWeek"),
                gives(
                        Tag.EXPRESSION_TYPE,
                        l -> l.echo("[id]")
                                .java("id.middleware.java", lookup("java.time.LocalDate", "<String>"))
                                .yaml("[id]", "expression: '\\d{8}'"),
                        "LocalDate"));
    }

    private static List<Diagnostic<? extends JavaFileObject>> problems(Compilation compilation) {
        return compilation.diagnostics().stream()
                .filter(each -> each.getCode().endsWith("proc.messager"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource({"layouts", "classes", "findings", "dev.treeroute.processor.SignatureProblems#cases"})
    void teaches(Case each, @TempDir Path project) throws IOException {
        TestLayout layout = new TestLayout(project);
        each.mistake().make(layout);

        Compilation compilation = layout.compile();

        assertThat(problems(compilation))
                .singleElement()
                .satisfies(problem -> assertThat(problem.getMessage(Locale.ROOT))
                        .startsWith("[" + each.tag().id() + "] ")
                        .contains(each.texts())
                        .doesNotContain(project.toString()));
        assertThat(compilation.status() == Compilation.Status.FAILURE)
                .isEqualTo(each.tag().isError());
    }

    @Test
    void aConflictShowsARequestThatBothRoutesAccept(@TempDir Path project) {
        Compilation compilation = new TestLayout(project)
                .echo("items/[id]/(get)", "items/[hash]/(get)")
                .yaml("items/[id]", "expression: (\\d+)")
                .yaml("items/[hash]", "expression: ([0-9a-f]+)")
                .compile();

        assertThat(problems(compilation)).singleElement().satisfies(problem -> {
            assertThat(problem.getSource().getName()).endsWith("Handler.java");
            assertThat(problem.getLineNumber()).isEqualTo(2);
            assertThat(problem.getMessage(Locale.ROOT).lines().map(String::strip))
                    .containsExactly(
                            "[route-conflict] GET /items/0 matches two routes:",
                            "src/main/app/items/[hash]/(get)/Handler.java  expression ([0-9a-f]+)",
                            "src/main/app/items/[id]/(get)/Handler.java    expression (\\d+)",
                            "Make the expressions disjoint, or remove one route.");
        });
    }

    @Test
    void oneRunReportsEveryStageAndMarksTheMethod(@TempDir Path project) {
        Compilation compilation = new TestLayout(project)
                .echo("a/[x", "c/[p]")
                .handler("c/[q]", "\npublic void handle(int r) {}")
                .compile();

        assertThat(problems(compilation))
                .map(problem -> problem.getMessage(Locale.ROOT).replaceAll("(?s) .*", "") + problem.getLineNumber())
                .containsExactly("[unbalanced-brackets]-1", "[route-conflict]2", "[unknown-parameter]4");
    }

    /** A garbled name needs another locale, and so a compiler in another process: see {@link CompilersTest}. */
    @ParameterizedTest
    @EnumSource
    void everyTagHasACaseAndARowInTheDocs(Tag tag) throws IOException {
        assertThat(Path.of(System.getProperty("treeroute.root"), "docs/errors.md"))
                .content()
                .contains("| `" + tag.id() + "` |");
        if (tag != Tag.GARBLED_NAME) {
            assertThat(Stream.of(layouts(), classes(), findings(), SignatureProblems.cases())
                            .flatMap(cases -> cases)
                            .map(Case::tag))
                    .contains(tag);
        }
    }
}
