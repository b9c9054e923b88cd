package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Broadcast;
import dev.treeroute.EventSink;
import dev.treeroute.EventStream;
import dev.treeroute.Router;
import dev.treeroute.WebSocket;
import dev.treeroute.testing.Eventually;
import dev.treeroute.testing.SocketClient;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** More clients, or slower ones, than a server has room for. */
@Timeout(120)
class OverloadTest {
    private static final String UPLOAD = Wire.request("POST", "/upload", "Content-Length: 1000") + "x";

    private final List<Wire> clients = new ArrayList<>();
    private final CountDownLatch release = new CountDownLatch(1);
    private final AtomicInteger entered = new AtomicInteger();
    private final BlockingQueue<Integer> closes = new LinkedBlockingQueue<>();
    private final Broadcast news = Broadcast.create();
    private Server server;

    private int start(Server.Builder builder) {
        Router router = new Router();
        router.use((request, next) -> {
            entered.incrementAndGet();
            return next.handle(request);
        });
        router.get("/", request -> "interrupted " + Thread.currentThread().isInterrupted());
        router.get("/interrupt", request -> {
            Thread.currentThread().interrupt();
            return "x".repeat(200_000);
        });
        router.get("/events", request -> (EventStream) EventSink::awaitClose);
        router.get("/news", request -> news);
        router.get(
                "/socket",
                request -> WebSocket.accept()
                        .onText(WebSocket.Session::send)
                        .onClose((socket, code, reason) -> closes.add(code)));
        router.get("/busy", request -> release.await(1, TimeUnit.MINUTES));
        router.post("/upload", request -> request.bytes().length);
        server = builder.shutdownTimeout(Duration.ZERO).start(router);
        return server.port();
    }

    private Wire send(String request) throws IOException {
        Wire wire = new Wire(server.port());
        clients.add(wire);
        return wire.send(request);
    }

    @AfterEach
    void stop() throws IOException {
        release.countDown();
        for (Wire wire : clients) {
            wire.close();
        }
        server.close();
    }

    private static void assertRefused(Wire.Answer answer) {
        assertThat(answer.status).isEqualTo(503);
        assertThat(answer.headers).containsKey("Retry-After");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aThousandStreamsOrStalledUploadsLeaveOthersServed(boolean streams) throws Exception {
        int port = start(Server.builder());
        for (int i = 0; i < 1000; i++) {
            send(streams ? Wire.request("GET", "/events") : UPLOAD);
        }
        Eventually.holds("all are in", () -> entered.get() == 1000);

        assertThat(Wire.get(port, "/").status).isEqualTo(200);
    }

    @Test
    void pastTheLimitThoseThatWouldHoldAWorkerAreRefusedWithOneLogLine() throws Exception {
        List<String> logged = new CopyOnWriteArrayList<>();
        java.util.logging.Logger log = java.util.logging.Logger.getLogger("dev.treeroute");
        log.setFilter(record -> !logged.add(record.getMessage()));
        try {
            int port = start(Server.builder().platformThreads(17));
            Wire.Answer last;
            do {
                assertThat(clients).hasSizeLessThan(17);
                last = send(Wire.request("GET", "/events")).head();
            } while (last.status == 200);

            assertRefused(last);
            assertRefused(Wire.get(port, "/events"));
            assertRefused(send(UPLOAD).answer());
            assertThat(send(Wire.request("GET", "/news")).head().status).isEqualTo(200);
            assertThat(Wire.exchange(port, Wire.request("POST", "/upload", "Content-Length: 1") + "x")
                            .text())
                    .isEqualTo("1");
            assertThat(logged).singleElement().asString().contains("503", "platformThreads");

            clients.get(0).close();
            Eventually.holds(
                    "a stream is let in again",
                    () -> send(Wire.request("GET", "/events")).head().status == 200);
        } finally {
            log.setFilter(null);
        }
    }

    @Test
    void aRequestWaitsForAWorkerOnlyBriefly() throws Exception {
        int port = start(Server.builder().platformThreads(16));
        for (int i = 0; i < 16; i++) {
            send(Wire.request("GET", "/busy"));
        }
        Eventually.holds("the workers are busy", () -> Wire.get(port, "/").status == 503);

        Wire queued = send(Wire.request("GET", "/"));
        release.countDown();
        assertThat(queued.answer().status).isEqualTo(200);
    }

    @Test
    void subscribersAndSocketsHoldNoWorker() throws Exception {
        int port = start(Server.builder().platformThreads(16));
        List<SocketClient> sockets = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            assertThat(send(Wire.request("GET", "/news")).head().status).isEqualTo(200);
            sockets.add(new SocketClient(server.uri() + "/socket"));
        }

        assertThat(Wire.get(port, "/").status).isEqualTo(200);
        assertThat(sockets.get(0).send("still here").next()).isEqualTo("still here");
        clients.get(0).close();
        Eventually.holds("the one that left is gone", () -> news.size() == 39);
        sockets.forEach(SocketClient::close);
    }

