package dev.treeroute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.internal.http.HttpSyntax;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Every parser of the HTTP types may answer or refuse, and do nothing else. */
class RandomInputTest {
    @Provide
    Arbitrary<String> noise() {
        Arbitrary<String> syntax = Arbitraries.of(
                "text/plain",
                "a",
                ";",
                "=",
                "\"",
                "\\",
                " ",
                ",",
                "-",
                "%",
                "%C3",
                "%A9",
                "&",
                "+",
                "0",
                "7",
                "99999999999999999999",
                "charset=",
                "utf-16",
                "W/",
                "*",
                "\u00ff\u00fe",
                "Sun, 06 Nov 1994 ",
                "28:49:37 GMT",
                "http://",
                "/",
                "?",
                "@");
        Arbitrary<String> anyByte = Arbitraries.integers().between(0, 255).map(Character::toString);
        return Arbitraries.oneOf(syntax, syntax, anyByte).list().ofMaxSize(12).map(parts -> String.join("", parts));
    }

    private static String asHeader(String text) {
        return text.replaceAll("[\r\n\0]", "");
    }

    @Property(seed = "1", tries = 2000)
    void whatIsParsedSerialisesToTheSameValue(@ForAll("noise") String text) {
        MimeType type = MimeType.parse("a/b;" + text);
        assertThat(MimeType.parse(Headers.of("T", type.toString()).get("T").orElseThrow()))
                .isEqualTo(type);
        UrlSearchParams params = UrlSearchParams.parse(text);
        assertThat(UrlSearchParams.parse(params.toString())).isEqualTo(params);
    }

    @Property(seed = "1", tries = 2000)
    void headerParsersAlwaysAnswer(@ForAll("noise") String text) {
        Request request = Request.get(asHeader(text))
                .withHeader("Cookie", asHeader(text))
                .withHeader("Range", "bytes=" + asHeader(text));
        assertThat(request.path()).isNotEmpty();
        assertThat(request.cookies()).doesNotContainKey("");
        assertThat(HttpSyntax.parameters(text, false).keySet()).allMatch(HttpSyntax::isToken);
        assertThat(MimeType.sniff(text.getBytes(ISO_8859_1)).essence()).doesNotContain("html", "xml");
        for (String header :
                List.of("X", "If-Match", "If-None-Match", "If-Modified-Since", "If-Unmodified-Since", "If-Range")) {
            Response response = ConditionalResponses.of(
                    request.withHeader(header, asHeader(text)),
                    Blob.of("0123456789", MimeType.TEXT),
                    "\"a\"",
                    Instant.EPOCH);
            assertThat(response.status()).isIn(200, 206, 304, 412, 416);
            assertThat(response.bytes())
                    .hasSize((int) ServerExchange.contentOf(response).length());
        }
    }

    @Property(seed = "1", tries = 2000)
    void bodyParsersAnswerOrRefuse(
            @ForAll("noise") String body, @ForAll("noise") String parameters, @ForAll boolean form) {
        Request request = Request.post("/")
                .withBody(body.getBytes(ISO_8859_1))
                .withHeader(
                        "Content-Type", (form ? MimeType.FORM.essence() : "text/plain") + ";" + asHeader(parameters));
        try {
            assertThat(request.body(Object.class)).isInstanceOf(form ? FormData.class : String.class);
        } catch (HttpException refusal) {
            assertThat(refusal.status()).isIn(400, 415);
        }
    }
}
