package dev.treeroute.internal.routing;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.RoutePath;
import org.jspecify.annotations.Nullable;

/** A row of the table with its values. Where the path needed no decoding, they are cut from it when asked for. */
public final class Match implements Outcome {
    /** A span is the start and the end of a value, a byte for each. */
    static final int SPAN_BITS = 16;

    private final RouteEntry route;
    private final String path;

    /** The last value's span is in the lowest bits. */
    private final long spans;

    private final @Nullable Object @Nullable [] values;

    Match(RouteEntry route, String path, long spans) {
        this.route = route;
        this.path = path;
        this.spans = spans;
        this.values = null;
    }

    Match(RouteEntry route, @Nullable Object[] values) {
        this.route = route;
        this.path = "";
        this.spans = 0;
        this.values = values;
    }

    public RouteEntry route() {
        return route;
    }

    /** How many values it has, with what a mount or a fallback takes. */
    public int size() {
        return route.size;
    }

    /** The name of a value's parameter. */
    public String name(int slot) {
        return route.names[slot];
    }

    /** A decoded value, as {@link RoutePath#values} gives it. */
    public @Nullable Object value(int slot) {
        return values != null ? values[slot] : path.substring(start(slot), end(slot));
    }

    public @Nullable Object[] values() {
        @Nullable Object[] all = new Object[size()];
        for (int slot = 0; slot < all.length; slot++) {
            all[slot] = value(slot);
        }
        return all;
    }

    /** Whether the values at the spans satisfy these expressions. */
    boolean satisfies(@Nullable Expression[] expressions) {
        for (int slot = 0; slot < expressions.length; slot++) {
            Expression expression = expressions[slot];
            if (expression != null && !expression.matches(path, start(slot), end(slot))) {
                return false;
            }
        }
        return true;
    }

    private int start(int slot) {
        return (int) (spans >>> (SPAN_BITS * (size() - 1 - slot) + Byte.SIZE)) & 0xFF;
    }

    private int end(int slot) {
        return (int) (spans >>> (SPAN_BITS * (size() - 1 - slot))) & 0xFF;
    }
}
