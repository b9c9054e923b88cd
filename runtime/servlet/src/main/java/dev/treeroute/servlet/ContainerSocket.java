package dev.treeroute.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.push.OpenConnections;
import dev.treeroute.internal.push.SocketListener;
import dev.treeroute.internal.push.Transport;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.CloseReason;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Extension;
import jakarta.websocket.PongMessage;
import jakarta.websocket.SendHandler;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One WebSocket on the container's implementation. It is loaded only where there is one. */
final class ContainerSocket implements Transport {
    private static final int BROKEN = 1006;

    private final SocketListener listener;
    private final LongLived longLived;
    private final Session session;

    private ContainerSocket(SocketListener listener, LongLived longLived, Session session) {
        this.listener = listener;
        this.longLived = longLived;
        this.session = session;
    }

    /** Finishes a handshake that the application has accepted. */
    static void upgrade(
            Object container,
            HttpServletRequest request,
            HttpServletResponse response,
            SocketListener listener,
            LongLived longLived)
            throws IOException {
        ServerEndpointConfig config = ServerEndpointConfig.Builder.create(Events.class, "/")
                .subprotocols(Stream.ofNullable(listener.agreedProtocol()).toList())
                .configurator(new ServerEndpointConfig.Configurator() {
                    @Override
                    public <T> T getEndpointInstance(Class<T> type) {
                        return type.cast(new Events(listener, longLived));
                    }

                    /** Compression would cost each socket far more memory than all the rest. */
                    @Override
                    public List<Extension> getNegotiatedExtensions(
                            List<Extension> installed, List<Extension> requested) {
                        return List.of();
                    }
                })
                .build();
        try {
            ((ServerContainer) container).upgradeHttpToWebSocket(request, response, config, Map.of());
        } catch (DeploymentException e) {
            throw new IllegalStateException("The container refused to open a WebSocket", e);
        }
    }

    /** Containers insist that an endpoint's class is public. */
    public static final class Events extends Endpoint {
        private final SocketListener listener;
        private final LongLived longLived;

        Events(SocketListener listener, LongLived longLived) {
            this.listener = listener;
            this.longLived = longLived;
        }

        @Override
        public void onOpen(Session session, EndpointConfig config) {
            // Pings tell whether the client is there. Parts are taken as they come, or each socket would have a buffer
            // of
            // the largest message's size.
            session.setMaxIdleTimeout(0);
            session.addMessageHandler(
                    String.class,
                    (part, last) -> untilReadOn(readOn -> listener.received(true, UTF_8.encode(part), last, readOn)));
            session.addMessageHandler(
                    ByteBuffer.class,
                    (part, last) -> untilReadOn(readOn -> listener.received(false, part, last, readOn)));
            session.addMessageHandler(PongMessage.class, (PongMessage pong) -> untilReadOn(listener::ponged));
            untilReadOn(readOn -> {
                listener.opened(new ContainerSocket(listener, longLived, session), longLived::execute, readOn);
                longLived.pushed.add(listener.outbox());
            });
        }

        /** A container reads on when its call returns. */
        private static void untilReadOn(Consumer<Runnable> step) {
            CompletableFuture<@Nullable Void> handled = new CompletableFuture<>();
            step.accept(() -> handled.complete(null));
            handled.join();
        }

        @Override
        public void onClose(Session session, CloseReason reason) {
            int code = reason.getCloseCode().getCode();
            listener.closed(code, code == BROKEN ? "" : Objects.toString(reason.getReasonPhrase(), ""));
        }
    }

    @Override
    public void send(Object message, Consumer<@Nullable Throwable> done) {
        SendHandler sent = result -> done.accept(result.isOK() ? null : result.getException());
        try {
            if (message instanceof String text) {
                session.getAsyncRemote().sendText(text, sent);
            } else if (message instanceof byte[] bytes) {
                session.getAsyncRemote().sendBinary(ByteBuffer.wrap(bytes), sent);
            } else {
                longLived.execute(() -> ping(done));
            }
        } catch (IllegalStateException closed) {
            done.accept(closed);
        }
    }

    private void ping(Consumer<@Nullable Throwable> done) {
        try {
            session.getAsyncRemote().sendPing(ByteBuffer.allocate(0));
        } catch (IOException | IllegalStateException e) {
            done.accept(e);
            return;
        }
        done.accept(null);
    }

    @Override
    public void end(int code, String reason) {
        longLived.execute(() -> {
            try {
                session.close(new CloseReason(() -> code, reason));
            } catch (IOException | IllegalStateException e) {
                listener.closed(BROKEN, "");
            }
        });
    }

    /** The standard has no way to break a connection, but a container gives up on a close that the client does not take. */
    @Override
    public void abort() {
        listener.closed(BROKEN, "");
        end(OpenConnections.GOING_AWAY, "");
    }
}
