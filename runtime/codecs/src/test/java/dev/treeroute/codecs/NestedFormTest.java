package dev.treeroute.codecs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.treeroute.Blob;
import dev.treeroute.Filter;
import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.MimeType;
import dev.treeroute.NamedBlob;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.TypeRef;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

class NestedFormTest {
    record Address(@JsonAlias("town") String city, boolean main) {}

    record Line(String sku, int count) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    sealed interface Payment {}

    record Card(List<Integer> digits, boolean saved) implements Payment {}

    record Paging(List<Integer> pages) {}

    record Order(
            String name,
            @JsonAlias("tag") List<String> tags,
            @JsonAlias("agree") boolean ok,
            List<Long> ids,
            List<Double> prices,
            Address address,
            Optional<Address> billing,
            List<Line> lines,
            Map<String, Integer> stock,
            Object extra,
            Payment payment,
            NamedBlob file,
            @JsonProperty("a.b") String dotted) {}

    record Search(@JsonUnwrapped(prefix = "p_") Paging paging) {}

    record Node(Node next, String name) {}

    private static Request form(String text) {
        return Request.post("/").withBody(Blob.of(text, MimeType.FORM));
    }

    private static Request multipart(FormData form) {
        return Request.post("/").withBody(form.toBlob());
    }

    private static NamedBlob blob(String text, MimeType type) {
        return Blob.of(text, type).named("blob");
    }

