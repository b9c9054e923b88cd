package dev.treeroute.processor.check;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.RouteTrie;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.regex.Overlaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the routes that claim URLs at or below a folder's pattern, and a request that each of them really wins. */
final class Rivals {
    /** How a route stands to the folder. One that differs by a literal beside a parameter is no rival: that is a choice. */
    enum Kind {
        /** Its path starts as the folder's does. */
        TWIN,
        /** A mount or catch-all that starts where the folder's own parameter is. */
        BESIDE,
        /** Any other mount or catch-all on the way, also one after parameters. */
        ABOVE
    }

    /**
     * A route that accepts some of the folder's URLs.
     *
     * @param segments for each segment of those, the route's and the folder's; past the folder, the route's twice
     */
    record Rival(Route route, Kind kind, List<List<Segment>> segments) {}

    private final CompiledTable table;
    private final Overlaps overlaps;
    private final Examples examples;

    Rivals(CompiledTable table, Overlaps overlaps, Examples examples) {
        this.table = table;
        this.overlaps = overlaps;
        this.examples = examples;
    }

    /** Those among the routes that pass a test. */
    List<Rival> of(PathPattern folder, Predicate<Route> outside) {
        List<Rival> rivals = new ArrayList<>();
        for (Variant variant : folder.variants()) {
            List<Segment> own = variant.segments();
            // Without its own optional segment, a folder's URLs would be all of its parent's.
            if (!own.isEmpty()
                    && own.get(own.size() - 1)
                            .equals(folder.segments().get(folder.segments().size() - 1))) {
                new Search(variant.shape().segments(), outside, rivals).along(table.trie());
            }
        }
        return rivals;
    }

    /** A method and a path that the table gives to a rival, if it gives it any of the folder's. */
    Optional<String> request(Rival rival) {
        List<List<String>> positions = new ArrayList<>();
        rival.segments().forEach(pair -> positions.add(examples.texts(pair.get(0), pair.get(1))));
        Segment last = rival.segments().get(positions.size() - 1).get(0);
        String method = rival.route().method();
        for (int extra : last instanceof Segment.Rest ? examples.extraLengths() : List.of(0)) {
            List<List<String>> longer = new ArrayList<>(positions);
            longer.addAll(extra == 0 ? List.of() : Collections.nCopies(extra, examples.texts(last, last)));
            for (String path : Examples.paths(longer)) {
                for (String each :
                        method == null ? List.of("GET", "POST", "PUT", "DELETE", "PATCH", "OTHER") : List.of(method)) {
                    Match match = table.routing().match(each, path);
                    if (match != null
                            && table.route(match.route())
                                    .handler()
                                    .equals(rival.route().handler())) {
                        return Optional.of(each + " " + path);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private final class Search {
        private final List<Segment> folder;
        private final Predicate<Route> outside;
        private final List<Rival> found;
        private final List<List<Segment>> trail = new ArrayList<>();

        Search(List<Segment> folder, Predicate<Route> outside, List<Rival> found) {
            this.folder = folder;
            this.outside = outside;
            this.found = found;
        }

        void along(RouteTrie node) {
            int depth = trail.size();
            if (depth >= folder.size() && isAside()) {
                for (RouteTrie child : node.dynamic()) {
                    enter(child, child.shape());
                }
                if (node.shape() instanceof Segment.Rest) {
                    add(node, Kind.ABOVE, trail);
                }
                return;
            } else if (depth >= folder.size()) {
                add(node, Kind.TWIN, trail);
                node.literals().values().forEach(child -> enter(child, child.shape()));
                node.dynamic().forEach(child -> enter(child, child.shape()));
                return;
            }
            Segment own = folder.get(depth);
            RouteTrie same =
                    own instanceof Segment.Literal literal ? node.literals().get(literal.text()) : null;
            if (same != null) {
                enter(same, own);
            }
            for (RouteTrie child : node.dynamic()) {
                if (child.shape() instanceof Segment.Rest && !(own instanceof Segment.Rest)) {
                    List<List<Segment>> whole = new ArrayList<>(trail);
                    folder.subList(depth, folder.size()).forEach(segment -> whole.add(List.of(child.shape(), segment)));
                    boolean beside = depth == folder.size() - 1 && !(own instanceof Segment.Literal) && !isAside();
                    add(child, beside ? Kind.BESIDE : Kind.ABOVE, whole);
                } else if (overlaps.segment(child.shape(), own).isPresent()) {
                    enter(child, own);
                }
            }
        }

        /** Whether a parameter has taken the place of one of the folder's literals. Only a catch-all is a rival then. */
        private boolean isAside() {
            return trail.stream()
                    .anyMatch(pair ->
                            pair.get(1) instanceof Segment.Literal && !(pair.get(0) instanceof Segment.Literal));
        }

        private void enter(RouteTrie child, Segment own) {
            trail.add(List.of(child.shape(), own));
            along(child);
            trail.remove(trail.size() - 1);
        }

        private void add(RouteTrie node, Kind kind, List<List<Segment>> segments) {
            List<Route> routes = table.source().routes();
            for (RouteTrie.Leaf leaf : node.leaves()) {
                if (leaf.id() < routes.size() && outside.test(routes.get(leaf.id()))) {
                    found.add(new Rival(routes.get(leaf.id()), kind, List.copyOf(segments)));
                }
            }
        }
    }
}
