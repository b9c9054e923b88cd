package dev.treeroute.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Router;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Bodies that are within the limits, against a heap that is not made for them. */
@Timeout(120)
class MemoryTest {
    private static final int TEN_MIB = 10 << 20;

    @TempDir
    Path folder;

    @SuppressWarnings("ArrayRecordComponent")
    public record Upload(byte[] file) {}

    static final class App {
        public static void main(String[] args) {
            Router router = new Router();
            router.post("/any", request -> request.body(Object.class).getClass().getSimpleName());
            router.post("/form", request -> request.body(Upload.class).file().length);
            Server.run(router);
        }
    }

    private ChildJvm start(String heap) throws IOException {
        return new ChildJvm(App.class, folder, Map.of(), "-Xmx" + heap, "-XX:+ExitOnOutOfMemoryError");
    }

    private static Wire.Answer post(int port, String path, String type, String body) throws IOException {
        return Wire.exchange(
                port, Wire.request("POST", path, "Content-Type: " + type, "Content-Length: " + body.length()) + body);
    }

    @Test
    void aSmallHeapRefusesWhatItCannotHold() throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(8);
        try (ChildJvm app = start("128m")) {
            int port = app.port();
            String text = "\"" + "x".repeat(TEN_MIB - 2) + "\"";
            List<Integer> statuses = new ArrayList<>();
            for (var each : clients.invokeAll(Collections.<Callable<Wire.Answer>>nCopies(
                    8, () -> post(port, "/any", "application/json", text)))) {
                statuses.add(each.get().status);
                assertThat(each.get().headers.containsKey("Retry-After")).isEqualTo(each.get().status == 503);
            }

            assertThat(statuses).isSubsetOf(200, 503);
            assertThat(post(port, "/any", "application/json", text).text())
                    .as("alone")
                    .isEqualTo("String");
            assertThat(post(port, "/any", "application/json", objects(TEN_MIB)).status)
                    .isEqualTo(413);
            assertThat(post(port, "/any", "application/json", objects(1 << 20)).text())
                    .isEqualTo("ArrayList");
            assertThat(post(port, "/form", "multipart/form-data; boundary=b", file(100 << 20))
                            .text())
                    .contains("413", "over the limit of " + TEN_MIB);
            assertThat(post(port, "/form", "multipart/form-data; boundary=b", file(9_000_000))
                            .text())
                    .isEqualTo("9000000");
        } finally {
            clients.shutdownNow();
        }
    }

    @Test
    void aRoomyHeapTakesIt() throws Exception {
        try (ChildJvm app = start("1g")) {
            assertThat(post(app.port(), "/any", "application/json", objects(TEN_MIB))
                            .text())
                    .isEqualTo("ArrayList");
        }
    }

    private static String objects(int bytes) {
        return "[" + "{},".repeat(bytes / 3 - 2) + "{}]";
    }

    private static String file(int bytes) {
        return "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"f\"\r\n\r\n" + "x".repeat(bytes)
                + "\r\n--b--\r\n";
    }
}