    private static HttpException refusal(Request request) {
        return catchThrowableOfType(HttpException.class, () -> request.body(Order.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            tag=a&tags=b&tag=c&agree=on                    | tags=[a, b, c], ok=true
            tags[]=a,b&tags[]=&tag[]=c                     | tags=[a,b, , c]
            tags[10]=b&tags[9]=a&tags[1700000000000]=c     | tags=[a, b, c]
            ids=&ids=1&ids=2,+3,                           | ids=[1, 2, 3]
            ids=[1,2]                                      | ids=[1, 2]
            name[]=a                                       | name=a,
            name=a&name.x=1                                | name=a,
            name={"a":1}                                   | name={"a":1},
            address.city=Oslo                              | address=Address[city=Oslo, main=false], billing=Optional.empty
            address[town]=Oslo&address.main=1&address=     | address=Address[city=Oslo, main=true]
            address={"city":"Oslo"}                        | address=Address[city=Oslo, main=false]
            billing[city]=Oslo                             | billing=Optional[Address[city=Oslo, main=false]]
            lines[1].sku=b&lines[0][sku]=a&lines.1.count=2 | lines=[Line[sku=a, count=0], Line[sku=b, count=2]]
            lines[][sku]=a&lines[][count]=1&lines[][sku]=b | lines=[Line[sku=a, count=1], Line[sku=b, count=0]]
            stock[a.b]=1&stock.c.d=2                       | stock={a.b=1, c.d=2}
            extra[a][]=1&extra[b].c=2                      | extra={a=[1], b={c=2}}
            payment.digits[]=1&payment.kind=Card           | payment=Card[digits=[1], saved=false]
            a.b=c&other[0].x=1&[=&]=&.=&=                  | dotted=c
            """)
    void namesReachIntoListsRecordsAndMaps(String text, String expected) {
        assertThat(form(text).body(Order.class).toString()).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            prices=1,5                   | Field 'prices[0]' must be a number
            ids=1,x                      | Field 'ids[0]' must be a whole number
            lines[0].count=x             | Field 'lines[0].count' must be a whole number
            lines[2].count=1&lines[7].count=x | Field 'lines[7].count' must be
            ids[0]=&ids[3]=1&ids[4]=x    | Field 'ids[4]' must be
            payment.saved=1              | Send it as 'kind'
            lines.sku=a                  | Field 'lines.sku' is in a list. Give it an index, as in 'lines[0]'.
            lines[-1].sku=a              | is in a list
            name.first=a                 | Field 'name.first' has no place. Send a value as 'name'.
            address=Oslo                 | Field 'address' must be an object
            address=Oslo&address.main=1  | Field 'address.main' is part of 'address'
            address={"city":             | Field 'address' has JSON that is malformed
            address={}{}                 | Field 'address' goes on after
            payment.kind=Cash            | Field 'payment' has a missing or unknown type. Use one of Card
            """)
    void aNameThatCannotBeFollowedIs400(String text, String detail) {
        HttpException refusal = refusal(form(text));
        assertThat(refusal).hasMessageContaining(detail);
        assertThat(refusal.status()).isEqualTo(400);
    }

    record Stops(List<Address> at) {}

    @Test
    void aTickedBoxAfterItsHiddenFieldStaysInItsRow() {
        assertThat(form("at[][main]=0&at[][main]=1&at[][city]=a&at[][main]=0&at[][city]=b")
                        .body(Stops.class)
                        .at())
                .containsExactly(new Address("a", true), new Address("b", false));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'{\"name\":\"a\"}'",
                "'{name:a}'",
                "--x\r\nContent-Disposition: form-data; name=\"name\"\r\n\r\na\r\n--x--"
            })
    void quotedJsonAndMultipartAreNoForms(String text) {
        assertThat(refusal(form(text)).status()).isEqualTo(415);
    }

    @Test
    void unwrappedPropertiesHaveTheSameRules() {
        assertThat(form("p_pages[]=&p_pages[]=1,2").body(Search.class).paging().pages())
                .containsExactly(1, 2);
    }

    static final class AsSent extends ValueDeserializer<Line> {
        @Override
        public Line deserialize(JsonParser parser, DeserializationContext context) {
            return new Line(parser.getString(), 1);
        }
    }

    record Custom(@JsonDeserialize(using = AsSent.class) Line line) {}

    @Test
    void aDeserializerOfTheUsersGetsTheText() {
        assertThat(form("line={x").body(Custom.class).line()).isEqualTo(new Line("{x", 1));
        assertThat(form("line=").body(Custom.class).line()).isNull();
    }

    @Test
    void aMapOfPlainValuesKeepsWholeNames() {
        assertThat(form("a.b=1&c[]=2").body(new TypeRef<Map<String, Object>>() {}))
                .isEqualTo(Map.of("a.b", "1", "c[]", "2"));
        assertThat(form("a.sku=x").body(new TypeRef<Map<String, Line>>() {})).isEqualTo(Map.of("a", new Line("x", 0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"name\":\"Rex\"}", " {\"a\":\"b=c&d\"}\n", "{}", "[{\"a\":1}]", "{name: 1}", "<a b='c'/>"})
    void anotherFormatThatSaysItIsAFormIs415(String text) {
        HttpException refusal = refusal(form(text));
        assertThat(refusal).hasMessageContaining("application/json");
        assertThat(refusal.status()).isEqualTo(415);
    }

    @Test
    void aFileOfJsonBindsUnlessAFileIsWanted() {
        Order order = multipart(FormData.of()
                        .with("address", blob("\ufeff{\"city\":\"Oslo\"}", MimeType.JSON))
                        .with("billing", blob("{\"city\":\"Bern\"}", MimeType.BINARY))
                        .with("tags", blob("[\"a\"]", MimeType.JSON))
                        .with("prices", blob("[1.5]", MimeType.JSON))
                        .withAdded("lines", blob("[{\"sku\":\"a\"},{\"sku\":\"b\"}]", MimeType.JSON))
                        .withAdded("lines", blob("{\"sku\":\"c\",\"count\":3.0}", MimeType.JSON))
                        .with("file", blob("{}", MimeType.JSON)))
                .body(Order.class);

        assertThat(order.address().city()).isEqualTo("Oslo");
        assertThat(order.billing()).map(Address::city).contains("Bern");
        assertThat(order.tags()).containsExactly("a");
        assertThat(order.prices()).containsExactly(1.5);
        assertThat(order.lines()).containsExactly(new Line("a", 0), new Line("b", 0), new Line("c", 3));
        assertThat(order.file().text()).isEqualTo("{}");
        assertThat(refusal(multipart(FormData.of().with("address", blob("GIF89a", MimeType.BINARY)))))
                .hasMessageContaining("Field 'address' has JSON that is malformed");
    }

    private static int statusWithin(Limits limits, Request request) {
        return Filter.using(limits)
                .then((Request seen) -> Response.of(seen.body(Node.class) == null ? 500 : 200))
                .handle(request)
                .status();
    }

    @ParameterizedTest
    @CsvSource({"3, 2, 200", "3, 3, 413", "500, 499, 200", "500, 1000000, 413"})
    void namesAreLimitedAsJsonIs(int limit, int steps, int status) {
        assertThat(statusWithin(Limits.defaults().withMaxJsonDepth(limit), form("next.".repeat(steps) + "name=a")))
                .isEqualTo(status);
    }

    @Test
    void aFileOfJsonIsLimitedAsABodyIs() {
        FormData form = FormData.of().with("next", blob("{\"next\":{}}" + " ".repeat(1000), MimeType.JSON));

        assertThat(statusWithin(Limits.defaults().withMaxJsonDepth(3), multipart(form)))
                .isEqualTo(200);
        assertThat(statusWithin(Limits.defaults().withMaxJsonDepth(2), multipart(form)))
                .isEqualTo(413);
        assertThat(statusWithin(Limits.defaults().withMaxBufferedBytes(1000), multipart(form)))
                .isEqualTo(413);
    }

    @Test
    void damagedNamesAreAnsweredOrRefused() {
        String valid =
                "lines[0].sku=a&lines[][count]=1&stock[a]=1&extra.a[0]=b&payment.kind=Card&ids[]=1,2&address={\"main\":true}";
        assertThat(Damage.statuses(valid.getBytes(UTF_8), MimeType.FORM, Order.class))
                .contains(200, 400)
                .isSubsetOf(200, 400, 415);
    }
}
