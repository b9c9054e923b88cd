package dev.treeroute.internal.push;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.io.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The bounded queue of one connection. Nothing here waits, and a reader that falls too far behind is disconnected. */
public final class Outbox {
    public static final int DEFAULT_BYTES = 1024 * 1024;

    /** What the smallest message counts as, which also bounds their number. */
    private static final int LEAST_BYTES = 256;

    private static final int TRY_AGAIN_LATER = 1013;
    private static final long CLOSING_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long LONGEST_QUIET_NANOS = TimeUnit.SECONDS.toNanos(15);

    private record Closing(int code, String reason, long since) {}

    private final long maxBytes;
    private final Object keepAlive;
    private final Deque<Object> queue = new ArrayDeque<>(2);
    private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
    private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
    private @Nullable Transport transport;
    private @Nullable Closing closing;
    private boolean finished;
    private long bytes;

    /** What has yet to happen of a send: its return, and its completion. */
    private int pending;

    private volatile long lastSent = System.nanoTime();
    private volatile long lastHeard = lastSent;
    private volatile boolean listening = true;
    private long lastPing = lastSent;

    /** The second is what it sends when it has been quiet. If that is a ping, the client has to answer. */
    public Outbox(long maxBytes, Object keepAlive) {
        this.maxBytes = maxBytes;
        this.keepAlive = keepAlive;
    }

    /** Starts to send, with what has been queued so far. */
    public void attach(Transport connection) {
        synchronized (this) {
            transport = connection;
        }
        pump();
    }

    /** Queues a message, unless the connection is closing or this brings it past its limit. */
    public boolean offer(Object message) {
        boolean fits;
        synchronized (this) {
            if (closing != null) {
                return false;
            }
            // One message may be of any size.
            fits = queue.isEmpty() || bytes + sizeOf(message) <= maxBytes;
            if (fits) {
                queue.add(message);
                bytes += sizeOf(message);
            } else {
                queue.clear();
            }
        }
        if (fits) {
            pump();
        } else {
            Log.warnSeldom("Disconnecting a WebSocket or a subscriber that reads too slowly for what is sent to it.");
            close(TRY_AGAIN_LATER, "Too many messages are waiting.");
        }
        return fits;
    }

    private static int sizeOf(Object message) {
        return Math.max(
                LEAST_BYTES,
                message instanceof String text ? text.length() : message instanceof byte[] data ? data.length : 0);
    }

    /** Takes no more, and ends the connection after what is queued. */
    public void close(int code, String reason) {
        synchronized (this) {
            closing = closing != null ? closing : new Closing(code, reason, System.nanoTime());
        }
        closed.complete(null);
        pump();
    }

    /** Drops what is queued, since the connection is gone or going. */
    public void discard() {
        synchronized (this) {
            finished = true;
            queue.clear();
        }
        close(0, "");
    }

    /** Breaks the connection. */
    public void abort() {
        discard();
        Transport connection;
        synchronized (this) {
            connection = transport;
        }
        if (connection != null) {
            connection.abort();
        }
    }

    /** Says that all is over, the application's last callback included. */
    public void end() {
        discard();
        ended.complete(null);
    }

    public boolean isOpen() {
        return !closed.isDone();
    }

    /** Runs an action once it takes no more messages. */
    public void whenClosed(Runnable action) {
        var unused = closed.thenRun(action);
    }

    void whenEnded(Runnable action) {
        var unused = ended.thenRun(action);
    }

    /** Notes a sign of life. While the server does not read on, silence is not the client's. */
    public void heard(boolean readsOn) {
        lastHeard = System.nanoTime();
        listening = readsOn;
    }

    /** Keeps a quiet connection alive, and breaks one that is dead or does not finish closing. */
    void tick(long now, long idleNanos) {
        Closing end;
        boolean idle;
        synchronized (this) {
            end = closing;
            idle = pending == 0;
        }
        long quiet = Math.min(LONGEST_QUIET_NANOS, idleNanos / 2);
        boolean answers = keepAlive.equals(Transport.PING);
        if (end != null
                ? now - Math.max(end.since(), lastSent) > CLOSING_NANOS
                : answers && listening && (now - lastHeard) / 2 > idleNanos) {
            abort();
        } else if (end == null
                && idle
                && (answers ? now - lastHeard > quiet && now - lastPing > quiet : now - lastSent > quiet)) {
            lastPing = now;
            var unused = offer(keepAlive);
        }
    }

    /** A loop, since a send that completes at once would otherwise nest a call for each message. */
    private void pump() {
        while (true) {
            Transport connection;
            Object next;
            Closing end;
            synchronized (this) {
                connection = transport;
                end = closing;
                if (connection == null || pending > 0 || finished || (queue.isEmpty() && end == null)) {
                    return;
                }
                next = queue.poll();
                finished = next == null;
                pending = 2;
                bytes -= next == null ? 0 : sizeOf(next);
            }
            try {
                if (next == null) {
                    connection.end(requireNonNull(end).code(), end.reason());
                    return;
                }
                connection.send(next, this::sent);
            } catch (RuntimeException gone) {
                // Another thread has just broken the connection. That must not stop a broadcast, or the server's stop.
                abort();
                return;
            }
            if (!settle()) {
                return;
            }
        }
    }

    private void sent(@Nullable Throwable failure) {
        lastSent = System.nanoTime();
        if (failure != null) {
            abort();
        } else if (settle()) {
            pump();
        }
    }

    private synchronized boolean settle() {
        return --pending == 0;
    }
}
