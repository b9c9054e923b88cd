package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.treeroute.Endpoint;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a server listens, and what it says when it cannot. */
@ExtendWith(Warnings.class)
@Timeout(60)
class ServerTest {
    private static final Endpoint HELLO = request -> Response.text("hello");

    @TempDir
    Path folder;

    @Test
    void startTakesAFreePortOfLocalhostAndCloseFreesIt() throws Exception {
        Server first = Server.start(HELLO);
        int port = first.port();
        assertThat(first.uri()).hasToString("http://localhost:" + port);
        assertThat(Wire.get(port, "/").text()).isEqualTo("hello");
        first.close();
        first.close();

        try (Server second = Server.builder().port(port).start(request -> Response.text("again"))) {
            assertThat(Wire.get(second.port(), "/").text()).isEqualTo("again");
        }
    }

    @Test
    void aTakenPortIsNamedWithTheFix() {
        try (Server server = Server.start(HELLO)) {
            assertRefused(Server.builder().port(server.port()), "port " + server.port(), "is taken", "TREEROUTE_PORT");
        }
    }

    @ParameterizedTest
    @CsvSource({",,8080", "81,,81", ",82,82", "81,82,81", "'',82,82", "' 81\r',,81", "0,,0", "65535,junk,65535"})
    void thePortComesFromTheFirstVariableThatIsSet(String treeroutePort, String port, int expected) {
        Map<String, String> environment = new HashMap<>();
        environment.put("TREEROUTE_PORT", treeroutePort);
        environment.put("PORT", port);
        environment.values().removeIf(value -> value == null);

        assertThat(Binding.Tcp.fromEnvironment(null, null, environment))
                .isEqualTo(new Binding.Tcp("localhost", expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"abc", "-1", "65536", "99999999999", "80.0", "+80", "８０", ":80", "tcp://10.0.0.1:80", "8\n0"})
    void aBadPortValueIsQuotedOnOneLine(String value) {
        assertThatExceptionOfType(ServerStartException.class)
                .isThrownBy(() -> Binding.Tcp.fromEnvironment(null, null, Map.of("PORT", value)))
                .withMessage(
                        "PORT is \"%s\", which is not a port. Set it to a number from 0 to 65535.",
                        value.replace('\n', ' '));
    }

    @Test
    void codeWinsOverTheEnvironment() {
        Map<String, String> environment = Map.of("PORT", "junk", "TREEROUTE_ADDRESS", "0.0.0.0");

        assertThat(Binding.Tcp.fromEnvironment(null, 1, environment)).isEqualTo(new Binding.Tcp("0.0.0.0", 1));
        assertThat(Binding.Tcp.fromEnvironment("::1", 1, environment)).isEqualTo(new Binding.Tcp("::1", 1));
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0, 0.0.0.0, http://localhost:80 and all other addresses of this machine",
        "::1, ::1, http://[::1]:80",
        "[::1], ::1, http://[::1]:80",
        "my_host, 127.0.0.1, http://127.0.0.1:80"
    })
    void theLocationIsOneThatAClientCanUse(String address, String bound, String expected) throws Exception {
        ServerSettings settings = new ServerSettings(
                new Binding.Tcp(address, 80), null, false, false, 1024, Duration.ZERO, Duration.ZERO, null, 1, 0);

        assertThat(Location.of(new InetSocketAddress(InetAddress.getByName(bound), 80), settings))
                .hasToString(expected);
    }

    @Test
    void senselessSettingsAreRefused() {
        assertRefused(Server.builder().port(70_000), "70000 is not a port");
        assertRefused(Server.builder().address("localhost:8080"), "\"localhost:8080\"", "no scheme or port");
        assertRefused(Server.builder().port(0).unixSocket(folder.resolve("s")), "one place");
        assertThatIllegalArgumentException().isThrownBy(() -> Server.builder().idleTimeout(Duration.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> Server.builder().shutdownTimeout(Duration.ofSeconds(-1)));
        assertThatIllegalArgumentException().isThrownBy(() -> Server.builder().maxHeaderBytes(16));
        assertThatIllegalArgumentException().isThrownBy(() -> Server.builder().platformThreads(1));
    }

    @Test
    void anOpenChannelIsServedAndThenClosed() throws Exception {
        try (ServerSocketChannel channel = ServerSocketChannel.open()) {
            assertRefused(Server.builder().channel(channel), "Bind it first");
            channel.bind(new InetSocketAddress("localhost", 0));
            try (Server server = Server.builder().channel(channel).start(HELLO)) {
                assertThat(server.port()).isEqualTo(channel.socket().getLocalPort());
                assertThat(Wire.get(server.port(), "/").text()).isEqualTo("hello");
            }
            assertThat(channel.isOpen()).isFalse();
        }
    }

    @Test
    void aUnixSocketReplacesAStaleOneAndIsRemovedAfterwards() throws Exception {
        Path path = folder.resolve("s");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(path))
                .close();

        try (Server server = Server.builder().unixSocket(path).start(HELLO)) {
            assertRefused(Server.builder().unixSocket(path), "another server is using it");
            assertThatIllegalStateException().isThrownBy(server::port).withMessageContaining("unix:" + path);
            try (SocketChannel client = SocketChannel.open(UnixDomainSocketAddress.of(path))) {
                client.write(ByteBuffer.wrap("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8)));
                assertThat(new String(Channels.newInputStream(client).readAllBytes(), UTF_8))
                        .endsWith("hello");
            }
        }
        assertThat(path).doesNotExist();
    }

    @Test
    void aUnixSocketNeverReplacesAnotherFile() throws Exception {
        Path notes = Files.writeString(folder.resolve("notes"), "keep");

        assertRefused(Server.builder().unixSocket(notes), "is not a socket");
        assertThat(notes).hasContent("keep");
        assertRefused(Server.builder().unixSocket(folder.resolve("absent/s")), "folder does not exist");
        assertRefused(Server.builder().unixSocket(folder.resolve("s".repeat(200))), "under 100 bytes");
    }

    @Test
    void handlersRunOnVirtualThreadsFromJava21UnlessToldOtherwise() throws Exception {
        Endpoint kind =
                request -> Response.text("" + Thread.currentThread().toString().startsWith("VirtualThread"));
        try (Server usual = Server.start(kind);
                Server pooled = Server.builder().platformThreads(16).start(kind)) {
            assertThat(Wire.get(usual.port(), "/").text())
                    .isEqualTo("" + (Runtime.version().feature() >= 21));
            assertThat(Wire.get(pooled.port(), "/").text()).isEqualTo("false");
        }
    }

    static void assertRefused(Server.Builder builder, String... fragments) {
        assertThatExceptionOfType(ServerStartException.class)
                .isThrownBy(() -> builder.start(HELLO).close())
                .withMessageContainingAll(fragments)
                .withMessageNotContaining("\n");
    }
}
