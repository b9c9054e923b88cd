package dev.treeroute.servlet;

import dev.treeroute.EventSink;
import dev.treeroute.internal.push.OpenConnections;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;

/** The responses of one servlet that last until it is destroyed, unless their clients leave. */
final class LongLived {
    final Set<EventSink> eventStreams = ConcurrentHashMap.newKeySet();
    final OpenConnections pushed = new OpenConnections(Duration.ofSeconds(30));

    /** For callbacks, and for those of the container's methods that may wait for a client. It has no thread while idle. */
    private final ExecutorService threads =
            Executors.newCachedThreadPool(task -> OpenConnections.daemon(task, "treeroute-socket"));

    /** Runs a task on one of those threads, or here once they are gone. */
    void execute(Runnable task) {
        try {
            threads.execute(task);
        } catch (RejectedExecutionException destroyed) {
            task.run();
        }
    }

    void end() {
        eventStreams.forEach(EventSink::close);
        try {
            pushed.stop();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.shutdownNow();
    }
}
