package dev.treeroute.internal.pattern;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A pattern with each optional segment either present or left out.
 *
 * @param segments those that are present
 * @param emptyRest whether a catch-all follows them and takes nothing
 */
public record Variant(List<Segment> segments, boolean emptyRest) {
    /** Of two variants that accept a path, the earlier gets it. */
    public static final Comparator<Variant> PRECEDENCE = new Comparator<>() {
        @Override
        public int compare(Variant a, Variant b) {
            return Arrays.compare(a.ranks(), b.ranks());
        }
    };

    public Variant {
        segments = List.copyOf(segments);
    }

    /** This variant without what cannot affect a match: equal shapes take the same paths at the same rank. */
    public Variant shape() {
        return new Variant(segments.stream().map(Segment::shape).toList(), emptyRest);
    }

    /** What {@link #PRECEDENCE} compares, in dictionary order. */
    public int[] ranks() {
        int[] ranks = new int[segments.size() + (emptyRest ? 1 : 0)];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = i < segments.size() ? segments.get(i).rank() : Segment.EMPTY_REST_RANK;
        }
        return ranks;
    }
}
