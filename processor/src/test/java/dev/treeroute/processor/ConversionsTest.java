package dev.treeroute.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import dev.treeroute.Blob;
import dev.treeroute.FormData;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.UrlSearchParams;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A text means the same in a path, a query, a header, a form and JSON, and a link writes a text that means its value. */
class ConversionsTest {
    private static final String ZONED =
            "ZonedDateTime.ofInstant(Instant.ofEpochSecond(r.nextInt(), r.nextInt(3) * 1000), ZoneId.of(r.nextBoolean() ? \"Asia/Kolkata\" : \"-03:00\"))";

    /** Each type, with an expression for one of its values that is drawn from {@code r}. */
    private static final Map<String, String> TYPES = new LinkedHashMap<>();

    static {
        """
        String = "a" + Character.toString(32 + r.nextInt(600)) + ",b"
        Character = (char) ('0' + r.nextInt(600))
        Boolean = r.nextBoolean()
        Byte = (byte) r.nextInt()
        Short = (short) r.nextInt()
        Integer = r.nextInt()
        Long = r.nextLong()
        BigInteger = new BigInteger(200, r).negate()
        Float = (float) r.nextGaussian() * 1e20f
        Double = r.nextGaussian() * Math.pow(10, r.nextInt(600) - 300)
        BigDecimal = BigDecimal.valueOf(r.nextLong(), r.nextInt(1000))
        UUID = new UUID(r.nextLong(), r.nextLong())
        Instant = ZONED.toInstant()
        OffsetDateTime = ZONED.toOffsetDateTime()
        ZonedDateTime = ZONED
        LocalDate = ZONED.toLocalDate()
        LocalTime = ZONED.toLocalTime()
        LocalDateTime = ZONED.toLocalDateTime()
        OffsetTime = ZONED.toOffsetDateTime().toOffsetTime()
        Year = Year.of(r.nextInt(12000) - 100)
        YearMonth = YearMonth.from(ZONED)
        MonthDay = MonthDay.from(ZONED)
        Duration = Duration.ofMillis(r.nextInt())
        Period = Period.of(r.nextInt(9), -r.nextInt(9), r.nextInt(99))
        ZoneId = ZONED.getZone()
        ZoneOffset = ZONED.getOffset()
        Month = Month.of(1 + r.nextInt(12))
        DayOfWeek = DayOfWeek.of(1 + r.nextInt(7))
        State = State.values()[r.nextInt(2)]
        Spoken = Spoken.values()[r.nextInt(2)]
        Coded = Coded.values()[r.nextInt(2)]
        Sized = Sized.values()[r.nextInt(2)]
        Sku = new Sku(r.nextInt(1000))
        """.replace("ZONED", ZONED)
                .lines()
                .map(line -> line.split(" = ", 2))
                .forEach(pair -> TYPES.put(pair[0], pair[1]));
    }

    private static final List<String> TEXTS =
            List.of(("0 1 7 -1 +5 007 34.0 3.5 1.000 3e2 .5 128 200 32768 2147483648 9223372036854775808 1e39 1e400"
                            + " 1e99999999 NaN Infinity 0x1F 1d 1_000 1,5 null true TRUE on off yes a 2024 20240229 1740789000 1740789000000"
                            + " 00000000-0000-0000-0000-00000000000A 1-1-1-1-1 AAAAAAAAAAAAAAAAAAAAAA== 2024-02-29 2023-02-29 2024-02 --02-29 23:59 23:59+01:00"
                            + " 2024-02-29T23:59 2024-02-29T23:59:00.5Z 2025-03-01T00:30+02:00 2025-03-01T00:30:00+0200"
                            + " 2025-03-01T00:30+01:00[Europe/Paris] PT1M P1D +01:00 UTC may MAY Monday on-hold ON_HOLD paused open loud LOUD! 10 s k7")
                    .split(" ", -1));

    private static final String IMPORTS = "import java.time.*; import java.math.*; import lib.Types.*;";
    private static TestApp app;

