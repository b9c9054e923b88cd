package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.RouteCalls.RouteChain;
import dev.treeroute.internal.routing.ParamStep;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.Scope;
import dev.treeroute.internal.routing.Target;
import java.util.List;
import java.util.function.IntFunction;

/** Links the middleware and handlers that a table names, so that an error gets its answer where it arises. */
final class Chains {
    /** A link with all that is inside it. */
    interface Step {
        Response run(Request request, Object[] provided);
    }

    /** For calls that take provided values, but have no chain to go on with. */
    private static final RouteChain END = new RouteChain(
            (request, provided) -> {
                throw new IllegalStateException("Nothing runs after a handler");
            },
            RouteChain.NOTHING);

    private final IntFunction<RouteCalls> parts;
    final ErrorHandlers errors;

    Chains(IntFunction<RouteCalls> parts) {
        this.parts = parts;
        this.errors = new ErrorHandlers(parts);
    }

    /** A route's handler inside all of its middleware. */
    Step of(RouteEntry route) {
        Target target = requireNonNull(route.handler());
        RouteCalls calls = parts.apply(target.part());
        boolean mount = route.kind() == RouteEntry.Kind.MOUNT;
        return around(route.scope().chain(), route.steps(), (request, provided) -> {
            try {
                Request seen = mount
                        ? request.routed(request.routing, Routing.of(request).mountPrefixLength(request.path()))
                        : request;
                Object value = calls.handler(target.label(), seen, END.with(provided));
                return errors.formatted(route.scope(), request, ReturnValues.resolve(seen, value));
            } catch (Throwable failure) {
                return errors.recover(route.scope(), request, failure);
            }
        });
    }

    /** What a {@code NotFound} answers. */
    Step notFound(RouteEntry page) {
        Target target = requireNonNull(page.handler());
        return (request, provided) -> {
            try {
                Request plain = ConditionalResponses.unconditional(request);
                Object value = parts.apply(target.part()).handler(target.label(), plain, END.with(provided));
                return errors.formatted(page.scope(), request, ErrorHandlers.page(plain, value, 404));
            } catch (Throwable failure) {
                return errors.recover(page.scope(), request, failure);
            }
        };
    }

    /** The last step inside the middleware of some scopes and then some parameter middleware. */
    Step around(List<Scope> scopes, List<ParamStep> steps, Step last) {
        Step next = last;
        for (int i = steps.size() - 1; i >= 0; i--) {
            next = around(steps.get(i), next);
        }
        for (int i = scopes.size() - 1; i >= 0; i--) {
            next = around(scopes.get(i), next);
        }
        return next;
    }

    private Step around(Scope scope, Step inner) {
        Target target = requireNonNull(scope.middleware());
        RouteCalls calls = parts.apply(target.part());
        RouteChain rest = new RouteChain(inner, RouteChain.NOTHING);
        return (request, provided) -> {
            try {
                Response response = calls.middleware(target.label(), request, rest.with(provided));
                return errors.formatted(scope, request, Response.completed(request, response));
            } catch (Throwable failure) {
                return errors.recover(scope, request, failure);
            }
        };
    }

    private Step around(ParamStep step, Step inner) {
        RouteCalls calls = parts.apply(step.target().part());
        RouteChain plain = new RouteChain(inner, RouteChain.NOTHING);
        String name = step.name();
        return (request, provided) -> {
            try {
                Routing routing = Routing.of(request);
                RouteChain rest = plain.with(provided);
                if (routing.text(name) == null && routing.value(name) == null) {
                    return rest.handle(request);
                }
                ParamNext<Object> next = value -> routing.passing(name, value, rest, request);
                Response response = calls.parameter(step.target().label(), request, rest, name, next);
                return errors.formatted(step.scope(), request, Response.completed(request, response));
            } catch (Throwable failure) {
                return errors.recover(step.scope(), request, failure);
            }
        };
    }
}
