package dev.treeroute.jetty;

import dev.treeroute.HttpException;
import dev.treeroute.ServerExchange;
import java.io.Closeable;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.util.thread.Scheduler;

/** Decides when the application's code may have a thread. What cannot have one soon is refused, and not left to hang. */
final class Workers implements Executor {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    private final Threads threads;
    private final Supplier<Scheduler> timer;
    private final int max;
    private final int maxHeld;
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicInteger held = new AtomicInteger();
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

    Workers(Threads threads, Supplier<Scheduler> timer) {
        this.threads = threads;
        this.timer = timer;
        max = threads.workers;
        maxHeld = max - max / 4;
    }

    /**
     * Runs a request, or else its refusal, which must not block.
     *
     * @param mayBlock whether the current thread may
     */
    void run(Runnable request, Consumer<HttpException> refusal, boolean mayBlock) {
        if (!waiting.isEmpty() || !tryTake()) {
            execute(request);
            timer.get()
                    .schedule(
                            () -> {
                                if (waiting.remove(request)) {
                                    refusal.accept(
                                            ServerExchange.overloaded(
                                                    "all " + max + " workers have been busy for "
                                                            + LONGEST_WAIT.toSeconds()
                                                            + " s. Find what the handlers wait for, or raise platformThreads."));
                                }
                            },
                            LONGEST_WAIT);
        } else if (mayBlock && threads.suitsHandlers()) {
            work(request);
        } else {
            start(request);
        }
    }

    /** Runs a task on another thread, however long it has to wait for one. */
    @Override
    public void execute(Runnable task) {
        waiting.add(task);
        startWaiting();
    }

    private void startWaiting() {
        while (!waiting.isEmpty() && tryTake()) {
            Runnable next = waiting.poll();
            if (next == null) {
                busy.decrementAndGet();
            } else {
                start(next);
            }
        }
    }

    private boolean tryTake() {
        return busy.getAndUpdate(count -> count < max ? count + 1 : count) < max;
    }

    private void start(Runnable task) {
        try {
            threads.work(() -> work(task));
        } catch (RejectedExecutionException stopped) {
            busy.decrementAndGet();
        }
    }

    /** A pool's thread goes from one task to the next, and an interrupt must not go with it. */
    private void work(Runnable task) {
        try {
            Thread.interrupted();
            task.run();
        } finally {
            Thread.interrupted();
            busy.decrementAndGet();
            startWaiting();
        }
    }

    /**
     * Lets a worker be held for as long as a client likes. A quarter of them never are, so that other requests are served.
     *
     * @throws HttpException a 503 if no more can be
     */
    Closeable hold() {
        if (held.incrementAndGet() > maxHeld) {
            held.decrementAndGet();
            throw ServerExchange.overloaded(
                    maxHeld + " event streams and slow clients hold a worker each, which is the limit."
                            + " Use a Broadcast or Java 21, or raise platformThreads.");
        }
        return held::decrementAndGet;
    }
}
