package dev.treeroute.jetty.internal;

import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/**
 * Passes on Jetty's warnings and errors, and other libraries' messages from INFO up. The levels are fixed because
 * Jetty asks for them many times in each request, and so that a quiet start never initialises the JDK's logging.
 */
final class FallbackLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    FallbackLogger(String name) {
        this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return !name.startsWith("org.eclipse.jetty.");
    }

    @Override
    public boolean isWarnEnabled() {
        return !FallbackLogProvider.WARNING_OF_CLIENTS.contains(name);
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }

    @Override
    protected String getFullyQualifiedCallerName() {
        return FallbackLogger.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        System.Logger.Level severity = switch (level) {
            case ERROR -> System.Logger.Level.ERROR;
            case WARN -> System.Logger.Level.WARNING;
            default -> System.Logger.Level.INFO;
        };
        System.getLogger(name)
                .log(severity, name + ": " + MessageFormatter.basicArrayFormat(pattern, arguments), thrown);
    }
}
