package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches the endpoint, and what is refused before it. */
@ExtendWith(Warnings.class)
@Timeout(60)
class ProtocolTest {
    @AutoClose
    private static final Server SERVER = Server.start(request -> switch (request.path()) {
        case "/secure" -> Response.text("" + request.isSecure());
        case "/echo" -> Response.text(request.text());
        case "/refuse" -> Response.text("refused").withStatus(401);
        case "/large-header" -> Response.of(200).withHeader("X-Large", "x".repeat(40_000));
        case "/huge-header" -> Response.of(200).withHeader("X-Large", "x".repeat(70_000));
        case "/stream" -> Response.of(200).withBody(out -> out.write("streamed".getBytes(UTF_8)));
        default ->
            Response.text(request.path()
                    + request.rawQuery().map(query -> "?" + query).orElse(""));
    });

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//",
                "//a/b",
                "/a//",
                "/a%2Fb",
                "/%2541",
                "/%25",
                "/a;b",
                "/;",
                "/a;b/c;d",
                "/a/../b",
                "/a/..",
                "/a/..;/b",
                "/.",
                "/a/%2e%2E/b",
                "/v/..%2Fa",
                "/%FF",
                "/%C3",
                "/%C0%AF",
                "/a\\b",
                "/a\\..\\b",
                "/a%5Cb",
                "/%0A",
                "/[a]{b}|^\"",
                "/%u0041",
                "/a?%zz&%FF&a=|",
                "/a?",
                "/é木"
            })
    void theTargetReachesTheEndpointUntouched(String target) throws Exception {
        assertThat(Wire.get(SERVER.port(), new String(target.getBytes(UTF_8), ISO_8859_1))
                        .text())
                .isEqualTo(target);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(400, Wire.request("GET", "/%zz")),
                arguments(400, Wire.request("GET", "/a%")),
                arguments(400, Wire.request("GET", "/%00")),
                arguments(400, Wire.request("GET", "/../a")),
                arguments(400, Wire.request("GET", "/..;/a")),
                arguments(400, Wire.request("GET", "/a#b")),
                arguments(400, Wire.request("GET", "/a b")),
                arguments(400, Wire.request("GET", "/raw\u00ff")),
                arguments(400, Wire.request("GET", "a")),
                arguments(400, Wire.request("GET", "*")),
                arguments(400, Wire.request("G(T", "/")),
                arguments(400, Wire.request("CONNECT", "test:80")),
                arguments(400, Wire.request("GET", "/", "Bad Name: 1")),
                arguments(400, Wire.request("GET", "/", "Host: second")),
                arguments(400, Wire.request("POST", "/", "Content-Length: -1")),
                arguments(400, Wire.request("POST", "/", "Content-Length: 1", "Transfer-Encoding: chunked")),
                arguments(400, Wire.request("POST", "/echo", "Transfer-Encoding: chunked") + "zz\r\n"),
                arguments(400, "GET / HTTP/1.1\r\n\r\n"),
                arguments(400, "GET / HTTP/1.1\r\nHost: a:b:c\r\n\r\n"),
                arguments(400, "\026\003\001\002\000\001"),
                arguments(414, Wire.request("GET", "/" + "a".repeat(17_000))),
                arguments(414, Wire.request("GET", "/?" + "a".repeat(1_000_000))),
                arguments(417, Wire.request("POST", "/", "Expect: much")),
                arguments(426, "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"),
                arguments(431, Wire.request("GET", "/", "Cookie: " + "a".repeat(17_000))),
                arguments(431, Wire.request("GET", "/", "A: b\r\n".repeat(100_000) + "A: b")),
                arguments(505, "GET / HTTP/9.9\r\n\r\n"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("refusals")
    void aRefusalIsProblemJsonThatNamesNoSoftwareAndIsNotLogged(int status, String request) throws Exception {
        Wire.Answer answer = Wire.exchange(SERVER.port(), request);

        assertThat(answer.status).isEqualTo(status);
        assertThat(answer.headers).containsEntry("Content-Type", "application/problem+json");
        assertThat(answer.text()).contains("\"status\":" + status, "\"detail\"");
        assertThat(answer.headers + answer.text()).doesNotContainIgnoringCase("jetty", "exception", "12.");
    }

    @Test
    void theHeaderLimitCanBeRaised() throws Exception {
        String target = "/" + "a".repeat(50_000);
        try (Server server = Server.builder().maxHeaderBytes(51_000).start(request -> Response.text(request.path()))) {
            assertThat(Wire.get(server.port(), target).text()).isEqualTo(target);
            assertThat(Wire.get(server.port(), target + target).text()).contains("51000 bytes");
        }
    }

    @Test
    void aLargeResponseHeaderIsSentAndOneOverTheLimitIsALogged500() throws Exception {
        assertThat(Wire.get(SERVER.port(), "/huge-header").status).isEqualTo(500);
        assertThat(Warnings.take()).singleElement().asString().contains("headers are over the limit");
        assertThat(Wire.get(SERVER.port(), "/large-header").headers.get("X-Large"))
                .hasSize(40_000);
    }

    @Test
    void optionsForTheWholeServerIs204() throws Exception {
        assertThat(Wire.exchange(SERVER.port(), Wire.request("OPTIONS", "*")).status)
                .isEqualTo(204);
    }

    @Test
    void anAbsoluteUrlGivesItsPathAndCannotClaimHttps() throws Exception {
        assertThat(Wire.get(SERVER.port(), "http://test").text()).isEqualTo("/");
        assertThat(Wire.get(SERVER.port(), "https://test/secure").text()).isEqualTo("false");
    }

    @Test
    void pipelinedRequestsOfEveryKindShareAConnection() throws Exception {
        try (Wire wire = new Wire(SERVER.port())) {
            wire.send(Wire.request("HEAD", "/stream") + Wire.request("GET", "/stream")
                    + Wire.request("POST", "/unread", "Content-Length: 2") + "ab"
                    + Wire.request("POST", "/echo", "Content-Length: 2") + "cd" + Wire.request("GET", "/last"));

            assertThat(wire.head().headers).doesNotContainKey("Content-Length");
            for (String expected : new String[] {"streamed", "/unread", "cd", "/last"}) {
                assertThat(wire.answer().text()).isEqualTo(expected);
            }
        }
    }

    @Test
    void anHttp10ClientGetsAStreamWithoutChunks() throws Exception {
        Wire.Answer answer = Wire.exchange(SERVER.port(), "GET /stream HTTP/1.0\r\n\r\n");

        assertThat(answer.headers).doesNotContainKey("Transfer-Encoding");
        assertThat(answer.text()).isEqualTo("streamed");
    }

    @Test
    void continueIsSentOnlyIfTheBodyIsWanted() throws Exception {
        String[] headers = {"Expect: 100-continue", "Content-Length: 2"};
        try (Wire wire = new Wire(SERVER.port())) {
            assertThat(wire.send(Wire.request("POST", "/echo", headers)).head().status)
                    .isEqualTo(100);
            assertThat(wire.send("ab").answer().text()).isEqualTo("ab");
            assertThat(wire.send(Wire.request("POST", "/refuse", headers)).answer().status)
                    .isEqualTo(401);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/refuse", "/stream", "/echo"})
    void aClientThatSendsAllBeforeItReadsStillGetsAnEarlyAnswer(String path) throws Exception {
        int length = 20_000_000;
        Wire.Answer answer = Wire.exchange(
                SERVER.port(), Wire.request("POST", path, "Content-Length: " + length) + "x".repeat(length));

        assertThat(answer.headers).containsEntry("Connection", "close");
        assertThat(answer.text()).containsAnyOf("refused", "streamed", "\"status\":413");
    }
}
