package dev.treeroute.codecs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.MimeType;
import dev.treeroute.NamedBlob;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import dev.treeroute.internal.http.HttpSyntax;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultipartTest {
    private static final MimeType TYPE = MimeType.parse("multipart/form-data; boundary=B");

    private static Request multipart(String text) {
        return Request.post("/").withBody(Blob.of(text.replace("\n", "\r\n"), TYPE));
    }

    private static HttpException refusal(Request request) {
        return catchThrowableOfType(HttpException.class, request::formData);
    }

    /** Delivers a few bytes at a time, as a network may. */
    private static InputStream trickle(byte[] bytes, Random random, int most) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, 1 + random.nextInt(most)));
            }
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            filename="a;b=c.txt"                            | a;b=c.txt
            filename="say %22hi%22.txt"                     | say "hi".txt
            filename="say \\"hi\\"; ok.txt"                 | say "hi"; ok.txt
            filename="日本語 é 😀.txt"                       | 日本語 é 😀.txt
            filename="C:\\Users\\me\\a.txt"                 | C:\\Users\\me\\a.txt
            filename="ends\\"                               | ends\\
            filename="100% a+b%20.txt"                      | 100% a+b%20.txt
            filename="../../etc/passwd"                     | ../../etc/passwd
            filename=plain.txt                              | plain.txt
            FILENAME="it's"; size=3                         | it's
            filename="e.txt"; filename*=UTF-8''%C3%A9+.txt  | é+.txt
            filename="kept.txt"; filename*=nonsense''%zz    | kept.txt
            """)
    void fileNamesArriveIntact(String parameters, String name) {
        FormData form = multipart("--B\nContent-Disposition: form-data; name=\"f\"; " + parameters + "\n\nabc\n--B--\n")
                .formData();
        assertThat(form.file("f").orElseThrow().name()).isEqualTo(name);
        assertThat(form.file("f").orElseThrow().text()).isEqualTo("abc");
    }

    @Test
    void readsWhatBrowsersSend() {
        FormData form = multipart("""
                preamble
                --B
                Content-Disposition: form-data; name="tag"

                one
                two
                --B
                content-disposition: form-data; name="tag"

                é
                --B
                Content-Disposition: form-data; name="none"; filename=""
                Content-Type: application/octet-stream


                --B
                Content-Disposition: form-data; name="empty"; filename="e.png"
                Content-Type: image/png


                --B--
                epilogue""").formData();
        assertThat(form.getAll("tag")).containsExactly("one\r\ntwo", "é");
        assertThat(form.toMap()).containsOnlyKeys("tag", "empty").containsEntry("tag", "é");
        assertThat(form.file("empty").orElseThrow()).hasToString("'e.png', 0 bytes of image/png");
    }

    @Test
    void fieldsFollowTheirCharset() {
        String body = """
                --B\r
                Content-Disposition: form-data; name=a\r
                Content-Type: text/plain; charset=koi8-r\r
                \r
                \u00c1\r
                --B\r
                Content-Disposition: form-data; name=_charset_\r
                \r
                windows-1252\r
                --B\r
                Content-Disposition: form-data; name=b\r
                \r
                \u0080\r
                --B--""";
        assertThat(Request.post("/")
                        .withBody(Blob.of(body.getBytes(ISO_8859_1), TYPE))
                        .formData()
                        .toMap())
                .containsEntry("a", "\u0430")
                .containsEntry("b", "€");
    }

    @Test
    void aFileNameThatIsNotUtf8DoesNotCostTheUpload() {
        String body = "--B\r\nContent-Disposition: form-data; name=f; filename=\"café\"\r\n\r\nx\r\n--B--";
        assertThat(Request.post("/")
                        .withBody(Blob.of(body.getBytes(ISO_8859_1), TYPE))
                        .formData()
                        .file("f")
                        .orElseThrow()
                        .name())
                .isEqualTo("caf\ufffd");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --X/Content-Disposition: form-data; name=a//1/--X--  | 400 | does not have the boundary
            --B/Content-Disposition: form-data; name=a//1        | 400 | ends in part 1
            --B/Content-Disposition: form-data; name=a//1/--B/   | 400 | before its closing boundary
            --B/Content-Disposition: form-data//1/--B--          | 400 | Part 1 has no name
            --B/Not a header//1/--B--                            | 400 | Part 1 of the multipart body is malformed
            --B/Content-Disposition: form-data; name=a/Content-Transfer-Encoding: base64//MQ==/--B-- | 415 | Field 'a'
            """)
    void malformedBodiesAreRefused(String text, int status, String detail) {
        HttpException refusal = refusal(multipart(text.replace('/', '\n')));
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.status()).isEqualTo(status);
    }

    @Test
    void theBoundaryAndPartHeadersAreChecked() {
        assertThat(refusal(multipart("x").withHeader("Content-Type", "multipart/form-data")))
                .hasMessageContaining("no boundary");
        assertThat(refusal(multipart("--B\nX: " + "x".repeat(9000) + "\n\n\n--B--"))
                        .status())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 1, 0, 200",
        "1001, 1, 0, 413",
        "1, 50000, 0, 200",
        "3, 50000, 0, 413",
        "1, 1, 200000, 200",
        "1, 1, 300000, 413"
    })
    void limitsApplyToPartsTextAndUploads(int fields, int fieldSize, int fileSize, int status) {
        FormData form = FormData.of();
        for (int i = 0; i < fields; i++) {
            form = form.withAdded("a", "x".repeat(fieldSize));
        }
        Blob body = (fileSize == 0
                        ? form
                        : form.with(
                                "f",
                                Blob.of(new byte[fileSize], MimeType.BINARY).named("f")))
                .toBlob();
        Endpoint app = Filter.using(
                        Limits.defaults().withMaxBufferedBytes(100_000).withMaxUploadBytes(250_000))
                .then((Request request) -> Response.text(request.formData().toString()));
        assertThat(app.handle(Request.post("/").withBody(body)).status()).isEqualTo(status);
        assertThat(app.handle(Request.post("/").withBody(body).withBody(body.stream()))
                        .status())
                .isEqualTo(status);
    }

    @Test
    void theServersOwnRefusalPassesThrough() {
        InputStream stalled = new InputStream() {
            @Override
            public int read() {
                throw new HttpException(408);
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                return read();
            }
        };
        assertThat(refusal(multipart("").withBody(stalled)).status()).isEqualTo(408);
    }

    @Test
    void spooledUploadsLeaveNoFileAndEndWithTheExchange(@TempDir Path directory) throws IOException {
        Path uploads = directory.resolve("uploads");
        byte[] bytes = new byte[300_000];
        new Random(1).nextBytes(bytes);
        Request request = Request.post("/")
                .withBody(FormData.of()
                        .with("f", Blob.of(bytes, MimeType.BINARY).named("f"))
                        .toBlob());
        AtomicReference<Blob> upload = new AtomicReference<>();
        Filter.using(Limits.defaults().withUploadDirectory(uploads))
                .then((Request inner) -> {
                    upload.set(inner.formData().file("f").orElseThrow());
                    return Response.of(204);
                })
                .handle(request);
        upload.get().saveTo(directory.resolve("kept"));
        ServerExchange.of(request).close();

        assertThat(directory.resolve("kept")).hasBinaryContent(bytes);
        assertThat(uploads).isEmptyDirectory();
        assertThatIllegalStateException().isThrownBy(() -> upload.get().bytes()).withMessageContaining("saveTo");
    }

    @Test
    void anEmptyFormRoundTrips() {
        assertThat(Request.post("/").withBody(FormData.of().toBlob()).formData().size())
                .isZero();
    }

    @Provide
    Arbitrary<String> names() {
        return Arbitraries.strings()
                .withChars("ab;=\"\\' \r\né日*")
                .ofMinLength(1)
                .ofMaxLength(8);
    }

    @Property(seed = "1", tries = 500)
    void formsRoundTrip(
            @ForAll("names") String name,
            @ForAll("names") String fileName,
            @ForAll String text,
            @ForAll byte[] bytes,
            @ForAll long seed) {
        Blob sent = FormData.of(name, text, name, "")
                .withAdded(name, Blob.of(bytes, MimeType.HTML).named(fileName))
                .toBlob();
        assertThat(sent.bytes()).hasSize((int) sent.size());
        FormData form = Request.post("/")
                .withBody(sent)
                .withBody(trickle(sent.bytes(), new Random(seed), 40))
                .formData();
        assertThat(form.getAll(name)).containsExactly(text, "");
        NamedBlob file = form.file(name).orElseThrow();
        assertThat(file.name()).isEqualTo(fileName);
        assertThat(file.type()).isEqualTo(MimeType.HTML);
        assertThat(file.bytes()).isEqualTo(bytes);
    }

    @Test
    void contentThatResemblesABoundarySurvivesAnySplitting() {
        Random random = new Random(1);
        String[] pieces = {"\r", "\n", "\r\n", "-", "--", "\r\n--", "\r\n--Boun", "\n--B", "x"};
        String head = "--Bound\r\nContent-Disposition: form-data; name=a\r\n\r\n";
        String[] fillers = {"x", "\r", "\n", "\r\n", "\n-"};
        for (int i = 0; i < 4000; i++) {
            StringBuilder tricky = new StringBuilder();
            random.ints(random.nextInt(6), 0, pieces.length).forEach(piece -> tricky.append(pieces[piece]));
            // The filler moves the end of a buffer across the first part's end and the second part's start.
            String filler = fillers[i % fillers.length];
            int length = (1 + i % 2) * MultipartReader.BUFFER_BYTES - head.length() - random.nextInt(100);
            String first = filler.repeat(length / filler.length()) + tricky;
            FormData form = Request.post("/")
                    .withHeader("Content-Type", "multipart/form-data; boundary=Bound")
                    .withBody(head + first + "\r\n" + head + tricky + "\r\n--Bound--\r\n")
                    .formData();
            assertThat(form.getAll("a").equals(List.of(first, tricky.toString())))
                    .as(HttpSyntax.printable(length + " bytes of '" + filler + "', then '" + tricky + "'"))
                    .isTrue();
        }
    }

    @Test
    void damagedBodiesAreAnsweredOrRefused() {
        byte[] valid = """
                --B\r
                Content-Disposition: form-data; name="a"\r
                Content-Type: text/plain; charset=utf-8\r
                \r
                é\r
                --B\r
                Content-Disposition: form-data; name=f; filename*=UTF-8''%C3%A9\r
                \r
                abc\r
                --B--\r
                """.getBytes(UTF_8);
        assertThat(Damage.statuses(valid, TYPE, FormData.class)).containsExactlyInAnyOrder(200, 400, 415);
    }
}
