package dev.treeroute.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.treeroute.Filter;
import dev.treeroute.Headers;
import dev.treeroute.HttpException;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract over a real connection, with the parts that need one. */
abstract class SocketContract extends EndpointContract {
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    URI origin;

    @Override
    Response send(Request request) throws Exception {
        String target = basePath()
                + request.path()
                + request.rawQuery().map(query -> "?" + query).orElse("");
        HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create(origin + target));
        request.headers().without("Content-Length").without("Transfer-Encoding").forEach(builder::header);
        byte[] bytes = request.bytes();
        HttpRequest.BodyPublisher body = request.header("Transfer-Encoding").isPresent()
                ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes))
                : BodyPublishers.ofByteArray(bytes);
        HttpResponse<byte[]> answer =
                client.send(builder.method(request.method().name(), body).build(), BodyHandlers.ofByteArray());
        Headers headers = Headers.of();
        for (var field : answer.headers().map().entrySet()) {
            for (String value : field.getValue()) {
                headers = headers.withAdded(field.getKey(), value);
            }
        }
        return Response.of(answer.statusCode()).withBody(answer.body()).withHeaders(headers);
    }

    private Socket open(String method, String headers) throws IOException {
        Socket socket = new Socket(origin.getHost(), origin.getPort());
        socket.setSoTimeout(30_000);
        socket.getOutputStream()
                .write((method + " " + basePath() + "/ HTTP/1.1\r\nHost: test\r\n" + headers + "\r\n").getBytes(UTF_8));
        return socket;
    }

    private static void skipTo(String wanted, BufferedReader in) throws IOException {
        for (String line = in.readLine(); !wanted.equals(line); line = in.readLine()) {
            assertThat(line).as("a line before the end of the response").isNotNull();
        }
    }

    private static BufferedReader reader(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    @Test
    void theConnectionIsDescribed() throws Exception {
        serve(request -> Response.text(request.version() + " " + request.isSecure() + " "
                + ((InetSocketAddress) request.remoteAddress().orElseThrow())
                        .getAddress()
                        .getHostAddress() + " "
                + request.header("Host").orElseThrow()));

        assertThat(send(Request.get("/")).text()).isEqualTo("HTTP/1.1 false 127.0.0.1 " + origin.getAuthority());
    }

    @Test
    void framingHeadersFromTheAppDoNotBreakTheResponse() throws Exception {
        serve(request ->
                Response.text("hello").withHeader("Content-Length", "2").withHeader("Transfer-Encoding", "chunked"));
        Response response = send(Request.get("/"));

        assertThat(response.header("Content-Length")).hasValue("5");
        assertThat(response.text()).isEqualTo("hello");
    }

    @Test
    void aResponseCanStreamTheRequestBack() throws Exception {
        serve(request -> Response.of(200).withBody(request.stream()));
        try (Socket socket = open("POST", "Transfer-Encoding: chunked\r\n")) {
            BufferedReader in = reader(socket);
            socket.getOutputStream().write("6\r\nfirst\n\r\n".getBytes(UTF_8));
            skipTo("first", in);
            socket.getOutputStream().write("7\r\nsecond\n\r\n0\r\n\r\n".getBytes(UTF_8));
            skipTo("second", in);
            skipTo("0", in);
        }
    }

    @Test
    void anEventArrivesWhileTheStreamIsOpenAndLeavingEndsIt() throws Exception {
        CountDownLatch received = new CountDownLatch(1);
        CountDownLatch ended = new CountDownLatch(1);
        serve(request -> Response.events(events -> {
            try {
                events.send("first");
                received.await();
                while (!events.awaitClose(Duration.ofMillis(5))) {
                    events.send("more");
                }
            } finally {
                ended.countDown();
            }
        }));
        try (Socket socket = open("GET", "")) {
            skipTo("data: first", reader(socket));
            received.countDown();
        }
        ended.await();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClientThatLeavesAnUploadIsA400AndLeavesNoFile(boolean readsTheStreamItself) throws Exception {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        CountDownLatch reading = new CountDownLatch(1);
        Filter observer = (request, next) -> {
            Response response = next.handle(request);
            status.complete(response.status());
            return response;
        };
        Filter reader = (request, next) -> {
            reading.countDown();
            return Response.text("read "
                    + (readsTheStreamItself
                            ? request.stream().transferTo(OutputStream.nullOutputStream())
                            : request.blob().size()));
        };
        serve(observer.then(reader).then((Request request) -> Response.of(404)));
        try (Socket socket = open("POST", "Content-Length: 50000000\r\n")) {
            socket.getOutputStream().write(noise(3_000_000));
            reading.await();
        }

        assertThat(status.get()).isEqualTo(400);
        await(() -> spooledFiles() == 0);
    }

    @Test
    void aClientThatLeavesADownloadClosesItsSource() throws Exception {
        CountDownLatch closed = new CountDownLatch(1);
        serve(request -> Response.of(200).withBody(new InputStream() {
            @Override
            public int read() {
                return '\n';
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                return length;
            }

            @Override
            public void close() {
                closed.countDown();
            }
        }));
        try (Socket socket = open("GET", "")) {
            assertThat(reader(socket).readLine()).startsWith("HTTP/1.1 200");
        }
        closed.await();
    }

    @Test
    void aBodyThatFailsBeforeItsFirstByteIsAnErrorResponse() throws Exception {
        serve(request -> Response.of(200)
                .withHeader("Cache-Control", "max-age=60")
                .withHeader("Content-Disposition", "attachment")
                .withHeader("Content-Security-Policy", "sandbox")
                .withHeader("Access-Control-Allow-Origin", "*")
                .withBody(out -> {
                    out.write(1);
                    throw request.path().equals("/gone") ? new HttpException(410) : new IOException("inner detail");
                }));
        Response response = send(Request.get("/"));

        assertThat(response.status()).isEqualTo(500);
        assertThat(response.headers().names())
                .contains("content-security-policy", "access-control-allow-origin")
                .doesNotContain("cache-control", "content-disposition");
        assertThat(response.text()).startsWith("{").doesNotContain("inner detail");
        assertThat(Warnings.take()).singleElement().asString().contains("inner detail");
        assertThat(send(Request.get("/gone")).status()).isEqualTo(410);
    }

    @Test
    void aBodyThatFailsMidwayNeverLooksWhole() {
        serve(request -> Response.of(200).withBody(out -> {
            out.write(noise(100_000));
            out.flush();
            throw new IOException("inner detail");
        }));

        assertThatIOException().isThrownBy(() -> send(Request.post("/")));
        assertThat(Warnings.take())
                .filteredOn(line -> line.contains("inner detail"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "30", "many", "-1"})
    void aStreamThatContradictsItsContentLengthIsA500(String declared) throws Exception {
        serve(request -> Response.of(200).withHeader("Content-Length", declared).withBody(out -> out.write(noise(10))));

        assertThat(send(Request.get("/")).status()).isEqualTo(500);
        assertThat(Warnings.take()).singleElement().asString().contains(declared);
    }
}
