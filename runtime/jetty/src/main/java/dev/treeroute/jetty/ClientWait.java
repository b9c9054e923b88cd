package dev.treeroute.jetty;

import dev.treeroute.internal.io.Log;
import java.io.Closeable;
import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The time for which one request's worker waits for the client, and what it may cost. */
final class ClientWait {
    /** After this long in all, the worker counts as held by the client. */
    private static final long BRIEF_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final ServerSettings settings;
    private final Workers workers;
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong waited = new AtomicLong();
    private @Nullable Closeable hold;
    private boolean ended;

    ClientWait(ServerSettings settings, Workers workers) {
        this.settings = settings;
        this.workers = workers;
    }

    /** Notes bytes that the client has sent, or is to read. Each earns it time. */
    void count(int more) {
        bytes.addAndGet(more);
    }

    /**
     * Waits for a step of the client's.
     *
     * @throws TimeoutException if the client is below the minimum data rate
     * @throws HttpException a 503 if too many clients keep workers waiting
     */
    void await(CountDownLatch step) throws InterruptedIOException, TimeoutException {
        if (step.getCount() == 0) {
            return;
        }
        long start = System.nanoTime();
        long left = settings.patienceNanos(bytes.get()) - waited.get();
        try {
            if (!step.await(Math.min(left, BRIEF_NANOS - waited.get()), TimeUnit.NANOSECONDS)) {
                hold();
                if (!step.await(left - (System.nanoTime() - start), TimeUnit.NANOSECONDS)) {
                    throw new TimeoutException("The client is below the minimum data rate");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            waited.addAndGet(System.nanoTime() - start);
        }
    }

    /** Counts the worker as held from now on, or throws the 503. */
    synchronized void hold() {
        if (hold == null && !ended) {
            hold = workers.hold();
        }
    }

    synchronized void end() {
        ended = true;
        Log.closeQuietly(hold);
        hold = null;
    }
}
