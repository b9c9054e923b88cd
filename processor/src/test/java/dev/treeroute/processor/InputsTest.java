package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.Request;
import dev.treeroute.Response;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Defaults, sets, optional numbers, cookies and query records. */
class InputsTest {
    private static TestApp app;

    @BeforeAll
    static void build(@TempDir Path project) {
        app = new TestLayout(project)
                .strict(true)
                .handler("defaults", """
                    public enum Order { UP, DOWN }
                    public static String get(@Query(defaultValue = "20") int limit, @Query(defaultValue = "a\\"b") String q,
                            @Query(defaultValue = "down") Order order, @Query(defaultValue = "1,2") List<Long> ids,
                            @Header(defaultValue = "en, de") Set<String> lang, @CookieValue(defaultValue = "light") String theme) {
                        return limit + " " + q + " " + order + " " + ids + " " + lang + " " + theme;
                    }""")
                .handler("sets", "public static String get(@Query Set<Long> ids) { return \"\" + ids; }")
                .handler("numbers/[[page]]", """
                    public static String get(OptionalInt page, @Query OptionalLong after, @Query OptionalDouble near) {
                        return page.orElse(-1) + " " + after.orElse(-1) + " " + near.orElse(-1);
                    }""")
                .handler(
                        "cookie",
                        "public static String get(@CookieValue(\"cart-id\") UUID cart) { return \"\" + cart; }")
                .java("search/Handler.java", """
                    class Handler {
                        record Search(Optional<String> tag, @Query(value = "per_page", defaultValue = "20") int size, int from, @Header OptionalInt xTo) {
                            Search(Optional<String> tag, int size, int from, OptionalInt xTo) {
                                if (from > xTo.orElse(99)) throw new IllegalArgumentException("from is past the end.");
                                if (from == 13) throw new IllegalStateException("A secret");
                                this.tag = tag; this.size = size; this.from = from; this.xTo = xTo;
                            }
                            Search(Object tag, Object size, Object from, Object xTo) { this(Optional.empty(), 0, 0, OptionalInt.empty()); }
                        }
                        public static String get(@Query Search search) { return search.tag().orElse("-") + " " + search.size() + " " + search.from(); }
                    }""")
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /defaults                             | 20 a"b DOWN [1, 2] [en, de] light
        /defaults?limit=&q=&order=&ids=       | 20  DOWN [1, 2] [en, de] light
        /defaults?limit=5&q=x&order=up&ids=3  | 5 x UP [3] [en, de] light
        /defaults?limit=x                     | limit
        /defaults?ids=y&limit=x&order=z       | limit order ids
        /sets?ids=3&ids=1,3&ids[]=2           | [3, 1, 2]
        /sets                                 | []
        /numbers                              | -1 -1 -1.0
        /numbers/2?after=3&near=0.5           | 2 3 0.5
        /numbers/x?after=y                    | page after
        /cookie                               | cart-id
        /search?from=1                        | - 20 1
        /search?from=1&tag=a&per_page=5       | a 5 1
        /search?per_page=x                    | per_page from
        """)
    void bindsOrNamesEveryBadValue(String url, String expected) {
        Response response = app.send(url);

        assertThat(response.status() == 400 ? TestApp.fieldsOf(response) : response.text())
                .isEqualTo(expected);
    }

    @Test
    void aRecordsConstructorMayRefuseItsValues() {
        assertThat(app.send(Request.get("/search?from=5").withHeader("X-To", "4"))
                        .text())
                .contains("400", "The query is not valid: from is past the end.");
        assertThat(app.send("/search?from=13").text()).contains("500").doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"public ", ""})
    void aDefaultThatOnlyTheAppsCodeCanTryStopsTheStart(String access, @TempDir Path project) {
        TestApp wrong =
                new TestLayout(project).java("Handler.java", access + """
                    class Handler {
                        public record Sku(String text) { public static Sku of(String text) { return text.startsWith("S") ? new Sku(text) : null; } }
                        public static void get(@Query(defaultValue = "x1") Sku sku) {}
                    }""").build();

        assertThatThrownBy(() -> wrong.call("AppRouter.create"))
                .hasStackTraceContaining("Correct the default")
                .hasStackTraceContaining("x1");
    }
}
