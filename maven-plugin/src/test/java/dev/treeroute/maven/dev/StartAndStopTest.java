package dev.treeroute.maven.dev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What main methods do to dev mode, and dev mode to them. */
class StartAndStopTest {
    private static final String RUN = "Server.run(AppRouter.create());";

    private DevApp app;
    private DevClient client;

    @BeforeEach
    void create(@TempDir Path folder) throws IOException {
        app = new DevApp(folder);
        client = app.client;
    }

    @AfterEach
    void stop() {
        app.close();
    }

    @Test
    void anAppThatIsBrokenFromTheStartRecoversOnTheSamePort() throws Exception {
        app.write("src/main/app/(get)/Handler.java", "package twin;\npublic class Handler { public void handle() {} }");
        app.start();
        client.expect("/", 500, "route-conflict", "src/main/app/(get)/Handler.java");

        app.main("throw new IllegalStateException(\"no <database>\");");
        Files.delete(app.file("src/main/app/(get)/Handler.java"));
        client.expect("/", 500, "main-failed", "no <database>", DevApp.MAIN_FILE, "\"line\" : 9");
        assertThat(client.get("/_treeroute").body()).contains("no &lt;database&gt;", "1 route");

        app.main("");
        client.expect("/", 500, "no-server", "demo.Main");

        app.write(
                "src/main/java/demo/Tool.java", "package demo; class Tool { public static void main(String[] a) {} }");
        client.expect("/", 500, "main-class", "demo.Main, demo.Tool");

        app.main(RUN);
        client.expect("/", 200, "home");
        assertThat(client.addresses()).hasSize(1);
    }

    @Test
    void requestsWaitWhileOneGenerationEndsAndTheNextBegins() throws Exception {
        app.main("""
                var marker = java.nio.file.Files.createFile(java.nio.file.Path.of("open"));
                shared = "open";
                Server.run(AppRouter.create());
                shared = "closed";
                System.out.println("closing");
                while (!new java.io.File("may-close").exists()) Thread.sleep(5);
                java.nio.file.Files.delete(marker);""");
        app.write("src/main/app/slow/Handler.java", """
                package slow;
                public class Handler {
                    public static Object get() throws Exception {
                        System.out.println("slow request");
                        while (!new java.io.File("may-answer").exists()) Thread.sleep(5);
                        return demo.Main.shared;
                    }
                }""");
        app.start();
        var inFlight = client.getLater("/slow");
        client.expectLog("slow request");

        app.route("", "\"second\"");
        client.expectLog("Changed: src/main/app/Handler.java");
        var held = client.getLater("/");
        app.write("may-answer", "");
        assertThat(inFlight.get().body()).isEqualTo("open");
        client.expectLog("closing");
        assertThat(held).isNotDone();
        app.write("may-close", "");

        assertThat(held.get().body()).isEqualTo("second");
        app.close();
        assertThat(app.file("open"))
                .as("main runs to its end when dev mode stops")
                .doesNotExist();
        assertThat(isOpen(client.addresses().get(0))).isFalse();
    }

