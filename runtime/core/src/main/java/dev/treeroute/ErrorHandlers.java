package dev.treeroute;

import dev.treeroute.internal.io.Log;
import dev.treeroute.internal.routing.Scope;
import dev.treeroute.internal.routing.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Asks the methods of {@code ErrorHandler} files, from the scope of an error outwards. Past its own outermost scope, a
 * router that another has called goes on with that one's.
 */
final class ErrorHandlers {
    /** A scope, and the router that it is in. */
    private record Handler(Scope scope, ErrorHandlers router) {
        RouteCalls calls(Target target) {
            return router.parts.apply(target.part());
        }
    }

    private final IntFunction<RouteCalls> parts;

    ErrorHandlers(IntFunction<RouteCalls> parts) {
        this.parts = parts;
    }

    /** The response to an exception that was thrown in a scope. */
    Response recover(Scope innermost, Request request, Throwable thrown) {
        Throwable failure = thrown;
        for (Handler handler : outwards(innermost, request)) {
            // An exception with a status is a problem first, and only then a RuntimeException or a Throwable.
            if (handler.scope().problemHandler() != null && Failures.hasStatus(Failures.unwrapped(failure))) {
                break;
            }
            try {
                Response page = ask(handler, request, failure);
                if (page != null) {
                    return formatted(innermost, request, page);
                }
            } catch (Throwable second) {
                if (!second.equals(failure) && !failure.equals(second.getCause())) {
                    second.addSuppressed(failure);
                }
                failure = second;
            }
        }
        return formatted(innermost, request, Failures.answer(request, failure));
    }

    /** What an error handler makes of an exception, or else of the wrapper in which {@code join()} has thrown it. */
    private static @Nullable Response ask(Handler handler, Request request, Throwable thrown) throws Throwable {
        Target target = handler.scope().errorHandler();
        if (target == null) {
            return null;
        }
        Request plain = ConditionalResponses.unconditional(request);
        Throwable failure = Failures.unwrapped(thrown);
        Object value = handler.calls(target).errorHandler(target.label(), plain, failure);
        if (declines(value) && !failure.equals(thrown)) {
            value = handler.calls(target).errorHandler(target.label(), plain, thrown);
        }
        return declines(value)
                ? null
                : Failures.logged(
                        request, page(plain, value, Failures.problemOf(failure).status()), failure);
    }

    /** A response that was made in a scope: if it is a problem, then in the application's format for those. */
    Response formatted(Scope innermost, Request request, Response response) {
        return response.problem == null ? response : format(innermost, request, response, response.problem);
    }

    private Response format(Scope innermost, Request request, Response response, Problem said) {
        Problem problem = new Problem(response.status(), said.detail().orElse(null), said.errors());
        Throwable cause = response.cause().orElse(null);
        Response answer = response;
        for (Handler handler : outwards(innermost, request)) {
            Target target = handler.scope().problemHandler();
            if (target == null) {
                continue;
            }
            // Whatever comes of it, the links further out must not ask again.
            answer = response.standingFor(cause, null);
            try {
                Request plain = ConditionalResponses.unconditional(request);
                Object value = handler.calls(target).problemHandler(target.label(), plain, problem);
                if (!declines(value)) {
                    return page(plain, value, problem.status())
                            .withDefaultHeaders(
                                    response.headers().without("Content-Type").without("Content-Length"))
                            .standingFor(cause, null);
                }
            } catch (Throwable failure) {
                Log.error(target.source() + " failed to format the " + problem.status() + " of " + request, failure);
            }
        }
        return answer;
    }

    private static boolean declines(@Nullable Object value) {
        return value == null || (value instanceof ReturnValues.WithStatus given && given.value() == null);
    }

    /** What an error page returned. A value that has no status of its own takes the error's. */
    static Response page(Request request, @Nullable Object value, int status) throws Exception {
        Response page = ReturnValues.resolve(request, value);
        // A page whose file is missing must not turn a failure of the server's into a 404 that nobody logs.
        if (status >= 500 && page.status() == 404 && value instanceof Path) {
            return Response.problem(status);
        }
        return value instanceof Response || value instanceof ReturnValues.WithStatus || !page.ok()
                ? page
                : page.withStatus(status)
                        .withHeaders(page.headers()
                                .without("ETag")
                                .without("Last-Modified")
                                .without("Accept-Ranges"));
    }

    private List<Handler> outwards(Scope innermost, Request request) {
        List<Handler> handlers = new ArrayList<>();
        addOutwards(innermost, handlers);
        Routing outer = request.routing == null ? null : request.routing.outer;
        for (; outer != null && outer.match != null; outer = outer.outer) {
            outer.chains.errors.addOutwards(outer.match.route().scope(), handlers);
        }
        return handlers;
    }

    private void addOutwards(Scope innermost, List<Handler> handlers) {
        for (Scope scope = innermost; scope != null; scope = scope.parent()) {
            if (scope.errorHandler() != null || scope.problemHandler() != null) {
                handlers.add(new Handler(scope, this));
            }
        }
    }
}
