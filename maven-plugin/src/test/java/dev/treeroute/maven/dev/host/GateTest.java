package dev.treeroute.maven.dev.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The clients here are made up; no socket is opened. */
class GateTest {
    private final Gate gate = new Gate(
            new RemotePages((call, arguments) -> List.of("200", "text/plain", "source code")), Duration.ofMillis(20));

    @BeforeEach
    void serve() {
        gate.add(request -> Response.text("app"), getClass().getClassLoader());
        gate.release();
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, localhost:8080, Accept, true",
        "127.0.0.1, 127.0.0.1, Accept, true",
        "::1, [::1]:8080, Accept, true",
        "127.0.0.1, Shop.LOCALHOST:1, Accept, true",
        "192.0.2.7, localhost:8080, Accept, false",
        "2001:db8::1, localhost, Accept, false",
        "127.0.0.1, example.com, Accept, false",
        "127.0.0.1, localhost.example.com, Accept, false",
        "127.0.0.1, 127.0.0.1.example.com, Accept, false",
        "127.0.0.1, '', Accept, false",
        "127.0.0.1, localhost, Forwarded, false",
        "127.0.0.1, localhost, x-forwarded-for, false"
    })
    void onlyClientsOnThisMachineSeeThePages(String client, String host, String header, boolean local) {
        assertThat(get("/_treeroute", client, host, header).text()).isEqualTo(local ? "source code" : "app");

        gate.fail();
        for (String path : List.of("/", "/_treeroute")) {
            Response response = get(path, client, host, header);
            assertThat(response.text().contains("source code")).isEqualTo(local);
            assertThat(response.status()).isEqualTo(local ? 200 : 500);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/_treeroute/, source code",
        "/_treeroute/version, source code",
        "/_treeroutes, app",
        "/a/_treeroute, app"
    })
    void otherPathsBelongToTheApp(String path, String answer) {
        assertThat(get(path).text()).isEqualTo(answer);
    }

    @Test
    void pagesAreNotCachedAndRunNoForeignScript() {
        Response page = get("/_treeroute");

        assertThat(page.header("Cache-Control")).contains("no-store");
        assertThat(page.header("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'nonce-")
                .isNotEqualTo(
                        get("/_treeroute").header("Content-Security-Policy").orElseThrow());
    }

    @Test
    void aRequestIsNotHeldForEver() {
        gate.hold();

        assertThat(get("/").status()).isEqualTo(503);
    }

    @Test
    void theAppRunsWithItsOwnContextLoader() throws Exception {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader("own", new URL[0], null)) {
            gate.clear();
            gate.add(
                    request -> Response.text(
                            Thread.currentThread().getContextClassLoader().getName()),
                    loader);

            assertThat(get("/").text()).isEqualTo("own");
            assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
        }
    }

    private Response get(String path) {
        return get(path, "127.0.0.1", "localhost", "Accept");
    }

    private Response get(String path, String client, String host, String header) {
        ServerExchange exchange = new ServerExchange(false) {
            @Override
            protected String[] readHeaders() {
                return new String[] {"Host", host, header, "x"};
            }

            @Override
            public SocketAddress remoteAddress() {
                return new InetSocketAddress(client, 1);
            }
        };
        Request request = exchange.request(HttpMethod.GET, path, 0, null, 0);
        return gate.entrance(0).handle(request);
    }
}
