package dev.treeroute.internal.routing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.Nfc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All literal segments of a tree in one perfect hash table, so that a step down costs one probe and no branch.
 *
 * <p>A literal is its UTF-8 in chunks of 16 bytes, each held as two little-endian words and filled up with zeros. The
 * last chunk is always short, if need be empty, and leads to the child. The others lead to states that are no nodes.
 *
 * <p>A key's hash picks a bucket, and the bucket's multiplier then sends each of its keys to a slot of its own.
 */
final class LiteralTable {
    static final int CHUNK = 16;

    /** What a step gives where there is no such literal. No step leads on from it. */
    static final int NONE = 0;

    /** The golden ratio in 64 bits, whose odd multiples scatter well. */
    static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private static final int MAX_TRIES = 1 << 16;

    /** A literal that leads from one node to another. */
    record Edge(int from, String text, int to) {}

    private record Key(int state, long low, long high) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && state == that.state && low == that.low && high == that.high;
        }

        @Override
        public int hashCode() {
            return (int) (((low * GOLDEN + high) * GOLDEN) >>> 32) + state;
        }
    }

    private final long seed;
    private final long[] multipliers;

    /** Three for each slot: the chunk's words, then the state before it in the high half and that after in the low. */
    private final long[] slots;

    private final int slotShift;

    private LiteralTable(long seed, long[] multipliers, long[] slots) {
        this.seed = seed;
        this.multipliers = multipliers;
        this.slots = slots;

        slotShift = Long.numberOfLeadingZeros(slots.length / 3) + 1;
    }

    /** The table for a tree whose nodes have numbers below {@code nodes}. The same edges always give the same one. */
    static LiteralTable of(List<Edge> edges, int nodes) {
        Map<Key, Integer> steps = new LinkedHashMap<>();
        int states = nodes;
        for (Edge edge : edges) {
            byte[] bytes = edge.text().getBytes(UTF_8);
            int state = edge.from();
            for (int at = 0; at <= bytes.length; at += CHUNK) {
                int next = at + CHUNK > bytes.length ? edge.to() : states++;
                Integer known = steps.putIfAbsent(new Key(state, word(bytes, at), word(bytes, at + 8)), next);
                state = known == null ? next : known;
            }
        }
        int size = Math.max(4, Integer.highestOneBit(steps.size() + steps.size() / 8) * 2);
        for (long seed = GOLDEN; ; seed += GOLDEN << 1) {
            LiteralTable table = new LiteralTable(seed, new long[size / 2], new long[3 * size]);
            if (table.fill(steps)) {
                return table;
            }
        }
    }

    /** Fails only if two keys have one hash, or nearly so. */
    private boolean fill(Map<Key, Integer> steps) {
        Map<Integer, List<Key>> buckets = new LinkedHashMap<>();
        for (Key key : steps.keySet()) {
            buckets.computeIfAbsent(bucket(hash(key)), bucket -> new ArrayList<>())
                    .add(key);
        }
        List<List<Key>> largestFirst = new ArrayList<>(buckets.values());
        largestFirst.sort((a, b) -> b.size() - a.size());
        for (List<Key> keys : largestFirst) {
            int bucket = bucket(hash(keys.get(0)));
            int tries = 0;
            do {
                if (++tries > MAX_TRIES) {
                    return false;
                }
                multipliers[bucket] = (2L * tries + 1) * GOLDEN;
            } while (!place(keys, steps));
        }
        return true;
    }

    /** Puts all of a bucket's keys in their slots or, if one is taken, none. */
    private boolean place(List<Key> keys, Map<Key, Integer> steps) {
        for (int i = 0; i < keys.size(); i++) {
            Key key = keys.get(i);
            int slot = slot(hash(key));
            if (slots[slot + 2] != 0) {
                for (Key placed : keys.subList(0, i)) {
                    Arrays.fill(slots, slot(hash(placed)), slot(hash(placed)) + 3, 0);
                }
                return false;
            }
            slots[slot] = key.low();
            slots[slot + 1] = key.high();
            slots[slot + 2] = (long) key.state() << 32 | requireNonNull(steps.get(key));
        }
        return true;
    }

    private long hash(Key key) {
        return hash(key.state(), key.low(), key.high());
    }

    /** The state comes in last, so that a processor can hash the next words before the step to them is done. */
    private long hash(int state, long low, long high) {
        return Long.reverseBytes(low * seed ^ Long.rotateLeft(high * seed, 32)) + state;
    }

    private int bucket(long hash) {
        return (int) hash & (multipliers.length - 1);
    }

    private int slot(long hash) {
        return 3 * (int) ((hash * multipliers[bucket(hash)]) >>> slotShift);
    }

    /** Where one chunk leads from a state, or {@link #NONE}. */
    int step(int state, long low, long high) {
        int slot = slot(hash(state, low, high));
        long states = slots[slot + 2];
        long difference = (slots[slot] ^ low) | (slots[slot + 1] ^ high) | ((states >>> 32) ^ state);
        return (int) states & -(Long.numberOfLeadingZeros(difference) >> 6);
    }

    /** The child that a decoded segment leads to, or {@link #NONE}. */
    int child(int node, String segment) {
        byte[] bytes = Nfc.of(segment).getBytes(UTF_8);
        int state = step(node, word(bytes, 0), word(bytes, 8));
        for (int at = CHUNK; at <= bytes.length && state != NONE; at += CHUNK) {
            state = step(state, word(bytes, at), word(bytes, at + 8));
        }
        return state;
    }

    private static long word(byte[] bytes, int at) {
        long word = 0;
        for (int i = Math.min(bytes.length, at + 8) - 1; i >= at; i--) {
            word = word << 8 | (bytes[i] & 0xFF);
        }
        return word;
    }

    void write(TableOutput out) {
        out.longs(seed).longs(multipliers).longs(slots);
    }

    static LiteralTable read(TableInput in) {
        return new LiteralTable(in.longs()[0], in.longs(), in.longs());
    }
}
