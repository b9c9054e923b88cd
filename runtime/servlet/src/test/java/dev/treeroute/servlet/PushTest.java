package dev.treeroute.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Broadcast;
import dev.treeroute.Endpoint;
import dev.treeroute.EventStream;
import dev.treeroute.HttpException;
import dev.treeroute.Response;
import dev.treeroute.Router;
import dev.treeroute.WebSocket;
import dev.treeroute.jetty.Server;
import dev.treeroute.testing.Eventually;
import dev.treeroute.testing.SocketClient;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** WebSockets and broadcasts, alike on Jetty and in a servlet container. */
@Timeout(60)
class PushTest {
    public record Move(int x) {}

    abstract static class Contract {
        final BlockingQueue<String> seen = new LinkedBlockingQueue<>();
        final Broadcast room = Broadcast.create();
        final WebSocket base =
                WebSocket.accept().onClose((socket, code, reason) -> seen.add((code + " " + reason).strip()));
        AutoCloseable server;
        String origin;

        abstract void start(Endpoint app, Path folder) throws Exception;

        @BeforeEach
        void serve(@TempDir Path folder) throws Exception {
            Router router = new Router();
            router.get(
                    "/echo",
                    request -> base.withProtocols("v2", "v1")
                            .withOrigins("https://friend.example")
                            .withMaxMessageBytes(100_000)
                            .onText((socket, text) -> {
                                switch (text) {
                                    case "protocol" ->
                                        socket.send(socket.protocol().orElse("none"));
                                    case "bye" -> socket.close(4001, "\u00e9".repeat(100));
                                    case "refuse" -> throw new HttpException(403, "Not you.");
                                    case "fail" -> throw new IllegalStateException("A secret");
                                    case "ping" -> socket.ping();
                                    default -> socket.send(text);
                                }
                            })
                            .onPong(socket -> socket.send("heard"))
                            .onBinary(WebSocket.Session::send));
            router.get(
                    "/json",
                    request -> base.onJson(Move.class, (socket, move) -> socket.sendJson(new Move(move.x() + 1))));
            router.get("/guarded", request -> base).use((request, next) -> Response.of(401));
            router.get("/second-thoughts", request -> base)
                    .use((request, next) -> next.handle(request).withStatus(403));
            router.get("/room", request -> base.onOpen(room::add));
            router.get("/events", request -> room.startingWith(events -> events.send("hello")));
            router.get("/relayed", request -> (EventStream) events -> room.sendTo(events));
            start(router, folder);
        }

        @AfterEach
        void stop() throws Exception {
            server.close();
        }

        @Test
        void carriesTextAndBytesInOrder() throws Exception {
            try (SocketClient client =
                    new SocketClient(origin + "/echo", builder -> builder.subprotocols("v1", "v2"))) {
                String large = "\uD83C\uDF33".repeat(20_000);
                client.send("protocol")
                        .send("")
                        .send(large)
                        .socket
                        .sendText("in ", false)
                        .join()
                        .sendText("parts", true)
                        .join();
                client.socket.sendBinary(UTF_8.encode("raw"), true).join();

                assertThat(List.of(client.next(), client.next(), client.next(), client.next(), client.next()))
                        .containsExactly("v2", "", large, "in parts", "bytes raw");
                assertThat(client.send("ping").next()).isEqualTo("heard");
                client.socket.sendPing(ByteBuffer.allocate(0)).join();
                assertThat(client.next()).isEqualTo("pong");
                client.socket.sendClose(4000, "done").join();
                assertThat(seen.take()).isEqualTo("4000 done");
            }
        }

        @ParameterizedTest
        @CsvSource(delimiter = '|', textBlock = """
            /json | {"x":1}   | {"x":2}
            /json | {"x":"a"} | closed 1007 Field 'x' must be
            /json | null      | closed 1007
            /room | hello     | closed 1003
            /echo | refuse    | closed 1008 Not you.
            /echo | bye       | closed 4001 \u00e9\u00e9
            /echo | fail      | closed 1011
            """)
        void saysWhyItCloses(String path, String sent, String expected) throws Exception {
            try (SocketClient client = new SocketClient(origin + path)) {
                assertThat(client.send(sent).next()).startsWith(expected).doesNotContain("secret");
            }
        }

        @Test
        void aMessageHasALimit() throws Exception {
            try (SocketClient client = new SocketClient(origin + "/echo")) {
                var unused = client.socket.sendText("x".repeat(100_001), true);
                assertThat(client.next()).startsWith("closed 1009");
            }
        }

