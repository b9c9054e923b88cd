package dev.treeroute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTest {
    @ParameterizedTest
    @CsvSource({
        "/a/%zz/../b?x=1#f, /a/%zz/../b, x=1, , false",
        "'', /, , , false",
        "?, /, '', , false",
        "//a, //a, , , false",
        "https://u:p@example.com:8443/a@b?c/d, /a@b, c/d, example.com:8443, true",
        "HTTP://example.com?q, /, q, example.com, false"
    })
    void splitsAUrlWithoutJudgingIt(String url, String path, String query, String host, boolean secure) {
        Request request = Request.get(url);
        assertThat(request.path()).isEqualTo(path);
        assertThat(request.rawQuery().orElse(null)).isEqualTo(query);
        assertThat(request.header("Host").orElse(null)).isEqualTo(host);
        assertThat(request.isSecure()).isEqualTo(secure);
    }

    @Test
    void mountsMoveThePrefixToTheBasePath() {
        Request once = Request.get("/a%20b/c").routed(null, 6);
        Request twice = once.routed(null, 2);
        assertThat(List.of(once.basePath(), once.path())).containsExactly("/a%20b", "/c");
        assertThat(List.of(twice.basePath(), twice.path(), twice.originalPath()))
                .containsExactly("/a%20b/c", "/", "/a%20b/c");
    }

    @Test
    void viewsKeepTheMatchAndShareRouteAndAttributes() {
        Attribute<String> user = Attribute.named("user");
        Request outer = Request.get("/users/7");

        Router router = new Router().param("id", (request, id, next) -> next.handle(Integer.valueOf(id)));
        router.get("/users/:id", request -> {
            checkViews(outer, request, user);
            return "checked";
        });
        Response response = router.handle(outer);
        assertThat(response.cause()).isEmpty();
        assertThat(response.text()).isEqualTo("checked");
    }

    private static void checkViews(Request outer, Request routed, Attribute<String> user) {
        Request inner = routed.withHeader("A", "b").copy();
        inner.setAttribute(user, "ann");

        assertThat(outer.route()).contains("/users/{id}");
        assertThat(outer.attribute(user)).contains("ann");
        assertThat(outer.attribute(Attribute.named("user"))).isEmpty();
        assertThat(outer.header("A")).isEmpty();
        assertThat(inner.params()).containsExactly(entry("id", "7"));
        assertThat(inner.param("id", int.class)).isEqualTo(7);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inner.param("lang"))
                .withMessageContaining("only [id]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inner.param("id", UUID.class))
                .withMessageContaining("Integer");
    }

    @Test
    void methodsVersionsAndStatusesHaveNames() {
        assertThat(HttpMethod.of("GET")).isSameAs(HttpMethod.GET).isNotEqualTo(HttpMethod.of("get"));
        assertThat(HttpMethod.of("PROPFIND")).isEqualTo(HttpMethod.of("PROPFIND"));
        assertThatIllegalArgumentException().isThrownBy(() -> HttpMethod.of("GE T"));
        assertThat(HttpVersion.parse("HTTP/2.0"))
                .isEqualTo(HttpVersion.parse("HTTP/2"))
                .isEqualTo(HttpVersion.HTTP_2);
        assertThatIllegalArgumentException().isThrownBy(() -> HttpVersion.parse("HTTP/1.1.0"));
        assertThat(Response.of(HttpStatus.CONTENT_TOO_LARGE)).hasToString("413 Content Too Large");
        assertThat(Response.of(299)).hasToString("299");
    }

    @ParameterizedTest
    @CsvSource({"https://example.com:8443/a%20b?c=%zz, https://example.com:8443/a%20b?c=%zz", "/a, http://localhost/a"})
    void givesItsWholeUrlAlsoBelowAMount(String url, String expected) {
        assertThat(Request.get(url).routed(null, 2).url()).isEqualTo(expected);
        assertThat(Request.get("/").withHeader("Host", "a/b@c").url()).isEqualTo("http://localhost/");
    }
}
