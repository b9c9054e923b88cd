package dev.treeroute.internal.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PatternPropertiesTest {
    private static Arbitrary<String> madeOf(String... pieces) {
        return Arbitraries.oneOf(
                        Arbitraries.of(pieces),
                        Arbitraries.of(pieces),
                        Arbitraries.chars().map(String::valueOf))
                .list()
                .ofMaxSize(10)
                .map(parts -> "/" + String.join("", parts));
    }

    @Provide
    Arbitrary<String> paths() {
        return madeOf(
                "/",
                ".",
                "%",
                "%2F",
                "%2e",
                "%25",
                "\\",
                "%C3",
                "%A9",
                "%00",
                "a",
                "\0",
                "😀",
                "\u012f",
                "abcdefg",
                "/abcdefghijklmno");
    }

    @Provide
    Arbitrary<String> patterns() {
        return madeOf("/", ":", ":a", "(", ")", "<", ">", "{", "}", "|", "?", "*", "+", "\\", "[", "]", ".", "b");
    }

    @Property(seed = "1", tries = 3000)
    void aPathIsRefusedOrSurvivesEncodingAgain(@ForAll("paths") String raw) {
        List<String> segments = RequestPath.segments(raw);
        if (segments != null) {
            for (String segment : segments) {
                assertThat(RequestPath.segments("/" + RequestPath.encode(segment) + "/x"))
                        .containsExactly(segment, "x");
            }
        }
    }

    @Provide
    Arbitrary<List<Integer>> octets() {
        return Arbitraries.of(
                        0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0,
                        0xF3, 0xF4, 0xF5, 0xF8, 0xFF)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void escapesAreUtf8ExactlyAsTheJdkReadsIt(@ForAll("octets") List<Integer> octets) {
        byte[] bytes = new byte[octets.size()];
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = octets.get(i).byteValue());
        String text = new String(bytes, UTF_8);

        assertThat(RequestPath.segments("/" + HexFormat.of().withPrefix("%").formatHex(bytes)))
                .isEqualTo(Arrays.equals(text.getBytes(UTF_8), bytes) ? List.of(text) : null);
    }

    @Property(seed = "3", tries = 3000)
    void aPatternIsReadOrRefused(@ForAll("patterns") String text) {
        try {
            assertThat(PatternParser.parse(text)).isNotEmpty();
        } catch (IllegalArgumentException e) {
            assertThat(e).message().containsAnyOf("Cannot read the pattern", "unpaired surrogate");
        }
    }
}
