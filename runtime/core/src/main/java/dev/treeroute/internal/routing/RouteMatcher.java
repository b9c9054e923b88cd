package dev.treeroute.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goes from a method and a path to the row that takes them. Every router uses this one matcher.
 *
 * <p>Most paths need no decoding and no backtracking. Unless it knows one whole, it walks the raw text once, and takes the best branch at
 * each segment. Wherever that may not be the answer, it decodes the path and searches the same tree.
 */
public final class RouteMatcher {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    /** A span has a byte for each of its ends. */
    private static final int LONGEST_WALK = 0xFF;

    /** For each length of a chunk, the bits that it has in its low word and in its high one. */
    private static final long[] MASKS = new long[2 * (LiteralTable.CHUNK + 1)];

    static {
        for (int length = 1; length <= LiteralTable.CHUNK; length++) {
            MASKS[2 * length] = length < 8 ? (1L << (8 * length)) - 1 : -1;
            MASKS[2 * length + 1] = length > 8 ? MASKS[2 * (length - 8)] : 0;
        }
    }

    private final FlatTree tree;
    private final List<RouteEntry> entries;
    private final Map<String, Integer> columns = new HashMap<>(64);
    private final int otherColumn;

    /** Filled on first use. An entry's fields are final, so it is safe to share one without a lock. */
    private final @Nullable RouteEntry[] byPrecedence;

    RouteMatcher(FlatTree tree, List<RouteEntry> entries) {
        this.tree = tree;
        this.entries = entries;
        for (String method : tree.methods()) {
            // The names of the usual methods are constants, which then compare by identity.
            columns.put(method.intern(), columns.size());
        }
        otherColumn = columns.size();
        byPrecedence = new RouteEntry[tree.routeIds().length];
    }

    /** A matcher for rows that all have a {@link PathPattern}. Of those that the rules do not rank, the earlier wins. */
    public static RouteMatcher of(List<RouteEntry> entries) {
        return of(entries, arrange(entries));
    }

    /** Such rows as a tree, each with its index for an id. */
    public static RouteTrie arrange(List<RouteEntry> entries) {
        List<RouteTrie.Claim> claims = new ArrayList<>();
        for (RouteEntry entry : entries) {
            claims.add(new RouteTrie.Claim(claims.size(), entry.method(), (PathPattern) entry.path()));
        }
        return RouteTrie.of(claims);
    }

    /** A matcher for rows that have been {@linkplain #arrange arranged}. */
    public static RouteMatcher of(List<RouteEntry> entries, RouteTrie trie) {
        Set<String> methods = new HashSet<>();
        for (RouteEntry entry : entries) {
            if (entry.method() != null) {
                methods.add(entry.method());
            }
        }
        return new RouteMatcher(FlatTree.of(trie, methods), List.copyOf(entries));
    }

    public List<RouteEntry> entries() {
        return entries;
    }

    FlatTree tree() {
        return tree;
    }

    /** The row for a path as it was sent, or null if there is none or the path is malformed. */
    public @Nullable Match match(String method, String path) {
        int guess = path.isEmpty() ? FlatTree.DEAD : tree.paths().guess(path);
        int precedence = guess == FlatTree.DEAD ? FlatTree.NO_ROUTE : cell(guess, column(method));
        if (precedence >= 0) {
            RouteEntry entry = entry(precedence);
            if (entry.constant != null && path.equals(entry.pattern())) {
                return entry.constant;
            }
        }
        return walk(method, path);
    }

    private @Nullable Match walk(String method, String path) {
        int length = path.length();
        // What is not ISO-8859-1 becomes a question mark, at which the walk stops.
        byte[] bytes = path.getBytes(ISO_8859_1);
        if (length == 0 || length > LONGEST_WALK || bytes.length != length || bytes[0] != '/') {
            return search(method, path);
        }
        int end = bytes[length - 1] == '/' ? length - 1 : length;
        if (length < Long.BYTES) {
            bytes = Arrays.copyOf(bytes, Long.BYTES);
        }
        LiteralTable literals = tree.literals();
        int[] valueChild = tree.valueChild();
        int node = FlatTree.ROOT;
        long spans = 0;
        // Which way a segment leads cannot be predicted, so arithmetic makes the choices here in place of branches.
        for (int at = 0; at < end; ) {
            if (bytes[at] != '/') {
                return search(method, path);
            }
            int start = ++at;
            int literal = node;
            int size;
            do {
                long low = word(bytes, at);
                long high = word(bytes, at + Long.BYTES);
                size = Math.min(plainBytes(low, high), end - at);
                low &= MASKS[2 * size];
                if ((low & ~0x2E2EL) == 0 && at == start) {
                    // Among these are the empty segment, "." and "..".
                    return search(method, path);
                }
                literal = literals.step(literal, low, high & MASKS[2 * size + 1]);
                at += size;
            } while (size == LiteralTable.CHUNK);
            int isValue = (literal - 1) >> 31;
            node = literal | (valueChild[node] & isValue);
            spans = spans << (Match.SPAN_BITS & isValue) | ((start << 8 | at) & isValue);
        }
        int precedence = cell(node, column(method));
        if (precedence < 0) {
            return precedence == FlatTree.NO_ROUTE ? null : search(method, path);
        }
        RouteEntry entry = entry(precedence);
        if (entry.positions == null) {
            return search(method, path);
        }
        Match match = entry.constant != null ? entry.constant : new Match(entry, path, spans);
        return entry.expressions == null || match.satisfies(entry.expressions) ? match : search(method, path);
    }

