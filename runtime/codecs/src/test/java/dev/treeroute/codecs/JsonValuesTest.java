package dev.treeroute.codecs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.treeroute.Blob;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.ext.javatime.deser.LocalDateDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The places in JSON where a value can stand, beyond a plain property. */
class JsonValuesTest {
    enum State {
        @JsonProperty("on-hold")
        ON_HOLD
    }

    enum Role {
        USER,
        ADMIN;

        @JsonCreator
        static Role from(String text) {
            if (!text.equals("user")) {
                throw new IllegalArgumentException("only a user can sign up");
            }
            return USER;
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Values(
            OffsetDateTime at,
            ZonedDateTime zoned,
            Instant instant,
            LocalDate day,
            Date old,
            LocalDateTime local,
            @JsonFormat(pattern = "d.M.yyyy") LocalDate german,
            @JsonFormat(pattern = "d.M.yyyy HH:mmXXX") OffsetDateTime germanAt,

            @JsonFormat(without = JsonFormat.Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
            Instant millis,

            @JsonFormat(shape = JsonFormat.Shape.STRING) BigDecimal amount,
            int[] counts,
            double[] weights,
            OptionalInt age,
            OptionalDouble height,
            Map<State, Integer> byState,
            Map<Double, Integer> byWeight,
            Role role,
            Number number,
            Object any,
            JsonNode node) {}

    private static Request json(String text) {
        return Request.post("/").withBody(Blob.of(text, MimeType.JSON));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            "at":"2025-03-01T00:30+02:00"             | "at":"2025-03-01T00:30:00+02:00"
            "zoned":"2025-03-01T00:30:00+0200"        | "zoned":"2025-03-01T00:30:00+02:00"
            "germanAt":"1.3.2025 00:30+02:00"         | "germanAt":"1.3.2025 00:30+02:00"
            "instant":1740789000.5                    | "instant":"2025-03-01T00:30:00.500Z"
            "local":"2024-02-29 23:59"                | "local":"2024-02-29T23:59:00"
            "instant":2024                            | "instant":"1970-01-01T00:33:44Z"
            "instant":253402300799                    | "instant":"9999-12-31T23:59:59Z"
            "millis":1740789000000                    | "millis":"2025-03-01T00:30:00Z"
            "day":[2024,2,29]                         | "day":"2024-02-29"
            "day":"2024-02-29T00:00:00.000Z"          | "day":"2024-02-29"
            "old":"2024-02-29"                        | "old":"2024-02-29T00:00:00.000Z"
            "german":"29.2.2024"                      | "german":"29.2.2024"
            "counts":[1,"2",3.000]                    | "counts":[1,2,3]
            "age":3.0                                 | "age":3,"height":null
            "byState":{"ON_HOLD":1}                   | "byState":{"on-hold":1}
            "role":"user"                             | "role":"USER"
            "any":[1.5,12345678901234567890]          | "any":[1.5,12345678901234567890]
            """)
    void bindsAsItWasMeant(String member, String written) {
        assertThat(Request.json("/", json("{" + member + "}").body(Values.class))
                        .text())
                .contains(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            "instant":1740789000000             | Field 'instant' must be a date and time such as
            "at":"1740789000000"                | (not milliseconds)
            "instant":1e99999999                | Field 'instant'
            "millis":1e99999999                 | Field 'millis' is out of range
            "day":20240229                      | Field 'day' must be a date
            "day":"2024-02-28T23:00:00.000Z"    | Field 'day' must be a date
            "german":"29.2.2023"                | in the form 'd.M.yyyy'
            "german":"2024-12-31"               | Field 'german' must be a real date or time
            "german":19000                      | in the form 'd.M.yyyy'
            "germanAt":"31.4.2025 00:30+02:00"  | Field 'germanAt' must be a real date
            "old":"2024-02-31"                  | Field 'old' must be a valid Date
            "local":"2024-02-28T23:00:00Z"      | with no zone
            "amount":"1e99999999"               | Field 'amount' must be a number
            "counts":[1,2.5]                    | Field 'counts[1]' must be a whole number
            "counts":[null]                     | Field 'counts[0]' needs a value
            "weights":[1e999]                   | Field 'weights[0]' must be a number
            "height":"NaN"                      | Field 'height' must be a number
            "byWeight":{"1e999":1}              | Field 'byWeight' has the key '1e999', which must be a number
            "byState":{"x":1}                   | must be one of on-hold
            "role":"ADMIN"                      | only a user can sign up
            "number":1e999                      | Field 'number' is out of range
            "any":{"a":[0,1e99999999]}          | Field 'any.a[1]' is out of range
            "node":{"a":-1e999}                 | Field 'node.a' is out of range
            """)
    void refusesWhatWouldBeChanged(String member, String detail) {
        HttpException refusal = catchThrowableOfType(
                HttpException.class, () -> json("{" + member + "}").body(Values.class));
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.status()).isEqualTo(400);
    }

    @Test
    void aNumberWithTooManyDigitsIsNotRead() {
        HttpException refusal = catchThrowableOfType(
                HttpException.class,
                () -> json("{\"amount\":" + "9".repeat(100_000) + "}").body(Values.class));
        assertThat(refusal).hasMessageContaining("Field 'amount' is out of range");
        assertThat(refusal.status()).isEqualTo(400);
    }

    @Test
    void whatTheUserSetOnAMapperCounts() {
        JsonMapper mapper = JacksonCodec.mapperBuilder()
                .disable(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
                .addModule(new SimpleModule()
                        .addDeserializer(LocalDate.class, new LocalDateDeserializer(DateTimeFormatter.BASIC_ISO_DATE)))
                .build();

        Values values = (Values) JacksonCodec.of(mapper)
                .readJson("{\"day\":\"20240229\",\"instant\":1740789000000}", Values.class, Limits.defaults());

        assertThat(values.day()).hasToString("2024-02-29");
        assertThat(values.instant()).hasToString("2025-03-01T00:30:00Z");
    }

    record Unchecked(int n) {
        Unchecked {
            throw new IllegalStateException("own");
        }
    }

    static final class Checked {
        public void setN(int n) throws IOException {
            if (n > 0) {
                throw new IOException("own");
            }
        }
    }

    @Test
    void anExceptionOfTheTypesOwnIsThrownAsItIs() {
        assertThatThrownBy(() -> json("{}").body(Unchecked.class)).isExactlyInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> json("{\"n\":1}").body(Checked.class)).isExactlyInstanceOf(IOException.class);
    }
}
