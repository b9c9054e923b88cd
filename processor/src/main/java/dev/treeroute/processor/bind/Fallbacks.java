package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.RouteTable;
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

    /** In the order in which they win where they have the same prefix: a sealed folder and its own before any twin. */
    List<Fallback> folders(Folder root, Map<String, RouteTable.Seal> seals) {
        List<Fallback> found = new ArrayList<>();
        if (!seals.isEmpty()) {
            root.tree().forEach(folder -> {
                RouteTable.Seal seal = seals.get(folder.path());
                if (seal != null) {
                    // An inner seal knows more of its parameters than the walk from an outer one.
                    found.add(0, seal.fallback());
                    addFolders(List.of(folder), seal.fallback(), found);
                }
            });
        }
        Fallback top = new Fallback(PathPattern.ROOT, scopeOf(root), List.of(), null);
        found.add(top);
        addFolders(List.of(root), top, found);
        return List.copyOf(found);
    }

    /** Groups let several folders have one path. The one in the fewest groups speaks for it, else what they share. */
    private void addFolders(List<Folder> folders, Fallback above, List<Fallback> found) {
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
            Fallback own =
                    new Fallback(above.prefix().append(new Segment.Literal(text)), scope, above.paramSteps(), null);
            if (!scope.folder().equals(above.scope().folder())) {
                found.add(own);
            }
            addFolders(twins, own, found);
        });
    }

    /** In the order in which they win where they have the same prefix. */
    List<Fallback> pages(Folder root, Map<String, RouteTable.Seal> seals) {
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
        seals.values().forEach(seal -> own.add(pageOf(seal)));
        own.addAll(belowGroups);
        byPrefix(ofGroups).stream().filter(twins -> twins.size() == 1).forEach(own::addAll);
        return List.copyOf(own);
    }

    /** A sealed folder has the nearest page at or above it, or none: never that of a parameter beside it. */
    private Fallback pageOf(RouteTable.Seal seal) {
        for (String folder = seal.folder(); ; folder = folder.substring(0, folder.lastIndexOf('/'))) {
            Fallback page = pages.get(folder);
            if (page != null) {
                return new Fallback(
                        seal.fallback().prefix(), page.scope(), seal.fallback().paramSteps(), page.page());
            } else if (!folder.contains("/")) {
                return seal.fallback();
            }
        }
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
