package dev.treeroute.maven.dev.host;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.Timer;
import java.util.WeakHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Deals with what an app leaves to the end of its process. The JDK does not tell which executor or timer a thread belongs to,
 * so those cannot be stopped from outside. Where one could still run old code, the JVM has to end.
 */
final class Leftovers {
    private static final long STOP_MILLIS = 1000;
    private static final int MAX_IDLE_THREADS = 100;

    /** The server's own threads, and the JDK's one for timeouts, outlive a generation by design. */
    private static final Pattern SHARED = Pattern.compile("treeroute.*|CompletableFuture.*");

    /** Those that earlier generations have started. Nothing hands them work any more, unless they are a library's. */
    private static final Set<Thread> IDLE = Collections.newSetFromMap(new WeakHashMap<>());

    private final GenerationLoader loader;

    Leftovers(GenerationLoader loader) {
        this.loader = loader;
    }

    /** Returns why the JVM has to end, if it does. */
    Optional<String> clear() throws InterruptedException {
        threads(this::runsApp).forEach(Thread::interrupt);
        awaitEnd(this::runsApp, STOP_MILLIS);
        // The thread of an executor that was shut down takes a moment to end.
        awaitEnd(this::schedules, STOP_MILLIS / 10);
        Optional<Thread> running =
                threads(thread -> runsApp(thread) || schedules(thread)).stream().findFirst();
        for (Thread thread : threads(thread -> thread.getContextClassLoader() == loader)) {
            if (isInherited(thread)) {
                IDLE.add(thread);
            }
            thread.setContextClassLoader(loader.getParent());
        }
        IDLE.removeIf(thread -> !thread.isAlive());
        return running.or(() -> IDLE.stream().skip(MAX_IDLE_THREADS).findFirst())
                .map(thread -> "The thread \"" + thread.getName()
                        + "\" has not ended. To avoid this, stop it after Server.run returns.")
                .or(() -> loader.providedService()
                        .map(name -> "The app provides the service " + name + ", which a library may keep."))
                .or(this::clearCaches);
    }

    private static void awaitEnd(Predicate<Thread> test, long millis) throws InterruptedException {
        for (long waited = 0; waited < millis && !threads(test).isEmpty(); waited += 5) {
            Thread.sleep(5);
        }
    }

    private static List<Thread> threads(Predicate<Thread> test) {
        return Thread.getAllStackTraces().keySet().stream().filter(test).toList();
    }

    private boolean runsApp(Thread thread) {
        return Arrays.stream(thread.getStackTrace()).anyMatch(loader::defined);
    }

    /** A thread that was started on one of the app's has inherited the loader. */
    private boolean isInherited(Thread thread) {
        return thread.getContextClassLoader() == loader
                && !SHARED.matcher(thread.getName()).matches();
    }

    private boolean schedules(Thread thread) {
        return isInherited(thread)
                && Arrays.stream(thread.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .anyMatch(name -> name.startsWith(ScheduledThreadPoolExecutor.class.getName())
                                || name.startsWith(Timer.class.getName()));
    }

    private Optional<String> clearCaches() {
        ResourceBundle.clearCache(loader);
        if (loader.defined(Thread.getDefaultUncaughtExceptionHandler())) {
            Thread.setDefaultUncaughtExceptionHandler(null);
        }
        try {
            // The default codec builds its mapper on demand, and a mapper remembers every class it has seen.
            Object codec = field(Class.forName("dev.treeroute.Settings$Installed"), "CODEC")
                    .get(null);
            if (codec != null && codec.getClass().getName().equals("dev.treeroute.codecs.JacksonCodec")) {
                field(codec.getClass(), "json").set(codec, null);
            }
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            return Optional.of(
                    "The JSON codec keeps old classes. Give the plugin and treeroute-jetty the same version.");
        }
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
