package dev.treeroute.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestPathTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", textBlock = """
                    /               ~ []
                    /a/b/           ~ [a, b]
                    /a//            ~ [a, ]
                    //              ~ [, ]
                    /a+b;c          ~ [a+b;c]
                    /a%2fb%5Cc%25   ~ [a/b\\c%]
                    /%2541          ~ [%41]
                    /%E6%9C%A8/木    ~ [木, 木]
                    /%F3%B0%80%80   ~ [\uDB80\uDC00]
                    /.../.a/a./..b  ~ [..., .a, a., ..b]
                    """)
    void splitsAndThenDecodesOnce(String raw, String segments) {
        assertThat(RequestPath.segments(raw)).hasToString(segments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "*",
                "a",
                "/%",
                "/%4",
                "/%4/",
                "/%zz",
                "/%+1",
                "/%٤١",
                "/%00",
                "/\0",
                "/%FF",
                "/%C3",
                "/%C3a",
                "/%C3/%A9",
                "/%C0%AF",
                "/%ED%A0%80",
                "/%F4%90%80%80",
                "/\uDB80",
                "/.",
                "/..",
                "/a/./b",
                "/a/../",
                "/%2e%2E",
                "/..%2Fa",
                "/a%2F..",
                "/a\\..\\b",
                "/a%5C.",
                "/.\\a"
            })
    void refuses(String raw) {
        assertThat(RequestPath.segments(raw)).isNull();
    }
}
