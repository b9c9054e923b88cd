package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.HttpException;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How connections end: by a timeout, by the client, or by the server's stop. */
@ExtendWith(Warnings.class)
@Timeout(60)
class LifetimeTest {
    private static final Duration SHORT = Duration.ofMillis(250);
    private static final Duration NEVER = Duration.ofDays(1);

    private final CountDownLatch entered = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);

    private final Endpoint feed = request -> Response.events(events -> {
        events.send("open");
        events.awaitClose();
    });

    private static Server impatient(Endpoint app) {
        return Server.builder().idleTimeout(SHORT).start(app);
    }

    /** A filter, unlike an endpoint, may throw checked exceptions. */
    static Endpoint throwing(Filter handler) {
        return handler.then((Request request) -> Response.of(404));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GET / HT", "GET / HTTP/1.1\r\nHost: te"})
    void aClientThatSendsNoWholeRequestIsDisconnected(String sent) throws Exception {
        try (Server server = impatient(request -> Response.of(200));
                Wire wire = new Wire(server.port())) {
            assertThat(new String(wire.send(sent).in.readAllBytes(), UTF_8)).doesNotContain("HTTP/1.1 5", "HTTP/1.1 2");
        }
    }

    @Test
    void aRefusalThatComesAfterAnEventStreamHasBegunIsLogged() throws Exception {
        Endpoint late = request -> Response.events(events -> {
            throw new HttpException(403, "no");
        });
        try (Server server = Server.start(late);
                Wire wire = new Wire(server.port())) {
            assertThat(new String(wire.send(Wire.request("GET", "/")).in.readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 200");
        }
        assertThat(Warnings.take()).singleElement().asString().contains("after its response had begun");
    }

    @Test
    void aStalledUploadIs408() throws Exception {
        try (Server server = impatient(request -> Response.text(request.text()))) {
            assertThat(Wire.exchange(server.port(), Wire.request("POST", "/", "Content-Length: 2") + "a").status)
                    .isEqualTo(408);
        }
    }

    @Test
    void aStalledDownloadFreesItsThread() throws Exception {
        Endpoint endless = request -> Response.of(200).withBody(out -> {
            try {
                while (true) {
                    out.write(new byte[100_000]);
                }
            } finally {
                ended.countDown();
            }
        });
        try (Server server = impatient(endless);
                Wire wire = new Wire(server.port())) {
            wire.send(Wire.request("GET", "/"));
            ended.await();
        }
    }

    @Test
    void aSlowHandlerIsNotAnIdleClient() throws Exception {
        Endpoint slow = throwing((request, next) -> {
            Thread.sleep(SHORT.toMillis() * 2);
            String body = request.text();
            return Response.events(events -> {
                assertThat(events.awaitClose(SHORT.multipliedBy(2))).isFalse();
                events.send(body);
            });
        });
        try (Server server = impatient(slow)) {
            assertThat(Wire.exchange(server.port(), Wire.request("POST", "/", "Content-Length: 2") + "ab")
                            .text())
                    .isEqualTo("data: ab\n\n");
        }
    }

    @Test
    void longPollsThatLastJustAsLongAsTheIdleTimeoutAreAllAnswered() throws Exception {
        Duration timeout = Duration.ofSeconds(1);
        Endpoint poll = throwing((request, next) -> {
            Thread.sleep(timeout.toMillis());
            return Response.of(200).withBody(out -> out.write(1));
        });
        List<Wire> clients = new ArrayList<>();
        try (Server server = Server.builder().idleTimeout(timeout).start(poll)) {
            for (int i = 0; i < 200; i++) {
                clients.add(new Wire(server.port()).send(Wire.request("GET", "/")));
            }
            for (Wire client : clients) {
                assertThat(client.answer().body).containsExactly(1);
            }
        } finally {
            for (Wire client : clients) {
                client.close();
            }
        }
    }

    @Test
    void aSilentEventStreamLearnsOfAHangUpWithoutAWrite() throws Exception {
        CompletableFuture<Boolean> noticed = new CompletableFuture<>();
        // The first heartbeat is due after five seconds.
        Endpoint silent =
                request -> Response.events(events -> noticed.complete(events.awaitClose(Duration.ofMillis(4900))));
        try (Server server = Server.start(silent)) {
            try (Wire wire = new Wire(server.port())) {
                assertThat(wire.send(Wire.request("GET", "/")).head().status).isEqualTo(200);
            }
            assertThat(noticed.get()).isTrue();
        }
    }

    @Test
    void hundredsOfEventStreamsLeaveRoomForOtherRequests() throws Exception {
        List<Wire> clients = new ArrayList<>();
        try (Server server =
                Server.start(request -> request.path().equals("/") ? Response.text("room") : feed.handle(request))) {
            for (int i = 0; i < 300; i++) {
                clients.add(new Wire(server.port()));
                clients.get(i).send(Wire.request("GET", "/feed")).head();
            }
            assertThat(Wire.get(server.port(), "/").text()).isEqualTo("room");
        } finally {
            for (Wire client : clients) {
                client.close();
            }
        }
    }

    @Test
    void closeRefusesNewClientsAndFinishesAnUploadInFlight() throws Exception {
        Server server = Server.builder().shutdownTimeout(NEVER).start(request -> {
            entered.countDown();
            return Response.text(request.text());
        });
        try (Wire idle = new Wire(server.port());
                Wire busy = new Wire(server.port())) {
            busy.send(Wire.request("POST", "/", "Content-Length: 2") + "a");
            entered.await();
            CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);
            awaitRefusal(server.port());
            assertThat(closed).isNotDone();

            Wire.Answer answer = busy.send("b").answer();
            closed.get();

            assertThat(answer.text()).isEqualTo("ab");
            assertThat(answer.headers).containsEntry("Connection", "close");
            assertThat(idle.in.read()).isEqualTo(-1);
        }
    }

    @Test
    void closeEndsEventStreamsCleanly() throws Exception {
        Server server = Server.builder().shutdownTimeout(NEVER).start(feed);
        try (Wire wire = new Wire(server.port())) {
            wire.send(Wire.request("GET", "/")).head();
            assertThat(wire.chunk()).asString(UTF_8).isEqualTo("data: open\n\n");
            server.close();

            assertThat(wire.chunk()).isEmpty();
        }
    }

    @Test
    void closeInterruptsAnEventStreamThatIgnoresItsSink() throws Exception {
        Server server =
                Server.builder().shutdownTimeout(NEVER).start(request -> Response.events(events -> blockForEver()));
        try (Wire wire = new Wire(server.port())) {
            wire.send(Wire.request("GET", "/"));
            entered.await();
            server.close();
            ended.await();
        }
    }

    @Test
    void closeCutsOffAHandlerAfterTheShutdownTimeout() throws Exception {
        Server server = Server.builder().shutdownTimeout(Duration.ZERO).start(throwing((request, next) -> {
            blockForEver();
            return Response.of(200);
        }));
        try (Wire wire = new Wire(server.port())) {
            wire.send(Wire.request("GET", "/"));
            entered.await();
            server.close();
            ended.await();

            assertThatIOException().isThrownBy(wire::answer);
            assertThat(Warnings.take()).anyMatch(line -> line.contains("cut off 1 request"));
        }
    }

    private void blockForEver() throws InterruptedException {
        try {
            entered.countDown();
            new CountDownLatch(1).await();
        } finally {
            ended.countDown();
        }
    }

    static void awaitRefusal(int port) throws IOException, InterruptedException {
        try {
            while (true) {
                new Wire(port).close();
                Thread.sleep(5);
            }
        } catch (SocketException refused) {
            // The server has stopped accepting.
        }
    }
}
