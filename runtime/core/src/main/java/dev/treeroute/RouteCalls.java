package dev.treeroute;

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

    /** Calls a handler or a {@code NotFound}. What it returns is refined into a response, unless it is one. */
    protected @Nullable Object handler(String route, Request request) throws Throwable {
        throw unknown(route);
    }

    protected Response middleware(String file, Request request, Next next) throws Throwable {
        throw unknown(file);
    }

    /** Calls parameter middleware with the current value of the parameter of that name. */
    protected Response parameter(String file, Request request, String name, ParamNext<Object> next) throws Throwable {
        throw unknown(file);
    }

    /** Turns an exception into a return value, or into null if it is not one that the file handles. */
    protected @Nullable Object errorHandler(String file, Request request, Throwable failure) throws Throwable {
        throw unknown(file);
    }

    protected static IllegalStateException unknown(String label) {
        return new IllegalStateException(
                "The router's classes are from different builds: none calls " + label + ". Make a clean build.");
    }

    /** A router for a table, whose targets are called by the part with their number. */
    protected static Endpoint router(RoutingTable table, IntFunction<RouteCalls> parts) {
        return new Dispatcher(table, parts);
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
}
