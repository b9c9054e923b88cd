package dev.treeroute.maven.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.project.Compilation;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.routes.RouteIndex;
import dev.treeroute.processor.problem.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DevPagesTest {
    private static final String MARKUP = "<xss a='1' b=\"2\">&{}";
    private static final String ESCAPED = "&lt;xss a=&#39;1&#39; b=&quot;2&quot;&gt;&amp;{}";

    private static Path project;
    private static RouteIndex routes;

    @BeforeAll
    static void compile(@TempDir Path folder) throws Exception {
        project = Files.createDirectory(folder.resolve("<xss>"));
        DevApp app = new DevApp(project);
        app.route("users/[id]", "1");
        app.write("src/main/app/users/me/Handler.java", """
                package me;
                import dev.treeroute.*;
                public class Handler {
                    @Use(Staff.class) public static void get() {}
                    static class Staff { public static Response handle(Request request, Next next) { return null; } }
                }""");
        app.route("<xss>", "1");
        app.write("src/main/app/<xss>/segment.yaml", "literal: true");
        app.route("codes/[code]", "1");
        app.write("src/main/app/codes/[code]/segment.yaml", "expression: '(<xss>|a)'");
        app.write("src/main/app/users/Middleware.java", """
                package guard;
                import dev.treeroute.*;
                public class Middleware {
                    public Response handle(Request request, Next next) { return next.handle(request); }
                }""");
        app.write("src/main/app/users/segment.yaml", "sealed: true");
        app.write("Shown.java", "first\n" + MARKUP + "\nthird");
        Layout layout = new Layout(project, app.file("src/main/app"), "app.AppRouter", "", false, false);
        ProjectCompiler compiler = ProjectCompiler.of(layout, List.of(layout.folder()), DevApp.libraries());
        Compilation compilation = compiler.compile(app.file("target"));
        assertThat(compilation.errors()).isEmpty();
        routes = new RouteIndex(compilation.table());
    }

    @Test
    void theTreeShowsEachRouteWithItsMiddlewareAndSource() {
        assertThat(text(overview("")))
                .contains("5 routes, with sources in src/main/app/")
                .containsSubsequence(
                        "GET / none Handler.java:4",
                        "users sealed",
                        "me GET /users/me users/Middleware.java @Use(Handler.Staff) users/me/Handler.java:4",
                        "{id} GET /users/{id} users/Middleware.java users/[id]/Handler.java:4");
    }

    @Test
    void aRowBreaksAtSlashesAndHasTheWordsThatTheFilterLooksThrough() {
        assertThat(overview(""))
                .contains(
                        "users/<wbr>[id]/<wbr>Handler.java:4",
                        "data-words=\"GET /users/{id} users/Middleware.java users/[id]/Handler.java\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/users/7 | {id} &quot;7&quot; Middleware src/main/app/users/Middleware.java Answered by src/main/app/users/[id]",
                "http://localhost:8080/users/me?x=1 | Outranks GET /users/{id}",
                "DELETE /users/7 | Allow GET, HEAD, OPTIONS",
                "/users/7/8 | 404: no route has this path",
                "/users/7/8 | Sealed src/main/app/users keeps this URL",
                "/%zz | 400: the path has a bad escape",
                "users | is not a request"
            })
    void aTypedRequestIsExplained(String typed, String expected) {
        assertThat(text(overview(typed))).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", MARKUP, "/users/<xss>", "/users/%3Cxss%3E", "/codes/<xss>", "/<xss>", "\"><xss>"})
    void namesAndRequestsStayText(String typed) {
        assertThat(overview(typed)).doesNotContain("<xss").contains("&lt;xss&gt;");
    }

    @Test
    void everyPartOfAnErrorStaysText() {
        List<Location> places = List.of(new Location("Shown.java", 2, MARKUP), Location.of(MARKUP, 9));
        DevPages pages = showing(new Status(List.of(Finding.of("tag", true, MARKUP, places, MARKUP)), null));

        String page = pages.failure("text/html", "GET", "nonce").get(2);

        assertThat(page)
                .doesNotContain("<xss")
                .contains("<h2>" + ESCAPED + "</h2>", "<i>2</i>" + ESCAPED, ESCAPED + ":9");
        JsonNode problem = JsonMapper.shared()
                .readTree(pages.failure("*/*", "GET", "nonce").get(2));
        assertThat(problem.at("/errors/0/message").asString()).isEqualTo(MARKUP);
        assertThat(problem.at("/errors/0/line").asInt()).isEqualTo(2);
    }

    @Test
    void aPageReloadsItselfUnlessItAnswersAForm() {
        Status broken = new Status(List.of(Finding.of("tag", true, "Wrong", List.of(), "")), null);
        DevPages pages = showing(broken);
        String version = pages.page("/version", "", "nonce").get(2);

        assertThat(pages.failure("text/html", "GET", "nonce").get(2)).contains("<script", version);
        assertThat(pages.failure("text/html", "POST", "nonce").get(2)).doesNotContain("<script");
        pages.show(broken);
        assertThat(pages.page("/version", "", "nonce").get(2)).isNotEqualTo(version);
    }

    private static DevPages showing(Status status) {
        DevPages pages = new DevPages(project);
        pages.show(status);
        return pages;
    }

    private static String overview(String typed) {
        return showing(new Status(List.of(), routes)).page("", typed, "nonce").get(2);
    }

    private static String text(String page) {
        return page.substring(page.indexOf("<main>")).replace("<wbr>", "").replaceAll("(<[^>]*>|\\s)+", " ");
    }
}
