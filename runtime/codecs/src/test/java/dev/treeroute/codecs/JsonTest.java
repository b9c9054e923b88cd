package dev.treeroute.codecs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.RouteCalls;
import dev.treeroute.ServerExchange;
import dev.treeroute.TypeRef;
import dev.treeroute.UrlSearchParams;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.exc.InvalidDefinitionException;

class JsonTest {
    enum Size {
        SMALL,
        LARGE
    }

    record Pet(String name, int age) {}

    record Order(
            List<Pet> pets,
            Size size,
            LocalDate due,
            UUID id,
            Optional<String> note,
            Blob photo,
            Map<Integer, String> codes) {}

    record Checked(String name, int age) {
        Checked {
            requireNonNull(name, "name");
            if (age < 0) {
                throw new IllegalArgumentException("age must not be negative");
            } else if (age == 409) {
                throw new HttpException(409, "taken");
            } else if (age == 500) {
                throw new IllegalStateException("secret");
            }
        }
    }

    record Person(String firstName) {}

    public static final class Bean {
        private String name = "unnamed";

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    private static Request json(String text) {
        return Request.post("/").withBody(Blob.of(text, MimeType.JSON));
    }

    private static HttpException refusal(Request request, Class<?> type) {
        return catchThrowableOfType(HttpException.class, () -> request.body(type));
    }

