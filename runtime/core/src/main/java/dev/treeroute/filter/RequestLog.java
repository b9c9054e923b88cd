package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.io.Log;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.HexFormat;

/**
 * Logs one line for each request: method, path, status, the time until the response was ready, and the route's
 * pattern. The query is left out, since it often holds secrets.
 *
 * <pre>{@code
 * Endpoint logged = RequestLog.create().then(app); // GET /users/7 200 1.4ms route=/users/{id}
 * }</pre>
 */
@NonBlocking
public final class RequestLog implements Filter {
    private static final int LONGEST_FIELD = 2000;

    private final Logger logger;
    private final Level level;

    private RequestLog(Logger logger, Level level) {
        this.logger = logger;
        this.level = level;
    }

    /** Logs at {@code INFO} to the logger {@code dev.treeroute.requests}. */
    public static RequestLog create() {
        return to(Log.named("dev.treeroute.requests"));
    }

    /** Logs at {@code INFO} to this logger. */
    public static RequestLog to(Logger logger) {
        return new RequestLog(logger, Level.INFO);
    }

    /** Logs at this level instead. */
    public RequestLog withLevel(Level level) {
        return new RequestLog(logger, level);
    }

    @Override
    public Response handle(Request request, Next next) {
        if (!logger.isLoggable(level)) {
            return next.handle(request);
        }
        long start = System.nanoTime();
        Response response = next.handle(request);
        long tenths = (System.nanoTime() - start) / 100_000;

        StringBuilder line = new StringBuilder(96);
        appendField(line, request.method().name()).append(' ');
        appendField(line, request.originalPath()).append(' ');
        line.append(response.status()).append(' ');
        line.append(tenths / 10).append('.').append(tenths % 10).append("ms route=");
        appendField(line, request.route().orElse("-"));
        logger.log(level, line.toString());
        return response;
    }

    /** Escapes whatever could end the line or the field, or steer a terminal. */
    private static StringBuilder appendField(StringBuilder line, String text) {
        for (int i = 0; i < Math.min(text.length(), LONGEST_FIELD); i++) {
            char c = text.charAt(i);
            if ((c > ' ' && c < 0x7F && c != '\\') || Character.isLetterOrDigit(c)) {
                line.append(c);
            } else {
                line.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return text.length() > LONGEST_FIELD ? line.append("...") : line;
    }
}
