package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.Transport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where an {@link EventStream} sends its events. Each is flushed at once. Any thread may send, until the stream's method
 * returns.
 *
 * <pre>
 * while (events.isOpen()) {
 *     String news = queue.poll(1, TimeUnit.SECONDS);
 *     if (news != null) {
 *         events.send("news", news);
 *     }
 * }
 * </pre>
 *
 * <p>Only a write shows that a client has left. So {@link #isOpen()} and {@link #awaitClose} send an empty comment after
 * five silent seconds, which also keeps proxies from closing the connection.
 */
public final class EventSink {
    private final ReentrantLock lock = new ReentrantLock();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final OutputStream out;
    private final long heartbeatNanos;
    private volatile long lastWrite = System.nanoTime();

    final Settings settings;

    private EventSink(OutputStream out, Duration heartbeat, Settings settings) {
        this.out = out;
        this.heartbeatNanos = heartbeat.toNanos();
        this.settings = settings;
    }

    /**
     * Runs a stream to its end.
     *
     * @param detach whether to stop where only a broadcast is left to relay
     * @return that broadcast's queue for this client, if it has stopped there
     */
    static @Nullable Outbox run(
            EventStream stream,
            OutputStream out,
            Duration heartbeat,
            Settings settings,
            Consumer<EventSink> opened,
            boolean detach)
            throws Exception {
        EventSink sink = new EventSink(out, heartbeat, settings);
        Broadcast.Subscription subscription = subscriptionOf(stream);
        Outbox outbox = subscription == null ? null : subscription.broadcast().subscribe(settings);
        Outbox rest = null;
        try {
            // The client learns that the stream is open from the headers, which go out with the first flush.
            sink.write("");
            opened.accept(sink);
            (subscription == null ? stream : subscription.first()).sendTo(sink);
            if (outbox != null && !detach) {
                sink.relay(outbox);
            } else if (sink.closed.getCount() > 0) {
                rest = outbox;
            }
        } catch (IOException | UncheckedIOException e) {
            if (sink.closed.getCount() > 0) {
                throw e;
            }
        } finally {
            if (outbox != null && rest == null) {
                outbox.end();
            }
            // The lock waits for a write by another thread, so that none outlasts the response.
            sink.lock.lock();
            try {
                sink.close();
            } finally {
                sink.lock.unlock();
            }
        }
        return rest;
    }

    static Broadcast.@Nullable Subscription subscriptionOf(EventStream stream) {
        if (stream instanceof Broadcast broadcast) {
            return new Broadcast.Subscription(broadcast, nothing -> {});
        }
        return stream instanceof Broadcast.Subscription subscription ? subscription : null;
    }

    /** Sends what a broadcast queues, on this thread, until either end closes. */
    void relay(Outbox outbox) throws IOException, InterruptedException {
        BlockingQueue<Map.Entry<byte[], Consumer<@Nullable Throwable>>> handed = new LinkedBlockingQueue<>();
        outbox.attach(new Transport() {
            @Override
            public void send(Object message, Consumer<@Nullable Throwable> done) {
                handed.add(Map.entry((byte[]) message, done));
            }

            @Override
            public void end(int code, String reason) {
                close();
            }

            @Override
            public void abort() {
                close();
            }
        });
        while (isOpen()) {
            var next = handed.poll(250, TimeUnit.MILLISECONDS);
            if (next != null) {
                write(next.getKey());
                next.getValue().accept(null);
            }
        }
    }

    /**
     * Sends a {@code message} event. The data may have line breaks, which the client reads as LF.
     *
     * @throws IOException if the client has left or the stream has ended
     */
    public void send(String data) throws IOException {
        write(lines("data: ", data));
    }

    /** Sends an event of that name. */
    public void send(String name, String data) throws IOException {
        write(field("event", name) + lines("data: ", data));
    }

    /** Sends an event with an id, which a client that reconnects sends back in {@code Last-Event-ID}. */
    public void send(String name, String data, String id) throws IOException {
        write(field("event", name) + field("id", id) + lines("data: ", data));
    }

    /** Sends a comment, which clients ignore. */
    public void comment(String text) throws IOException {
        write(lines(": ", text));
    }

    /** Tells the client how long to wait before it reconnects. */
    public void retry(Duration delay) throws IOException {
        write(lines("retry: ", Long.toString(Math.max(0, delay.toMillis()))));
    }

    /** Whether the client still seems to be there. Ask every few seconds while there is nothing to send. */
    public boolean isOpen() {
        try {
            if (System.nanoTime() - lastWrite >= heartbeatNanos) {
                write(":\n\n");
            }
            return closed.getCount() > 0;
        } catch (IOException left) {
            return false;
        }
    }

    /** Waits until the client leaves or another thread calls {@link #close()}. */
    public void awaitClose() throws InterruptedException {
        awaitClose(Duration.ofSeconds(Long.MAX_VALUE));
    }

    /** Waits at most so long for the client to leave or for {@link #close()}, and tells whether that happened. */
    public boolean awaitClose(Duration timeout) throws InterruptedException {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(timeout);
        while (isOpen()) {
            long now = System.nanoTime();
            long left = nanos - (now - start);
            if (left <= 0) {
                return false;
            } else if (closed.await(Math.min(left, heartbeatNanos - (now - lastWrite)), TimeUnit.NANOSECONDS)) {
                break;
            }
        }
        return true;
    }

    /** Sends nothing more, and wakes {@link #awaitClose}. */
    public void close() {
        closed.countDown();
    }

    static String field(String field, String value) {
        if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0 || value.indexOf(0) >= 0) {
            throw new IllegalArgumentException(
                    "An event's name and id cannot have CR, LF or NUL, unlike " + HttpSyntax.quote(value));
        }
        return field + ": " + value + "\n";
    }

    static String lines(String prefix, String text) {
        return prefix + text.replace("\r\n", "\n").replace('\r', '\n').replace("\n", "\n" + prefix) + "\n\n";
    }

    private void write(String text) throws IOException {
        write(text.getBytes(UTF_8));
    }

    private void write(byte[] bytes) throws IOException {
        lock.lock();
        try {
            if (closed.getCount() == 0) {
                throw new IOException("The event stream is closed");
            }
            out.write(bytes);
            out.flush();
            lastWrite = System.nanoTime();
        } catch (IOException e) {
            closed.countDown();
            throw e;
        } finally {
            lock.unlock();
        }
    }
}
