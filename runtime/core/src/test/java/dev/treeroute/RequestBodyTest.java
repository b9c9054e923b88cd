package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.treeroute.internal.io.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestBodyTest {
    private static Request post(String type, byte[] bytes) {
        Request request = Request.post("/").withBody(bytes);
        return type == null ? request : request.withHeader("Content-Type", type);
    }

    private static Request form(String text) {
        return Request.post("/").withBody(Blob.of(text, MimeType.FORM));
    }

    private static HttpException refusal(Request request, Class<?> type) {
        return catchThrowableOfType(HttpException.class, () -> request.body(type));
    }

    @ParameterizedTest
    @ValueSource(classes = {String.class, byte[].class, InputStream.class, Blob.class, FormData.class})
    void aBodyIsReadOnceAcrossViews(Class<?> reader) {
        Request request = form("a=1");
        assertThat(request.bodyUsed()).isFalse();
        request.withHeader("X", "y").body(reader);
        assertThat(request.bodyUsed()).isTrue();
        assertThatIllegalStateException().isThrownBy(() -> request.body(reader)).withMessageContaining("copy()");
        assertThatIllegalStateException().isThrownBy(request::copy);
    }

    @Test
    void noBodyReadsAsEmptyAnyNumberOfTimes() {
        Request request = Request.get("/");
        assertThat(request.text() + request.text()).isEmpty();
        assertThat(request.bodyUsed()).isFalse();
        assertThat(refusal(request, Map.class)).hasMessageContaining("missing");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 65_536, 65_537, 1_000_000})
    void copiesReadApartAtTheirOwnPace(int size) throws IOException {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        ByteArrayInputStream source = new ByteArrayInputStream(bytes);
        Request request = Request.post("/").withBody(source);
        Request peek = request.copy();
        Request whole = peek.copy();
        assertThat(source.available()).isEqualTo(size);

        try (InputStream in = peek.stream()) {
            assertThat(in.readNBytes(size / 2)).isEqualTo(Arrays.copyOf(bytes, size / 2));
        }
        assertThat(request.bytes()).isEqualTo(bytes);
        assertThat(whole.blob().bytes()).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({
        "text/plain, 5a6fc3ab, Zoë", "text/plain, 5a6feb, Zoë", ", 5a6fc3ab, Zoë",
                "text/csv; charset=windows-1252, 80, €",
        "text/plain, efbbbf41, A", "text/plain; charset=iso-8859-1, fffe4100, A", "text/plain, feff0041, A",
                "text/plain, fffe000041000000, A",
        "text/plain, efbfbd, \ufffd", "application/soap+xml, 41, A", "application/json, 2241, \"A"
    })
    void textFollowsItsMarkOrCharset(String type, String hex, String expected) {
        assertThat(post(type, HexFormat.of().parseHex(hex)).body(String.class)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "text/plain; charset=utf-8, 41ff, java.lang.String, 400, at byte 1",
        "text/plain; charset=klingon, 41, java.lang.String, 415, klingon",
        "image/png, 41, java.lang.String, 415, image/png",
        "image/png, 41, java.util.Map, 415, application/json",
        "text/plain, 7b7d, java.util.Map, 415, text/plain",
        ", 7b7d, java.util.Map, 415, missing",
        "application/json, 7b7d, dev.treeroute.FormData, 415, multipart/form-data",
        "text/plain, 41, dev.treeroute.UrlSearchParams, 415, urlencoded"
    })
    void whatCannotBeReadIsRefusedByName(String type, String hex, Class<?> target, int status, String detail) {
        HttpException refusal = refusal(post(type, HexFormat.of().parseHex(hex)), target);
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.status()).isEqualTo(status);
    }

    @Test
    void aCompressedBodyIsNotMistakenForText() {
        Request request = form("a=1").withHeader("Content-Encoding", "gzip");
        assertThat(refusal(request, String.class).status()).isEqualTo(415);
        assertThat(request.bytes()).hasSize(3);
    }

    @Test
    void objectFollowsTheContentType() {
        assertThat(post("text/csv", new byte[] {65}).body(Object.class)).isEqualTo("A");
        assertThat(post("image/png", new byte[] {65}).body(Object.class)).isEqualTo(new byte[] {65});
        assertThat(form("a=1").body(Object.class)).isInstanceOf(FormData.class);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false,", "UTF-8, true,", "UTF-16LE, true,", "UTF-16BE, false, utf-16be"})
    void aFormIsReadAsEditorsSaveIt(String charset, boolean mark, String declared) {
        byte[] bytes = ((mark ? "\ufeff" : "") + "a=Zo%C3%AB+é&a=2 \r\n \n").getBytes(Charset.forName(charset));
        assertThat(post(MimeType.FORM + (declared == null ? "" : ";charset=" + declared), bytes)
                        .formData()
                        .getAll("a"))
                .containsExactly("Zoë é", "2");
    }

    @Test
    void aFormThatIsInDoubtNamesItsField() {
        assertThat(refusal(form("ok=1&name=Zo%EB"), FormData.class))
                .hasMessageContaining("Field 'name' is not valid UTF-8");
        assertThat(form("rate=100%&b=%zz%41").formData().toMap())
                .containsEntry("rate", "100%")
                .containsEntry("b", "%zzA");
        assertThat(post(MimeType.FORM + ";charset=latin1", "name=Zo%EB".getBytes(UTF_8))
                        .formData()
                        .get("name"))
                .contains("Zoë");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252,", "windows-1252, iso-8859-1", "windows-1252, cp1252", "UTF-16LE,", "UTF-32BE,"})
    void textIsReadAsBrowsersReadIt(String charset, String declared) {
        String text = "5 € for “Zoë”";
        assertThat(post(
                                "text/plain" + (declared == null ? "" : ";charset=" + declared),
                                text.getBytes(Charset.forName(charset)))
                        .text())
                .isEqualTo(text);
    }

    @Test
    void utf8WithAStrayByteIsNotTakenForACodePage() {
        byte[] bytes = "Zoë paid €5 ?".getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xE9;

        assertThat(refusal(post("text/plain", bytes), String.class)).hasMessageContaining("not valid UTF-8 at byte 15");
        assertThat(post("text/plain", "„Fuß“".getBytes(Charset.forName("windows-1252")))
                        .text())
                .isEqualTo("„Fuß“");
    }

    @Test
    void noByteIsLostInWindows1252() {
        assertThat(post("text/plain", new byte[] {(byte) 0x81, (byte) 0x80}).text())
                .isEqualTo("\u0081€");
        assertThat(post(MimeType.FORM + ";charset=latin1", new byte[] {'a', '=', (byte) 0x80, '%', '9', '3'})
                        .formData()
                        .get("a"))
                .contains("€“");
    }

    @Test
    void theDefaultLimitsHold() {
        assertThat(form("a=1&".repeat(1000)).formData().size()).isEqualTo(1000);
        assertThat(refusal(form("a=1&".repeat(1001)), FormData.class).status()).isEqualTo(413);
        assertThat(post(null, new byte[10 << 20]).bytes()).hasSize(10 << 20);
        assertThat(refusal(post(null, new byte[(10 << 20) + 1]), byte[].class).status())
                .isEqualTo(413);
    }

    @Test
    void aDeclaredLengthOverTheLimitIsRefusedUnread() {
        Request request = Request.post("/")
                .withBody(Blob.of(
                        offset -> {
                            throw new AssertionError("opened");
                        },
                        (1L << 30) + 1,
                        MimeType.TEXT));
        for (Class<?> reader : List.of(String.class, Blob.class, InputStream.class)) {
            assertThat(refusal(request, reader).status()).isEqualTo(413);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "java.lang.String, 10, 204",
        "java.lang.String, 11, 413",
        "dev.treeroute.Blob, 20, 204",
        "dev.treeroute.Blob, 21, 413",
        "dev.treeroute.Blob, 1000000, 413"
    })
    void theInnermostLimitsApplyToABodyOfUnknownLength(Class<?> reader, int size, int status) {
        Endpoint app = Filter.using(Limits.defaults().withMaxBufferedBytes(0))
                .then(Filter.using(Limits.defaults().withMaxBufferedBytes(10).withMaxUploadBytes(20)))
                .then((Request request) -> {
                    request.body(reader);
                    return Response.of(204);
                });
        ByteArrayInputStream source = new ByteArrayInputStream(new byte[size]);
        assertThat(app.handle(Request.post("/").withBody(source)).status()).isEqualTo(status);
        assertThat(size - source.available()).isLessThan(20_000);
    }

    @Test
    void aBodyThatBreaksOffIs400() {
        Request request = Request.post("/").withBody(Blob.of(ByteSource.of(new byte[3])::open, 5, MimeType.TEXT));
        assertThat(refusal(request, String.class).status()).isEqualTo(400);
    }

    @Test
    void lookingForABodyLosesNoneOfIt() {
        Request chunked = Request.post("/").withBody(new ByteArrayInputStream(new byte[] {1, 2}));
        assertThat(chunked.hasBody()).isTrue();
        assertThat(chunked.bytes()).containsExactly(1, 2);
        Request empty = Request.post("/").withBody(InputStream.nullInputStream());
        assertThat(empty.copy().hasBody()).isFalse();
        assertThat(empty.hasBody()).isFalse();
        assertThat(Request.get("/").hasBody()).isFalse();
    }

    @Test
    void withoutACodecTheErrorNamesTheDependency() {
        assertThatIllegalStateException()
                .isThrownBy(() -> post("application/json", new byte[] {'1'}).json(int.class))
                .withMessageContaining("treeroute-codecs");
    }
}
