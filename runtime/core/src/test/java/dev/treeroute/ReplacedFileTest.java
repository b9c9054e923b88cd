package dev.treeroute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.assets.Assets;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacedFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"/path", "/blob", "/body", "/assets/a.txt"})
    void aFileThatIsReplacedAfterItsHeadersAreSettledIsSentWhole(String url) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "the old, longer text");
        Blob blob = Blob.of(file);
        Router router = new Router();
        router.get("/path", request -> file);
        router.get("/blob", request -> blob);
        router.get("/body", request -> Response.of(200).withBody(blob));
        router.mount("/assets", Assets.directory(folder));

        try (ServerExchange exchange = new ServerExchange(false)) {
            Response response = exchange.respond(router, exchange.request(HttpMethod.GET, url, 0, null, 0));
            Files.move(Files.writeString(folder.resolve("new"), "new"), file, StandardCopyOption.ATOMIC_MOVE);

            assertThat(response.text()).isEqualTo("the old, longer text");
        }
        assertThat(router.handle(Request.get(url)).text()).isEqualTo("new");
    }

    @Test
    void aSourceThatIsCloseableIsClosedWithTheExchangeEvenIfUnread() {
        List<String> events = new ArrayList<>();
        class Held implements Blob.Source, Closeable {
            @Override
            public InputStream open(long offset) {
                events.add("opened");
                return InputStream.nullInputStream();
            }

            @Override
            public void close() {
                events.add("closed");
            }
        }
        Request request = Request.get("/").withHeader("If-None-Match", "\"1\"");

        assertThat(Response.conditional(request, Blob.of(new Held(), 1, MimeType.TEXT), "\"1\"", null)
                        .status())
                .isEqualTo(304);
        ServerExchange.of(request).close();
        assertThat(events).containsExactly("closed");
    }
}
