package dev.treeroute.jetty;

import static java.util.Objects.requireNonNull;

import dev.treeroute.HttpException;
import dev.treeroute.internal.push.SocketListener;
import dev.treeroute.internal.push.Transport;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.eclipse.jetty.websocket.core.server.Handshaker;
import org.eclipse.jetty.websocket.core.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.core.server.ServerUpgradeResponse;
import org.eclipse.jetty.websocket.core.server.WebSocketNegotiator;
import org.eclipse.jetty.websocket.core.server.WebSocketServerComponents;
import org.jspecify.annotations.Nullable;

/** One WebSocket on Jetty's frames. A server that never upgrades loads none of this. */
final class JettySocket implements FrameHandler, Transport {
    private static final Handshaker HANDSHAKER = Handshaker.newInstance();
    private static final HttpURI NO_URL = HttpURI.from("ws://localhost/");
    private static final int FRAME_BYTES = 16 * 1024;

    private final SocketListener listener;
    private final Resources shared;
    private @Nullable CoreSession session;
    private boolean text;

    private JettySocket(SocketListener listener, Resources shared) {
        this.listener = listener;
        this.shared = shared;
    }

    /** Finishes a handshake that the application has accepted. */
    static void upgrade(Request request, Response response, Callback done, SocketListener listener, Resources shared) {
        // Jetty would make a java.net.URI of the URL, which refuses some that browsers send.
        Request plain = new Request.Wrapper(request) {
            @Override
            public HttpURI getHttpURI() {
                return NO_URL;
            }
        };
        WebSocketNegotiator negotiator = new WebSocketNegotiator() {
            @Override
            public FrameHandler negotiate(ServerUpgradeRequest asked, ServerUpgradeResponse answer, Callback unused) {
                // Compression would cost each socket far more memory than all the rest.
                answer.setExtensions(List.of());
                if (listener.agreedProtocol() != null) {
                    answer.setAcceptedSubProtocol(listener.agreedProtocol());
                }
                return new JettySocket(listener, shared);
            }
        };
        if (!HANDSHAKER.upgradeRequest(negotiator, plain, response, done, componentsOf(request), null)) {
            throw new HttpException(400, "The WebSocket handshake is malformed.");
        }
    }

    private static synchronized WebSocketComponents componentsOf(Request request) {
        var jetty = request.getConnectionMetaData().getConnector().getServer();
        return WebSocketServerComponents.ensureWebSocketComponents(jetty);
    }

    @Override
    public void onOpen(CoreSession opened, Callback callback) {
        session = opened;
        // Pings tell whether the client is there, and a callback may take its time.
        opened.setIdleTimeout(Duration.ZERO);
        opened.setMaxFrameSize(FRAME_BYTES);
        callback.succeeded();
        listener.opened(this, shared.workers(), this::readOn);
        shared.pushed().add(listener.outbox());
    }

    @Override
    public void onFrame(Frame frame, Callback callback) {
        ByteBuffer payload = frame.hasPayload() ? frame.getPayload() : BufferUtil.EMPTY_BUFFER;
        byte kind = frame.getOpCode();
        // Jetty's buffer goes back before the next frame is asked for.
        CompletableFuture<@Nullable Void> handled = new CompletableFuture<>();
        Runnable done = () -> handled.complete(null);
        if (kind == OpCode.PING) {
            listener.outbox().heard(true);
            session().sendFrame(new Frame(OpCode.PONG, BufferUtil.copy(payload)), Callback.from(done), false);
        } else if (kind == OpCode.PONG) {
            listener.ponged(done);
        } else if (kind != OpCode.CLOSE) {
            text = kind == OpCode.CONTINUATION ? text : kind == OpCode.TEXT;
            listener.received(text, payload.slice(), frame.isFin(), done);
        }
        callback.succeeded();
        var unused = handled.thenRun(this::readOn);
    }

    private void readOn() {
        if (session().isInputOpen()) {
            session().demand();
        }
    }

    /** A client that breaks the protocol or leaves is no fault of the server's, and the close code says what happened. */
    @Override
    public void onError(Throwable cause, Callback callback) {
        callback.succeeded();
    }

    @Override
    public void onClosed(CloseStatus status, Callback callback) {
        listener.closed(
                status.getCode(),
                status.getCode() == CloseStatus.NO_CLOSE ? "" : Objects.toString(status.getReason(), ""));
        callback.succeeded();
    }

    @Override
    public void send(Object message, Consumer<@Nullable Throwable> done) {
        Frame frame = message instanceof String words
                ? new Frame(OpCode.TEXT, words)
                : message instanceof byte[] bytes
                        ? new Frame(OpCode.BINARY, ByteBuffer.wrap(bytes))
                        : new Frame(OpCode.PING);
        session().sendFrame(frame, Callback.from(() -> done.accept(null), done), false);
    }

    @Override
    public void end(int code, String reason) {
        session().close(code, reason, Callback.NOOP);
    }

    @Override
    public void abort() {
        session().abort();
    }

    private CoreSession session() {
        return requireNonNull(session);
    }
}
