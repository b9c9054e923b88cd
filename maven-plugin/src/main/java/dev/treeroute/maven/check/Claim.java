package dev.treeroute.maven.check;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.internal.routing.RouteTrie;
import dev.treeroute.maven.routes.ListedRoute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One variant of a route. Routes are compared by these, so a parameter may be renamed and a route split or joined. */
record Claim(KnownRoute route, Variant variant) {
    /** Equal for two claims that accept the same requests at the same rank. */
    record Key(String method, Variant variant) {}

    static List<Claim> of(KnownRoute route) {
        return route.pattern().variants().stream()
                .map(variant -> new Claim(route, variant.shape()))
                .toList();
    }

    Key key() {
        return new Key(route.method(), variant);
    }

    boolean answers(String request) {
        return RouteTrie.answers(method(), request);
    }

    /** Whether it gets the requests that both accept. */
    boolean beats(Claim other) {
        int order = Variant.PRECEDENCE.compare(variant, other.variant);
        return order != 0 ? order < 0 : RouteTrie.methodRank(method()) < RouteTrie.methodRank(other.method());
    }

    boolean accepts(List<String> path) {
        for (int i = 0; i < path.size(); i++) {
            Segment shape = shapeAt(i);
            if (shape == null || !shape.accepts(path.get(i))) {
                return false;
            }
        }
        return path.size() >= size();
    }

    int size() {
        return variant.segments().size();
    }

    boolean isOpenEnded() {
        return size() > 0 && variant.segments().get(size() - 1) instanceof Segment.Rest;
    }

    /** What a path's segment must match, or null if it takes no path that long. */
    @Nullable
    Segment shapeAt(int index) {
        return index < size() || isOpenEnded() ? variant.segments().get(Math.min(index, size() - 1)) : null;
    }

    private @Nullable String method() {
        return route.method().equals(ListedRoute.ALL) ? null : route.method();
    }
}
