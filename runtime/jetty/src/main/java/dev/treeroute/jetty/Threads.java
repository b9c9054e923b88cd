package dev.treeroute.jetty;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.util.VirtualThreads;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The server's threads, and how many of them it keeps for itself, so that it can answer while all workers are busy. */
final class Threads extends QueuedThreadPool {
    /** Made on demand. High because a download or an event stream holds its thread for as long as it lasts. */
    private static final int DEFAULT_WORKERS = 2000;

    /** One accepts, and the others read the requests that wait or are refused. */
    private static final int SPARE = 3;

    /** Where a worker that is finishing a request takes what is left to do for its connection. */
    private static final ThreadLocal<Deque<Runnable>> AFTERWARDS = new ThreadLocal<>();

    static {
        // It only pads Jetty's queue. To work it out, Jetty would start JMX, which takes a fifth of the launch.
        System.getProperties().putIfAbsent("org.eclipse.jetty.util.referencesPerCacheLine", "16");
    }

    final int selectors;

    /** How many may run the application's code at once. */
    final int workers;

    private final Executor forWorkers;

    /** Where most routes run on the selectors' threads, there is one for each core. Elsewhere that many would slow the workers. */
    Threads(@Nullable Integer platformThreads, int nonBlockingPercent) {
        int size = platformThreads == null ? DEFAULT_WORKERS : platformThreads;
        int cores = Runtime.getRuntime().availableProcessors();
        boolean virtual = platformThreads == null && Runtime.version().feature() >= 21;
        selectors = Math.max(1, nonBlockingPercent > 50 ? Math.min(cores, size / 8) : Math.min(cores / 2, size / 16));
        int reserved = virtual || nonBlockingPercent > 0 ? 0 : Math.max(1, Math.min(cores, size / 10));
        int own = selectors + reserved + SPARE;
        workers = virtual ? Integer.MAX_VALUE : platformThreads == null ? size : size - own;
        setMinThreads(4);
        setMaxThreads(platformThreads == null ? size + own : size);
        setReservedThreads(reserved);
        setName("treeroute");
        // By then requests have had the shutdown timeout. What still runs is interrupted halfway through this one.
        setStopTimeout(1000);
        if (virtual) {
            setVirtualThreadsExecutor(VirtualThreads.getNamedVirtualThreadsExecutor("treeroute-virtual-"));
        }
        forWorkers = virtual ? getVirtualThreadsExecutor() : this;
    }

    /** Whether the current thread is of the kind that handlers are promised. Jetty ends a TLS handshake on one of its own. */
    boolean suitsHandlers() {
        return forWorkers.equals(this) || VirtualThreads.isVirtualThread();
    }

    /**
     * Runs a task on a worker. When a response ends off the thread that read its request, Jetty starts yet another thread
     * only to ask for the next one. The worker does that itself, and saves the hand-over.
     */
    void work(Runnable task) {
        forWorkers.execute(() -> {
            Deque<Runnable> afterwards = new ArrayDeque<>(2);
            AFTERWARDS.set(afterwards);
            try {
                task.run();
            } finally {
                AFTERWARDS.remove();
                afterwards.forEach(Runnable::run);
            }
        });
    }

    @Override
    public void execute(Runnable task) {
        Deque<Runnable> afterwards = task instanceof ConnectionMetaData ? AFTERWARDS.get() : null;
        if (afterwards == null) {
            super.execute(task);
        } else {
            afterwards.add(task);
        }
    }
}
