package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.io.Log;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Turns what went wrong into a response, and tells the log. It needs no codec, since a missing codec is one such thing. */
final class Failures {
    private static final Headers HEADERS = Headers.of("Content-Type", "application/problem+json");

    private static final Set<Class<?>> WRAPPERS = Set.of(
            CompletionException.class,
            ExecutionException.class,
            InvocationTargetException.class,
            UndeclaredThrowableException.class);

    private Failures() {}

    /** Calls the endpoint, and turns what it throws into a response. */
    static Response run(Endpoint endpoint, Request request) {
        try {
            return Response.completed(request, endpoint.handle(request));
        } catch (Throwable e) {
            return answer(request, e);
        }
    }

    /** Calls the filter, and turns what it throws into a response. */
    static Response run(Filter filter, Request request, Next next) {
        try {
            return Response.completed(request, filter.handle(request, next));
        } catch (Throwable e) {
            return answer(request, e);
        }
    }

    /** Problem JSON with the cause attached: an {@code HttpException}'s status and detail, else a mute 500. */
    static Response answer(Request request, Throwable wrapped) {
        Throwable thrown = unwrapped(wrapped);
        String detail = thrown instanceof HttpException e ? e.detail().orElse(null) : null;
        return logged(request, problem(statusOf(thrown), detail), thrown);
    }

    /** An exception without the wrappers in which futures, proxies and reflection pass it on. */
    static Throwable unwrapped(Throwable thrown) {
        Throwable inner = thrown;
        // Causes can form a ring.
        for (int depth = 0; depth < 16 && inner.getCause() != null && WRAPPERS.contains(inner.getClass()); depth++) {
            inner = inner.getCause();
        }
        return inner;
    }

    static int statusOf(Throwable thrown) {
        return thrown instanceof HttpException e ? e.status() : 500;
    }

    /** The response to an exception with that as its cause, which is logged if it is the server's fault. */
    static Response logged(Request request, Response response, Throwable cause) {
        if (response.status() >= 500) {
            Log.error(request + " failed", cause);
        }
        return new Response(response.status(), response.headers(), response.payload, response.settings, cause);
    }

    static Response problem(int status, @Nullable String detail) {
        StringBuilder json = new StringBuilder("{\"type\":\"about:blank\",");
        String title = HttpStatus.reason(status);
        if (!title.isEmpty()) {
            json.append("\"title\":\"").append(title).append("\",");
        }
        json.append("\"status\":").append(status);
        if (detail != null) {
            json.append(",\"detail\":\"");
            for (int i = 0; i < detail.length(); i++) {
                char c = detail.charAt(i);
                if (c < ' ' || c == '<' || Character.isSurrogate(c)) {
                    json.append("\\u").append(HexFormat.of().toHexDigits(c));
                } else {
                    json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
                }
            }
            json.append('"');
        }
        byte[] body = json.append('}').toString().getBytes(UTF_8);
        return new Response(status, HEADERS, Payload.of(body), Settings.DEFAULTS, null);
    }
}