    @Test
    void aSocketThatAnswersPingsOutlivesTheIdleTimeoutAndADeadOneDoesNot() throws Exception {
        start(Server.builder().idleTimeout(Duration.ofMillis(500)));
        try (SocketClient alive = new SocketClient(server.uri() + "/socket")) {
            Wire subscriber = send(Wire.request("GET", "/news"));
            Wire dead = send(Wire.request(
                    "GET",
                    "/socket?raw={|}",
                    "Upgrade: websocket",
                    "Connection: keep-alive, Upgrade",
                    "Sec-WebSocket-Version: 13",
                    "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="));

            assertThat(dead.head().status).isEqualTo(101);
            assertThat(closes.take()).isEqualTo(1006);
            assertThat(alive.send("hello").next()).isEqualTo("hello");
            assertThat(subscriber.head().status).isEqualTo(200);
            assertThat(subscriber.chunk()).asString(UTF_8).isEqualTo(":\n\n");
            assertThat(news.size()).isOne();
        }
    }

    @Test
    void aConnectionPastTheLimitIsToldSo() throws Exception {
        int port = start(Server.builder().maxConnections(2));
        Wire first = send(Wire.request("GET", "/"));
        assertThat(first.answer().status).isEqualTo(200);
        assertThat(send(Wire.request("GET", "/")).answer().status).isEqualTo(200);

        assertRefused(Wire.get(port, "/"));
        assertThat(send("").in.read()).as("a silent one is closed").isEqualTo(-1);
        assertThat(first.send(Wire.request("GET", "/")).answer().status).isEqualTo(200);
        first.close();
        Eventually.holds("there is room again", () -> Wire.get(port, "/").status == 200);
    }

    @ParameterizedTest
    @CsvSource({"240, true, HTTP/1.1 408", "0, true, HTTP/1.1 200", "240, false, closed", "0, false, HTTP/1.1 200"})
    void aClientThatTricklesIsGivenUpOn(int rate, boolean inBody, String expected) throws Exception {
        start(Server.builder().idleTimeout(Duration.ofMillis(600)).minDataRate(rate));
        Wire wire = send(
                inBody
                        ? Wire.request("POST", "/upload", "Content-Length: 34")
                        : "GET / HTTP/1.1\r\nHost: test\r\nSlow: ");
        String answer;
        try {
            for (int i = 0; i < 30 && wire.in.available() == 0; i++) {
                Thread.sleep(60);
                wire.send("x");
            }
            answer = "HTTP/1.1 " + (wire.in.available() == 0 ? wire.send("\r\n\r\n") : wire).head().status;
        } catch (IOException e) {
            answer = "closed";
        }

        assertThat(answer).isEqualTo(expected);
    }

    @Test
    void anInterruptEndsWithItsRequest() throws Exception {
        start(Server.builder().platformThreads(16));
        Wire wire = send(Wire.request("GET", "/interrupt") + Wire.request("GET", "/"));

        assertThat(wire.answer().body).hasSize(200_000);
        assertThat(wire.answer().text()).isEqualTo("interrupted false");
    }
}
