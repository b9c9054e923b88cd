package dev.treeroute.processor.regex;

import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.processor.problem.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a URL that two patterns both accept. An expression that is not regular is taken to accept anything. */
public final class Overlaps {
    private static final List<String> PROBES = List.of("a", "0", "aa", "00", "ab", "a0", "A", "abc", "123", "a-a");

    /**
     * A text that both sides accept.
     *
     * @param proven false where an expression that is not regular, or too large to compare, was assumed to accept it
     */
    public record Example(String text, boolean proven) {}

    private final Expressions expressions;
    private final Map<List<Segment>, Optional<Example>> compared = new HashMap<>();
    private final Map<Segment, List<String>> fixedEnds = new HashMap<>();

    public Overlaps(Expressions expressions) {
        this.expressions = expressions;
    }

    /** A percent-encoded path that both variants accept. */
    public Optional<Example> path(Variant a, Variant b) {
        StringBuilder path = new StringBuilder();
        boolean proven = true;
        for (int i = 0; i < Math.max(a.segments().size(), b.segments().size()); i++) {
            Segment left = shapeAt(a, i);
            Segment right = shapeAt(b, i);
            Optional<Example> common = left == null || right == null ? Optional.empty() : segment(left, right);
            if (common.isEmpty()) {
                return common;
            }
            path.append('/').append(RequestPath.encode(common.get().text()));
            proven &= common.get().proven();
        }
        return Optional.of(new Example(path.length() == 0 ? "/" : path.toString(), proven));
    }

    private static @Nullable Segment shapeAt(Variant variant, int index) {
        List<Segment> shapes = variant.segments();
        if (index < shapes.size()) {
            return shapes.get(index);
        }
        return !shapes.isEmpty() && shapes.get(shapes.size() - 1) instanceof Segment.Rest rest ? rest : null;
    }

    /** A decoded segment that both shapes accept. */
    public Optional<Example> segment(Segment a, Segment b) {
        if (a instanceof Segment.Literal literal) {
            return b.accepts(literal.text()) ? Optional.of(new Example(literal.text(), true)) : Optional.empty();
        }
        if (b instanceof Segment.Literal) {
            return segment(b, a);
        }
        return couldMeet(a, b) ? compared.computeIfAbsent(List.of(a, b), pair -> compare(a, b)) : Optional.empty();
    }

    /** Whether one shape plainly accepts every segment that another does. Null accepts none, and is included in none. */
    public static boolean includes(@Nullable Segment wide, @Nullable Segment narrow) {
        if (wide == null || narrow == null) {
            return false;
        } else if (narrow instanceof Segment.Literal literal) {
            return wide.accepts(literal.text());
        } else if (wide instanceof Segment.Literal || wide instanceof Segment.Mixed) {
            return wide.equals(narrow);
        }
        return wide.expressions().isEmpty()
                || (!(narrow instanceof Segment.Mixed) && wide.expressions().equals(narrow.expressions()));
    }

    /**
     * A key for each shape, such that two can overlap only if the key of one starts with that of the other: their fixed
     * beginnings, or their fixed endings backwards if those tell more of them apart.
     */
    public List<String> sortKeys(List<Segment> shapes) {
        List<String> prefixes =
                shapes.stream().map(shape -> fixedEnds(shape).get(0)).toList();
        List<String> suffixes = shapes.stream()
                .map(shape ->
                        new StringBuilder(fixedEnds(shape).get(1)).reverse().toString())
                .toList();
        return new HashSet<>(suffixes).size() > new HashSet<>(prefixes).size() ? suffixes : prefixes;
    }

    /** Fixed text at either end settles most pairs without an automaton. */
    private boolean couldMeet(Segment a, Segment b) {
        List<String> left = fixedEnds(a);
        List<String> right = fixedEnds(b);
        return (left.get(0).startsWith(right.get(0)) || right.get(0).startsWith(left.get(0)))
                && (left.get(1).endsWith(right.get(1)) || right.get(1).endsWith(left.get(1)));
    }

    private List<String> fixedEnds(Segment shape) {
        return fixedEnds.computeIfAbsent(shape, key -> {
            List<Integer> points = new ArrayList<>();
            flatten(language(key), points);
            StringBuilder prefix = new StringBuilder();
            points.stream().takeWhile(point -> point >= 0).forEach(prefix::appendCodePoint);
            StringBuilder suffix = new StringBuilder();
            points.subList(points.lastIndexOf(-1) + 1, points.size()).forEach(suffix::appendCodePoint);
            return List.of(prefix.toString(), suffix.toString());
        });
    }

    /** Adds each fixed code point of a sequence, and -1 for each part that varies. */
    private static void flatten(Regex language, List<Integer> points) {
        if (language instanceof Regex.Sequence sequence) {
            sequence.parts().forEach(part -> flatten(part, points));
        } else if (language instanceof Regex.Chars set
                && !set.bounds().isEmpty()
                && set.equals(Regex.Chars.of(set.bounds().get(0)))) {
            points.add(set.bounds().get(0));
        } else {
            points.add(-1);
        }
    }

    private Optional<Example> compare(Segment a, Segment b) {
        // Most shapes meet only themselves, and then a guess saves building their automata.
        if (a.equals(b) && a.accepts(PROBES.get(0))) {
            return Optional.of(new Example(PROBES.get(0), true));
        }
        if (a.equals(b)
                && a instanceof Segment.Mixed mixed
                && mixed.expressions().isEmpty()) {
            return Optional.of(new Example(String.join(PROBES.get(0), mixed.texts()), true));
        }
        Optional<String> common;
        try {
            common = CommonSegment.of(List.of(language(a), language(b)));
        } catch (Refusal tooLarge) {
            common = Optional.of(PROBES.get(0));
        }
        return common.map(shortest -> Stream.concat(Stream.of(shortest), PROBES.stream())
                .filter(text -> a.accepts(text) && b.accepts(text))
                .findFirst()
                .map(text -> new Example(text, true))
                .orElse(new Example(shortest, false)));
    }

    private Regex language(Segment shape) {
        if (shape instanceof Segment.Mixed mixed) {
            List<Regex> parts =
                    new ArrayList<>(List.of(Regex.literal(mixed.texts().get(0))));
            for (int i = 0; i < mixed.params().size(); i++) {
                parts.add(NonEmpty.of(language(mixed.params().get(i))));
                parts.add(Regex.literal(mixed.texts().get(i + 1)));
            }
            return new Regex.Sequence(parts);
        }
        if (shape instanceof Segment.Literal literal) {
            return Regex.literal(literal.text());
        }
        return shape.expressions().stream()
                .findFirst()
                .flatMap(expressions::language)
                .orElse(Regex.ANY_TEXT);
    }
}