    @Test
    void aMainThatStartsItsServerIsEndedThroughAnInterrupt() throws Exception {
        app.main(
                "try (Server server = Server.start(AppRouter.create())) { System.out.println(\"Listening on \" + server.uri());"
                        + "Thread.currentThread().join(); } finally { System.out.println(\"finally ran\"); }");
        app.start();
        client.expect("/", 200, "home");

        app.route("", "\"third\"");
        client.expect("/", 200, "third");
        assertThat(app.log()).containsOnlyOnce("finally ran").doesNotContain("InterruptedException");
        assertThat(client.addresses()).containsOnly(client.addresses().get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        demo.Main adds a shutdown hook | Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook ran")));
        thread "own" has not ended | new java.util.Timer("own", true);
        thread "pool-1-thread-1" has not ended | java.util.concurrent.Executors.newScheduledThreadPool(1).execute(() -> {});
        thread "own" has not ended | new Thread(() -> { while (true) try { Thread.sleep(9999); } catch (InterruptedException e) {} }, "own").start();
        """)
    void whatOnlyTheEndOfAJvmCanStopRestartsIt(String reason, String start) throws Exception {
        app.main(start + RUN);
        app.route("pid", "ProcessHandle.current().pid()");
        app.start();
        long first = Long.parseLong(client.expect("/pid", 200));

        app.route("", "\"second\"");

        client.until("the second run", () -> client.addresses().size() == 2);
        client.expect("/", 200, "second");
        assertThat(ProcessHandle.of(first)).isEmpty();
        assertThat(app.log()).contains(reason).doesNotContain("[ERROR]");
        assertThat(app.log().contains("hook ran")).isEqualTo(start.contains("hook ran"));
    }

    @Test
    void aReloadClosesSocketsWithTheCodeForARestart() throws Exception {
        app.route("socket", "dev.treeroute.WebSocket.accept()");
        app.start();
        CompletableFuture<Integer> closed = new CompletableFuture<>();
        URI uri = URI.create(client.request("/socket").uri().toString().replace("http:", "ws:"));
        WebSocket.Listener listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
                closed.complete(code);
                return null;
            }
        };
        HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(uri, listener)
                .get(1, TimeUnit.MINUTES);

        app.route("", "\"second\"");

        assertThat(closed.get(1, TimeUnit.MINUTES)).isEqualTo(1012);
        client.expect("/", 200, "second");
        assertThat(client.addresses()).hasSize(1);
    }

    @Test
    void aSocketThatTheAppNoLongerAsksForIsClosed() throws Exception {
        app.start();
        client.expect("/", 200, "home");

        app.main("Server.builder().gzip(true).run(AppRouter.create());");

        client.until("a second port is open", () -> client.addresses().size() == 2);
        client.until("the first is closed", () -> !isOpen(client.addresses().get(0)));
        client.expect("/", 200, "home");
    }

    @Test
    void anAppThatExitsIsStartedAgainAtTheNextSave() throws Exception {
        app.route(
                "exit",
                "((java.util.function.IntSupplier) () -> { Runtime.getRuntime().halt(3); return 0; }).getAsInt()");
        app.start();
        client.expect("/", 200, "home");

        assertThatThrownBy(() -> client.get("/exit")).isInstanceOf(IOException.class);
        client.until("a stand-in listens", () -> client.addresses().size() == 2);
        client.expect("/", 500, "app-exited", "status 3");

        app.route("", "\"back\"");
        client.expect("/", 200, "back");
    }

    @Test
    void anAppThatExitsBeforeItHasServedFailsTheGoal() throws Exception {
        app.main("System.out.println(String.join(\"+\", args)); System.exit(2);");
        app.write(
                "src/main/java/demo/Other.java",
                "package demo; class Other { public static void main(String[] a) {} }");

        app.start(true, "demo.Main", "a b", "c");

        assertThatThrownBy(() -> app.ended.get(1, TimeUnit.MINUTES)).hasMessageContaining("exited with status 2");
        assertThat(app.log()).contains("a b+c");
    }

    @Test
    void withoutWatchingASaveChangesNothing() throws Exception {
        app.start(false, "");
        client.expect("/", 200, "home");

        app.route("", "\"edited\"");
        // Longer than a poll. On a slow machine this can only miss a fault, never invent one.
        Thread.sleep(1500);

        assertThat(client.get("/").body()).isEqualTo("home");
        assertThat(app.log()).contains("Watching is off").doesNotContain("Changed");
    }

    @Test
    void withoutWatchingABrokenAppFailsTheGoal() throws Exception {
        app.route("", "missing");

        app.start(false, "");

        assertThatThrownBy(() -> app.ended.get(1, TimeUnit.MINUTES)).hasMessageContaining("cannot be started");
        assertThat(app.log()).contains("src/main/app/Handler.java:5");
    }

    private static boolean isOpen(URI address) {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }
}
