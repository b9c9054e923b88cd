package dev.treeroute;

import dev.treeroute.internal.io.Log;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Turns what went wrong into a response, and tells the log.  */
final class Failures {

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

    /** Problem JSON with the cause attached. */
    static Response answer(Request request, Throwable wrapped) {
        Throwable thrown = unwrapped(wrapped);
        return logged(request, Response.of(problemOf(thrown)), thrown);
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

    /** Whether an exception says itself what the client is to get. */
    static boolean hasStatus(Throwable thrown) {
        return thrown instanceof HttpException || (Statuses.of(thrown) >= 400 && Statuses.of(thrown) <= 599);
    }

    /** An {@code HttpException}'s own; else one without detail, whose status is that of {@link Status} or 500. */
    static Problem problemOf(Throwable thrown) {
        return thrown instanceof HttpException e
                ? HttpException.problemOf(e)
                : new Problem(hasStatus(thrown) ? Statuses.of(thrown) : 500, null, List.of());
    }

    /** The response to an exception with that as its cause, which is logged if it is the server's fault. */
    static Response logged(Request request, Response response, Throwable cause) {
        if (cause instanceof Overloaded) {
            return response.withDefaultHeaders(Headers.of("Retry-After", Overloaded.RETRY_AFTER))
                    .standingFor(cause, response.problem);
        } else if (response.status() >= 500) {
            Log.error(request + " failed", cause);
        }
        return response.standingFor(cause, response.problem);
    }
}
