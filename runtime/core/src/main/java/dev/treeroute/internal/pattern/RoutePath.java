package dev.treeroute.internal.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paths that a route takes. Its {@code toString} is the pattern as listings and logs show it. */
public sealed interface RoutePath permits PathPattern, PathRegex {
    /** The names of its parameters, from the left. */
    List<String> names();

    /**
     * The value for each of {@link #names} in a decoded path, or null if it does not match. A value is a string, a
     * list of them for a catch-all, or null where an optional part is absent.
     */
    @Nullable
    Object @Nullable [] values(List<String> path);
}
