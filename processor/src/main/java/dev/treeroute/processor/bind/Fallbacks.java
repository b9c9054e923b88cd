package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.RouteTable.Fallback;
import dev.treeroute.processor.model.Scope;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the prefixes below which a folder has a say in a 404. What a request then meets is for the table to decide. */
final class Fallbacks {
    private final Map<String, Scope> scopes;
    private final Map<String, Fallback> pages;
    private final Problems problems;

    /** Both maps go by the path of a folder, and lack the folders that were refused. */
    Fallbacks(Map<String, Scope> scopes, Map<String, Fallback> pages, Problems problems) {
        this.scopes = scopes;
        this.pages = pages;
        this.problems = problems;
    }

    List<Fallback> folders(Folder root) {
        List<Fallback> found = new ArrayList<>(List.of(new Fallback(PathPattern.ROOT, scopeOf(root), List.of(), null)));
        addFolders(List.of(root), PathPattern.ROOT, scopeOf(root), found);
        return List.copyOf(found);
    }

    /** Groups let several folders have one path. The one in the fewest groups speaks for it, else what they share. */
    private void addFolders(List<Folder> folders, PathPattern prefix, Scope above, List<Fallback> found) {
        Map<String, List<Folder>> byText = new TreeMap<>();
        folders.stream().flatMap(this::stepsBelow).forEach(child -> {
            if (segmentOf(child) instanceof Segment.Literal literal) {
                byText.computeIfAbsent(literal.text(), text -> new ArrayList<>())
                        .add(child);
            }
        });
        byText.forEach((text, twins) -> {
            long least = twins.stream().mapToLong(Fallbacks::depth).min().orElseThrow();
            Scope scope = twins.stream()
                    .filter(folder -> depth(folder) == least)
                    .map(this::scopeOf)
                    .reduce(Scope::sharedWith)
                    .orElseThrow();
            PathPattern longer = prefix.append(new Segment.Literal(text));
            if (!scope.folder().equals(above.folder())) {
                found.add(new Fallback(longer, scope, List.of(), null));
            }
            addFolders(twins, longer, scope, found);
        });
    }

    /** In the order in which they win where they have the same prefix. */
    List<Fallback> pages(Folder root) {
        List<Fallback> own = new ArrayList<>();
        List<Fallback> belowGroups = new ArrayList<>();
        List<Fallback> ofGroups = new ArrayList<>();
        if (!pages.isEmpty()) {
            collect(root, PathPattern.ROOT, scopeOf(root), true, own, belowGroups, ofGroups);
        }
        for (List<Fallback> twins : byPrefix(own)) {
            if (twins.size() > 1) {
                problems.report(
                        Tag.ROUTE_CONFLICT,
                        "Several NotFound files answer for the paths below "
                                + twins.get(0).prefix(),
                        twins.stream()
                                .map(page -> Location.of(
                                        requireNonNull(page.page()).owner().source()))
                                .toList(),
                        "Keep one of them.");
            }
        }
        own.addAll(belowGroups);
        byPrefix(ofGroups).stream().filter(twins -> twins.size() == 1).forEach(own::addAll);
        return List.copyOf(own);
    }

    /**
     * A group has no path of its own. Its page answers below the folders in it, and also where the group stands if it is
     * alone there and no middleware of the group would be skipped.
     */
    private void collect(
            Folder folder,
            PathPattern prefix,
            Scope position,
            boolean hasPath,
            List<Fallback> own,
            List<Fallback> belowGroups,
            List<Fallback> ofGroups) {
        for (Folder child : folder.children()) {
            if (scopes.containsKey(child.path())) {
                boolean step = child.kind() instanceof Folder.Step;
                PathPattern longer = step ? prefix.append(segmentOf(child)) : prefix;
                collect(child, longer, step ? scopeOf(child) : position, step, own, belowGroups, ofGroups);
            }
        }
        Fallback page = pages.get(folder.path());
        if (page == null) {
            return;
        }
        Scope scope = scopeOf(folder);
        if (hasPath) {
            // A catch-all ties with the folder above it, and has to come first.
            own.add(
                    prefix.endsInRest()
                            ? 0
                            : (int) own.stream()
                                    .takeWhile(each -> each.prefix().endsInRest())
                                    .count(),
                    page);
            return;
        }
        stepsBelow(folder)
                .forEach(child -> belowGroups.add(
                        new Fallback(prefix.append(segmentOf(child)), scope, page.paramSteps(), page.page())));
        if (scope.chain().size() == position.chain().size()) {
            ofGroups.add(page);
        }
    }

    private static List<List<Fallback>> byPrefix(List<Fallback> pages) {
        Map<List<Segment>, List<Fallback>> grouped = pages.stream()
                .collect(Collectors.groupingBy(
                        page -> page.prefix().segments().stream()
                                .map(Segment::shape)
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return List.copyOf(grouped.values());
    }

    /** The folders that add the next segment, looking through groups. */
    private Stream<Folder> stepsBelow(Folder folder) {
        return folder.children().stream()
                .filter(child -> scopes.containsKey(child.path()))
                .flatMap(child -> child.kind() instanceof Folder.Step ? Stream.of(child) : stepsBelow(child));
    }

    private static Segment segmentOf(Folder step) {
        return ((Folder.Step) step.kind()).segment();
    }

    private static long depth(Folder folder) {
        return folder.path().chars().filter(c -> c == '/').count();
    }

    private Scope scopeOf(Folder folder) {
        return requireNonNull(scopes.get(folder.path()));
    }
}
