package dev.treeroute.maven.dev.host;

import static java.util.Objects.requireNonNull;

import dev.treeroute.maven.dev.host.access.PrivateFields;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.TimerTask;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Clears away what an app leaves to the end of its process. Libraries outlive a generation, so only what is surely the
 * app's own is stopped.
 */
final class Leftovers {
    private static final long STOP_MILLIS = 1000;

    private final GenerationLoader loader;
    private final List<String> warnings;

    Leftovers(GenerationLoader loader, List<String> warnings) {
        this.loader = loader;
        this.warnings = warnings;
    }

    void runShutdownHooks(long limitMillis) throws InterruptedException {
        List<Thread> own = new ArrayList<>();
        try {
            Class<?> registry = Class.forName("java.lang.ApplicationShutdownHooks");
            List<Thread> hooks = new ArrayList<>();
            synchronized (registry) {
                if (PrivateFields.of(registry, "hooks").get(null) instanceof Map<?, ?> all) {
                    all.keySet().forEach(hook -> hooks.add((Thread) hook));
                }
            }
            for (Thread hook : hooks) {
                if (!loader.defined(hook) && !loader.defined(task(hook))) {
                    disown(hook);
                } else if (Runtime.getRuntime().removeShutdownHook(hook)) {
                    own.add(hook);
                    hook.start();
                }
            }
        } catch (ReflectiveOperationException e) {
            warnings.add("The app's shutdown hooks cannot be run on this JDK: " + e);
        } catch (IllegalStateException exiting) {
            // The JVM runs the rest itself.
        }
        for (Thread hook : own) {
            hook.join(limitMillis);
        }
    }

    void stopThreads() throws InterruptedException {
        List<Thread> pooled = new ArrayList<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            try {
                if (stopPool(thread)) {
                    pooled.add(thread);
                } else if (!clearTimer(thread) && runsApp(thread)) {
                    thread.interrupt();
                }
            } catch (ReflectiveOperationException e) {
                warnings.add("Thread \"" + thread.getName() + "\" cannot be examined on this JDK: " + e);
            }
            disown(thread);
        }
        List<Thread> left = running(pooled);
        for (long waited = 0; !left.isEmpty() && waited < STOP_MILLIS; waited += 5) {
            Thread.sleep(5);
            left = running(pooled);
        }
        for (Thread thread : left) {
            warnings.add("Thread \"" + thread.getName() + "\" ignored an interrupt and goes on with the old code."
                    + " Stop it after Server.run returns.");
        }
    }

    void clearCaches() {
        ResourceBundle.clearCache(loader);
        if (loader.defined(Thread.getDefaultUncaughtExceptionHandler())) {
            Thread.setDefaultUncaughtExceptionHandler(null);
        }
        try {
            // The default codec builds its mapper on demand, and a mapper remembers every class it has seen.
            Object codec = PrivateFields.of(Class.forName("dev.treeroute.Settings$Installed"), "CODEC")
                    .get(null);
            if (codec != null && codec.getClass().getName().equals("dev.treeroute.codecs.JacksonCodec")) {
                PrivateFields.of(codec.getClass(), "json").set(codec, null);
            }
        } catch (ReflectiveOperationException e) {
            warnings.add("The JSON codec keeps old classes. Give the plugin and treeroute-jetty the same version.");
        }
    }

    private List<Thread> running(List<Thread> pooled) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> pooled.contains(thread) || runsApp(thread))
                .toList();
    }

    private boolean runsApp(Thread thread) {
        return Arrays.stream(thread.getStackTrace()).anyMatch(loader::defined);
    }

    /** A library's thread that was started on one of the app's has inherited the loader. */
    private void disown(Thread thread) {
        if (thread.getContextClassLoader() == loader) {
            thread.setContextClassLoader(loader.getParent());
        }
    }

    /** A library's shared pool has a thread factory of the library's, if only to make daemon threads. */
    private boolean stopPool(Thread thread) throws ReflectiveOperationException {
        Object task = task(thread);
        if (task == null || task.getClass().getEnclosingClass() != ThreadPoolExecutor.class) {
            return false;
        }
        ThreadPoolExecutor pool = (ThreadPoolExecutor) requireNonNull(read(task, "this$0"));
        boolean own = loader.defined(pool)
                || loader.defined(pool.getThreadFactory())
                || (thread.getContextClassLoader() == loader
                        && pool.getThreadFactory().getClass().getEnclosingClass() == Executors.class);
        if (own) {
            pool.shutdownNow();
        }
        return own;
    }

    /** With nothing left to do, the thread of a timer ends once the timer has been collected. */
    private boolean clearTimer(Thread thread) throws ReflectiveOperationException {
        if (!thread.getClass().getName().equals("java.util.TimerThread")) {
            return false;
        }
        Object queue = requireNonNull(read(thread, "queue"));
        synchronized (queue) {
            TimerTask[] tasks = (TimerTask[]) requireNonNull(read(queue, "queue"));
            Arrays.stream(tasks).filter(loader::defined).forEach(TimerTask::cancel);
            if (Arrays.stream(tasks).filter(Objects::nonNull).allMatch(loader::defined)) {
                Arrays.fill(tasks, null);
                PrivateFields.of(queue.getClass(), "size").setInt(queue, 0);
                queue.notifyAll();
            }
        }
        return true;
    }

    private static @Nullable Object task(Thread thread) throws ReflectiveOperationException {
        if (Runtime.version().feature() < 19) {
            return PrivateFields.of(Thread.class, "target").get(thread);
        }
        Field holder = PrivateFields.of(Thread.class, "holder");
        Object fields = holder.get(thread);
        return fields == null ? null : read(fields, "task");
    }

    private static @Nullable Object read(Object owner, String name) throws ReflectiveOperationException {
        return PrivateFields.of(owner.getClass(), name).get(owner);
    }
}
