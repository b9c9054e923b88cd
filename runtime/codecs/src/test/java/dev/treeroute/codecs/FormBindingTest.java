package dev.treeroute.codecs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.treeroute.Blob;
import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.MimeType;
import dev.treeroute.NamedBlob;
import dev.treeroute.Request;
import dev.treeroute.TypeRef;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormBindingTest {
    enum Size {
        SMALL,
        LARGE
    }

    record Signup(String name, int age, boolean news, List<Integer> days, Optional<Size> size, LocalDate born) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Album(String title, NamedBlob cover, List<Blob> photos, Optional<NamedBlob> extra, byte[] icon) {}

    private static Request form(String text) {
        return Request.post("/").withBody(Blob.of(text, MimeType.FORM));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=Zo%C3%AB+B&age=2                 | name=Zoë B, age=2, news=false, days=[], size=Optional.empty, born=null
            name=&age=2&size=&born=&csrf=x        | name=, age=2, news=false, days=[], size=Optional.empty, born=null
            age=1&news=on&days=3&size=LARGE       | name=null, age=1, news=true, days=[3], size=Optional[LARGE], born=null
            age=1&age=2&days=3&days=4&news=0&news=1 | name=null, age=2, news=true, days=[3, 4], size=Optional.empty, born=null
            name=007&age=7&born=2024-02-29&news=true | name=007, age=7, news=true, days=[], size=Optional.empty, born=2024-02-29
            """)
    void formsBindToRecords(String text, String expected) {
        assertThat(form(text).body(Signup.class)).hasToString("Signup[" + expected + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            age=old              | Field 'age' must be a whole number that fits 32 bits.
            age=2.5              | Field 'age' must be a whole number that fits 32 bits.
            age=99999999999      | Field 'age' must be a whole number that fits 32 bits.
            age=                 | Field 'age' needs a value.
            age=1&days=1&days=x  | Field 'days[1]' must be a whole number that fits 32 bits.
            age=1&news=maybe     | Field 'news' must be true or false.
            age=1&size=HUGE      | Field 'size' must be one of SMALL, LARGE.
            """)
    void aBadFieldIs400AndNamed(String text, String detail) {
        HttpException refusal =
                catchThrowableOfType(HttpException.class, () -> form(text).body(Signup.class));
        assertThat(refusal).hasMessage(detail);
        assertThat(refusal.status()).isEqualTo(400);
    }

    @Test
    void mapsTakeTheLastValueOrAll() {
        assertThat(form("a=1&a=2&b=").body(new TypeRef<Map<String, String>>() {}))
                .isEqualTo(Map.of("a", "2", "b", ""));
        assertThat(form("a=1&a=2&b=3").body(new TypeRef<Map<String, List<Integer>>>() {}))
                .isEqualTo(Map.of("a", List.of(1, 2), "b", List.of(3)));
        assertThat(form("a=1&a=2&b=3").body(new TypeRef<Map<String, Object>>() {}))
                .isEqualTo(Map.of("a", List.of("1", "2"), "b", "3"));
    }

    @Test
    void aBeanKeepsItsDefaultsForAbsentFields() {
        assertThat(form("other=1").body(JsonTest.Bean.class).getName()).isEqualTo("unnamed");
        assertThat(form("name=a&name=b").body(JsonTest.Bean.class).getName()).isEqualTo("b");
    }

    @ParameterizedTest
    @ValueSource(classes = {List.class, int.class, UUID.class, String[].class})
    void whatNoFormCanSayIs415(Class<?> type) {
        assertThat(catchThrowableOfType(HttpException.class, () -> form("a=1").body(type))
                        .status())
                .isEqualTo(415);
    }

    @Test
    void uploadsBindToBlobs() {
        NamedBlob file = Blob.of("abc", MimeType.TEXT).named("a.txt");
        FormData form = FormData.of("title", "Trip")
                .with("cover", file)
                .withAdded("photos", file)
                .with("icon", file);
        Album album = Request.post("/").withBody(form.toBlob()).body(Album.class);
        assertThat(album.title()).isEqualTo("Trip");
        assertThat(album.cover().name()).isEqualTo("a.txt");
        assertThat(album.photos()).extracting(Blob::text).containsExactly("abc");
        assertThat(album.extra()).isEmpty();
        assertThat(album.icon()).asString(UTF_8).isEqualTo("abc");

        assertThatThrownBy(() -> Request.post("/")
                        .withBody(form.with("title", file).toBlob())
                        .body(Album.class))
                .hasMessage("Field 'title' must be text.");
        assertThatThrownBy(() -> form("cover=a.txt").body(Album.class))
                .hasMessage("Field 'cover' must be a file in a multipart form.");
    }

    @Test
    void damagedFormsAreAnsweredOrRefused() {
        byte[] valid = "name=Zo%C3%AB&age=12&news=on&days=1&days=2&size=SMALL&born=2024-01-02".getBytes(UTF_8);
        assertThat(Damage.statuses(valid, MimeType.FORM, Signup.class)).containsExactlyInAnyOrder(200, 400);
    }
}
