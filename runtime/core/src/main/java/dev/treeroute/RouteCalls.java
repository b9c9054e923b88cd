package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.routing.RoutingTable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The seam for generated code. <b>It is not API:</b> any release may change it.
 *
 * <p>A router's table names the methods of the user's by labels. A subclass calls the method for a label.
 */
public abstract class RouteCalls {
    protected RouteCalls() {}

    /**
     * The rest of a route's chain, with the values that middleware has provided so far. They travel here and not in the
     * request, so no request that middleware passes on can lose or swap one.
     */
    protected static final class RouteChain implements Next {
        static final Object[] NOTHING = {};

        private final Chains.Step rest;

        /** The processor gives each provided type a slot, and has checked that a slot is filled before it is read. */
        private final Object[] provided;

        RouteChain(Chains.Step rest, Object[] provided) {
            this.rest = rest;
            this.provided = provided;
        }

        RouteChain with(Object[] values) {
            return values.length == 0 ? this : new RouteChain(rest, values);
        }

        @Override
        public Response handle(Request request) {
            return rest.run(request, provided);
        }

        /** What the innermost provider has put in a slot. */
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
        public <T> T provided(int slot) {
            return (T) provided[slot];
        }

        /** The same chain, for middleware that fills a slot. */
        public <T> NextWith<T> providing(int slot) {
            return (request, value) -> {
                Object[] more = new Object[Math.max(provided.length, slot + 1)];
                System.arraycopy(provided, 0, more, 0, provided.length);
                more[slot] =
                        requireNonNull(value, "Middleware provided null. Refuse the request, or provide an Optional.");
                return rest.run(request, more);
            };
        }
    }

    /** Calls a handler or a {@code NotFound}. What it returns is refined into a response, unless it is one. */
    protected @Nullable Object handler(String route, Request request, RouteChain chain) throws Throwable {
        throw unknown(route);
    }

    protected Response middleware(String file, Request request, RouteChain chain) throws Throwable {
        throw unknown(file);
    }

    /** Calls parameter middleware with the current value of the parameter of that name. */
    protected Response parameter(String file, Request request, RouteChain chain, String name, ParamNext<Object> next)
            throws Throwable {
        throw unknown(file);
    }

    /** Turns an exception into a return value, or into null if it is not one that the file handles. */
    protected @Nullable Object errorHandler(String file, Request request, Throwable failure) throws Throwable {
        throw unknown(file);
    }

    /** Turns a problem into a return value, or into null to leave it to the next error handler. */
    protected @Nullable Object problemHandler(String file, Request request, Problem problem) throws Throwable {
        throw unknown(file);
    }

    protected static IllegalStateException unknown(String label) {
        return new IllegalStateException(
                "The router's classes are from different builds: none calls " + label + ". Make a clean build.");
    }

    /** A router for a table, whose targets are called by the part with their number. */
    protected static Endpoint router(RoutingTable table, IntFunction<RouteCalls> parts, int nonBlockingPercent) {
        return new Dispatcher(table, parts, nonBlockingPercent);
    }

    /** The table of a router that {@link #router} made. */
    protected static RoutingTable tableOf(Endpoint router) {
        return ((Dispatcher) router).table;
    }

    /** A path parameter as it stands: text, segments, or what middleware passed on. The processor checked its type. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    protected static <T> @Nullable T value(Request request, String name) {
        return (T) Routing.of(request).value(name);
    }

    /** Whether the request has at least one byte of body. */
    protected static boolean hasBody(Request request) {
        return request.hasBody();
    }

    /** For a handler that is declared to return a response. It refuses null, which for other types means no content. */
    protected static Response response(Request request, @Nullable Response response) {
        return Response.completed(request, response);
    }

    /** For a handler whose declared type can only be JSON. */
    protected static Response json(Request request, @Nullable Object value) throws Exception {
        return ReturnValues.resolveJson(request, value);
    }

    /** For a method with {@link Status}. */
    protected static Object status(int status, @Nullable Object value) {
        return new ReturnValues.WithStatus(status, value);
    }

    /** The codec that reads the request's body. */
    protected static Codec codec(Request request) {
        return request.settings.codec();
    }
}
