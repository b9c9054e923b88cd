package dev.treeroute.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Response;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import org.slf4j.spi.SLF4JServiceProvider;

/** What {@link Server#run} does to a whole process: its output, its exit status and SIGTERM. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
    @TempDir
    Path folder;

    static final class Echo {
        public static void main(String[] args) throws InterruptedException {
            Server.run(request -> {
                System.out.println("handling");
                return Response.text(request.text());
            });
            Thread.sleep(100);
            System.out.println("cleaned up");
        }
    }

    public static final class OwnBackEnd extends NOP_FallbackServiceProvider {
        @Override
        public void initialize() {
            System.out.println("own back end");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sigtermLetsARequestFinishAndThenTheCodeAfterRun() throws Exception {
        try (ChildJvm child = new ChildJvm(Echo.class, folder, Map.of())) {
            int port = child.port();
            try (Wire wire = new Wire(port)) {
                wire.send(Wire.request("POST", "/", "Content-Length: 2") + "a");
                assertThat(child.line()).isEqualTo("handling");
                child.sigterm();
                LifetimeTest.awaitRefusal(port);

                assertThat(wire.send("b").answer().text()).isEqualTo("ab");
            }
            assertThat(child.remainingLines()).containsExactly("cleaned up");
            assertThat(child.exitStatus()).isEqualTo(143);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLaunchStartsNoJmx() throws Exception {
        Path loaded = folder.resolve("loaded.txt");
        try (ChildJvm child = new ChildJvm(Echo.class, folder, Map.of(), "-Xlog:class+load:file=" + loaded)) {
            assertThat(Wire.get(child.port(), "/").status).isEqualTo(200);
            assertThat(Files.readAllLines(loaded))
                    .anyMatch(line -> line.contains("jetty.server.Server "))
                    .noneMatch(line -> line.contains("MBeanServerFactory"));
        }
    }

    @Test
    void aTakenPortIsOneLineAndStatus1() throws Exception {
        try (Server server = Server.start(request -> Response.of(200))) {
            assertFails(
                    Map.of("TREEROUTE_PORT", "", "PORT", "" + server.port()),
                    "port " + server.port() + ": the port is taken");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "TREEROUTE_PORT, eighty, TREEROUTE_PORT is \"eighty\"",
        "TREEROUTE_ADDRESS, http://localhost, Set TREEROUTE_ADDRESS"
    })
    void aBadVariableIsOneLineAndStatus1(String name, String value, String expected) throws Exception {
        assertFails(Map.of(name, value), expected);
    }

    @Test
    void anAppsOwnLoggingBackEndIsLeftInCharge() throws Exception {
        ChildJvm.registerService(folder, SLF4JServiceProvider.class, OwnBackEnd.class);
        try (ChildJvm child = new ChildJvm(Echo.class, folder, Map.of())) {
            assertThat(child.line()).isEqualTo("own back end");
            assertThat(child.port()).isPositive();
        }
    }

    @Test
    void aPlainServerLoadsNoOptionalPart() throws Exception {
        Path log = folder.resolve("classes.log");
        try (ChildJvm child = new ChildJvm(Echo.class, folder, Map.of(), "-Xlog:class+load:file=\"" + log + "\"")) {
            assertThat(Wire.get(child.port(), "/").status).isEqualTo(200);
        }

        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains("dev.treeroute.jetty.Reply "))
                .filteredOn(
                        line -> line.matches(
                                ".*(\\.http2\\.server|\\.alpn\\.|unixdomain|sun\\.security\\.ssl|Gzip|Pem|KeptSockets|jackson\\.).*source:.*"))
                .isEmpty();
    }

    private void assertFails(Map<String, String> environment, String expected) throws Exception {
        try (ChildJvm child = new ChildJvm(Echo.class, folder, environment)) {
            assertThat(child.remainingLines()).singleElement().asString().contains(expected);
            assertThat(child.exitStatus()).isEqualTo(1);
        }
    }
}