    /** The eight bytes from an index on. Those past the end of the array are arbitrary. */
    private static long word(byte[] bytes, int at) {
        int from = Math.min(at, bytes.length - Long.BYTES);
        return (long) WORDS.get(bytes, from) >>> (8 * (at - from));
    }

    /** How many of 16 bytes come before the first at which the walk stops. */
    private static int plainBytes(long low, long high) {
        int first = Long.numberOfTrailingZeros(stops(low));
        return (first + (Long.numberOfTrailingZeros(stops(high)) & -(first >> 6))) >> 3;
    }

    /**
     * Sets the top bit of the first byte that is a slash or may need decoding: one up to {@code %}, {@code ?}, a
     * backslash, or one beyond ASCII. The bytes after it are arbitrary.
     */
    private static long stops(long word) {
        long upToPercent = word - EACH_BYTE * ('%' + 1);
        long slashOrQuestionMark = ((word | EACH_BYTE * ('?' - '/')) ^ EACH_BYTE * '?') - EACH_BYTE;
        long backslash = (word ^ EACH_BYTE * '\\') - EACH_BYTE;
        return (upToPercent | slashOrQuestionMark | backslash | word) & (EACH_BYTE << 7);
    }

    private @Nullable Match search(String method, String path) {
        List<String> segments = RequestPath.segments(path);
        return segments == null ? null : match(method, segments);
    }

    /** The row for the decoded segments of a path, or null if there is none. */
    public @Nullable Match match(String method, List<String> segments) {
        int precedence = segments.contains("") ? FlatTree.NO_ROUTE : search(FlatTree.ROOT, column(method), segments, 0);
        if (precedence < 0) {
            return null;
        }
        RouteEntry entry = entry(precedence);
        int[] positions = entry.positions;
        if (positions == null || entry.expressions != null) {
            return new Match(entry, requireNonNull(entry.path().values(segments)));
        }
        @Nullable Object[] values = new Object[positions.length];
        for (int slot = 0; slot < positions.length; slot++) {
            values[slot] = segments.get(positions[slot]);
        }
        return new Match(entry, values);
    }

    /** The best precedence below a node for the segments from an index on; negative if there is no route. */
    private int search(int node, int column, List<String> segments, int index) {
        if (index == segments.size()) {
            return cell(node, column);
        }
        int literal = tree.literals().child(node, segments.get(index));
        int best = literal == LiteralTable.NONE ? FlatTree.NO_ROUTE : search(literal, column, segments, index + 1);
        int[] branches = tree.branches();
        int triedRank = 0;
        // Siblings of one rank may overlap, so all of them are tried before a result counts.
        for (int i = tree.firstBranch()[node];
                i < tree.firstBranch()[node + 1] && (best < 0 || branches[i + 1] == triedRank);
                i += 3) {
            triedRank = branches[i + 1];
            Segment shape = tree.shapes().get(branches[i + 2]);
            int next = shape instanceof Segment.Rest ? segments.size() : index + 1;
            int found = acceptsAll(shape, segments, index, next) ? search(branches[i], column, segments, next) : best;
            best = Integer.compareUnsigned(found, best) < 0 ? found : best;
        }
        return best;
    }

    private static boolean acceptsAll(Segment shape, List<String> segments, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!shape.accepts(segments.get(i))) {
                return false;
            }
        }
        return true;
    }

    private int column(String method) {
        Integer column = columns.get(method);
        return column == null ? otherColumn : column;
    }

    private int cell(int node, int column) {
        return tree.cells()[tree.rows()[node] + column];
    }

    private RouteEntry entry(int precedence) {
        RouteEntry entry = byPrecedence[precedence];
        if (entry == null) {
            entry = entries.get(tree.routeIds()[precedence]);
            byPrecedence[precedence] = entry;
        }
        return entry;
    }
}