        @ParameterizedTest
        @CsvSource({
            "/echo, own, v1, 101",
            "/echo, https://friend.example, v1, 101",
            "/echo, https://evil.example, v1, 403",
            "/echo, null, v1, 403",
            "/echo, own, v3, 400",
            "/guarded, own, v1, 401",
            "/second-thoughts, own, v1, 403"
        })
        void decidesBeforeTheUpgrade(String path, String from, String protocol, int status) {
            int answered = 101;
            try {
                new SocketClient(
                                origin + path,
                                builder -> builder.header("Origin", from.equals("own") ? origin : from)
                                        .subprotocols(protocol))
                        .close();
            } catch (CompletionException e) {
                answered = ((WebSocketHandshakeException) e.getCause())
                        .getResponse()
                        .statusCode();
            }
            assertThat(answered).isEqualTo(status);
        }

        @Test
        void aPlainRequestIsToldToUpgrade() throws Exception {
            try (Socket socket = open("/echo", "")) {
                assertThat(lines(socket).readLine()).startsWith("HTTP/1.1 426");
            }
        }

        @Test
        void aBroadcastReachesSocketsAndEventStreams() throws Exception {
            try (SocketClient client = new SocketClient(origin + "/room");
                    Socket events = open("/events", "");
                    Socket relayed = open("/relayed", "")) {
                Eventually.holds("all have subscribed", () -> room.size() == 3);
                room.sendJson("move", new Move(1));
                room.send("two\nlines");
                room.disconnectAll();

                assertThat(List.of(client.next(), client.next(), client.next()))
                        .containsExactly("{\"x\":1}", "two\nlines", "closed 1000");
                List<String> both = List.of("event: move", "data: {\"x\":1}", "data: two", "data: lines");
                assertThat(fields(relayed)).isEqualTo(both);
                assertThat(fields(events))
                        .startsWith("data: hello")
                        .endsWith(both.toArray(new String[0]))
                        .hasSize(5);
                assertThat(room.size()).isZero();
            }
        }

        @ParameterizedTest
        @ValueSource(strings = {"/room", "/events"})
        void aReaderThatStopsIsDroppedAndDelaysNobody(String path) throws Exception {
            String upgrade =
                    "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";
            try (Socket stalled = open(path, path.equals("/room") ? upgrade : "")) {
                Eventually.holds("it has subscribed", () -> room.size() == 1);
                for (int sent = 0; room.size() > 0; sent++) {
                    assertThat(sent).as("messages of 50 KB").isLessThan(1000);
                    room.send("x".repeat(50_000));
                }
                assertThat(stalled.isClosed()).isFalse();
            }
        }

        @Test
        void aClientThatVanishesIsClosed() throws Exception {
            SocketClient client = new SocketClient(origin + "/room");
            Eventually.holds("it has subscribed", () -> room.size() == 1);
            client.close();

            assertThat(seen.take()).isEqualTo("1006");
            assertThat(room.size()).isZero();
        }

        @Test
        void aStopClosesCleanly() throws Exception {
            try (SocketClient client = new SocketClient(origin + "/room")) {
                Eventually.holds("it has subscribed", () -> room.size() == 1);
                server.close();
                server = () -> {};

                assertThat(client.next()).startsWith("closed 1001");
                assertThat(seen.take()).startsWith("1001");
            }
        }

        private Socket open(String path, String headers) throws IOException {
            Socket socket = new Socket(
                    InetAddress.getLoopbackAddress(), URI.create(origin).getPort());
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: test\r\n" + headers + "\r\n").getBytes(UTF_8));
            return socket;
        }

        private static BufferedReader lines(Socket socket) throws IOException {
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        }

        /** Up to the last chunk. */
        private static List<String> fields(Socket socket) throws IOException {
            return lines(socket)
                    .lines()
                    .takeWhile(line -> !line.equals("0"))
                    .filter(line -> line.matches("(event|data): .*"))
                    .toList();
        }
    }

    @Nested
    class OnJetty extends Contract {
        @Override
        void start(Endpoint app, Path folder) {
            Server jetty = Server.builder().address("127.0.0.1").start(app);
            origin = jetty.uri().toString();
            server = jetty;
        }
    }

    @Nested
    class InTomcat extends Contract {
        @Override
        void start(Endpoint app, Path folder) throws Exception {
            EmbeddedTomcat tomcat = new EmbeddedTomcat(folder, "", "/*", app);
            origin = tomcat.uri().toString();
            server = tomcat;
        }
    }
}
