package dev.treeroute.jetty;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a {@link Server.Builder} and the environment have settled. */
record ServerSettings(
        Binding binding,
        @Nullable TlsFiles tls,
        boolean http2,
        boolean gzip,
        int maxHeaderBytes,
        Duration idleTimeout,
        Duration shutdownTimeout,
        @Nullable Integer platformThreads,
        int maxConnections,
        int minDataRate) {
    /** How long in all a client may keep the server waiting, for so many bytes. */
    long patienceNanos(long bytes) {
        return minDataRate == 0
                ? Long.MAX_VALUE
                : (long) (TimeUnit.NANOSECONDS.convert(idleTimeout) + bytes * 1e9 / minDataRate);
    }
}
