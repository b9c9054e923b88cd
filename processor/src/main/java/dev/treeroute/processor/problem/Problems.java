package dev.treeroute.processor.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Collects problems, so that work goes on after an error and one run reports them all. */
public final class Problems {
    /** One tag of an {@code allow} in a folder's {@code segment.yaml}. */
    private record Allowance(Tag tag, String folder, Location location) {
        boolean covers(Problem problem) {
            return problem.tag() == tag
                    && problem.locations().stream().anyMatch(each -> (each.path() + "/").startsWith(folder + "/"));
        }
    }

    private final Set<Problem> found = new LinkedHashSet<>();
    private final List<Problem> foreseen = new ArrayList<>();
    private final List<Allowance> allowances = new ArrayList<>();

    public void report(Tag tag, String message, Location location, String fix) {
        report(tag, message, List.of(location), fix);
    }

    public void report(Tag tag, String message, List<Location> locations, String fix) {
        found.add(new Problem(tag, message, locations, fix));
    }

    public void add(Problem problem) {
        found.add(problem);
    }

    /** Notes a finding that may come after the verdict, so that an {@code allow} for it counts as used. */
    public void foresee(Problem finding) {
        foreseen.add(finding);
    }

    public boolean isAllowed(Problem finding) {
        return allowances.stream().anyMatch(each -> each.covers(finding));
    }

    /** Takes over what another has collected. */
    public void addAll(Problems other) {
        found.addAll(other.found);
        allowances.addAll(other.allowances);
    }

    /** Silences a finding for a folder and all below it. */
    public void allow(Tag tag, String folder, Location location) {
        allowances.add(new Allowance(tag, folder, location));
    }

    /** Whether there is a problem that fails any build, strict or not. */
    public boolean hasErrors() {
        return found.stream().anyMatch(Problem::error);
    }

    /** Each problem once, by path and line, without the findings that are allowed. */
    public List<Problem> sorted() {
        return sorted(found.stream());
    }

    /** The same once every check has run, with each {@code allow} that silences nothing, as the build treats them. */
    public List<Problem> verdict(boolean strict) {
        // An error keeps some checks from running, so it may hide what an allow is for.
        Stream<Problem> unused = allowances.stream()
                .filter(each -> each.tag() != Tag.UNUSED_ALLOW
                        && !hasErrors()
                        && Stream.concat(found.stream(), foreseen.stream()).noneMatch(each::covers))
                .map(each -> new Problem(
                        Tag.UNUSED_ALLOW,
                        "Nothing in or below this folder has the finding "
                                + each.tag().id(),
                        List.of(each.location()),
                        "Remove it from allow, so that it cannot hide a later mistake."));
        return sorted(Stream.concat(found.stream(), unused)).stream()
                .map(problem -> problem.judged(strict))
                .toList();
    }

    private List<Problem> sorted(Stream<Problem> problems) {
        Comparator<Location> byPosition = Comparator.comparing(Location::path).thenComparingInt(Location::line);
        return problems.filter(problem -> !isAllowed(problem))
                .sorted(Comparator.comparing(problem -> problem.locations().get(0), byPosition))
                .toList();
    }
}