    @Test
    void recordsBeansAndGenericTypesRoundTrip() {
        assertThat(Request.json("/", new Pet("Zoë", 2)).text()).isEqualTo("{\"name\":\"Zoë\",\"age\":2}");
        assertThat(Request.json("/", List.of(new Pet("a", 1))).json(new TypeRef<List<Pet>>() {}))
                .containsExactly(new Pet("a", 1));
        assertThat(json("{\"name\":\"x\",\"unknown\":1}").body(Bean.class).getName())
                .isEqualTo("x");
        assertThat(json("{\"a\":[1]}").body(Object.class)).isEqualTo(Map.of("a", List.of(1)));
        assertThat(json("7").body(int.class)).isEqualTo(7);
        assertThat(json("{\"due\":\"2024-02-29\"}").body(Order.class))
                .isEqualTo(new Order(null, null, LocalDate.of(2024, 2, 29), null, Optional.empty(), null, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"pets":[{"name":"a","age":"old"}]}      | Field 'pets[0].age' must be a whole number
            {"pets":[{"name":"a","age":2.5}]}        | Field 'pets[0].age' must be a whole number
            {"pets":[{"name":"a","age":9999999999}]} | Field 'pets[0].age' must be a whole number that fits 32 bits
            {"pets":[{"name":"a","age":null}]}       | Field 'pets[0].age' needs a value
            {"pets":[{"name":{},"age":1}]}           | Field 'pets[0].name' must be text
            {"pets":7}                               | Field 'pets' must be an array
            {"pets":["rex"]}                         | Field 'pets[0]' must be an object
            {"size":"HUGE"}                          | Field 'size' must be one of SMALL, LARGE
            {"size":0}                               | Field 'size' must be one of SMALL, LARGE
            {"due":"01/02/2024"}                     | Field 'due' must be a date such as 2024-12-31
            {"due":[2024,13,45]}                     | Field 'due'
            {"id":"7"}                               | Field 'id' must be a UUID
            {"photo":{}}                             | must be a file in a multipart form
            {"photo":"x"}                            | must be a file in a multipart form
            {"codes":{"x":"y"}}                      | Field 'codes' has the key 'x', which must be a whole number
            {"size":"SMALL","size":"LARGE"}          | Duplicate
            {"size":"SMALL",}                        | malformed (line 1, column 17)
            {"size":"SMALL"                          | it ends too early
            {"size":"SMALL"]                         | malformed (line 1, column 16)
            {'size':1}                               | malformed (line 1, column 2)
            {"size":NaN}                             | malformed
            {/* note */}                             | malformed
            {} {}                                    | goes on after its end
            []                                       | The body must be an object
            null                                     | JSON null
            ~ ~                                      | The body is empty
            """)
    void malformedJsonIs400AndNamesTheFieldOrPosition(String text, String detail) {
        HttpException refusal = refusal(json(text), Order.class);
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.getMessage()).doesNotContain("java.", "JsonTest", "Feature", "`", "Source");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name":"a","age":-1}  | 400 | age must not be negative
            {"age":1}              | 400 | Field 'name' is required
            {"name":"a","age":409} | 409 | taken
            {"name":"a","age":500} | 500 | Internal Server Error
            """)
    void aConstructorValidates(String text, int status, String detail) {
        Response response = ServerExchange.failure(
                Request.get("/"),
                catchThrowableOfType(RuntimeException.class, () -> json(text).body(Checked.class)));
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.text()).contains(detail).doesNotContain("secret");
    }

    @ParameterizedTest
    @CsvSource({
        "3.0, 3",
        "-3e2, -300",
        "0.0, 0",
        "3.000000000000000000001,",
        "1e10,",
        "1e999999999,",
        "1e-999999999,",
        "1e99999999999,"
    })
    void aPointIsAcceptedOnlyWhereNothingIsLost(String number, Integer age) {
        Request request = json("{\"age\":" + number + "}");
        if (age == null) {
            assertThat(refusal(request, Pet.class)).hasMessageContaining("Field 'age'");
        } else {
            assertThat(request.body(Pet.class).age()).isEqualTo(age);
        }
    }

    record Strict(@JsonProperty(required = true) int age) {}

    @Test
    void anAbsentFieldIsZeroOrNullUnlessRequired() {
        assertThat(json("{}").body(Pet.class)).isEqualTo(new Pet(null, 0));
        assertThat(refusal(json("{}"), Strict.class)).hasMessageContaining("Field 'age' needs a value");
    }

    @Test
    void aTypeThatCannotBeBoundIsTheApplicationsFault() {
        assertThatThrownBy(() -> json("{}").body(Runnable.class)).isInstanceOf(InvalidDefinitionException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true,", "UTF-16LE, true,", "UTF-16BE, true,", "UTF-32LE, true,", "UTF-32BE, true,", "UTF-16LE, false,",
        "UTF-16BE, false,", "UTF-32LE, false,", "UTF-32BE, false,", "UTF-16LE, true, utf-8", "UTF-16LE, false, utf-16",
                "windows-1252, false, windows-1252"
    })
    void jsonIsReadAsPeopleSaveIt(String charset, boolean mark, String declared) {
        byte[] bytes =
                ((mark ? "\ufeff" : "") + "{\"name\":\"Zoë €\",\r\n\"age\":2}\r\n").getBytes(Charset.forName(charset));
        Request request = Request.post("/")
                .withBody(bytes)
                .withHeader(
                        "Content-Type", "application/vnd.pets+json" + (declared == null ? "" : ";charset=" + declared));
        assertThat(request.body(Pet.class)).isEqualTo(new Pet("Zoë €", 2));
    }

    @Test
    void anUndeclaredCodePageIsRefusedRatherThanGuessed() {
        Request request = Request.post("/").withBody(Blob.of("{\"name\":\"Zoë\"}".getBytes(ISO_8859_1), MimeType.JSON));
        assertThat(refusal(request, Pet.class)).hasMessageContaining("not valid UTF-8 at byte 11");
    }

    @ParameterizedTest
    @CsvSource({"500, 500, 200", "500, 501, 413", "500, 1000000, 413", "3, 3, 200", "3, 4, 413", "700, 700, 200"})
    void depthIsLimited(int limit, int depth, int status) {
        Limits limits = limit == 500 ? Limits.defaults() : Limits.defaults().withMaxJsonDepth(limit);
        Endpoint app = Filter.using(limits)
                .then((Request request) ->
                        Response.text(request.json(Object.class).getClass().getName()));
        assertThat(app.handle(json("[".repeat(depth) + "\"[[\\\"{{\"" + "]".repeat(depth)))
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aUsersMapperServesItsSubtreeInBothDirections() {
        Filter snakeCase = Filter.using(JacksonCodec.of(JacksonCodec.mapperBuilder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build()));
        Response constant = Response.json(new Person("Ann"));
        Endpoint echo = request -> Response.json(request.body(Person.class)).withStatus(201);

        Response echoed = snakeCase.then(echo).handle(json("{\"first_name\":\"Bo\"}"));
        assertThat(echoed.text()).isEqualTo("{\"first_name\":\"Bo\"}");
        assertThat(echoed.json(Person.class)).isEqualTo(new Person("Bo"));
        assertThat(snakeCase
                        .then(echo)
                        .handle(Request.post("/")
                                .withBody(UrlSearchParams.of("first_name", "Cy").toBlob()))
                        .text())
                .contains("Cy");
        assertThat(snakeCase.applyTo(constant).handle(Request.get("/")).text()).contains("first_name");
        assertThat(snakeCase.applyTo(new Person("Di")).handle(Request.get("/")).text())
                .contains("first_name");
        assertThat(constant.text()).isEqualTo("{\"firstName\":\"Ann\"}");
    }

    record Tree(String name) {
        public Map<String, String> toJson() {
            return Map.of("tree", name);
        }
    }

    static Stream<Arguments> returnValues() {
        return Stream.of(
                Arguments.of(Map.of("ages", List.of(1, 2)), "{\"ages\":[1,2]}"),
                Arguments.of(List.of(), "[]"),
                Arguments.of(new int[] {1}, "[1]"),
                Arguments.of(new Bean(), "{\"name\":\"unnamed\"}"),
                Arguments.of(Optional.of(new Pet("a", 1)), "{\"name\":\"a\",\"age\":1}"),
                Arguments.of(CompletableFuture.completedFuture(OptionalInt.of(4)), "4"),
                Arguments.of(true, "true"),
                Arguments.of(LocalDate.of(2024, 1, 2), "\"2024-01-02\""),
                Arguments.of(new Tree("oak"), "{\"tree\":\"oak\"}"),
                Arguments.of(Response.json((Object) null), "null"),
                Arguments.of(Response.json("text"), "\"text\""));
    }

    @ParameterizedTest
    @MethodSource
    void returnValues(Object value, String expected) throws Exception {
        Response response = ((Filter) (request, next) -> next.handle(request))
                .applyTo(value)
                .handle(Request.get("/"));
        assertThat(response.header("Content-Type")).contains("application/json");
        assertThat(ServerExchange.contentOf(response).bytes()).asString(UTF_8).isEqualTo(expected);
    }

    private static final class Declared extends RouteCalls {
        static Response answer(Request request, Object value) {
            try {
                return json(request, value);
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        }
    }

    @Test
    void theDirectConversionStillHonoursResolvers() {
        Endpoint direct = request -> Declared.answer(request, new Person("Ann"));
        assertThat(direct.handle(Request.get("/")).text()).isEqualTo("{\"firstName\":\"Ann\"}");
        assertThat(Filter.resolving(Person.class, (request, person) -> person.firstName())
                        .then(direct)
                        .handle(Request.get("/"))
                        .text())
                .isEqualTo("Ann");
    }

    @Property(seed = "1", tries = 300)
    void anyTextRoundTrips(@ForAll String name, @ForAll int age) {
        assertThat(Request.json("/", new Pet(name, age)).body(Pet.class)).isEqualTo(new Pet(name, age));
    }

    @Test
    void damagedJsonIsAnsweredOrRefused() {
        byte[] valid =
                "{\"pets\":[{\"name\":\"é\",\"age\":12}],\"size\":\"SMALL\",\"due\":\"2024-01-02\",\"note\":\"n\",\"codes\":{\"1\":\"a\"},\"photo\":null}"
                        .getBytes(UTF_8);
        assertThat(Damage.statuses(valid, MimeType.JSON, Order.class)).containsExactlyInAnyOrder(200, 400);
    }
}
