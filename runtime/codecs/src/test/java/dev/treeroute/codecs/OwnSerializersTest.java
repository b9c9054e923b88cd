package dev.treeroute.codecs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.treeroute.Filter;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnSerializersTest {
    public static final class Raw {
        private final String json;

        Raw(String json) {
            this.json = json;
        }

        public String toJson() {
            return json;
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    record Tree(String name) {
        public Map<String, String> toJson() {
            return Map.of("tree", name);
        }
    }

    record Enveloped(int n) {
        public String toJson() {
            return "{\"data\":" + Response.json(this).text() + "}";
        }
    }

    record Valued(@JsonValue int n) {
        public String toJson() {
            return "0";
        }
    }

    record Holder(Raw raw, Tree tree) {}

    @Test
    void toJsonIsAskedAtAnyDepth() {
        assertThat(Response.json(List.of(new Holder(new Raw("[1.10]"), new Tree("oak")), new Tree("elm")))
                        .text())
                .isEqualTo("[{\"raw\":[1.10],\"tree\":{\"tree\":\"oak\"}},{\"tree\":\"elm\"}]");
    }

    @Test
    void toJsonMayWriteItsOwnObject() throws Exception {
        Filter none = (request, next) -> next.handle(request);
        assertThat(none.applyTo(new Enveloped(1)).handle(Request.get("/")).text())
                .isEqualTo("{\"data\":{\"n\":1}}");
        assertThat(Response.json(List.of(new Enveloped(1))).text()).isEqualTo("[{\"data\":{\"n\":1}}]");
    }

    @Test
    void jacksonsAnnotationComesFirst() {
        assertThat(Response.json(List.of(new Valued(7))).text()).isEqualTo("[7]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "oak", "1,\"admin\":true", "{\"a\":1", "\"a", "1 2"})
    void aTextThatIsNotOneValueIsNeverSpliced(String text) {
        assertThatThrownBy(() -> Response.json(List.of(new Raw(text))).text())
                .hasMessageContaining("toJson() must return one JSON value");
    }
}