    @BeforeAll
    static void build(@TempDir Path project) {
        TestLayout layout = new TestLayout(project).java("/src/main/java/lib/Types.java", "lib", """
                import com.fasterxml.jackson.annotation.*;
                public interface Types {
                    enum State { @JsonProperty("on-hold") @JsonAlias("paused") ON_HOLD, OPEN }
                    enum Spoken { LOUD, SOFT; @Override public String toString() { return name() + "!"; } }
                    enum Coded { LOW, HIGH; @JsonValue public int code() { return 10 + ordinal(); } }
                    enum Sized {
                        LITTLE("s"), GREAT("l");
                        final String code;
                        Sized(String code) { this.code = code; }
                        public static Sized of(String code) { return code.equals("s") ? LITTLE : code.equals("l") ? GREAT : null; }
                    }
                    record Sku(int n) { public static Sku parse(String text) { return new Sku(Integer.parseInt(text.replace("k", ""))); } }
                    final class Invalid extends IllegalArgumentException { private static final long serialVersionUID = 1; }
                    record Checked(int n) { public Checked { if (n < 0) { throw n == -1 ? new Invalid() : new IllegalArgumentException("low"); } } }
                }""");
        StringBuilder probe = new StringBuilder();
        TYPES.forEach((type, value) -> {
            layout.java(type + "/[v]/Handler.java", IMPORTS + """
                    public final class Handler {
                        private Handler() {}
                        public record V($T v) {}
                        public static String get($T v, @Query List<$T> all, @Query Optional<$T> one) { return v + " " + all + " " + one; }
                        public static String put(@Query $T v) { return v + " [] Optional.empty"; }
                        public static String patch(@Header $T v) { return put(v); }
                        public static String post(@Body V body) { return put(body.v()); }
                    }""".replace("$T", type));
            probe.append("""
                    public static List<String> links$T() {
                        Random r = new Random(1);
                        List<String> pairs = new ArrayList<>();
                        for (int i = 0; i < 40; i++) {
                            $T a = $V, b = $V;
                            Optional<$T> one = i % 2 == 0 ? Optional.of(b) : Optional.empty();
                            pairs.add(AppRouter.paths().$P().v($A).withQuery("all", i % 3 == 0 ? new $T[] {a, b} : List.of(a, b)).withQuery("one", one).toString());
                            pairs.add($E + " " + List.of(a, b) + " " + one);
                        }
                        return pairs;
                    }
                    """.replace("$T", type)
                    .replace("$V", value)
                    .replace("$P", type)
                    // A step takes text for a type with a factory of its own.
                    .replace("$A", type.equals("Sku") ? "a.n()" : type.equals("Sized") ? "\"s\"" : "a")
                    .replace("$E", type.equals("Sized") ? "Sized.LITTLE" : "a"));
        });
        Compilation compilation = layout.java(
                        "/src/main/java/demo/Probe.java",
                        "demo",
                        IMPORTS + "public final class Probe { private Probe() {}" + probe + "}")
                .handler("checked", "public static void post(@Body lib.Types.Checked body) {}")
                .java(
                        "checked/ErrorHandler.java",
                        "class ErrorHandler { public static Response handle(Request r, lib.Types.Invalid e) { return Response.of(422); } }")
                .java(
                        "self/Handler.java",
                        "class Handler { public static Map<String, Link> get() { return Map.of(\"self\", demo.AppRouter.paths().self()); } }")
                .compile();
        assertThat(compilation.errors()).isEmpty();
        app = new TestApp(compilation);
    }

    static Stream<String> types() {
        return TYPES.keySet().stream();
    }

    /** The value, or what a refusal says that it must be. */
    private static String outcome(Request request) {
        Response response = app.send(request);
        assertThat(response.status()).as("%s", request).isIn(200, 400);
        return response.status() == 200
                ? response.text().replace(" [] Optional.empty", "")
                : response.text()
                        .replaceFirst(
                                ".*'v' (must be .*?)( \\(line [^)]*\\))?\\.\",\"errors\":\\[\\{\"field\":\"v\",\"message\":\"\\1\"}]}",
                                "$1");
    }

    private static Map<String, String> outcomes(String type, String text) {
        String other = "/" + type + "/other";
        Map<String, String> outcomes = new LinkedHashMap<>();
        outcomes.put("path", outcome(Request.get("/" + type + "/" + URLEncoder.encode(text, UTF_8))));
        outcomes.put("query", outcome(Request.put(other + "?" + UrlSearchParams.of("v", text))));
        outcomes.put("header", outcome(Request.patch(other).withHeader("v", text)));
        outcomes.put(
                "form",
                outcome(Request.post(other)
                        .withBody(UrlSearchParams.of("v", text).toBlob())));
        outcomes.put(
                "multipart",
                outcome(Request.post(other).withBody(FormData.of("v", text).toBlob())));
        outcomes.put("string", outcome(Request.json(other, Map.of("v", text))));
        // The notation of a number in JSON leaves no doubt where a text does: 1.000, or 2024 for a moment.
        if (text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?")
                && !text.matches("-?\\d+\\.000|(19|20)\\d\\d(\\d{4})?")
                // Jackson reads a number as a double before it takes it for a text.
                && (Double.isFinite(Double.parseDouble(text)) || !type.matches("String|Sku"))) {
            outcomes.put(
                    "number", outcome(Request.post(other).withBody(Blob.of("{\"v\":" + text + "}", MimeType.JSON))));
        }
        return outcomes;
    }

