package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.io.Log;
import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.SocketListener;
import dev.treeroute.internal.push.Transport;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One WebSocket between a server and the application: it joins the parts of messages, and runs callbacks in turn. */
final class OpenSocket implements WebSocket.Session, SocketListener {
    private static final int NORMAL = 1000;
    private static final int UNSUPPORTED = 1003;
    private static final int MALFORMED = 1007;
    private static final int REFUSED = 1008;
    private static final int TOO_LARGE = 1009;
    private static final int FAILED = 1011;
    private static final int MAX_REASON_BYTES = 123;
    private static final long LONG_CALLBACK_NANOS = TimeUnit.SECONDS.toNanos(5);

    private interface Callback {
        void run() throws Exception;
    }

    final Settings settings;
    private final WebSocket listeners;
    private final @Nullable String protocol;
    private final String shown;
    private final Outbox outbox;

    /** That of the handler, which in dev mode is not that of the server's threads. */
    private final ClassLoader loader = Thread.currentThread().getContextClassLoader();

    private final Deque<Runnable> waiting = new ArrayDeque<>(2);
    private @Nullable Executor executor;
    private @Nullable ByteArrayOutputStream parts;
    private boolean closed;

    /** The thread in a callback, and when it went in. */
    private volatile @Nullable Thread calling;

    private volatile long calledAt;

    /** Set when this end closes the socket, after which the application gets no more messages. */
    private volatile boolean refusing;

    OpenSocket(WebSocket listeners, @Nullable String protocol, String shown, Settings settings) {
        this.listeners = listeners;
        this.protocol = protocol;
        this.shown = shown;
        this.settings = settings;
        outbox = new Outbox(listeners.maxQueuedBytes, Transport.PING);
    }

    @Override
    public boolean send(String text) {
        return offer(requireNonNull(text, "text"));
    }

    @Override
    public boolean send(byte[] bytes) {
        return offer(bytes.clone());
    }

    private boolean offer(Object message) {
        if (Thread.currentThread().equals(calling) && System.nanoTime() - calledAt > LONG_CALLBACK_NANOS) {
            Log.warnSeldom(
                    "A WebSocket callback has been sending for over 5 s. Until it returns, its socket reads no message and no"
                            + " close, and holds a worker. Send from a thread of your own, or through a Broadcast.");
        }
        return outbox.offer(message);
    }

    @Override
    public boolean sendJson(@Nullable Object value) {
        return send(new String(settings.codec().writeJson(value), UTF_8));
    }

    @Override
    public boolean ping() {
        return outbox.offer(Transport.PING);
    }

    @Override
    public void close() {
        close(NORMAL, "");
    }

    @Override
    public void close(int code, String reason) {
        if (!((code >= NORMAL && code <= UNSUPPORTED)
                || (code >= MALFORMED && code <= 1014)
                || (code >= 3000 && code <= 4999))) {
            throw new IllegalArgumentException(
                    code + " cannot be sent as a close code. Use 1000, or one from 4000 to 4999.");
        }
        CharBuffer text = CharBuffer.wrap(reason);
        UTF_8.newEncoder().encode(text, ByteBuffer.allocate(MAX_REASON_BYTES), true);
        refusing = true;
        outbox.close(code, reason.substring(0, text.position()));
    }

    @Override
    public boolean isOpen() {
        return outbox.isOpen();
    }

    @Override
    public Optional<String> protocol() {
        return Optional.ofNullable(protocol);
    }

    @Override
    public @Nullable String agreedProtocol() {
        return protocol;
    }

    @Override
    public Outbox outbox() {
        return outbox;
    }

    @Override
    public void opened(Transport transport, Executor callbacks, Runnable readOn) {
        executor = callbacks;
        inTurn(() -> tell(listeners.onOpen), readOn);
        outbox.attach(transport);
    }

    @Override
    public void ponged(Runnable readOn) {
        if (listeners.onPong == null) {
            outbox.heard(true);
            readOn.run();
        } else {
            inTurn(() -> tell(listeners.onPong), readOn);
        }
    }

    private void tell(WebSocket.@Nullable Listener listener) throws Exception {
        if (listener != null) {
            listener.handle(this);
        }
    }

    @Override
    public void received(boolean text, ByteBuffer part, boolean last, Runnable readOn) {
        outbox.heard(true);
        ByteArrayOutputStream message = parts == null ? new ByteArrayOutputStream(part.remaining()) : parts;
        parts = null;
        if ((long) message.size() + part.remaining() > listeners.maxMessageBytes) {
            close(TOO_LARGE, "A message may have " + listeners.maxMessageBytes + " bytes.");
        }
        if (!refusing) {
            byte[] bytes = new byte[part.remaining()];
            part.get(bytes);
            message.writeBytes(bytes);
            if (last) {
                inTurn(() -> deliver(text, message.toByteArray()), readOn);
                return;
            }
            parts = message;
        }
        readOn.run();
    }

    private void deliver(boolean text, byte[] bytes) throws Exception {
        WebSocket.MessageListener<Object> onText = listeners.onText;
        if (!text && listeners.onBinary != null) {
            listeners.onBinary.handle(this, bytes);
        } else if (!text || onText == null) {
            close(UNSUPPORTED, "This socket takes no " + (text ? "text" : "binary") + " messages.");
        } else {
            Object message = read(bytes);
            if (message != null) {
                onText.handle(this, message);
            }
        }
    }

    /** Null if the socket has been closed over it. */
    private @Nullable Object read(byte[] bytes) {
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            Object value = listeners.jsonType == null
                    ? text
                    : settings.codec().readJson(text, listeners.jsonType, settings.limits());
            if (value == null) {
                close(MALFORMED, "The message is the JSON null. Send a value.");
            }
            return value;
        } catch (CharacterCodingException e) {
            close(MALFORMED, "The text is not valid UTF-8.");
        } catch (HttpException e) {
            close(MALFORMED, e.detail().orElse(""));
        }
        return null;
    }

    @Override
    public void closed(int code, String reason) {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        outbox.discard();
        WebSocket.CloseListener onClose = listeners.onClose;
        if (onClose == null || executor == null) {
            outbox.end();
        } else {
            inTurn(() -> onClose.handle(this, code, reason), outbox::end);
        }
    }

    private void inTurn(Callback callback, Runnable after) {
        outbox.heard(false);
        Runnable task = () -> {
            run(callback);
            Runnable next;
            synchronized (this) {
                waiting.remove();
                next = waiting.peek();
            }
            outbox.heard(true);
            after.run();
            if (next != null) {
                requireNonNull(executor).execute(next);
            }
        };
        boolean first;
        synchronized (this) {
            first = waiting.isEmpty();
            waiting.add(task);
        }
        if (first) {
            requireNonNull(executor).execute(task);
        }
    }

    private void run(Callback callback) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        calledAt = System.nanoTime();
        calling = thread;
        try {
            callback.run();
        } catch (Throwable thrown) {
            Problem problem = Failures.problemOf(Failures.unwrapped(thrown));
            if (problem.status() >= 500) {
                Log.error("The WebSocket of " + shown + " failed", thrown);
            }
            close(problem.status() >= 500 ? FAILED : REFUSED, problem.detail().orElse(""));
        } finally {
            calling = null;
            thread.setContextClassLoader(before);
        }
    }

    @Override
    public String toString() {
        return "WebSocket of " + shown;
    }
}
