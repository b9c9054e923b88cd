package dev.treeroute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileResponseTest {
    private Path file;

    @BeforeEach
    void write(@TempDir Path directory) throws IOException {
        file = Files.writeString(directory.resolve("digits.txt"), "0123456789");
        Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2020-01-02T00:00:00.5Z")));
    }

    private Response send(Request request, String headers) throws Exception {
        String tag = ReturnValues.resolve(Request.get("/"), file).header("ETag").orElseThrow();
        Request sent = request;
        for (String header : headers.split(" & ", -1)) {
            String[] field = header.replace("TAG", tag)
                    .replace("BEFORE", "Wed, 01 Jan 2020 00:00:00 GMT")
                    .replace("SAME", "Thu, 02 Jan 2020 00:00:00 GMT")
                    .replace("AFTER", "Fri, 03 Jan 2020 00:00:00 GMT")
                    .split(": ", 2);
            sent = sent.withAddedHeader(field[0], field[1]);
        }
        return ReturnValues.resolve(sent, file.toFile());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            If-None-Match: TAG                                  | 304
            If-None-Match: "a,b", W/TAG                         | 304
            If-None-Match: *                                    | 304
            If-None-Match: "other" & If-Modified-Since: AFTER   | 200
            If-None-Match: TAG & Range: bytes=10-               | 304
            If-Modified-Since: SAME                             | 304
            If-Modified-Since: AFTER                            | 304
            If-Modified-Since: BEFORE                           | 200
            If-Modified-Since: nonsense                         | 200
            If-Modified-Since: SAME & If-Modified-Since: SAME   | 200
            If-Match: "other", TAG                              | 200
            If-Match: *                                         | 200
            If-Match: W/TAG                                     | 412
            If-Match: "other" & If-None-Match: TAG              | 412
            If-Match: TAG & If-Unmodified-Since: BEFORE         | 200
            If-Unmodified-Since: BEFORE                         | 412
            If-Unmodified-Since: SAME                           | 200
            If-Unmodified-Since: nonsense                       | 200
            Range: bytes=1- & If-Range: TAG                     | 206
            Range: bytes=1- & If-Range: SAME                    | 206
            Range: bytes=1- & If-Range: W/TAG                   | 200
            Range: bytes=1- & If-Range: AFTER                   | 200
            Range: bytes=10- & If-Range: "other"                | 200
            """)
    void preconditionsFollowRfc9110(String headers, int status) throws Exception {
        assertThat(send(Request.get("/"), headers).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=0-0                    | 206 | bytes 0-0/10 | 0
            bytes=5-99                   | 206 | bytes 5-9/10 | 56789
            BYTES=7-                     | 206 | bytes 7-9/10 | 789
            bytes=-2                     | 206 | bytes 8-9/10 | 89
            bytes=-99                    | 206 | bytes 0-9/10 | 0123456789
            bytes=9-99999999999999999999 | 206 | bytes 9-9/10 | 9
            bytes=20-30, ,1-2            | 206 | bytes 1-2/10 | 12
            bytes=10-                    | 416 | bytes */10   | 10 bytes
            bytes=-0                     | 416 | bytes */10   | 10 bytes
            bytes=99999999999999999999-  | 416 | bytes */10   | 10 bytes
            bytes=5-2                    | 200 |              | 0123456789
            bytes=-                      | 200 |              | 0123456789
            bytes=                       | 200 |              | 0123456789
            bytes=a-b                    | 200 |              | 0123456789
            lines=1-2                    | 200 |              | 0123456789
            bytes=0-,0-                  | 200 |              | 0123456789
            """)
    void rangesFollowRfc9110(String range, int status, String contentRange, String text) throws Exception {
        Response response = send(Request.get("/"), "Range: " + range);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Content-Range").orElse(null)).isEqualTo(contentRange);
        assertThat(response.text()).matches(status == 416 ? ".*" + text + ".*" : text);
    }

    @Test
    void severalRangesAreMultipart() throws Exception {
        Response response = send(Request.get("/"), "Range: bytes=0-1,-1");
        String boundary =
                response.contentType().orElseThrow().parameter("boundary").orElseThrow();
        assertThat(response.text().replace(boundary, "B").replace("\r\n", "|"))
                .isEqualTo("|--B|Content-Type: text/plain; charset=utf-8|Content-Range: bytes 0-1/10||01"
                        + "|--B|Content-Type: text/plain; charset=utf-8|Content-Range: bytes 9-9/10||9|--B--|");
    }

    @Test
    void onlyGetHasRangesAndOnlyReadsHavePreconditions() throws Exception {
        assertThat(send(Request.head("/"), "Range: bytes=1-").status()).isEqualTo(200);
        assertThat(send(Request.head("/"), "If-None-Match: TAG").status()).isEqualTo(304);
        assertThat(send(Request.post("/"), "If-Match: \"other\" & Range: bytes=1-")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void theTagFollowsTheFileAndAMissingOneIs404() throws Exception {
        Response first = ReturnValues.resolve(Request.get("/"), file);
        assertThat(first.header("Last-Modified")).contains("Thu, 02 Jan 2020 00:00:00 GMT");
        assertThat(first.header("Accept-Ranges")).contains("bytes");
        Files.writeString(file, "");
        assertThat(ReturnValues.resolve(Request.get("/"), file).header("ETag")).isNotEqualTo(first.header("ETag"));
        assertThat(send(Request.get("/"), "Range: bytes=0-").status()).isEqualTo(416);
        assertThat(send(Request.get("/"), "Range: bytes=-1").status()).isEqualTo(200);
        assertThat(ReturnValues.resolve(Request.get("/"), file.getParent()).status())
                .isEqualTo(404);
        assertThat(ReturnValues.resolve(Request.get("/"), file.resolveSibling("none"))
                        .status())
                .isEqualTo(404);
    }
}
