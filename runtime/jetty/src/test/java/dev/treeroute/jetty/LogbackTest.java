package dev.treeroute.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.filter.RequestLog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** With an SLF4J back end, which the build has copied to {@code target/logback}. */
@Timeout(60)
class LogbackTest {
    static final class App {
        public static void main(String[] args) throws IOException {
            Endpoint failing = request -> {
                throw new IllegalStateException("on purpose");
            };
            try (Server server = Server.start(RequestLog.create().then(failing))) {
                Wire.get(server.port(), "/a{}");
                Wire.exchange(server.port(), "not HTTP\r\n\r\n");
            }
        }
    }

    @Test
    void anUnconfiguredOneGetsOurLinesAndNoneOfJettys(@TempDir Path folder) throws Exception {
        String classPath = "target/logback/*" + File.pathSeparator + System.getProperty("java.class.path");
        try (ChildJvm app = new ChildJvm(App.class, folder, Map.of(), "-cp", classPath)) {
            assertThat(app.remainingLines())
                    .filteredOn(line -> !line.startsWith("\t") && !line.startsWith("java."))
                    .satisfiesExactly(
                            line -> assertThat(line).contains("ERROR dev.treeroute -- GET /a{} failed"),
                            line -> assertThat(line).contains("INFO dev.treeroute.requests -- GET /a{} 500"));
        }
    }
}
