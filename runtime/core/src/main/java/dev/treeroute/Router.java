package dev.treeroute;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A router built by hand, for routes that are known only at run time. It ranks, decodes and refuses requests as a
 * generated router does, and may be changed from any thread while it serves.
 *
 * <pre>
 * Router router = new Router();
 * router.get("/hello/:name", request -&gt; "hi " + request.param("name"));
 * router.delete("/users/:id(\\d+)", request -&gt; null).use(auth);
 * </pre>
 *
 * <p>A parameter is {@code :name}, {@code :name(regex)}, {@code (regex)}, {@code <name>}, {@code <name|regex>} or
 * <code>{name}</code>. After it, {@code ?} makes it optional, and {@code +} or {@code *} take one or more, or zero or
 * more, segments to the end. A bare {@code *} takes the rest, as does a last {@code (.*)} or {@code (.+)}. A backslash makes the next character text.
 * Registering throws {@link IllegalArgumentException} for a malformed pattern, or a route that is there already.
 */
public final class Router implements Endpoint {
    /** The handler of a route. */
    @FunctionalInterface
    public interface Action {
        /** Returns a {@link Response}, or any value that a handler may return; null is 204. */
        @Nullable
        Object handle(Request request) throws Exception;
    }

    /** Parameter middleware. */
    @FunctionalInterface
    public interface ParamFilter {
        /** Answers, or passes on what {@link Request#param(String, Class)} is to give from here on. */
        Response handle(Request request, String value, ParamNext<Object> next) throws Exception;
    }

    /** One route of a router. Only Treeroute implements this interface. */
    public interface Registration {
        /** Adds a filter for this route alone, inside those of the router. */
        Registration use(Filter filter);
    }

    private final Registry registry = new Registry();

    /** A router without routes. */
    public Router() {}

    /** Routes GET, and HEAD unless it has a route of its own. */
    public Registration get(String pattern, Action action) {
        return route(HttpMethod.GET, pattern, action);
    }

    /** Routes GET for whole paths: see {@link #route(HttpMethod, Pattern, Action)}. */
    public Registration get(Pattern path, Action action) {
        return route(HttpMethod.GET, path, action);
    }

    /** Routes POST. */
    public Registration post(String pattern, Action action) {
        return route(HttpMethod.POST, pattern, action);
    }

    /** Routes POST for whole paths: see {@link #route(HttpMethod, Pattern, Action)}. */
    public Registration post(Pattern path, Action action) {
        return route(HttpMethod.POST, path, action);
    }

    /** Routes PUT. */
    public Registration put(String pattern, Action action) {
        return route(HttpMethod.PUT, pattern, action);
    }

    /** Routes PUT for whole paths: see {@link #route(HttpMethod, Pattern, Action)}. */
    public Registration put(Pattern path, Action action) {
        return route(HttpMethod.PUT, path, action);
    }

    /** Routes PATCH. */
    public Registration patch(String pattern, Action action) {
        return route(HttpMethod.PATCH, pattern, action);
    }

    /** Routes PATCH for whole paths: see {@link #route(HttpMethod, Pattern, Action)}. */
    public Registration patch(Pattern path, Action action) {
        return route(HttpMethod.PATCH, path, action);
    }

    /** Routes DELETE. */
    public Registration delete(String pattern, Action action) {
        return route(HttpMethod.DELETE, pattern, action);
    }

    /** Routes DELETE for whole paths: see {@link #route(HttpMethod, Pattern, Action)}. */
    public Registration delete(Pattern path, Action action) {
        return route(HttpMethod.DELETE, path, action);
    }

    /** Routes HEAD. */
    public Registration head(String pattern, Action action) {
        return route(HttpMethod.HEAD, pattern, action);
    }

    /** Routes OPTIONS. */
    public Registration options(String pattern, Action action) {
        return route(HttpMethod.OPTIONS, pattern, action);
    }

    /** Routes TRACE. */
    public Registration trace(String pattern, Action action) {
        return route(HttpMethod.TRACE, pattern, action);
    }

    /** Routes every method that has no route of its own for the path. */
    public Registration all(String pattern, Action action) {
        return registry.add(null, pattern, null, false, action);
    }

    /** Routes every method for whole paths: see {@link #route(HttpMethod, Pattern, Action)}. */
    public Registration all(Pattern path, Action action) {
        return registry.add(null, path.pattern(), path, false, action);
    }

    /** Routes one method, such as {@code "PROPFIND"}, in any letter case. An {@link HttpMethod} is taken as it is. */
    public Registration route(String method, String pattern, Action action) {
        return route(HttpMethod.of(method.toUpperCase(Locale.ROOT)), pattern, action);
    }

    /** Routes one method. */
    public Registration route(HttpMethod method, String pattern, Action action) {
        return registry.add(method.name(), pattern, null, false, action);
    }

    /**
     * Routes one method behind a filter, in one step. While the router serves, a route is open between its registration
     * and a later {@link Registration#use}. A {@link #group} also arrives with its filters, all at once.
     */
    public Registration route(HttpMethod method, String pattern, Filter guard, Action action) {
        return registry.add(method.name(), pattern, null, false, action, guard);
    }

    /**
     * Routes the decoded paths that match whole, without a trailing slash. Such routes are tried after all others, in
     * the order of registration. Groups are parameters, by name and as {@code "0"}, {@code "1"} and so on.
     */
    public Registration route(HttpMethod method, Pattern path, Action action) {
        return registry.add(method.name(), path.pattern(), path, false, action);
    }

    /** Gives an endpoint every path at and below a prefix that no other route takes, with the prefix stripped. */
    public Registration mount(String prefix, Endpoint endpoint) {
        return registry.add(null, prefix, null, true, endpoint::handle);
    }

    /** Adds a filter for every request, routed or not, whenever its route was registered. The first is outermost. */
    public Router use(Filter filter) {
        registry.use(filter);
        return this;
    }

    /** Adds middleware for every route that has a parameter of this name. It runs after all filters. */
    public Router param(String name, ParamFilter filter) {
        registry.param(name, filter);
        return this;
    }

    /** Adds the routes that {@code routes} registers, below a prefix. The filters that it adds run only there. */
    public Router group(String prefix, Consumer<Router> routes) {
        Router group = new Router();
        routes.accept(group);
        registry.merge(prefix, group.registry, false);
        return this;
    }

    /**
     * Adds a group that has every path at and below its prefix. What none of its routes takes is a 404 or a 405 inside
     * its filters, and never goes to a mount or a catch-all elsewhere.
     *
     * @throws IllegalArgumentException if a route outside the group starts with that prefix, now or when it is added
     */
    public Router sealedGroup(String prefix, Consumer<Router> routes) {
        Router group = new Router();
        routes.accept(group);
        registry.merge(prefix, group.registry, true);
        return this;
    }

    /** Adds another router's routes, each inside that router's filters. The other can no longer be changed. */
    public Router merge(Router other) {
        registry.merge("", other.registry, false);
        return this;
    }

    /**
     * An endpoint that asks each of several in turn, and moves on after a 404 or a 405. If all refuse, the answer is the
     * last 404 or, if there was one, a 405 that allows what any of them allows. OPTIONS and CORS
     * preflights consider all of them. A body can be read only by one.
     */
    public static Endpoint cascade(Endpoint first, Endpoint... others) {
        Endpoint cascade = first;
        for (Endpoint next : List.of(others)) {
            cascade = new Cascade(cascade, next);
        }
        return cascade;
    }

    @Override
    public Response handle(Request request) {
        return registry.dispatcher().handle(request);
    }
}
