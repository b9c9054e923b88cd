package dev.treeroute.processor.check;

import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.regex.Overlaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Makes up paths that some segments accept, for the checks to put to the table. */
final class Examples {
    /** Unlike each other, so that an expression which takes them all takes about anything. */
    private static final List<String> WORDS = List.of("x", "x.txt", "7", "Other-1_~", "é ;", "z".repeat(300));

    private final Overlaps overlaps;
    private final List<Integer> extraLengths = new ArrayList<>(List.of(1, 0));

    Examples(RouteTable table, Overlaps overlaps) {
        this.overlaps = overlaps;
        int longest = 0;
        for (Route route : table.routes()) {
            longest = Math.max(longest, route.pattern().segments().size());
        }
        // Past the longest route, one more segment changes nothing.
        for (int length = 2; length <= longest + 1; length++) {
            extraLengths.add(length);
        }
    }

    /** The numbers of segments that are worth trying for a catch-all, the most natural first. */
    List<Integer> extraLengths() {
        return extraLengths;
    }

    /** Some texts that both segments accept. */
    List<String> texts(Segment a, Segment b) {
        Set<String> texts = new LinkedHashSet<>();
        if (!(a instanceof Segment.Literal) && !(b instanceof Segment.Literal)) {
            for (String word : WORDS) {
                texts.add(a instanceof Segment.Mixed mixed ? String.join(word, mixed.texts()) : word);
                texts.add(b instanceof Segment.Mixed mixed ? String.join(word, mixed.texts()) : word);
            }
        }
        overlaps.segment(a.shape(), b.shape()).map(Overlaps.Example::text).ifPresent(shortest -> {
            Collections.addAll(texts, shortest, shortest + shortest, shortest + "7", shortest + "x");
        });
        return texts.stream().filter(text -> a.accepts(text) && b.accepts(text)).toList();
    }

    /** Encoded paths with one of its texts at each position. None if some position has no text. */
    static List<String> paths(List<List<String>> positions) {
        int count = 1;
        for (List<String> texts : positions) {
            count = count == 0 || texts.isEmpty() ? 0 : Math.max(count, texts.size());
        }
        List<String> paths = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            StringJoiner path = new StringJoiner("/", "/", "");
            for (List<String> texts : positions) {
                path.add(RequestPath.encode(texts.get(i % texts.size())));
            }
            paths.add(path.toString());
        }
        return paths;
    }
}
