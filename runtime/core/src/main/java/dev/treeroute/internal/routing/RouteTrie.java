package dev.treeroute.internal.routing;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Patterns arranged by their shared prefixes, with everything in the order in which it is tried. The build's checks
 * walk this tree, and {@link RouteMatcher} a flat copy of it.
 */
public final class RouteTrie {
    /**
     * What a route asks for.
     *
     * @param id what a match gives back
     * @param method null for every method
     */
    public record Claim(int id, @Nullable String method, PathPattern pattern) {}

    /** A route that ends at a node. Where overlapping siblings both lead to one, the lower precedence wins. */
    public record Leaf(int id, @Nullable String method, boolean emptyRest, int precedence) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    private record Ranked(Claim claim, Variant variant, int[] ranks) {}

    private final Segment shape;
    private final SortedMap<String, RouteTrie> literals = new TreeMap<>();
    private final Map<Segment, RouteTrie> dynamicByShape = new HashMap<>();
    private final List<RouteTrie> dynamic = new ArrayList<>();
    private final List<Leaf> leaves = new ArrayList<>();

    private RouteTrie(Segment shape) {
        this.shape = shape;
    }

    /** Arranges routes. Of those that the rules do not rank, the earlier claim wins. */
    public static RouteTrie of(List<Claim> claims) {
        List<Ranked> ranked = new ArrayList<>();
        for (Claim claim : claims) {
            for (Variant variant : claim.pattern().variants()) {
                ranked.add(new Ranked(claim, variant, variant.ranks()));
            }
        }
        ranked.sort((a, b) -> {
            int order = Arrays.compare(a.ranks(), b.ranks());
            return order != 0
                    ? order
                    : methodRank(a.claim().method()) - methodRank(b.claim().method());
        });
        RouteTrie root = new RouteTrie(new Segment.Literal(""));
        for (int i = 0; i < ranked.size(); i++) {
            RouteTrie node = root;
            for (Segment segment : ranked.get(i).variant().segments()) {
                node = node.child(segment.shape());
            }
            Claim claim = ranked.get(i).claim();
            node.leaves.add(
                    new Leaf(claim.id(), claim.method(), ranked.get(i).variant().emptyRest(), i));
        }
        return root;
    }

    /** HEAD tries {@code head}, {@code get} and {@code all}; any other method its own route and then {@code all}. */
    public static int methodRank(@Nullable String method) {
        return method == null ? 2 : method.equals("HEAD") ? 0 : 1;
    }

    /** Whether a route for one method, or for all if that is null, answers a request with another. */
    public static boolean answers(@Nullable String route, String request) {
        return route == null || route.equals(request) || (route.equals("GET") && request.equals("HEAD"));
    }

    private RouteTrie child(Segment step) {
        if (step instanceof Segment.Literal literal) {
            return literals.computeIfAbsent(literal.text(), text -> new RouteTrie(step));
        }
        RouteTrie child = dynamicByShape.get(step);
        if (child == null) {
            child = new RouteTrie(step);
            dynamicByShape.put(step, child);
            // Variants arrive in order of rank, so this list needs no sorting.
            dynamic.add(child);
        }
        return child;
    }

    /** The segment that leads here. */
    public Segment shape() {
        return shape;
    }

    /** The children that fixed text leads to, by that text. */
    public SortedMap<String, RouteTrie> literals() {
        return literals;
    }

    /** The other children, by rank. All of one rank must be tried, and the lowest precedence taken. */
    public List<RouteTrie> dynamic() {
        return dynamic;
    }

    /** The routes that end here; the first that answers the method wins. */
    public List<Leaf> leaves() {
        return leaves;
    }
}
