package dev.treeroute.internal.push;

import dev.treeroute.internal.io.Log;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The connections of one server that hold no thread. One timer looks after them all, from the first one on. */
public final class OpenConnections {
    public static final int GOING_AWAY = 1001;
    public static final int RESTARTING = 1012;

    private static final Duration WIND_DOWN = Duration.ofSeconds(2);

    private final Set<Outbox> open = ConcurrentHashMap.newKeySet();
    private final long idleNanos;
    private @Nullable ScheduledExecutorService timer;
    private boolean stopped;

    /** A WebSocket whose client is silent for twice this time, in spite of pings, is taken for dead. */
    public OpenConnections(Duration idleTimeout) {
        idleNanos = TimeUnit.NANOSECONDS.convert(idleTimeout);
    }

    public void add(Outbox outbox) {
        open.add(outbox);
        outbox.whenEnded(() -> open.remove(outbox));
        if (!start()) {
            outbox.close(GOING_AWAY, "");
        }
    }

    private synchronized boolean start() {
        if (timer == null && !stopped) {
            timer = Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "treeroute-keep-alive"));
            long period =
                    Math.max(TimeUnit.MILLISECONDS.toNanos(1), Math.min(TimeUnit.SECONDS.toNanos(1), idleNanos / 6));
            var unused = timer.scheduleWithFixedDelay(this::tick, period, period, TimeUnit.NANOSECONDS);
        }
        return !stopped;
    }

    /** A thread that keeps neither the process nor the class loader of whoever caused it alive. */
    public static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(null, task, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(OpenConnections.class.getClassLoader());
        return thread;
    }

    private void tick() {
        for (Outbox each : open) {
            try {
                each.tick(System.nanoTime(), idleNanos);
            } catch (RuntimeException e) {
                Log.warn("Keeping a connection alive failed", e);
                each.end();
            }
        }
    }

    /** Starts to close them all. It waits for nothing. */
    public void closeAll(int code) {
        open.forEach(each -> each.close(code, ""));
    }

    /** Closes them all for good, and gives clients and the application's callbacks a moment. */
    public void stop() throws InterruptedException {
        synchronized (this) {
            stopped = true;
            if (timer != null) {
                timer.shutdownNow();
            }
        }
        closeAll(GOING_AWAY);
        awaitNone();
        open.forEach(Outbox::abort);
        awaitNone();
    }

    private void awaitNone() throws InterruptedException {
        for (long start = System.nanoTime(); !open.isEmpty() && System.nanoTime() - start < WIND_DOWN.toNanos(); ) {
            Thread.sleep(10);
        }
    }
}
