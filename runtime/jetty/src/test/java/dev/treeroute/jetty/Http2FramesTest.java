package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Response;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.http2.api.Session;
import org.eclipse.jetty.http2.api.Stream;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.DataFrame;
import org.eclipse.jetty.http2.frames.HeadersFrame;
import org.eclipse.jetty.http2.frames.SettingsFrame;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HTTP/2 with a client that sends what it is given. */
@Timeout(60)
class Http2FramesTest {
    private final CountDownLatch release = new CountDownLatch(1);
    private final BlockingQueue<String> seen = new LinkedBlockingQueue<>();
    private final HTTP2Client client = new HTTP2Client();
    private Server server;
    private Session session;

    @BeforeEach
    void connect() throws Exception {
        server = Server.builder().http2(true).start(LifetimeTest.throwing((request, next) -> {
            if (request.path().equals("/later")) {
                release.await();
            }
            seen.add(request.path() + " " + request.query().get("q").orElse("") + request.bytes().length);
            return Response.of(204);
        }));
        client.start();
        CountDownLatch settled = new CountDownLatch(1);
        session = client.connect(new InetSocketAddress("localhost", server.port()), new Session.Listener() {
                    @Override
                    public void onSettings(Session from, SettingsFrame frame) {
                        settled.countDown();
                    }
                })
                .get();
        // Jetty's client counts the window twice for a stream that opens while the settings arrive, and overruns it.
        settled.await();
    }

    @AfterEach
    void disconnect() throws Exception {
        release.countDown();
        client.stop();
        server.close();
    }

    private CompletableFuture<Integer> send(String method, String path, String query, int bytes) throws Exception {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        HttpURI uri = HttpURI.from("http", "localhost", server.port(), path, query, null);
        Stream stream = session.newStream(
                        new HeadersFrame(
                                new MetaData.Request(method, uri, HttpVersion.HTTP_2, HttpFields.EMPTY),
                                null,
                                bytes == 0),
                        new Stream.Listener() {
                            @Override
                            public void onHeaders(Stream from, HeadersFrame frame) {
                                status.complete(((MetaData.Response) frame.getMetaData()).getStatus());
                            }

                            @Override
                            public void onFailure(
                                    Stream from, int error, String reason, Throwable failure, Callback callback) {
                                status.completeExceptionally(new IOException(reason, failure));
                                callback.succeeded();
                            }
                        })
                .get();
        if (bytes > 0) {
            var unused = stream.data(new DataFrame(stream.getId(), ByteBuffer.allocate(bytes), true));
        }
        return status;
    }

    @Test
    void unreadBodiesHoldUpNoOther() throws Exception {
        List<CompletableFuture<Integer>> later = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            later.add(send("POST", "/later", null, 2 << 20));
        }

        assertThat(send("POST", "/now", null, 3 << 20).get()).isEqualTo(204);
        release.countDown();
        assertThat(later).map(CompletableFuture::join).containsOnly(204);
    }

    @Test
    void rawBytesAreReadAsInHttp1() throws Exception {
        String raw = new String("\u00e9\u20ac".getBytes(UTF_8), ISO_8859_1);

        assertThat(Wire.get(server.port(), "/" + raw + "?q=" + raw).status).isEqualTo(204);
        assertThat(send("GET", "/" + raw, "q=" + raw, 0).get()).isEqualTo(204);
        assertThat(seen).containsExactly("/\u00e9\u20ac \u00e9\u20ac0", "/\u00e9\u20ac \u00e9\u20ac0");
        assertThat(send("GET", "/\u00ff", null, 0).get()).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GE T", "G(T", "G\u00c9T"})
    void aMalformedMethodIsA400(String method) throws Exception {
        assertThat(send(method, "/", null, 0).get()).isEqualTo(400);
    }
}
