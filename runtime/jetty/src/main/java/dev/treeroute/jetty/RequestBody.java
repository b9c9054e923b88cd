package dev.treeroute.jetty;

import dev.treeroute.HttpException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;

/**
 * The request's body as a blocking stream. A client that leaves or stalls is an {@link HttpException}, because an
 * {@code IOException} that passed through a handler would be taken for the server's fault and logged.
 */
final class RequestBody extends InputStream {
    private final Request source;

    /** A handler may leave a thread reading, and a pooled buffer must not be released under it. */
    private final ReentrantLock lock = new ReentrantLock();

    private final ClientWait wait;
    private Content.@Nullable Chunk chunk;

    /** What was read beyond {@code chunk}, to see whether that is the last. */
    private Content.@Nullable Chunk ahead;

    private @Nullable HttpException refusal;
    private @Nullable Throwable failure;
    private boolean finished;
    private boolean closed;

    RequestBody(Request source, ClientWait wait) {
        this.wait = wait;
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        if (length == 0) {
            return 0;
        }
        while (true) {
            int count = readArrived(buffer, offset, length);
            if (count != 0) {
                return count;
            }
            CountDownLatch arrival = new CountDownLatch(1);
            source.demand(Invocable.from(Invocable.InvocationType.NON_BLOCKING, arrival::countDown));
            try {
                wait.await(arrival);
            } catch (TimeoutException e) {
                failure = e;
            } catch (HttpException e) {
                refusal = e;
            }
        }
    }

    private int readArrived(byte[] buffer, int offset, int length) throws IOException {
        lock.lock();
        try {
            if (closed) {
                throw new IOException("The request's body is closed. Read it before the response is complete.");
            }
            if (refusal != null) {
                throw refusal;
            }
            Content.Chunk current = advance();
            if (failure instanceof TimeoutException) {
                throw new HttpException(408, "The rest of the body did not arrive in time. Send it again.", failure);
            } else if (failure != null) {
                throw new HttpException(400, "The body broke off before its end. Send it again.", failure);
            } else if (current == null) {
                return finished ? -1 : 0;
            }
            int count = current.get(buffer, offset, length);
            wait.count(count);
            if (!current.hasRemaining()) {
                drop();
            }
            return count;
        } finally {
            lock.unlock();
        }
    }

    /** The chunk with the next bytes, if any have arrived. */
    private Content.@Nullable Chunk advance() {
        while (chunk == null && !finished && failure == null) {
            Content.Chunk next = ahead == null ? source.read() : ahead;
            ahead = null;
            if (next == null) {
                break;
            }
            failure = next.getFailure();
            finished = failure == null && next.isLast();
            if (next.hasRemaining()) {
                chunk = next;
            } else {
                next.release();
            }
        }
        return chunk;
    }

    private void drop() {
        if (chunk != null) {
            chunk.release();
            chunk = null;
        }
    }

    /** Whether all of it is here, as a small body usually is with its headers. */
    boolean hasArrived() {
        if (advance() != null && !finished && ahead == null) {
            ahead = source.read();
        }
        return finished || failure != null || (ahead != null && ahead.isLast());
    }

    boolean isKnownToBeEmpty() {
        return advance() == null && finished;
    }

    /** Whether all of it has left the connection. */
    boolean isFinished() {
        return finished;
    }

    @Override
    public int available() {
        Content.Chunk current = chunk;
        return current == null ? 0 : current.remaining();
    }

    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            drop();
            if (ahead != null) {
                finished = ahead.isLast() && ahead.getFailure() == null;
                ahead.release();
                ahead = null;
            }
        } finally {
            lock.unlock();
        }
    }
}
