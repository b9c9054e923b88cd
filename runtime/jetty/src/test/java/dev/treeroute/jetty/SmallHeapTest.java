package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Request;
import dev.treeroute.Response;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Far more data, and more clients, than the server's heap could hold. Open files are counted through /proc. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SmallHeapTest {
    private static final String PART = "--b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"f.bin\"\r\n\r\n";
    private static final String END = "\r\n--b--\r\n";
    private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=b";
    private static final String EXIT_ON_OOM = "-XX:+ExitOnOutOfMemoryError";

    @TempDir
    Path folder;

    static final class App {
        public static void main(String[] args) {
            Server.run(LifetimeTest.throwing((request, next) -> answer(request)));
        }

        private static Response answer(Request request) throws IOException {
            return switch (request.path()) {
                case "/blob" -> Response.of(200).withBody(request.blob());
                case "/form" ->
                    Response.of(200).withBody(request.formData().file("f").orElseThrow());
                case "/checksum" -> Response.text("" + checksum(request.stream()));
                case "/generated" -> Response.of(200).withBody(out -> noise(500, out));
                case "/feed" ->
                    Response.events(events -> {
                        do {
                            events.send("tick");
                        } while (!events.awaitClose(Duration.ofSeconds(1)));
                    });
                case "/files" -> Response.text("" + openUploads());
                case "/heap" -> {
                    ManagementFactory.getMemoryMXBean().gc();
                    yield Response.text(""
                            + ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed());
                }
                default -> Response.json(Map.of("hello", "world"));
            };
        }

        private static int openUploads() throws IOException {
            int count = 0;
            for (File descriptor : new File("/proc/self/fd").listFiles()) {
                try {
                    count +=
                            Files.readSymbolicLink(descriptor.toPath()).startsWith(System.getProperty("java.io.tmpdir"))
                                    ? 1
                                    : 0;
                } catch (NoSuchFileException closedMeanwhile) {
                    // Not open, so not counted.
                }
            }
            return count;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/blob", "/form"})
    void halfAGigabyteGoesUpAndComesBackThrough64Megabytes(String path) throws Exception {
        boolean form = path.equals("/form");
        long length = (500L << 20) + (form ? PART.length() + END.length() : 0);
        try (ChildJvm child = new ChildJvm(App.class, folder, Map.of(), "-Xmx64m", EXIT_ON_OOM)) {
            int port = child.port();
            try (Wire wire = new Wire(port)) {
                wire.send(Wire.request("POST", path, "Connection: close", "Content-Length: " + length, MULTIPART)
                        + (form ? PART : ""));
                long sent = noise(500, wire.socket.getOutputStream());

                assertThat(wire.send(form ? END : "").head().headers)
                        .containsEntry("Content-Length", "" + (500L << 20));
                assertThat(Wire.get(port, "/files").text()).isEqualTo("1");
                assertThat(checksum(wire.in)).isEqualTo(sent);
            }
            assertLeavesNothing(child, port);
        }
    }

    @Test
    void halfAGigabyteIsStreamedEachWayWithoutAFile() throws Exception {
        try (ChildJvm child = new ChildJvm(App.class, folder, Map.of(), "-Xmx64m", EXIT_ON_OOM)) {
            int port = child.port();
            try (Wire wire = new Wire(port)) {
                wire.send(Wire.request("POST", "/checksum", "Content-Length: " + (500L << 20)));
                long sent = noise(500, wire.socket.getOutputStream());

                assertThat(wire.answer().text()).isEqualTo("" + sent);
                assertThat(wire.send("GET /generated HTTP/1.0\r\n\r\n").head().status)
                        .isEqualTo(200);
                assertThat(checksum(wire.in)).isEqualTo(sent);
            }
            assertLeavesNothing(child, port);
        }
    }

    @Test
    void aMinuteOf256ClientsThatOftenLeaveMidwayLeavesTheHeapFlat() throws Exception {
        try (ChildJvm child = new ChildJvm(App.class, folder, Map.of(), "-Xmx128m", EXIT_ON_OOM)) {
            int port = child.port();
            List<Long> heap = new ArrayList<>();
            int visits = 0;
            for (int round = 0; round < 3; round++) {
                visits += load(port, Duration.ofSeconds(20));
                awaitNoUploads(port);
                heap.add(Long.parseLong(Wire.get(port, "/heap").text()));
            }
            System.out.println(visits + " visits; bytes of heap in use after each third: " + heap);

            // Pools and just-closed connections move it by a few MB either way. Keeping 200 bytes of each visit would
            // add more.
            assertThat(heap.get(2)).isLessThan(heap.get(0) + (8 << 20));
            assertLeavesNothing(child, port);
        }
    }

    private static int load(int port, Duration duration) throws Exception {
        long end = System.nanoTime() + duration.toNanos();
        List<Callable<Integer>> clients = new ArrayList<>();
        for (int seed = 0; seed < 256; seed++) {
            Random random = new Random(seed);
            clients.add(() -> {
                int visits = 0;
                for (; System.nanoTime() - end < 0; visits++) {
                    visit(port, random);
                }
                return visits;
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            int visits = 0;
            for (Future<Integer> client : threads.invokeAll(clients)) {
                visits += client.get();
            }
            return visits;
        } finally {
            threads.shutdownNow();
        }
    }

    private static void visit(int port, Random random) throws IOException {
        String form = PART + "x".repeat(200_000) + END;
        String upload = Wire.request("POST", "/form", MULTIPART, "Content-Length: " + form.length()) + form;
        try (Wire wire = new Wire(port)) {
            // Half of the clients leave with a reset, as a killed process does.
            wire.socket.setSoLinger(random.nextBoolean(), 0);
            assertThat(wire.send(Wire.request("GET", "/")).answer().status).isEqualTo(200);
            switch (random.nextInt(5)) {
                case 0 -> assertThat(wire.send(upload).answer().body).hasSize(200_000);
                case 1 -> wire.send(upload.substring(0, random.nextInt(upload.length())));
                case 2 -> wire.send(upload);
                case 3 ->
                    assertThat(wire.send(Wire.request("GET", "/generated")).head().status)
                            .isEqualTo(200);
                default -> {
                    wire.send(Wire.request("GET", "/feed")).head();
                    assertThat(wire.chunk()).asString(UTF_8).contains("tick");
                }
            }
        }
    }

    /** Every 500 is logged, so a silent child has answered none, not even to a client that had left. */
    private void assertLeavesNothing(ChildJvm child, int port) throws Exception {
        awaitNoUploads(port);
        child.sigterm();
        assertThat(child.remainingLines()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    private static void awaitNoUploads(int port) throws Exception {
        do {
            Thread.sleep(500);
        } while (!Wire.get(port, "/files").text().equals("0"));
    }

    /** Writes the same bytes each time, no two blocks alike, and returns their checksum. */
    private static long noise(int megabytes, OutputStream out) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32());
        byte[] block = new byte[1 << 15];
        Random random = new Random(1);
        random.nextBytes(block);
        for (int i = 0; i < megabytes * 32; i++) {
            block[i % block.length] ^= (byte) (1 + random.nextInt(255));
            checked.write(block);
        }
        return checked.getChecksum().getValue();
    }

    private static long checksum(InputStream in) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
        in.transferTo(checked);
        return checked.getChecksum().getValue();
    }
}
