package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.http.HttpSyntax;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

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

    private EventSink(OutputStream out, Duration heartbeat) {
        this.out = out;
        this.heartbeatNanos = heartbeat.toNanos();
    }

    static void run(EventStream stream, OutputStream out, Duration heartbeat, Consumer<EventSink> opened)
            throws Exception {
        EventSink sink = new EventSink(out, heartbeat);
        try {
            // The client learns that the stream is open from the headers, which go out with the first flush.
            sink.write("");
            opened.accept(sink);
            stream.sendTo(sink);
        } catch (IOException | UncheckedIOException e) {
            if (sink.closed.getCount() > 0) {
                throw e;
            }
        } finally {
            // The lock waits for a write by another thread, so that none outlasts the response.
            sink.lock.lock();
            try {
                sink.close();
            } finally {
                sink.lock.unlock();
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

    private static String field(String field, String value) {
        if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0 || value.indexOf(0) >= 0) {
            throw new IllegalArgumentException(
                    "An event's name and id cannot have CR, LF or NUL, unlike " + HttpSyntax.quote(value));
        }
        return field + ": " + value + "\n";
    }

    private static String lines(String prefix, String text) {
        return prefix + text.replace("\r\n", "\n").replace('\r', '\n').replace("\n", "\n" + prefix) + "\n\n";
    }

    private void write(String text) throws IOException {
        lock.lock();
        try {
            if (closed.getCount() == 0) {
                throw new IOException("The event stream is closed");
            }
            out.write(text.getBytes(UTF_8));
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
