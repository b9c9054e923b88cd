package dev.treeroute.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The segments of a route. Only the last may be a {@link Segment.Rest}. It is shown as {@code /users/{id}}. */
public record PathPattern(List<Segment> segments) implements RoutePath {
    /** Each optional segment doubles the {@link #variants}. */
    public static final int MAX_OPTIONAL_SEGMENTS = 8;

    public static final PathPattern ROOT = new PathPattern(List.of());

    public PathPattern {
        segments = List.copyOf(segments);
    }

    public PathPattern append(Segment segment) {
        List<Segment> longer = new ArrayList<>(segments);
        longer.add(segment);
        return new PathPattern(longer);
    }

    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (Segment segment : segments) {
            names.addAll(segment.names());
        }
        return names;
    }

    /** How many of its segments are optional. */
    public int optionalSegments() {
        int count = 0;
        for (Segment segment : segments) {
            count += segment.optional() ? 1 : 0;
        }
        return count;
    }

    public boolean endsInRest() {
        return !segments.isEmpty() && segments.get(segments.size() - 1) instanceof Segment.Rest;
    }

    /** One variant for each way of leaving out optional segments. Those that fill them from the left come first. */
    public List<Variant> variants() {
        List<Variant> variants = new ArrayList<>();
        addVariants(0, new ArrayList<>(), false, variants);
        return variants;
    }

    private void addVariants(int index, List<Segment> taken, boolean emptyRest, List<Variant> variants) {
        if (index == segments.size()) {
            variants.add(new Variant(taken, emptyRest));
            return;
        }
        Segment segment = segments.get(index);
        taken.add(segment);
        addVariants(index + 1, taken, false, variants);
        taken.remove(taken.size() - 1);
        if (segment.optional()) {
            addVariants(index + 1, taken, segment instanceof Segment.Rest, variants);
        }
    }

    /** Optional segments fill from the left. */
    @Override
    public @Nullable Object @Nullable [] values(List<String> path) {
        @Nullable Object[] values = new Object[names().size()];
        return !path.contains("") && fill(0, path, values, 0) ? values : null;
    }

    private boolean fill(int index, List<String> path, @Nullable Object[] values, int slot) {
        if (index == segments.size()) {
            return path.isEmpty();
        }
        Segment segment = segments.get(index);
        if (segment instanceof Segment.Rest) {
            values[slot] = path.stream().map(segment::read).toList();
            return path.isEmpty() ? segment.optional() : path.stream().allMatch(segment::accepts);
        }
        List<String> found = path.isEmpty() ? null : valuesIn(segment, path.get(0));
        if (found != null && fill(index + 1, path.subList(1, path.size()), values, slot + found.size())) {
            System.arraycopy(found.toArray(), 0, values, slot, found.size());
            return true;
        }
        return segment.optional() && fill(index + 1, path, values, slot + 1);
    }

    private static @Nullable List<String> valuesIn(Segment segment, String text) {
        if (!segment.accepts(text)) {
            return null;
        } else if (segment instanceof Segment.Mixed mixed) {
            return mixed.split(mixed.read(text));
        }
        return segment instanceof Segment.Literal ? List.of() : List.of(segment.read(text));
    }

    @Override
    public String toString() {
        StringBuilder shown = new StringBuilder();
        for (Segment segment : segments) {
            shown.append('/').append(segment);
        }
        return segments.isEmpty() ? "/" : shown.toString();
    }
}
