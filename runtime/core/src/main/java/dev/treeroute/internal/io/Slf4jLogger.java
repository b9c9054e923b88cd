package dev.treeroute.internal.io;

import java.lang.System.Logger.Level;
import java.lang.reflect.Method;
import java.text.MessageFormat;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Logs to SLF4J by reflection, since the core has no dependencies. */
public final class Slf4jLogger implements System.Logger {
    private static final Map<Level, String> NAMES = Map.of(
            Level.ALL,
            "Trace",
            Level.TRACE,
            "Trace",
            Level.DEBUG,
            "Debug",
            Level.INFO,
            "Info",
            Level.WARNING,
            "Warn",
            Level.ERROR,
            "Error");

    private final String name;
    private final Object logger;
    private final Map<Level, Method> tests = new EnumMap<>(Level.class);
    private final Map<Level, Method> writers = new EnumMap<>(Level.class);

    private Slf4jLogger(String name, Object logger, Class<?> type) throws NoSuchMethodException {
        this.name = name;
        this.logger = logger;
        for (Map.Entry<Level, String> level : NAMES.entrySet()) {
            tests.put(level.getKey(), type.getMethod("is" + level.getValue() + "Enabled"));
            writers.put(
                    level.getKey(),
                    type.getMethod(level.getValue().toLowerCase(Locale.ROOT), String.class, Throwable.class));
        }
    }

    /** Whether SLF4J would find a back end. Asking SLF4J itself would make it complain, and settle for none. */
    public static boolean hasBackEnd(ClassLoader loader) {
        return System.getProperty("slf4j.provider") != null
                || loader.getResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider") != null
                || loader.getResource("org/slf4j/impl/StaticLoggerBinder.class") != null;
    }

    /** Empty without a back end, or with one that drops everything. */
    static Optional<System.Logger> find(String name) {
        ClassLoader loader = Slf4jLogger.class.getClassLoader();
        try {
            if (loader == null || !hasBackEnd(loader)) {
                return Optional.empty();
            }
            Object logger = Class.forName("org.slf4j.LoggerFactory", true, loader)
                    .getMethod("getLogger", String.class)
                    .invoke(null, name);
            return logger.getClass().getSimpleName().equals("NOPLogger")
                    ? Optional.empty()
                    : Optional.of(new Slf4jLogger(name, logger, Class.forName("org.slf4j.Logger", true, loader)));
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return Optional.empty();
        }
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public boolean isLoggable(Level level) {
        return Boolean.TRUE.equals(call(tests.get(level)));
    }

    @Override
    public void log(
            Level level, @Nullable ResourceBundle bundle, @Nullable String message, @Nullable Throwable thrown) {
        var unused = call(writers.get(level), message, thrown);
    }

    @Override
    public void log(
            Level level, @Nullable ResourceBundle bundle, @Nullable String format, Object @Nullable ... values) {
        boolean plain = format == null || values == null || values.length == 0;
        log(level, bundle, plain ? format : MessageFormat.format(format, values), (Throwable) null);
    }

    private @Nullable Object call(@Nullable Method method, @Nullable Object... arguments) {
        try {
            return method == null ? null : method.invoke(logger, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The SLF4J back end failed", e);
        }
    }
}
