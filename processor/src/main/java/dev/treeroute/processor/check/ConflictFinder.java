package dev.treeroute.processor.check;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.routing.RouteTrie;
import dev.treeroute.internal.routing.RouteTrie.Leaf;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Overlaps;
import dev.treeroute.processor.regex.Overlaps.Example;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the pairs of routes that accept one request and that precedence does not rank. Such routes have the same rank
 * at every segment, so it walks the tree against itself and follows only the pairs of branches that tie and overlap.
 */
final class ConflictFinder {

    private static final int MAX_REPORTED = 100;

    private final List<Route> routes;
    private final Overlaps overlaps;
    private final Problems problems;
    private final Set<Set<Integer>> reported = new HashSet<>();

    private ConflictFinder(List<Route> routes, Overlaps overlaps, Problems problems) {
        this.routes = routes;
        this.overlaps = overlaps;
        this.problems = problems;
    }

    static void check(CompiledTable table, Overlaps overlaps, Problems problems) {
        new ConflictFinder(table.source().routes(), overlaps, problems).within(table.trie(), new Example("", true));
    }

    private void within(RouteTrie node, Example path) {
        compareLeaves(node, node, path);
        node.literals().forEach((text, child) -> within(child, longer(path, new Example(text, true))));
        List<RouteTrie> children = node.dynamic();
        for (RouteTrie child : children) {
            overlaps.segment(child.shape(), child.shape()).ifPresent(step -> within(child, longer(path, step)));
        }
        if (children.size() < 2) {
            return;
        }
        List<String> keys =
                overlaps.sortKeys(children.stream().map(RouteTrie::shape).toList());
        List<Integer> order = IntStream.range(0, keys.size())
                .boxed()
                .sorted(Comparator.comparing(keys::get))
                .toList();
        for (int i = 0; i < order.size(); i++) {
            String key = keys.get(order.get(i));
            for (int j = i + 1; j < order.size() && keys.get(order.get(j)).startsWith(key); j++) {
                ifTied(children.get(order.get(i)), children.get(order.get(j)), path);
            }
        }
    }

    private void ifTied(RouteTrie a, RouteTrie b, Example path) {
        if (a.shape().rank() == b.shape().rank() && reported.size() < MAX_REPORTED) {
            overlaps.segment(a.shape(), b.shape()).ifPresent(step -> between(a, b, longer(path, step)));
        }
    }

    private void between(RouteTrie a, RouteTrie b, Example path) {
        compareLeaves(a, b, path);
        a.literals().forEach((text, child) -> {
            RouteTrie twin = b.literals().get(text);
            if (twin != null) {
                between(child, twin, longer(path, new Example(text, true)));
            }
        });
        a.dynamic().forEach(left -> b.dynamic().forEach(right -> ifTied(left, right, path)));
    }

    private void compareLeaves(RouteTrie a, RouteTrie b, Example path) {
        for (Leaf left : a.leaves()) {
            for (int i = 0; i < b.leaves().size() && reported.size() < MAX_REPORTED; i++) {
                Leaf right = b.leaves().get(i);
                if (areUnranked(left, right) && reported.add(Set.of(left.id(), right.id()))) {
                    report(
                            routes.get(Math.min(left.id(), right.id())),
                            routes.get(Math.max(left.id(), right.id())),
                            path);
                }
            }
        }
    }

    /** Only within one folder does an exact method beat {@code all}: elsewhere their middleware may differ. */
    private boolean areUnranked(Leaf a, Leaf b) {
        if (a.id() == b.id() || Math.max(a.id(), b.id()) >= routes.size() || a.emptyRest() != b.emptyRest()) {
            return false;
        }
        return Objects.equals(a.method(), b.method())
                || ((a.method() == null || b.method() == null)
                        && !routes.get(a.id())
                                .folder()
                                .equals(routes.get(b.id()).folder()));
    }

    private void report(Route a, Route b, Example path) {
        String method = a.method() != null ? a.method() : Objects.requireNonNullElse(b.method(), "GET");
        String request = method + " " + (path.text().isEmpty() ? "/" : path.text());
        String fix;
        if (!path.proven()) {
            fix = "An expression with look-around, a back-reference or the like is taken to overlap its siblings."
                    + " Write it without, or remove one route.";
        } else if (!expressionsOf(a).equals(expressionsOf(b))) {
            fix = "Make the expressions disjoint, or remove one route.";
        } else if (!Objects.equals(a.method(), b.method())) {
            fix = "Put both handlers in one folder, where the exact method wins, or remove one route.";
        } else {
            fix = "Give one of them another path or an expression, or remove one route.";
        }
        problems.report(
                Tag.ROUTE_CONFLICT,
                path.proven() ? request + " matches two routes" : "A request like " + request + " may match two routes",
                Stream.of(a, b)
                        .map(route -> Location.of(route.source())
                                .noting(
                                        expressionsOf(route).isEmpty()
                                                ? route.toString()
                                                : "expression " + expressionsOf(route)))
                        .toList(),
                fix);
    }

    private static String expressionsOf(Route route) {
        return route.pattern().segments().stream()
                .flatMap(segment -> segment.expressions().stream())
                .map(Expression::source)
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static Example longer(Example path, Example step) {
        return new Example(path.text() + "/" + RequestPath.encode(step.text()), path.proven() && step.proven());
    }
}
