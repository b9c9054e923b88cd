package dev.treeroute.internal.routing;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.RoutePath;
import dev.treeroute.internal.pattern.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the table: some requests, the middleware that they pass through, and what answers them. */
public final class RouteEntry {
    /** How many values a {@link Match} can locate by their place in the path. */
    private static final int MAX_SPANS = Long.SIZE / Match.SPAN_BITS;

    /** What a row is there for. */
    public enum Kind {
        ROUTE,
        /** A route whose last parameter is no parameter, but the path that its handler sees. */
        MOUNT,
        /** Paths at and below a folder that no route has. Its last parameter takes what is below. */
        FALLBACK
    }

    private final Kind kind;
    private final @Nullable String method;
    private final RoutePath path;
    private final Scope scope;
    private final List<ParamStep> steps;
    private final @Nullable Target handler;
    private final String pattern;
    final String[] names;
    final int size;

    /** If the path is only literals and a few whole, required parameters: the index of each one's segment. */
    final int @Nullable [] positions;

    /** The expression for each of {@link #positions}, or null if none has one. */
    final @Nullable Expression @Nullable [] expressions;

    /** For a path without parameters: its one match. */
    final @Nullable Match constant;

    /** A row for a method, or for every method if that is null. Only a fallback may lack a handler. */
    public RouteEntry(
            Kind kind,
            @Nullable String method,
            RoutePath path,
            Scope scope,
            List<ParamStep> steps,
            @Nullable Target handler) {
        this.kind = kind;
        this.method = method;
        this.path = path;
        this.scope = scope;
        this.steps = List.copyOf(steps);
        this.handler = handler;
        pattern = path.toString();
        names = path.names().toArray(new String[0]);
        size = names.length;
        int[] places = new int[names.length];
        @Nullable Expression[] checks = new Expression[names.length];
        boolean simple = path instanceof PathPattern && names.length <= MAX_SPANS;
        boolean checked = false;
        List<Segment> segments = path instanceof PathPattern tree ? tree.segments() : List.of();
        for (int i = 0, slot = 0; simple && i < segments.size(); i++) {
            if (segments.get(i) instanceof Segment.Param param && !param.optional()) {
                checked |= param.expression() != null;
                checks[slot] = param.expression();
                places[slot++] = i;
            } else {
                simple = segments.get(i) instanceof Segment.Literal;
            }
        }
        positions = simple ? places : null;
        expressions = checked ? checks : null;
        constant = names.length == 0 ? new Match(this, "", 0) : null;
    }

    /** The row for all paths at and below a prefix. */
    public static RouteEntry fallback(PathPattern prefix, Scope scope, List<ParamStep> steps, @Nullable Target page) {
        PathPattern path = prefix.endsInRest() ? prefix : prefix.append(Segment.Rest.MOUNT);
        return new RouteEntry(Kind.FALLBACK, null, path, scope, steps, page);
    }

    public Kind kind() {
        return kind;
    }

    /** Null for every method. */
    public @Nullable String method() {
        return method;
    }

    /** The method as listings show it. */
    public String methodName() {
        return method == null ? "ALL" : method;
    }

    public RoutePath path() {
        return path;
    }

    /** The path as listings show it. */
    public String pattern() {
        return pattern;
    }

    public Scope scope() {
        return scope;
    }

    /** In the order in which they run. */
    public List<ParamStep> steps() {
        return steps;
    }

    public @Nullable Target handler() {
        return handler;
    }

    @Override
    public String toString() {
        return methodName() + " " + pattern;
    }
}
