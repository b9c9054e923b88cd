package dev.treeroute.internal.io;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The runtime's log, where no text of a client's can start a line. */
public final class Log {
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final Map<String, Long> LAST_SAID = new ConcurrentHashMap<>();
    private static final Map<String, System.Logger> LOGGERS = new ConcurrentHashMap<>();

    private Log() {}

    /** SLF4J's logger if the application has a back end for that, and otherwise the JDK's. */
    public static System.Logger named(String name) {
        return LOGGERS.computeIfAbsent(name, key -> Slf4jLogger.find(key).orElseGet(() -> System.getLogger(key)));
    }

    public static void warn(String message, @Nullable Throwable thrown) {
        named("dev.treeroute")
                .log(System.Logger.Level.WARNING, message, thrown == null ? null : LoggedFailure.of(thrown));
    }

    /** For what clients can cause at any rate: each of a few fixed messages is logged at most once a minute. */
    public static void warnSeldom(String message) {
        long now = System.nanoTime();
        Long last = LAST_SAID.putIfAbsent(message, now);
        if (last == null || (now - last > QUIET_NANOS && LAST_SAID.replace(message, last, now))) {
            warn(message, null);
        }
    }

    public static void error(String message, Throwable thrown) {
        named("dev.treeroute").log(System.Logger.Level.ERROR, message, LoggedFailure.of(thrown));
    }

    /** For clean-up, when the answer is settled and a failure can only be noted. */
    public static void closeQuietly(@Nullable AutoCloseable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (Exception e) {
            warn("Releasing a body failed", e);
        }
    }
}
