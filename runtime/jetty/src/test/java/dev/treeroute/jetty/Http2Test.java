package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.treeroute.Endpoint;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Warnings.class)
@Timeout(60)
class Http2Test {
    private static final Endpoint VERSION =
            request -> Response.text(request.version().toString());

    private static volatile Endpoint app;
    private static HttpClient client;

    @AutoClose
    private static Server server;

    @BeforeAll
    static void start() throws Exception {
        client = TestKeys.client(HttpClient.Version.HTTP_2);
        server = https().start(request -> app.handle(request));
    }

    private static Server.Builder https() throws Exception {
        return Server.builder().keyStore(TestKeys.file("rsa.p12"), "secret");
    }

    private static HttpRequest.Builder to(Server server, String target) {
        return HttpRequest.newBuilder(URI.create(server.uri() + target));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.build(), BodyHandlers.ofString());
    }

    @Test
    void itIsOfferedWithHttpsAndOtherwiseOnlyIfAskedFor() throws Exception {
        app = VERSION;
        try (Server off = https().http2(false).start(VERSION);
                Server plain = Server.start(VERSION);
                Server cleartext = Server.builder().http2(true).start(VERSION)) {
            assertThat(send(to(server, "/")).body()).isEqualTo("HTTP/2");
            assertThat(send(to(off, "/")).body()).isEqualTo("HTTP/1.1");
            assertThat(send(to(plain, "/")).body()).isEqualTo("HTTP/1.1");
            assertThat(send(to(cleartext, "/")).version()).isEqualTo(HttpClient.Version.HTTP_2);
            assertThat(send(to(cleartext, "/")).body()).isEqualTo("HTTP/2");
        }
    }

    @Test
    void theRequestLooksAsItDoesOverHttp1() throws Exception {
        app = request -> Response.text(request.header("Host").orElseThrow() + request.path() + " " + request.isSecure())
                .withHeader("Connection", "close");

        assertThat(send(to(server, "//a%2Fb;c/../%FF")).body())
                .isEqualTo(server.uri().getAuthority() + "//a%2Fb;c/../%FF true");
    }

    @Test
    void aRefusedPathIsProblemJsonToo() throws Exception {
        app = VERSION;
        HttpResponse<String> response = send(to(server, "/../a"));

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains("\"status\":400");
    }

    @Test
    void theLimitsOnUrlAndHeadersAreAnsweredAsOverHttp1() throws Exception {
        app = VERSION;

        assertThat(send(to(server, "/" + "a".repeat(17_000))).body()).contains("\"status\":414", "16384");
        assertThat(send(to(server, "/").header("X-Large", "a".repeat(100_000))).body())
                .contains("\"status\":431", "16384");
        assertThat(send(to(server, "/").header("X-Large", "a".repeat(16_000))).body())
                .isEqualTo("HTTP/2");
    }

    @Test
    void responseHeadersOverTheLimitAreALogged500() throws Exception {
        app = request -> Response.of(200)
                .withHeader(
                        "X-Large", "x".repeat(Integer.parseInt(request.path().substring(1))));

        assertThat(send(to(server, "/65000")).statusCode()).isEqualTo(200);
        assertThat(send(to(server, "/66000")).statusCode()).isEqualTo(500);
        assertThat(Warnings.take()).singleElement().asString().contains("headers are over the limit");
    }

    @Test
    void anEarlyAnswerDoesNotCancelTheUpload() throws Exception {
        app = request -> Response.text("no").withStatus(401);

        assertThat(send(to(server, "/").POST(BodyPublishers.ofByteArray(new byte[5_000_000])))
                        .body())
                .isEqualTo("no");
    }

    @Test
    void headHasTheLengthOnlyWhereItIsKnown() throws Exception {
        HttpRequest.Builder head = to(server, "/").method("HEAD", BodyPublishers.noBody());
        app = request -> Response.text("hello");
        assertThat(send(head).headers().firstValue("Content-Length")).hasValue("5");
        app = request -> Response.of(200).withBody(out -> out.write(1));
        assertThat(send(head).headers().firstValue("Content-Length")).isEmpty();
    }

    @Test
    void bodiesOfUnknownLengthPassBothWays() throws Exception {
        byte[] body = new byte[2_000_000];
        new Random(2).nextBytes(body);
        app = request -> Response.of(200).withBody(request.blob().stream());
        HttpRequest post = to(server, "/")
                .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .build();

        assertThat(client.send(post, BodyHandlers.ofByteArray()).body()).isEqualTo(body);
    }

    @Test
    void aBodyThatFailsMidwayNeverLooksWhole() {
        app = request -> Response.of(200).withBody(out -> {
            out.flush();
            throw new IOException("inner detail");
        });

        assertThatIOException().isThrownBy(() -> send(to(server, "/").POST(BodyPublishers.noBody())));
        assertThat(Warnings.take()).singleElement().asString().contains("inner detail");
    }

    @Test
    void aSilentEventStreamLearnsOfAReset() throws Exception {
        CompletableFuture<Boolean> noticed = new CompletableFuture<>();
        app = request -> Response.events(events -> {
            events.send("open");
            noticed.complete(events.awaitClose(Duration.ofMillis(4900)));
        });
        try (InputStream events = client.send(to(server, "/").build(), BodyHandlers.ofInputStream())
                .body()) {
            assertThat(events.read()).isEqualTo('d');
        }

        assertThat(noticed.get()).isTrue();
    }

    /** In raw frames, because the JDK's client drops its requests in flight on the GOAWAY that starts a stop. */
    @Test
    void aSlowRequestOutlastsTheIdleTimeoutAndTheStartOfAStop() throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        Endpoint slow = LifetimeTest.throwing((request, next) -> {
            Thread.sleep(700);
            entered.countDown();
            Thread.sleep(200);
            return Response.text("finished");
        });
        String settings = "000000 04 00 00000000";
        String getRootOfLocalhost = "00000e 01 05 00000001 82 86 84 01 09 6c6f63616c686f7374";
        Server stopping =
                Server.builder().http2(true).idleTimeout(Duration.ofMillis(500)).start(slow);
        try (Wire wire = new Wire(stopping.port())) {
            wire.send("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");
            wire.socket
                    .getOutputStream()
                    .write(HexFormat.of().parseHex((settings + getRootOfLocalhost).replace(" ", "")));
            entered.await();
            stopping.close();

            assertThat(wire.in.readAllBytes()).asString(ISO_8859_1).contains("finished");
        }
    }

    @Test
    void theFirstRequestAfterAHandshakeRunsOnTheUsualKindOfThread() throws Exception {
        app = request -> Response.text("" + Thread.currentThread().toString().startsWith("VirtualThread"));
        for (int i = 0; i < 12; i++) {
            HttpClient fresh = TestKeys.client(i % 2 == 0 ? HttpClient.Version.HTTP_2 : HttpClient.Version.HTTP_1_1);
            assertThat(fresh.send(to(server, "/").build(), BodyHandlers.ofString())
                            .body())
                    .isEqualTo("" + (Runtime.version().feature() >= 21));
        }
    }
}
