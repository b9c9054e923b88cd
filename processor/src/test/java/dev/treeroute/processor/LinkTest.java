package dev.treeroute.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.RouteInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class LinkTest {
    private static final String CASES = """
            toString() -> /
            users().id(42) -> /users/42
            users().id(42).posts().withQuery("q", "a b&c").withQuery("day", java.time.DayOfWeek.MONDAY) -> /users/42/posts?q=a+b%26c&day=MONDAY
            users().id(-1) -> refused
            users().toUri().getPath() -> /users
            users().equals(AppRouter.paths().users()) -> true
            tags().tag("a/b c+é%") -> /tags/a%2Fb%20c%2B%C3%A9%25
            tags().tag(7) -> /tags/7
            tags().tag("") -> refused
            tags().tag("..") -> refused
            tags().tag("a/..") -> refused
            tags().tag("\\0") -> refused
            tags().tag("new") -> refused
            tags().tag("new").feed() -> /tags/new/feed
            tags().new_() -> /tags/new
            files().path("a", "b/c") -> /files/a/b%2Fc
            files().path("staff/pay") -> refused
            files().path(List.of()) -> refused
            wiki().page() -> /wiki
            i18n().lang("fr").about() -> /i18n/fr/about
            i18n().withoutLang().about() -> /i18n/about
            vMajorMinor(1, "2.3") -> /v1.2.3
            vMajorMinor("1.2", 3) -> refused
            days().day(java.time.LocalDate.of(2024, 2, 29)) -> /days/2024-02-29
            assets() -> /assets
            assets().below("css", "a b.css") -> /assets/css/a%20b.css
            odd()._404() -> /odd/404
            odd().wellKnown() -> /odd/.well-known
            odd().toString_() -> /odd/toString
            odd().withQuery_() -> /odd/withQuery
            odd().a_b() -> /odd/a_b
            odd().a_2Db() -> /odd/a-b
            odd().a_2Eb() -> /odd/a.b
            odd().trail() -> /odd/trail
            odd().class_("x").java(1) -> /odd/x/1
            odd().café() -> /odd/caf%C3%A9
            """;

    @TestFactory
    Stream<DynamicTest> buildsOrRefuses(@TempDir Path project) {
        List<String> cases = CASES.lines().toList();
        StringBuilder probe = new StringBuilder();
        for (int i = 0; i < cases.size(); i++) {
            probe.append("public static String link%d() { try { return \"\" + AppRouter.paths().%s; }"
                            .formatted(i, cases.get(i).replaceAll(" -> .*", "")))
                    .append(" catch (IllegalArgumentException e) { return \"refused\"; } }\n");
        }
        TestApp app = new TestLayout(project)
                .echo(".", "users", "users/[id]/posts", "tags/[tag]", "tags/[tag]/feed", "tags/new", "files/[...path]")
                .handler("users/[id]", "public static void get(long id) {}")
                .yaml("users/[id]", "expression: \\d+")
                .handler("days/[day]", "public static void get(java.time.LocalDate day) {}")
                .echo("wiki/[[...page]]", "i18n/[[lang]]/about", "v[major].[minor]", "assets")
                .yaml("assets", "mount: true")
                .echo("files/staff/pay")
                .signing("files/staff")
                .yaml("files/staff", "sealed: true")
                .echo("odd/404", "odd/.well-known", "odd/toString", "odd/withQuery", "odd/a_b", "odd/a-b", "odd/a.b")
                .echo("odd/trail", "odd/[class]/[java]", "odd/café")
                .probe(probe.toString())
                .build();
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : cases) {
            String method = "Probe.link" + tests.size();
            tests.add(DynamicTest.dynamicTest(
                    line, () -> assertThat(app.call(method)).isEqualTo(line.replaceAll(".* -> ", ""))));
        }
        return tests.stream();
    }

    @Test
    void aLinkToAFolderWithoutARouteDoesNotCompile(@TempDir Path project) {
        TestLayout layout = new TestLayout(project)
                .echo("api/users")
                .probe("Link gone = AppRouter.paths().posts();\nLink bare = AppRouter.paths().api();");

        assertThat(layout.compile()).hadErrorCount(2);
    }

    @Test
    void routesListsMethodPatternSourceAndMiddleware(@TempDir Path project) {
        TestApp app = new TestLayout(project)
                .signing(".")
                .java(
                        "id.middleware.java",
                        "class Id { public Response handle(Request r, String v, ParamNext<String> n) { return n.handle(v); } }")
                .echo("a/[id]/(put)", "b/[[x]]/[...y]")
                .build();

        assertThat((List<?>) app.call("AppRouter.routes"))
                .map(RouteInfo.class::cast)
                .map(route -> String.join(
                        " ",
                        route.method(),
                        route.pattern(),
                        route.source(),
                        route.middleware().toString()))
                .containsExactly(
                        "PUT /a/{id} src/main/app/a/[id]/(put)/Handler.java [src/main/app/Middleware.java, src/main/app/id.middleware.java]",
                        "ALL /b/{x?}/{y+} src/main/app/b/[[x]]/[...y]/Handler.java [src/main/app/Middleware.java]");
    }
}
