package dev.treeroute.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Broadcast;
import dev.treeroute.Filter;
import dev.treeroute.Limits;
import dev.treeroute.Router;
import dev.treeroute.WebSocket;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten thousand open connections, and bodies that grow, in a heap of 256 MB. It needs 11,000 open files in each process. */
@Tag("slow")
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrowdTest {
    private static final int CROWD = 10_000;

    @TempDir
    Path folder;

    public record Item(String name, int count) {}

    public record Items(List<Item> items, List<String> tags) {}

    static final class App {
        public static void main(String[] args) {
            Broadcast all = Broadcast.create();
            Router router = new Router();
            router.get("/socket", request -> WebSocket.accept().onOpen(all::add));
            router.get("/events", request -> all);
            router.get("/size", request -> all.size());
            // A burst of frames makes the pool start threads, which then wait in it.
            router.get(
                    "/threads",
                    request -> Thread.getAllStackTraces().values().stream()
                            .filter(stack -> !Arrays.toString(stack).contains("idleJobPoll"))
                            .count());
            router.get("/send", request -> {
                all.send("to all");
                return null;
            });
            router.post("/cost", request -> {
                        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                        request.body(Items.class);
                        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
                    })
                    .use(Filter.using(Limits.defaults().withMaxFields(1_000_000)));
            Server.builder().platformThreads(200).run(router);
        }
    }

    private ChildJvm start() throws IOException {
        return new ChildJvm(App.class, folder, Map.of(), "-Xmx256m", "-XX:+ExitOnOutOfMemoryError");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/socket", "/events"})
    void tenThousandStayConnectedWhileOthersAreAnswered(String path) throws Exception {
        String request = path.equals("/events")
                ? Wire.request("GET", path)
                : Wire.request(
                        "GET",
                        path,
                        "Upgrade: websocket",
                        "Connection: Upgrade",
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");
        List<Wire> crowd = new ArrayList<>();
        try (ChildJvm app = start()) {
            int port = app.port();
            while (crowd.size() < CROWD) {
                crowd.add(new Wire(port).send(request));
                assertThat(crowd.get(crowd.size() - 1).head().status).isIn(101, 200);
            }
            // Past the idle timeout of 30 s. The sockets say that they are there, with an empty, masked pong.
            for (int second = 0; second < 40; second++) {
                assertThat(Wire.get(port, "/size").status).isEqualTo(200);
                for (int i = second % 20; path.equals("/socket") && i < CROWD; i += 20) {
                    crowd.get(i).send("\u008A\u0080\0\0\0\0");
                }
                Thread.sleep(1000);
            }

            assertThat(Wire.get(port, "/size").text()).isEqualTo("" + CROWD);
            assertThat(Integer.parseInt(Wire.get(port, "/threads").text())).isLessThan(100);
            assertThat(Wire.get(port, "/send").status).isEqualTo(204);
            for (Wire wire : crowd) {
                StringBuilder got = new StringBuilder();
                while (got.indexOf("to all") < 0) {
                    int next = wire.in.read();
                    assertThat(next).isNotNegative();
                    got.append((char) next);
                }
            }
        } finally {
            for (Wire wire : crowd) {
                wire.close();
            }
        }
    }

    /** By the processor time of the reading thread, which other load on the machine does not change much. */
    @ParameterizedTest
    @ValueSource(strings = {"application/json", "application/x-www-form-urlencoded", "multipart/form-data; boundary=b"})
    void tenTimesTheBodyCostsAboutTenTimesAsMuch(String type) throws Exception {
        try (ChildJvm app = start()) {
            int port = app.port();
            long[] least = {Long.MAX_VALUE, Long.MAX_VALUE};
            for (int round = 0; round < 40; round++) {
                String body = body(type, round % 2 == 0 ? 2000 : 20_000);
                String nanos = Wire.exchange(
                                port,
                                Wire.request(
                                                "POST",
                                                "/cost",
                                                "Content-Type: " + type,
                                                "Content-Length: " + body.length())
                                        + body)
                        .text();
                least[round % 2] = Math.min(least[round % 2], Long.parseLong(nanos));
            }

            System.out.println(type + ": " + (double) least[1] / least[0]);
            assertThat((double) least[1] / least[0]).isLessThan(15);
        }
    }

    private static String body(String type, int items) {
        Stream<Integer> numbers = IntStream.range(0, items).boxed();
        if (type.endsWith("json")) {
            return numbers.map(n -> "{\"name\":\"n" + n + "\",\"count\":" + n + "}")
                    .collect(Collectors.joining(",", "{\"items\":[", "]}"));
        } else if (type.endsWith("urlencoded")) {
            return numbers.map(n -> "items[" + n + "].name=n&tags=" + n).collect(Collectors.joining("&"));
        }
        return numbers.map(n -> "--b\r\nContent-Disposition: form-data; name=\"tags\"\r\n\r\n" + n + "\r\n")
                .collect(Collectors.joining("", "", "--b--\r\n"));
    }
}
