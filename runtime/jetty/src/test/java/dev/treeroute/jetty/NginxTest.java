package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.treeroute.Broadcast;
import dev.treeroute.Response;
import dev.treeroute.Router;
import dev.treeroute.WebSocket;
import dev.treeroute.filter.Proxies;
import dev.treeroute.testing.Eventually;
import dev.treeroute.testing.SocketClient;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Behind nginx, with the configuration that docs/proxies.md gives. It is skipped unless nginx is installed. */
@Timeout(60)
class NginxTest {
    private static final Broadcast NEWS = Broadcast.create();
    private static Server server;
    private static Process nginx;
    private static int port;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Path program = Path.of("/usr/sbin/nginx");
        assumeTrue(Files.isExecutable(program), "nginx is not installed");
        Router router = new Router();
        router.get(
                "/who",
                request -> ((InetSocketAddress) request.remoteAddress().orElseThrow()).getHostString() + " "
                        + request.url() + " " + request.basePath());
        router.get("/old", request -> Response.redirect("/who"));
        router.get("/news", request -> NEWS);
        router.get("/socket", request -> WebSocket.accept().onText(WebSocket.Session::send));
        server = Server.builder()
                .address("127.0.0.1")
                .start(Proxies.trusting("127.0.0.1")
                        .withOnlyHeaders("X-Forwarded-For", "X-Forwarded-Proto", "X-Forwarded-Prefix")
                        .then(router));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String page = Files.readString(Path.of(System.getProperty("treeroute.root"), "docs/proxies.md"));
        String location = page.replaceFirst("(?s).*?```nginx\n(.*?)```.*", "$1").replace(":8080", ":" + server.port());
        Path settings = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; events {}
                http {
                  access_log off;
                  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                  server { listen 127.0.0.1:%d; %s }
                }""".formatted(port, location));
        nginx = new ProcessBuilder(
                        program.toString(), "-e", "stderr", "-p", folder.toString(), "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Eventually.holds("nginx listens", () -> {
            assertThat(nginx.isAlive())
                    .as(Files.readString(folder.resolve("log")))
                    .isTrue();
            return Files.exists(folder.resolve("nginx.pid"));
        });
    }

    @AfterAll
    static void stop() {
        if (nginx != null) {
            nginx.destroyForcibly().onExit().join();
            server.close();
        }
    }

    @Test
    void theAppSeesTheRequestAsTheClientSentIt() throws Exception {
        try (Socket socket = new Socket("127.0.0.1", port, InetAddress.getByName("127.0.0.2"), 0)) {
            socket.getOutputStream()
                    .write(Wire.request(
                                    "GET",
                                    "/shop/who",
                                    "X-Forwarded-For: 192.0.2.1",
                                    "X-Forwarded-Proto: https",
                                    "X-Forwarded-Prefix: /evil",
                                    "Connection: close")
                            .getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .endsWith("127.0.0.2 http://test/shop/who /shop");
        }
        assertThat(Wire.get(port, "/shop/old").headers.get("Location")).isEqualTo("/shop/who");
    }

    @Test
    void eventsArriveOneByOne() throws Exception {
        try (Wire wire = new Wire(port)) {
            assertThat(wire.send(Wire.request("GET", "/shop/news")).head().status)
                    .isEqualTo(200);
            NEWS.send("now");

            assertThat(wire.chunk()).asString(UTF_8).isEqualTo("data: now\n\n");
        }
    }

    @Test
    void aPageOfTheSiteOpensASocket() throws Exception {
        String origin = "http://127.0.0.1:" + port;
        try (SocketClient client =
                new SocketClient(origin + "/shop/socket", builder -> builder.header("Origin", origin))) {
            assertThat(client.send("through").next()).isEqualTo("through");
        }
    }
}
