package dev.treeroute.internal.routing;

import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A {@link RouteTrie} as arrays of numbers, which a build can store and a server can load without working anything out.
 * A node is an index into the first three.
 *
 * @param valueChild where a segment leads that is none of a node's literals, if that is certain but for an expression;
 *     else {@link #DEAD} or {@link #LOST}
 * @param rows where each node's row starts in {@code cells}
 * @param firstBranch where each node's children with parameters start in {@code branches}; they end at the next's
 * @param branches three for each such child, by rank: its node, its rank and the index of its shape
 * @param cells for each of {@code methods} and then for any other: the best precedence among the routes that end at the
 *     node, or else {@link #NO_ROUTE} or {@link #UNSURE}
 * @param routeIds the route of each precedence
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once it is built.
record FlatTree(
        int[] valueChild,
        int[] rows,
        int[] firstBranch,
        int[] branches,
        int[] cells,
        int[] routeIds,
        LiteralTable literals,
        LiteralPaths paths,
        List<Segment> shapes,
        List<String> methods) {
    /** The node for paths that no route can have. */
    static final int DEAD = 0;

    /** The node for paths that only a search can decide. */
    static final int LOST = 1;

    static final int ROOT = 2;

    /** No route ends here, and there was no other way to go. */
    static final int NO_ROUTE = -1;

    /** No route ends here, but one may on a branch that was passed by. */
    static final int UNSURE = -2;

    static FlatTree of(RouteTrie root, Collection<String> named) {
        SortedSet<String> sorted = new TreeSet<>(named);
        sorted.add("HEAD");
        List<String> methods = List.copyOf(sorted);
        int width = methods.size() + 1;
        RouteTrie nowhere = RouteTrie.of(List.of());
        List<RouteTrie> nodes = new ArrayList<>(List.of(nowhere, nowhere, root));
        // The nodes that a walk reaches only by passing another branch by.
        BitSet forked = new BitSet();
        forked.set(LOST);
        IntStream.Builder valueChild = IntStream.builder();
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder firstBranch = IntStream.builder();
        List<Integer> branches = new ArrayList<>();
        List<Integer> cells = new ArrayList<>(Collections.nCopies(width, NO_ROUTE));
        cells.addAll(Collections.nCopies(width, UNSURE));
        SortedMap<Integer, Integer> routeIds = new TreeMap<>();
        List<LiteralTable.Edge> edges = new ArrayList<>();
        Map<Segment, Integer> shapes = new LinkedHashMap<>();
        for (int id = 0; id < nodes.size(); id++) {
            RouteTrie node = nodes.get(id);
            List<RouteTrie> dynamic = node.dynamic();
            boolean forks = forked.get(id) || !dynamic.isEmpty();
            valueChild.add(hasValueChild(dynamic) ? nodes.size() : forks ? LOST : DEAD);
            firstBranch.add(branches.size());
            for (RouteTrie child : dynamic) {
                shapes.putIfAbsent(child.shape(), shapes.size());
                Collections.addAll(branches, nodes.size(), child.shape().rank(), shapes.get(child.shape()));
                forked.set(nodes.size(), forked.get(id) || dynamic.size() > 1);
                nodes.add(child);
            }
            for (Map.Entry<String, RouteTrie> literal : node.literals().entrySet()) {
                edges.add(new LiteralTable.Edge(id, literal.getKey(), nodes.size()));
                forked.set(nodes.size(), forks);
                nodes.add(literal.getValue());
            }
            rows.add(!node.leaves().isEmpty() ? cells.size() : forked.get(id) ? width : 0);
            for (int column = 0; !node.leaves().isEmpty() && column < width; column++) {
                String method = column < methods.size() ? methods.get(column) : "";
                cells.add(precedence(node, method, forked.get(id) ? UNSURE : NO_ROUTE));
            }
            for (RouteTrie.Leaf leaf : node.leaves()) {
                routeIds.put(leaf.precedence(), leaf.id());
            }
        }
        return new FlatTree(
                valueChild.build().toArray(),
                rows.build().toArray(),
                firstBranch.add(branches.size()).build().toArray(),
                toArray(branches),
                toArray(cells),
                toArray(routeIds.values()),
                LiteralTable.of(edges, nodes.size()),
                LiteralPaths.of(plainPaths(edges, nodes)),
                List.copyOf(shapes.keySet()),
                methods);
    }

    /** The nodes with routes that only literals lead to, by their paths, where those need no encoding. */
    private static Map<String, Integer> plainPaths(List<LiteralTable.Edge> edges, List<RouteTrie> nodes) {
        Map<Integer, String> paths = new HashMap<>(Map.of(ROOT, ""));
        Map<String, Integer> routed = new LinkedHashMap<>(Map.of("/", ROOT));
        for (LiteralTable.Edge edge : edges) {
            String above = paths.get(edge.from());
            if (above != null && RequestPath.encode(edge.text()).equals(edge.text())) {
                paths.put(edge.to(), above + "/" + edge.text());
                if (!nodes.get(edge.to()).leaves().isEmpty()) {
                    routed.put(above + "/" + edge.text(), edge.to());
                }
            }
        }
        return routed;
    }

    /** Whether the first child takes a whole segment and outranks all the others. */
    private static boolean hasValueChild(List<RouteTrie> dynamic) {
        return !dynamic.isEmpty()
                && dynamic.get(0).shape() instanceof Segment.Param first
                && (dynamic.size() == 1 || dynamic.get(1).shape().rank() != first.rank());
    }

    private static int precedence(RouteTrie node, String method, int otherwise) {
        for (RouteTrie.Leaf leaf : node.leaves()) {
            if (RouteTrie.answers(leaf.method(), method)) {
                return leaf.precedence();
            }
        }
        return otherwise;
    }

    private static int[] toArray(Collection<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    void write(TableOutput out) {
        out.ints(valueChild)
                .ints(rows)
                .ints(firstBranch)
                .ints(branches)
                .ints(cells)
                .ints(routeIds);
        literals.write(out);
        paths.write(out);
        out.segments(shapes).texts(methods);
    }

    static FlatTree read(TableInput in) {
        return new FlatTree(
                in.ints(),
                in.ints(),
                in.ints(),
                in.ints(),
                in.ints(),
                in.ints(),
                LiteralTable.read(in),
                LiteralPaths.read(in),
                in.segments(),
                in.texts());
    }
}
