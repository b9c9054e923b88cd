package dev.treeroute.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.Limits;
import dev.treeroute.filter.Helmet;
import dev.treeroute.jetty.Server;
import dev.treeroute.validation.Validators;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Routes that run on Jetty's I/O threads, beside routes that may block. */
@Timeout(60)
class NonBlockingTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static Endpoint app;
    private static CountDownLatch release;

    @BeforeAll
    static void build(@TempDir Path project) {
        TestApp built = new TestLayout(project)
                .strict(true)
                .java(
                        "Middleware.java",
                        "@NonBlocking class Middleware { public static Response handle(Request r, Next next) { return next.handle(r); } }")
                .java("Handler.java", """
                    @NonBlocking public class Handler {
                        public static String get() { return where(); }
                        public static String post(@Body String text) { return where() + " " + text.length(); }
                        public static BodyWriter put() { return out -> out.write(where().getBytes()); }
                        public static Object delete() { return new java.util.concurrent.CompletableFuture<String>(); }
                        public static Endpoint patch() { Router inner = new Router(); inner.patch("/", request -> "inner"); return inner; }
                        public static String where() {
                            return Arrays.toString(new Throwable().getStackTrace()).contains("Workers") ? "worker" : "io";
                        }
                    }""")
                .handler(
                        "busy",
                        "public static void get() throws Exception { demo.Probe.RELEASE.await(); } public static String post() { return app.p1.Handler.where(); }")
                .probe(
                        "public static final java.util.concurrent.CountDownLatch RELEASE = new java.util.concurrent.CountDownLatch(1); public static Object latch() { return RELEASE; }")
                .build();
        app = (Endpoint) built.call("AppRouter.create");
        release = (CountDownLatch) built.call("Probe.latch");
    }

    private static String send(Server server, String method, String path, int bytes) throws Exception {
        HttpResponse<String> response = HTTP.send(
                HttpRequest.newBuilder(server.uri().resolve(path))
                        .method(method, BodyPublishers.ofString("x".repeat(bytes)))
                        .build(),
                BodyHandlers.ofString());
        return response.statusCode() == 200 ? response.body() : "" + response.statusCode();
    }

    private static Socket open(Server server, String text) throws IOException {
        Socket socket = new Socket("localhost", server.port());
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, 0, io",
        "POST, /busy, 0, worker",
        "POST, /, 900000, worker 900000",
        "PUT, /, 0, worker",
        "DELETE, /, 0, 500",
        "PATCH, /, 0, 500",
        "GET, /none, 0, 404"
    })
    void onlyWhatCannotWaitRunsThere(String method, String path, int bytes, String expected) throws Exception {
        try (Server server = Server.builder()
                .gzip(true)
                .start(Helmet.defaults().then(Filter.using(Limits.defaults())).then(app))) {
            assertThat(send(server, method, path, bytes)).isEqualTo(expected);
        }
    }

    @Test
    void anotherValidatorMovesNone() throws Exception {
        try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory();
                Server server = Server.start(Validators.using(factory).then(app))) {
            assertThat(send(server, "GET", "/", 0)).isEqualTo("io");
        }
    }

    @Test
    void aFilterThatMayBlockMovesAllToWorkers() throws Exception {
        Filter unknown = (request, next) -> next.handle(request);
        try (Server server = Server.start(Helmet.defaults().then(unknown).then(app))) {
            assertThat(send(server, "GET", "/", 0)).isEqualTo("worker");
        }
    }

    @Test
    void pipelinedRequestsOfBothKindsAreAnsweredInOrder() throws Exception {
        String head = " HTTP/1.1\r\nHost: a\r\n";
        String three = "GET /" + head + "\r\nPOST /busy" + head + "\r\nPOST /" + head + "Content-Length: 2\r\n\r\nab";
        try (Server server = Server.start(app);
                Socket socket = open(server, three.repeat(50) + "GET /" + head + "Connection: close\r\n\r\n")) {
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)
                            .replaceAll("(?s)HTTP/1.1 200.*?\r\n\r\n", ","))
                    .isEqualTo(",io,worker,io 2".repeat(50) + ",io");
        }
    }

    @Test
    void itAnswersWhileEveryWorkerIsBusyAndBodiesStall() throws Exception {
        List<Socket> clients = new ArrayList<>();
        try (Server server = Server.builder().platformThreads(16).start(app)) {
            for (int i = 0; i < 20; i++) {
                clients.add(open(
                        server,
                        i < 4
                                ? "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nx"
                                : "GET /busy HTTP/1.1\r\nHost: a\r\n\r\n"));
            }
            while (!send(server, "POST", "/busy", 0).equals("503")) {
                Thread.sleep(10);
            }

            assertThat(send(server, "GET", "/", 0)).isEqualTo("io");
            release.countDown();
            for (Socket client : clients) {
                client.close();
            }
        }
    }
}
