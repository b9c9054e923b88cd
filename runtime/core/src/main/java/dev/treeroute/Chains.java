package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.routing.ParamStep;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.Scope;
import dev.treeroute.internal.routing.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Links the middleware and handlers that a table names, so that an exception becomes a response where it is thrown. */
final class Chains {
    private final IntFunction<RouteCalls> parts;

    Chains(IntFunction<RouteCalls> parts) {
        this.parts = parts;
    }

    /** A route's handler inside all of its middleware. */
    Next of(RouteEntry route) {
        Target target = requireNonNull(route.handler());
        RouteCalls calls = parts.apply(target.part());
        boolean mount = route.kind() == RouteEntry.Kind.MOUNT;
        return around(route.scope().chain(), route.steps(), request -> {
            try {
                Request seen = mount
                        ? request.routed(request.routing, Routing.of(request).mountPrefixLength(request.path()))
                        : request;
                return ReturnValues.resolve(seen, calls.handler(target.label(), seen));
            } catch (Throwable failure) {
                return recover(route.scope(), request, failure);
            }
        });
    }

    /** What a {@code NotFound} answers. */
    Response notFound(RouteEntry page, Request request) {
        Target target = requireNonNull(page.handler());
        try {
            Request plain = ConditionalResponses.unconditional(request);
            return errorPage(plain, parts.apply(target.part()).handler(target.label(), plain), 404);
        } catch (Throwable failure) {
            return recover(page.scope(), request, failure);
        }
    }

    /** The last step inside the middleware of some scopes and then some parameter middleware. */
    Next around(List<Scope> scopes, List<ParamStep> steps, Next last) {
        Next next = last;
        for (int i = steps.size() - 1; i >= 0; i--) {
            next = around(steps.get(i), next);
        }
        for (int i = scopes.size() - 1; i >= 0; i--) {
            next = around(scopes.get(i), next);
        }
        return next;
    }

    private Next around(Scope scope, Next inner) {
        Target target = requireNonNull(scope.middleware());
        RouteCalls calls = parts.apply(target.part());
        return request -> {
            try {
                return Response.completed(request, calls.middleware(target.label(), request, inner));
            } catch (Throwable failure) {
                return recover(scope, request, failure);
            }
        };
    }

    private Next around(ParamStep step, Next inner) {
        RouteCalls calls = parts.apply(step.target().part());
        String name = step.name();
        return request -> {
            try {
                Routing routing = Routing.of(request);
                if (routing.text(name) == null && routing.value(name) == null) {
                    return inner.handle(request);
                }
                ParamNext<Object> next = value -> routing.passing(name, value, inner, request);
                return Response.completed(request, calls.parameter(step.target().label(), request, name, next));
            } catch (Throwable failure) {
                return recover(step.scope(), request, failure);
            }
        };
    }

    /** What an error handler makes of an exception, or else of the wrapper in which {@code join()} has thrown it. */
    private @Nullable Response ask(Target handler, Request request, Throwable thrown) throws Throwable {
        Request plain = ConditionalResponses.unconditional(request);
        Throwable failure = Failures.unwrapped(thrown);
        RouteCalls calls = parts.apply(handler.part());
        Object value = calls.errorHandler(handler.label(), plain, failure);
        if (value == null && !failure.equals(thrown)) {
            value = calls.errorHandler(handler.label(), plain, thrown);
        }
        return value == null
                ? null
                : Failures.logged(request, errorPage(plain, value, Failures.statusOf(failure)), failure);
    }

    /** What an error page returned. Only a {@code Response} can choose its status; any other value takes the error's. */
    private static Response errorPage(Request request, @Nullable Object value, int status) throws Exception {
        Response page = ReturnValues.resolve(request, value);
        // A page whose file is missing must not turn a failure of the server's into a 404 that nobody logs.
        if (status >= 500 && page.status() == 404 && value instanceof Path) {
            return Response.problem(status);
        }
        return value instanceof Response || !page.ok()
                ? page
                : page.withStatus(status)
                        .withHeaders(page.headers()
                                .without("ETag")
                                .without("Last-Modified")
                                .without("Accept-Ranges"));
    }

    /** The response to an exception that was thrown in a scope. */
    private Response recover(Scope scope, Request request, Throwable failure) {
        return recover(scope, request, failure, request.routing == null ? null : request.routing.outer);
    }

    /** Past its own outermost scope, a router that another has called falls back on that one's error handlers. */
    private Response recover(Scope innermost, Request request, Throwable thrown, @Nullable Routing outer) {
        Throwable failure = thrown;
        for (Scope scope = innermost; scope != null; scope = scope.parent()) {
            Target target = scope.errorHandler();
            try {
                Response page = target == null ? null : ask(target, request, failure);
                if (page != null) {
                    return page;
                }
            } catch (Throwable second) {
                if (!second.equals(failure) && !failure.equals(second.getCause())) {
                    second.addSuppressed(failure);
                }
                failure = second;
            }
        }
        return outer == null || outer.match == null
                ? Failures.answer(request, failure)
                : outer.chains.recover(outer.match.route().scope(), request, failure, outer.outer);
    }
}
