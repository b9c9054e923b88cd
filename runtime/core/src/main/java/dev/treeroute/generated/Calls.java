package dev.treeroute.generated;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.RouteCalls;
import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.routing.RoutingTable;
import java.util.List;
import java.util.function.IntFunction;

/** The base of the generated classes that call the user's methods, and the words in which they gather arguments. */
public abstract class Calls extends RouteCalls {
    protected Calls() {}

    static Endpoint endpoint(RoutingTable table, IntFunction<RouteCalls> parts) {
        return router(table, parts);
    }

    /** Runs a class's static initializer now, so that a missing key stops the start and not the first request. */
    protected static void initialize(Class<?> type) {
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(type.getName(), e);
        }
    }

    protected static Input path(Request request, String name) {
        Object value = value(request, name);
        List<?> texts = value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
        return new Input("path parameter", name, texts);
    }

    protected static Input query(Request request, String name) {
        return new Input("query parameter", name, request.query().getAll(name));
    }

    protected static Input header(Request request, String name) {
        return new Input("header", name, request.header(name).stream().toList());
    }

    /** The items of a header, which may come on several lines or between commas: HTTP takes the two to be the same. */
    protected static Input headerItems(Request request, String name) {
        return new Input("header", name, HttpSyntax.items(request.headers().getAll(name)));
    }
}
