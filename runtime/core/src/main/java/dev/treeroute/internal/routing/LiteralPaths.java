package dev.treeroute.internal.routing;

import java.util.Map;

/**
 * A short cut to the nodes of paths that have no parameters: a guess from the length and four characters, which the
 * caller confirms with one comparison. Of two paths that want one slot, the second goes without.
 */
final class LiteralPaths {
    private static final int LONGEST = 0xFF;
    private static final int SEEDS = 16;

    private final long seed;

    /** A node, and below it a byte for the length of its path, which rules out nearly all other paths. */
    private final int[] slots;

    private final int shift;

    private LiteralPaths(long seed, int[] slots) {
        this.seed = seed;
        this.slots = slots;
        this.shift = Long.numberOfLeadingZeros(slots.length) + 1;
    }

    /** The short cuts for some paths, which a request spells just as they are, and their nodes. */
    static LiteralPaths of(Map<String, Integer> nodes) {
        LiteralPaths best = new LiteralPaths(1, new int[2]);
        for (int i = 0, most = 0; i < SEEDS && most < nodes.size(); i++) {
            LiteralPaths table = new LiteralPaths(
                    (2 * i + 1) * LiteralTable.GOLDEN, new int[8 * Integer.highestOneBit(nodes.size())]);
            int placed = 0;
            for (Map.Entry<String, Integer> node : nodes.entrySet()) {
                String path = node.getKey();
                if (path.length() <= LONGEST && node.getValue() < 1 << 23 && table.slots[table.slot(path)] == 0) {
                    table.slots[table.slot(path)] = node.getValue() << 8 | path.length();
                    placed++;
                }
            }
            best = placed > most ? table : best;
            most = Math.max(most, placed);
        }
        return best;
    }

    /** The node that a path which is not empty may have, or else {@link FlatTree#DEAD}. */
    int guess(String path) {
        int slot = slots[slot(path)];
        return (slot & LONGEST) == path.length() ? slot >>> 8 : FlatTree.DEAD;
    }

    private int slot(String path) {
        int last = path.length() - 1;
        long sample = (long) last << 32
                | path.charAt(last >> 2) << 24
                | path.charAt(last >> 1) << 16
                | path.charAt(last - (last >> 2)) << 8
                | path.charAt(last);
        return (int) ((sample * seed) >>> shift);
    }

    void write(TableOutput out) {
        out.longs(seed).ints(slots);
    }

    static LiteralPaths read(TableInput in) {
        return new LiteralPaths(in.longs()[0], in.ints());
    }
}
