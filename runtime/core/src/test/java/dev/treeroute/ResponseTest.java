package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseTest {
    private static final class Source extends ByteArrayInputStream {
        volatile boolean closed;

        Source() {
            super("abc".getBytes(UTF_8));
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @Test
    void aConstantIsUnchangedAndCanBeReadAgain() {
        Response constant = Response.text("é");
        Response changed = constant.withStatus(201)
                .withHeader("A", "1")
                .withAddedHeader("a", "2")
                .withoutHeader("Content-Type");
        assertThat(changed.headers()).hasToString("A: 1\na: 2\n");
        assertThat(constant.headers()).hasToString("Content-Type: text/plain; charset=utf-8\n");
        constant.bytes()[0] = 0;
        assertThat(constant.text() + changed.text() + constant.blob().text()).isEqualTo("ééé");
        assertThat(constant.bodyUsed()).isFalse();
    }

    @Test
    void aNewBodyKeepsTheTypeButNotTheOldLength() {
        Response response =
                Response.html("old").withHeader("Content-Length", "3").withBody(new Source());
        assertThat(response.headers()).hasToString("Content-Type: text/html; charset=utf-8\n");
        assertThat(Response.of(200)
                        .withHeader("Content-Length", "3")
                        .withBody(new Source())
                        .header("Content-Length"))
                .contains("3");
        assertThat(Response.of(200)
                        .withHeader("Content-Type", "text/csv;charset=latin1")
                        .withBody("é")
                        .bytes())
                .containsExactly(0xE9);
    }

    @ParameterizedTest
    @CsvSource({
        "/a%20b?c=d#e, /a%20b?c=d#e",
        "/é x, /%C3%A9%20x",
        "'/a\r\nSet-Cookie:x', /a%0D%0ASet-Cookie:x",
        "/\\example.com, /%5Cexample.com"
    })
    void aLocationIsEncodedOnce(String location, String header) {
        assertThat(Response.redirect(location).header("Location")).contains(header);
        assertThat(Response.created(location).header("Location")).contains(header);
    }

    @Test
    void aLinkIsALocation() {
        Link link = new Link() {
            @Override
            public Link withQuery(String name, Object value) {
                return this;
            }

            @Override
            public Link withQuery(UrlSearchParams values) {
                return this;
            }

            @Override
            public String toString() {
                return "/pets/a%2Fb";
            }
        };
        assertThat(List.of(Response.redirect(link), Response.redirect(link, 303), Response.created(link)))
                .map(response ->
                        response.status() + " " + response.header("Location").orElseThrow())
                .containsExactly("302 /pets/a%2Fb", "303 /pets/a%2Fb", "201 /pets/a%2Fb");
    }

    @Test
    void impossibleStatusesAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Response.of(199));
        assertThatIllegalArgumentException().isThrownBy(() -> Response.of(600));
        assertThatIllegalArgumentException().isThrownBy(() -> Response.redirect("/", 304));
        assertThatIllegalArgumentException().isThrownBy(() -> {
            throw new HttpException(302);
        });
    }

    @Test
    void aStreamIsReadOnceUnlessCopied() {
        Source source = new Source();
        Response response = Response.of(200).withBody(source);
        assertThat(response.copy().text()).isEqualTo("abc");
        assertThat(response.text()).isEqualTo("abc");
        assertThat(source.closed).isTrue();
        assertThatIllegalStateException().isThrownBy(response::text).withMessageContaining("copy()");
    }

    @Test
    void aWriterCanBeReadAndItsFailureIsNotAnEnd() {
        assertThat(Response.of(200)
                        .withBody(out -> out.write(new byte[300_000]))
                        .bytes())
                .hasSize(300_000);
        Response failing = Response.of(200).withBody(out -> {
            try (out) {
                out.write(1);
                throw new Exception("database gone");
            }
        });
        assertThatThrownBy(failing::bytes).hasRootCauseMessage("database gone");
    }

    @ParameterizedTest
    @CsvSource({"GET, 200, 2,", "HEAD, 200, 0, 2", "GET, 204, 0,", "HEAD, 304, 0,"})
    void anExchangeSendsNoBodyWhereNoneIsAllowed(String method, int status, long length, String header) {
        try (ServerExchange exchange = new ServerExchange(false)) {
            Request request = exchange.request(HttpMethod.of(method), "/", 0, null, 0);
            Response response = exchange.respond(
                    r -> Response.text("é").withStatus(status).withHeader("Content-Length", "99"), request);
            assertThat(ServerExchange.contentOf(response).length()).isEqualTo(length);
            assertThat(response.header("Content-Length").orElse(null)).isEqualTo(header);
        }
    }

    @Test
    void headReleasesAStreamAndStaysAsItIs() {
        Source source = new Source();
        assertThat(Response.of(200).withBody(source).withoutBody().header("Content-Length"))
                .isEmpty();
        assertThat(source.closed).isTrue();
        assertThat(Response.text("abc").withoutBody().withoutBody().header("Content-Length"))
                .contains("3");
    }

    @Test
    void aStreamThatMiddlewareDropsIsClosedWithTheExchange() {
        Source source = new Source();
        Filter dropping = (request, next) -> Response.of(next.handle(request).status() + 4);
        try (ServerExchange exchange = new ServerExchange(false)) {
            exchange.respond(dropping.applyTo(source), exchange.request(HttpMethod.GET, "/", 0, null, 0));
            assertThat(source.closed).isFalse();
        }
        assertThat(source.closed).isTrue();
    }

    @Test
    void aStreamThatNobodySeesIsClosedByTheCollector() throws InterruptedException {
        Source source = new Source();
        Response.of(200).withBody(source);
        for (int i = 0; i < 500 && !source.closed; i++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(source.closed).isTrue();
    }
}
