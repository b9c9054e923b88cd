package dev.treeroute.internal.io;

import org.jspecify.annotations.Nullable;

/** The runtime's log, where no text of a client's can start a line. */
public final class Log {
    private Log() {}

    public static void error(String message, Throwable thrown) {
        System.getLogger("dev.treeroute").log(System.Logger.Level.ERROR, message, LoggedFailure.of(thrown));
    }

    /** For clean-up, when the answer is settled and a failure can only be noted. */
    public static void closeQuietly(@Nullable AutoCloseable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (Exception e) {
            System.getLogger("dev.treeroute")
                    .log(System.Logger.Level.WARNING, "Releasing a body failed", LoggedFailure.of(e));
        }
    }
}
