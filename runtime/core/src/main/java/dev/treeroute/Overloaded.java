package dev.treeroute;

import dev.treeroute.internal.io.Log;

/** The 503 for a request that would be served if fewer others were under way. It is logged, but not once for each. */
final class Overloaded extends HttpException {
    private static final long serialVersionUID = 1L;

    static final String RETRY_AFTER = "2";

    /** The reason is for the log, and must be one of a few fixed texts. */
    Overloaded(String reason) {
        super(503, "The server is too busy for this request. Send it again in a moment.");
        Log.warnSeldom("Refusing requests with 503: " + reason);
    }
}
