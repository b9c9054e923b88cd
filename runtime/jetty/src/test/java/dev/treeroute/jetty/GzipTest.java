package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Filter;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(Warnings.class)
@Timeout(60)
class GzipTest {
    private static final String TEXT = "compressible ".repeat(200);
    private static final String ACCEPT = "Accept-Encoding: gzip";

    private static volatile Object value;

    @AutoClose
    private static final Server SERVER =
            Server.builder().gzip(true).start(LifetimeTest.throwing((request, next) -> answer(request)));

    /** Drops the body for HEAD, as a router does. */
    private static Response answer(Request request) throws Exception {
        Response response =
                ((Filter) (passed, next) -> next.handle(passed)).applyTo(value).handle(request);
        return request.method().name().equals("HEAD") ? response.withoutBody() : response;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gzip                | true
            br, GZIP ; q=0.5    | true
            *                   | true
            gzip;q=0.001        | true
            gzip;q=0            | false
            *, gzip; q=0.000    | false
            *;q=0               | false
            br, identity        | false
            ''                  | false
            ;;,,q=              | false
            """)
    void textIsCompressedForClientsThatAcceptIt(String accepted, boolean compressed) throws Exception {
        value = Response.text(TEXT).withHeader("Vary", "Origin");
        Wire.Answer answer = Wire.get(SERVER.port(), "/", "Accept-Encoding: " + accepted);

        assertThat(answer.headers.get("Content-Encoding")).isEqualTo(compressed ? "gzip" : null);
        assertThat(answer.headers).containsEntry("Vary", "Origin, Accept-Encoding");
        assertThat(compressed ? inflate(answer.body) : answer.text()).isEqualTo(TEXT);
    }

    static Stream<Response> leftAlone() {
        return Stream.of(
                Response.text("short"),
                Response.text(TEXT).withHeader("Content-Type", "image/png"),
                Response.text(TEXT).withHeader("Content-Encoding", "br"),
                Response.text(TEXT).withHeader("Cache-Control", "public, no-transform"),
                Response.events(events -> events.send(TEXT)));
    }

    @ParameterizedTest
    @MethodSource("leftAlone")
    void otherResponsesAreLeftAlone(Response response) throws Exception {
        value = response;
        Wire.Answer answer = Wire.get(SERVER.port(), "/", ACCEPT);

        assertThat(answer.body).isEqualTo(response.bytes());
        assertThat(answer.headers).doesNotContainKey("Vary");
    }

    @Test
    void nothingIsCompressedByDefault() throws Exception {
        try (Server plain = Server.start(request -> Response.text(TEXT))) {
            assertThat(Wire.get(plain.port(), "/", ACCEPT).text()).isEqualTo(TEXT);
        }
    }

    @Test
    void aCompressedFileHasItsOwnETagWhichStillValidates(@TempDir Path folder) throws Exception {
        value = Files.writeString(folder.resolve("a.json"), TEXT);
        String plainTag = Wire.get(SERVER.port(), "/").headers.get("ETag");
        Wire.Answer whole = Wire.get(SERVER.port(), "/", ACCEPT);
        String tag = whole.headers.get("ETag");
        Wire.Answer unchanged = Wire.get(SERVER.port(), "/", ACCEPT, "If-None-Match: " + tag);

        assertThat(inflate(whole.body)).isEqualTo(TEXT);
        assertThat(tag).isNotEqualTo(plainTag);
        assertThat(unchanged.status).isEqualTo(304);
        assertThat(unchanged.headers).containsEntry("ETag", tag).containsEntry("Vary", "Accept-Encoding");
        assertThat(Wire.get(SERVER.port(), "/", "If-None-Match: " + plainTag).headers)
                .containsEntry("ETag", plainTag);
        assertThat(Wire.get(SERVER.port(), "/", ACCEPT, "If-Match: " + tag).status)
                .isEqualTo(200);
        assertThat(Wire.get(SERVER.port(), "/", ACCEPT, "Range: bytes=0-1999").text())
                .isEqualTo(TEXT.substring(0, 2000));
        assertThat(Wire.get(SERVER.port(), "/", ACCEPT, "Range: bytes=9-", "If-Range: " + tag).status)
                .isEqualTo(200);
    }

    @Test
    void headAgreesWithGet() throws Exception {
        String head = Wire.request("HEAD", "/", ACCEPT);
        value = TEXT;
        assertThat(Wire.exchange(SERVER.port(), head).headers)
                .containsEntry("Content-Encoding", "gzip")
                .doesNotContainKey("Content-Length");
        value = "short";
        assertThat(Wire.exchange(SERVER.port(), head).headers)
                .containsEntry("Content-Length", "5")
                .doesNotContainKey("Content-Encoding");
    }

    @Test
    void aFlushPassesThroughTheCompressor() throws Exception {
        CountDownLatch received = new CountDownLatch(1);
        value = Response.of(200)
                .withHeader("Content-Type", "application/x-ndjson")
                .withBody(out -> {
                    out.write("first".getBytes(UTF_8));
                    out.flush();
                    received.await();
                    out.write(" second".getBytes(UTF_8));
                });
        try (Wire wire = new Wire(SERVER.port())) {
            wire.send(Wire.request("GET", "/", ACCEPT)).head();
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            body.writeBytes(wire.chunk());
            assertThat(new GZIPInputStream(new ByteArrayInputStream(body.toByteArray())).readNBytes(5))
                    .asString(UTF_8)
                    .isEqualTo("first");
            received.countDown();
            body.writeBytes(wire.chunk());
            assertThat(inflate(body.toByteArray())).isEqualTo("first second");
        }
    }

    private static String inflate(byte[] bytes) throws IOException {
        return new String(new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes(), UTF_8);
    }
}
