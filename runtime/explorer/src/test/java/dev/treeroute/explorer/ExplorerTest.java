package dev.treeroute.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplorerTest {
    private final Endpoint explorer = Explorer.of(request -> Response.text("the description"));

    @Test
    void servesEveryFileThatThePageNames() {
        List<String> links = Pattern.compile("(?:href|src)=\"([^\"]+)\"")
                .matcher(explorer.handle(Request.get("/docs")).text())
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(links).hasSize(4).allSatisfy(link -> {
            Response file = explorer.handle(Request.get("/docs" + link));
            assertThat(file.bytes()).isNotEmpty();
            assertThat(file.contentType()).isEqualTo(MimeType.forFileName(link));
            assertThat(explorer.handle(Request.get("/docs" + link)
                                    .withHeader(
                                            "If-None-Match", file.header("ETag").orElseThrow()))
                            .status())
                    .isEqualTo(304);
        });
        assertThat(explorer.handle(Request.get("/docs?file=openapi.json")).text())
                .isEqualTo("the description");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Explorer.class", "../../../module-info.class", "swagger-initializer.js"})
    void servesNothingElse(String name) {
        assertThat(explorer.handle(Request.get("/docs?file=" + name)).status()).isEqualTo(404);
    }
}
