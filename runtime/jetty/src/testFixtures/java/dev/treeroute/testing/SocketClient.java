package dev.treeroute.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** The JDK's WebSocket client, with all that it receives as lines of text. */
public final class SocketClient implements WebSocket.Listener, AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private final StringBuilder parts = new StringBuilder();
    public final WebSocket socket;

    public SocketClient(String url, UnaryOperator<WebSocket.Builder> settings) {
        socket = settings.apply(HTTP.newWebSocketBuilder())
                .buildAsync(URI.create(url.replaceFirst("^http", "ws")), this)
                .join();
    }

    public SocketClient(String url) {
        this(url, builder -> builder);
    }

    public SocketClient send(String text) {
        socket.sendText(text, true).join();
        return this;
    }

    public String next() throws InterruptedException {
        return received.poll(20, TimeUnit.SECONDS);
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        parts.append(part);
        if (last) {
            received.add(parts.toString());
            parts.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
        return onText(from, "bytes " + UTF_8.decode(part), last);
    }

    @Override
    public CompletionStage<?> onPong(WebSocket from, ByteBuffer data) {
        return onText(from, "pong", true);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        received.add(("closed " + code + " " + reason).strip());
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        received.add("broken");
    }

    @Override
    public void close() {
        socket.abort();
    }
}
