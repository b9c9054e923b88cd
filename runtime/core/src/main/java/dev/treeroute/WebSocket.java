package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.http.Origins;
import dev.treeroute.internal.push.Outbox;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to do with a WebSocket. A handler for GET returns one, so its guards and parameters come before the upgrade. It is
 * immutable.
 *
 * <pre>
 * public WebSocket get(User me) {
 *     return WebSocket.accept().onOpen(room::add).onText((socket, text) -&gt; room.send(me.name() + ": " + text));
 * }
 * </pre>
 *
 * <p>The callbacks of one socket run one at a time and in order, on a thread that may block. The next message is not read
 * until the last has been handled. If one throws, that is logged, and the socket is closed with 1011.
 */
public final class WebSocket {
    /** An open socket. Any thread may use it, and no method waits for the client. */
    public sealed interface Session permits OpenSocket {
        /** Queues a text message, and tells whether it did. It does not once the socket is closing. */
        boolean send(String text);

        /** Queues a copy of the bytes as a binary message. */
        boolean send(byte[] bytes);

        /** Queues the value as JSON text, written by the route's codec. */
        boolean sendJson(@Nullable Object value);

        /** Queues a ping. The server sends its own to a quiet socket, and answers the client's. */
        boolean ping();

        /** Closes with 1000, after what is queued. */
        void close();

        /**
         * Closes after what is queued. The reason is cut to the 123 bytes that a frame holds.
         *
         * @param code from 4000 to 4999 for the application's own meanings, or one of RFC 6455 that may be sent
         */
        void close(int code, String reason);

        /** Whether it still takes messages. */
        boolean isOpen();

        /** The subprotocol that was agreed on. */
        Optional<String> protocol();
    }

    /** Gets a socket. */
    @FunctionalInterface
    public interface Listener {
        /** Called with the socket. */
        void handle(Session socket) throws Exception;
    }

    /**
     * Gets a socket's messages.
     *
     * @param <T> what a message is read as
     */
    @FunctionalInterface
    public interface MessageListener<T> {
        /** Called with each message. An {@link HttpException} closes the socket with 1008 and its detail. */
        void handle(Session socket, T message) throws Exception;
    }

    /** Learns that a socket has closed. */
    @FunctionalInterface
    public interface CloseListener {
        /** Called once and last. The code is 1006 if the connection broke. */
        void handle(Session socket, int code, String reason) throws Exception;
    }

    @Nullable
    Listener onOpen;

    @Nullable
    Listener onPong;

    @Nullable
    MessageListener<Object> onText;

    @Nullable
    Type jsonType;

    @Nullable
    MessageListener<byte[]> onBinary;

    @Nullable
    CloseListener onClose;

    List<String> protocols = List.of();
    Predicate<String> otherOrigins = origin -> false;
    int maxMessageBytes = 64 * 1024;
    int maxQueuedBytes = Outbox.DEFAULT_BYTES;

    private WebSocket() {}

    /** A socket for pages of this site and clients that are no browser. A message that nothing listens for closes it with 1003. */
    public static WebSocket accept() {
        return new WebSocket();
    }

    /** Runs this first, after any that was given before. */
    public WebSocket onOpen(Listener listener) {
        requireNonNull(listener, "listener");
        Listener before = onOpen;
        return with(copy -> copy.onOpen = before == null
                ? listener
                : socket -> {
                    before.handle(socket);
                    listener.handle(socket);
                });
    }

    /** Gives text messages to this. */
    public WebSocket onText(MessageListener<String> listener) {
        return onText(null, listener);
    }

    /** Reads text messages as JSON, by the route's codec. One that cannot be read closes the socket with 1007. */
    public <T> WebSocket onJson(Class<T> type, MessageListener<? super T> listener) {
        return onText(requireNonNull(type, "type"), listener);
    }

    /** The same for a generic type. */
    public <T> WebSocket onJson(TypeRef<T> type, MessageListener<? super T> listener) {
        return onText(type.type(), listener);
    }

    @SuppressWarnings("unchecked")
    private WebSocket onText(@Nullable Type type, MessageListener<?> listener) {
        return with(copy -> {
            copy.onText = (MessageListener<Object>) only(onText, listener, "onText or onJson");
            copy.jsonType = type;
        });
    }

    /** Gives binary messages to this. */
    public WebSocket onBinary(MessageListener<byte[]> listener) {
        return with(copy -> copy.onBinary = only(onBinary, listener, "onBinary"));
    }

    /** Runs this for each answer to a ping. */
    public WebSocket onPong(Listener listener) {
        return with(copy -> copy.onPong = only(onPong, listener, "onPong"));
    }

    /** Runs this last, however the socket ends. */
    public WebSocket onClose(CloseListener listener) {
        return with(copy -> copy.onClose = only(onClose, listener, "onClose"));
    }

    private static <T> T only(@Nullable Object earlier, T listener, String method) {
        if (earlier != null) {
            throw new IllegalStateException("A WebSocket has one " + method + ". Let one listener do both things.");
        }
        return requireNonNull(listener, "listener");
    }

    /** Speaks the first of these subprotocols that the client offers. A client that offers only others gets a 400. */
    public WebSocket withProtocols(String... names) {
        Stream.of(names).forEach(name -> HttpSyntax.requireToken(name, "subprotocol"));
        return with(copy -> copy.protocols = List.of(names));
    }

    /** Also lets pages of these origins connect, such as {@code https://app.example.com}. They do so with the user's cookies. */
    public WebSocket withOrigins(String... origins) {
        Set<String> allowed = Stream.of(origins).map(Origins::ofPage).collect(Collectors.toSet());
        return with(copy -> copy.otherOrigins = otherOrigins.or(allowed::contains));
    }

    /** Lets pages of any origin connect. That is safe only if no cookie or network address gives access. */
    public WebSocket withAnyOrigin() {
        return with(copy -> copy.otherOrigins = origin -> true);
    }

    /** The largest message that is read; a larger one closes the socket with 1009. By default 64 KiB. */
    public WebSocket withMaxMessageBytes(int bytes) {
        return with(copy -> copy.maxMessageBytes = positive(bytes));
    }

    /** How much may wait for a slow reader before the socket is closed with 1013. By default 1 MiB. */
    public WebSocket withMaxQueuedBytes(int bytes) {
        return with(copy -> copy.maxQueuedBytes = positive(bytes));
    }

    private static int positive(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException(
                    "A limit must be at least 1, not " + bytes + ". For none, give the largest value.");
        }
        return bytes;
    }

    private WebSocket with(Consumer<WebSocket> change) {
        WebSocket copy = new WebSocket();
        copy.onOpen = onOpen;
        copy.onPong = onPong;
        copy.onText = onText;
        copy.jsonType = jsonType;
        copy.onBinary = onBinary;
        copy.onClose = onClose;
        copy.protocols = protocols;
        copy.otherOrigins = otherOrigins;
        copy.maxMessageBytes = maxMessageBytes;
        copy.maxQueuedBytes = maxQueuedBytes;
        change.accept(copy);
        return copy;
    }
}
