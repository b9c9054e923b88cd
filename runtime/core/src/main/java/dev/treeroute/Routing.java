package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.RouteEntry;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What routers have found out about a request: its route and parameters, and those of the routers around that one. */
final class Routing {
    static final String UNROUTED = "No router has matched this request. Middleware has to pass on the request that it"
            + " was given, or one derived from it with copy() or a with method.";

    final Chains chains;

    /** Null where neither a route nor a folder gives the request any parameters. */
    final @Nullable Match match;

    /** That of the router which called this one. */
    final @Nullable Routing outer;

    /** The values after what parameter middleware has passed on so far. */
    private @Nullable Object @Nullable [] passed;

    Routing(Chains chains, @Nullable Match match, @Nullable Routing outer) {
        this.chains = chains;
        this.match = match;
        this.outer = outer;
    }

    static Routing of(Request request) {
        if (request.routing == null) {
            throw new IllegalStateException(UNROUTED);
        }
        return request.routing;
    }

    /** Runs the rest of a chain with a new value. The old one returns after, so that middleware can call on twice. */
    Response passing(String name, @Nullable Object value, Next inner, Request request) {
        @Nullable Object[] before = passed;
        @Nullable Object[] after = before == null ? requireNonNull(match).values() : before.clone();
        after[slot(name)] = value;
        passed = after;
        try {
            return inner.handle(request);
        } finally {
            passed = before;
        }
    }

    /** The route's pattern, or null where no route matched. */
    @Nullable
    String pattern() {
        String above = outer == null ? null : outer.pattern();
        if (match == null || match.route().kind() == RouteEntry.Kind.FALLBACK) {
            return above;
        }
        String own = match.route().pattern();
        if (above == null || !above.endsWith("/*")) {
            return own;
        }
        String prefix = above.substring(0, above.length() - 2);
        return own.equals("/") && !prefix.isEmpty() ? prefix : prefix + own;
    }

    /** The names of the parameters, in path order. */
    Set<String> names() {
        Set<String> names = outer == null ? new LinkedHashSet<>() : outer.names();
        for (int slot = 0; match != null && slot < parameters(match); slot++) {
            names.add(match.name(slot));
        }
        return names;
    }

    /** A parameter's decoded text, a catch-all joined with {@code /}; null if absent. */
    @Nullable
    String text(String name) {
        int slot = slot(name);
        if (match == null || slot < 0) {
            return outer == null ? null : outer.text(name);
        }
        if (passed != null && passed[slot] instanceof String replaced) {
            return replaced;
        }
        Object value = match.value(slot);
        return value instanceof List<?> ? String.join("/", values(name)) : (String) value;
    }

    /** A parameter's decoded segments; empty if absent. */
    List<String> values(String name) {
        int slot = slot(name);
        if (match == null || slot < 0) {
            return outer == null ? List.of() : outer.values(name);
        }
        if (match.value(slot) instanceof List<?> segments) {
            return segments.stream().map(String.class::cast).toList();
        }
        String text = text(name);
        return text == null ? List.of() : List.of(text);
    }

    /** What parameter middleware made of a parameter, else its text; null if absent. */
    @Nullable
    Object value(String name) {
        int slot = slot(name);
        if (match == null || slot < 0) {
            return outer == null ? null : outer.value(name);
        }
        return passed == null ? match.value(slot) : passed[slot];
    }

    /** How much of a raw path comes before what a mount takes. The prefix may have optional segments and any spelling. */
    int mountPrefixLength(String path) {
        Match mount = requireNonNull(match);
        int end = path.endsWith("/") ? path.length() - 1 : path.length();
        for (int below = ((List<?>) requireNonNull(mount.value(mount.size() - 1))).size(); below > 0; below--) {
            end = path.lastIndexOf('/', end - 1);
        }
        return end;
    }

    private int slot(String name) {
        for (int slot = 0; match != null && slot < parameters(match); slot++) {
            if (match.name(slot).equals(name)) {
                return slot;
            }
        }
        return -1;
    }

    /** What a mount or a fallback takes is a path, not a parameter. */
    private static int parameters(Match match) {
        boolean takesPath = match.route().kind() != RouteEntry.Kind.ROUTE
                && match.name(match.size() - 1).equals(Segment.Rest.MOUNT.name());
        return match.size() - (takesPath ? 1 : 0);
    }
}
