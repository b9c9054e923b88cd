package dev.treeroute;

import dev.treeroute.internal.io.Log;
import java.io.Closeable;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one request's body takes of the heap, by estimate. All requests share half of the heap, so that many large
 * bodies at once get a 503 and not an {@code OutOfMemoryError}.
 */
final class MemoryAccount implements Closeable {
    /** The pieces, and the array that they are joined into. */
    static final int PER_BYTE = 2;

    /** Beside the bytes: the string, and a parser's buffers and results. */
    static final int PER_CHARACTER = 4;

    private static final long SHARED = Runtime.getRuntime().maxMemory() / 2;

    /** Past the shared half there is room for ordinary bodies, so that large ones cannot keep those out. */
    private static final long RESERVE = SHARED / 8;

    private static final long ORDINARY = 1024 * 1024;

    /** Most bodies are under this, and touch nothing that is shared. */
    private static final long FREE = 32 * 1024;

    private static final AtomicLong TAKEN = new AtomicLong();

    private final ServerExchange exchange;
    private long wanted;
    private long taken;

    MemoryAccount(ServerExchange exchange) {
        this.exchange = exchange;
    }

    synchronized void reserve(long bytes) {
        wanted += bytes;
        if (wanted <= FREE) {
            return;
        }
        long total = wanted;
        if (total > SHARED) {
            close();
            Log.warnSeldom(
                    "Refusing a body with 413, since reading it would take over half of the heap. Raise -Xmx to take such bodies.");
            throw new HttpException(413, "The body is too large, or has too many values, for this server's memory.");
        }
        if (taken == 0) {
            exchange.releaseAtEnd(this);
        }
        long all = TAKEN.addAndGet(total - taken);
        taken = total;
        if (all > SHARED + (total <= ORDINARY ? RESERVE : 0)) {
            // At once, so that the other bodies under way can go on.
            close();
            throw new Overloaded(
                    "the bodies that are being read fill half of the heap. Raise -Xmx, or lower maxBufferedBytes.");
        }
    }

    @Override
    public synchronized void close() {
        TAKEN.addAndGet(-taken);
        taken = 0;
        wanted = 0;
    }
}
