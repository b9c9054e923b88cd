package dev.treeroute.maven.check;

import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.regex.Overlaps;
import dev.treeroute.processor.scan.Verbs;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds a request that one route served and another now gets.
 *
 * <p>That two patterns overlap is not enough, since a third route may have those URLs. So examples are tried against
 * all routes, old and new. If none gets through, the pair is cleared only where one route provably has the whole
 * overlap: a takeover is never missed for want of an example.
 */
final class TakeoverFinder {
    private static final List<String> PROBES = List.of("1", "b", "7", "x", "42", "ab", "a1", "Z", "example", "x-1");

    /** @param certain false if it is merely a request that both patterns may accept */
    record Takeover(String request, boolean certain) {}

    private final List<Claim> before;
    private final List<Claim> after;
    private final Overlaps overlaps = new Overlaps(new Expressions());

    TakeoverFinder(List<Claim> before, List<Claim> after) {
        this.before = before;
        this.after = after;
    }

    Optional<Takeover> find(Claim added, Claim old) {
        Optional<Overlaps.Example> shared =
                added.beats(old) ? overlaps.path(added.variant(), old.variant()) : Optional.empty();
        if (shared.isEmpty()) {
            return Optional.empty();
        }
        List<List<String>> examples = examples(added, old, shared.get().text());
        Takeover possible = null;
        for (String method : methodsOf(added, old)) {
            List<Claim> rivals = Stream.concat(
                            before.stream().filter(other -> other.beats(old)),
                            after.stream().filter(other -> other.beats(added)))
                    .filter(other -> other.answers(method))
                    .toList();
            for (List<String> path : examples) {
                if (rivals.stream().noneMatch(rival -> rival.accepts(path))) {
                    String url = path.stream().map(RequestPath::encode).collect(Collectors.joining("/", "/", ""));
                    return Optional.of(new Takeover(method + " " + url, true));
                }
            }
            if (possible == null && rivals.stream().noneMatch(rival -> covers(rival, added, old))) {
                possible = new Takeover(method + " " + shared.get().text(), false);
            }
        }
        return Optional.ofNullable(possible);
    }

    private static List<String> methodsOf(Claim added, Claim old) {
        // The last stands for the methods that no route names.
        return Stream.of(List.of(added.route().method(), old.route().method()), Verbs.COMMON, List.of("OTHER"))
                .flatMap(List::stream)
                .filter(method -> !method.equals("ALL") && added.answers(method) && old.answers(method))
                .distinct()
                .toList();
    }

    /** Paths that both accept: the shortest, and others that differ from it in more and more segments. */
    private static List<List<String>> examples(Claim a, Claim b, String shortest) {
        List<String> first = Objects.requireNonNull(RequestPath.segments(shortest));
        List<List<String>> examples = new ArrayList<>(List.of(first));
        List<String> drifting = new ArrayList<>(first);
        for (int i = 0; i < first.size(); i++) {
            for (String text : variations(first.get(i))) {
                if (accepts(a, i, text) && accepts(b, i, text)) {
                    List<String> varied = new ArrayList<>(first);
                    varied.set(i, text);
                    drifting.set(i, text);
                    examples.addAll(List.of(varied, List.copyOf(drifting)));
                }
            }
        }
        for (int extra = 0; extra < 4 && a.isOpenEnded() && b.isOpenEnded(); extra++) {
            drifting.add(drifting.get(drifting.size() - 1));
            examples.add(List.copyOf(drifting));
        }
        examples.removeIf(path -> !a.accepts(path) || !b.accepts(path));
        return examples;
    }

    private static List<String> variations(String text) {
        List<String> variations = new ArrayList<>(PROBES);
        for (String probe : PROBES) {
            variations.add(text + probe);
            variations.add(probe + text);
            variations.add(text.replaceFirst("[a0](?=[^a0]*$)", probe));
        }
        return variations;
    }

    private static boolean accepts(Claim claim, int index, String text) {
        Segment shape = claim.shapeAt(index);
        return shape != null && shape.accepts(text);
    }

    /** Whether a rival accepts every path that both others do. */
    private static boolean covers(Claim rival, Claim a, Claim b) {
        int length = Math.max(a.size(), b.size());
        if (rival.size() > length || (a.isOpenEnded() && b.isOpenEnded() && !rival.isOpenEnded())) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (!Overlaps.includes(rival.shapeAt(i), a.shapeAt(i))
                    && !Overlaps.includes(rival.shapeAt(i), b.shapeAt(i))) {
                return false;
            }
        }
        return true;
    }
}