    @ParameterizedTest
    @MethodSource("types")
    void everyPlaceGivesTheSameValueOrTheSameRefusal(String type) {
        Random random = new Random(type.hashCode());
        List<String> texts = new ArrayList<>(TEXTS);
        List<String> valid = TEXTS.stream()
                .filter(text -> app.send(Request.put("/" + type + "/x?" + UrlSearchParams.of("v", text)))
                        .ok())
                .toList();
        assertThat(valid).isNotEmpty();
        for (int i = 0; i < 60; i++) {
            StringBuilder damaged = new StringBuilder(valid.get(random.nextInt(valid.size())));
            int at = random.nextInt(damaged.length());
            texts.add(damaged.replace(at, at + random.nextInt(2), "" + "0159-+eETZ:,a".charAt(random.nextInt(13)))
                    .toString());
        }
        for (String text : texts) {
            Map<String, String> outcomes = outcomes(type, text);
            assertThat(outcomes.values())
                    .as("%s as %s: %s", text, type, outcomes)
                    .containsOnly(outcomes.get("query"));
        }
    }

    @ParameterizedTest
    @MethodSource("types")
    void aHandlerReadsWhatALinkWrote(String type) {
        List<?> pairs = (List<?>) app.call("Probe.links" + type);
        assertThat(pairs).isNotEmpty();
        for (int i = 0; i < pairs.size(); i += 2) {
            assertThat(app.answer((String) pairs.get(i))).as("%s", pairs.get(i)).isEqualTo(pairs.get(i + 1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Integer        | 34.0                   | 34
            Integer        | 1.000                  | must be a whole number that fits 32 bits
            Byte           | 200                    | must be a whole number from -128 to 127
            Double         | 1e400                  | must be a number within range, such as 1234.5
            Instant        | 1740789000             | 2025-03-01T00:30:00Z
            Instant        | 2025-03-01T00:30+02:00 | 2025-02-28T22:30:00Z
            OffsetDateTime | 2025-03-01T00:30+0200  | 2025-03-01T00:30+02:00
            State          | on-hold                | ON_HOLD
            State          | on_hold                | ON_HOLD
            State          | Paused                 | ON_HOLD
            State          | closed                 | must be one of on-hold, OPEN
            Spoken         | LOUD                   | LOUD!
            Coded          | 11                     | HIGH
            Sized          | l                      | GREAT
            Sized          | m                      | must be one of s, l
            Month          | 5                      | MAY
            Sku            | k7                     | Sku[n=7]
            Sku            | x                      | must be a valid Sku
            """)
    void convertsEverywhere(String type, String text, String expected) {
        assertThat(outcomes(type, text).values()).containsOnly(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /Long/0?all=1,+2,&all=&all=3                 | 0 [1, 2, 3] Optional.empty
            /Long/0?all[10]=3&all%5B%5D=1&all[9]=2&all2=4 | 0 [1, 2, 3] Optional.empty
            /Long/0?all=1,x                              | 400
            /Long/0?one=1,2                              | 400
            /State/open?all=open,on-hold                 | OPEN [OPEN, ON_HOLD] Optional.empty
            /Duration/1?all=PT1,5S&all=PT1S,PT2S         | PT1S [PT1.5S, PT1S, PT2S] Optional.empty
            /String/a?all=a,b&all[]=c                    | a [a,b, c] Optional.empty
            /Double/1?all=1,5                            | 400
            /Instant/20240229                            | 400
            /self                                        | {"self":"/self"}
            """)
    void readsLists(String request, String expected) {
        assertThat(app.answer(request)).isEqualTo(expected);
    }

    @Test
    void anErrorHandlerTakesWhatAConstructorRefusedABodyWith() {
        assertThat(app.send(Request.json("/checked", Map.of("n", -1))).status()).isEqualTo(422);
        assertThat(app.send(Request.json("/checked", Map.of("n", -2))).text()).contains("400", "is not valid: low");
    }

    @ParameterizedTest
    @CsvSource({"Instant, 2025-03-01T00:30+02:00", "Double, 1e+5"})
    void aPlusThatBecameASpaceIsNamed(String type, String text) {
        Response response = app.send(Request.put("/" + type + "/other?v=" + text));

        assertThat(response.status()).isEqualTo(400);
        assertThat(response.text()).contains("'v' has a space", "%2B");
    }
}
