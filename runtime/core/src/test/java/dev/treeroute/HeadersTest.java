package dev.treeroute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.treeroute.internal.http.HttpDates;
import dev.treeroute.internal.http.HttpSyntax;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
    @Test
    void namesMatchInAnyCaseAndValuesJoin() {
        Headers headers = Headers.of("Accept", " a\t", "X", "1").withAdded("ACCEPT", "b");
        assertThat(headers.get("accept")).contains("a, b");
        assertThat(headers.getAll("Accept")).containsExactly("a", "b");
        assertThat(headers.names()).containsExactly("accept", "x");
        assertThat(headers.with("accept", "c")).hasToString("Accept: c\nX: 1\n");
        assertThat(headers.without("aCCept")).isEqualTo(Headers.of("x", "1")).hasSameHashCodeAs(Headers.of("x", "1"));
        assertThat(headers.size()).isEqualTo(3);
    }

    @Test
    void cookiesAreNeverJoinedWithCommasOrPrinted() {
        Headers headers = Headers.of(
                "Set-Cookie", "a=1", "set-cookie", "b=2", "Cookie", "c=3", "Cookie", "d=4", "Authorization", "e=5");
        assertThat(headers.get("Set-Cookie")).contains("a=1");
        assertThat(headers.getAll("Set-Cookie")).containsExactly("a=1", "b=2");
        assertThat(headers.get("Cookie")).contains("c=3; d=4");
        assertThat(headers.toString()).doesNotContain("=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\r\nB: c", "a\n", "\ra", "a\0b", "a\u010ab", "日本"})
    void valuesThatCouldSplitAHeaderAreRefused(String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Headers.of("X", value))
                .withMessageContaining("header X");
        assertThatIllegalArgumentException().isThrownBy(() -> Response.of(200).withHeader("X", value));
        assertThatIllegalArgumentException().isThrownBy(() -> Request.get("/").withAddedHeader("X", value));
    }

    @Test
    void aNameIsExactlyAToken() {
        for (char c = 0; c < 300; c++) {
            assertThat(HttpSyntax.isToken("" + c))
                    .as("U+%04X", (int) c)
                    .isEqualTo(("" + c).matches("[A-Za-z0-9!#$%&'*+.^_`|~-]"));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Headers.of("", "x"));
        assertThatIllegalArgumentException().isThrownBy(() -> Headers.of("A:", "x"));
        assertThatIllegalArgumentException().isThrownBy(() -> Headers.of("A"));
    }

    @Test
    void defaultsFillOnlyWhatIsMissing() {
        Response response =
                Response.of(200).withHeader("a", "own").withDefaultHeaders(Headers.of("A", "1", "B", "2", "B", "3"));
        assertThat(response.headers()).hasToString("a: own\nB: 2\nB: 3\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sun, 06 Nov 1994 08:49:37 GMT  | 1994-11-06T08:49:37Z
            Sun Nov  6 08:49:37 1994       | 1994-11-06T08:49:37Z
            Monday, 06-Nov-23 08:49:37 GMT | 2023-11-06T08:49:37Z
            Sun, 31 Nov 1994 08:49:37 GMT  |
            Sun, 06 anF 1994 08:49:37 GMT  |
            Sun, 06 Xyz 1994 08:49:37 GMT  |
            yesterday                      |
            """)
    void datesAreReadInAllThreeForms(String text, Instant expected) {
        assertThat(HttpDates.parse(text)).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 200)
    void datesRoundTripAndAgreeWithTheJdk(@ForAll @IntRange(min = 0) int seconds) {
        Instant instant = Instant.ofEpochSecond(seconds * 100L);
        String text = HttpDates.format(instant);
        assertThat(HttpDates.parse(text)).isEqualTo(instant);
        assertThat(Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text)))
                .isEqualTo(instant);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 11, 27, 31, 127})
    void aControlCharacterIsRefusedWhenItIsSet(int control) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Response.of(200).withHeader("X-Name", "a" + (char) control + "b"))
                .withMessageContaining("X-Name");
        Headers received = Headers.of("X-Name", "a" + (char) control + "b");
        assertThatIllegalArgumentException().isThrownBy(() -> Response.of(200).withHeaders(received));
        assertThatIllegalArgumentException().isThrownBy(() -> Response.of(200).withDefaultHeaders(received));
        assertThat(Response.of(200).withHeader("A", "a\tb").header("A")).contains("a\tb");
    }
}
