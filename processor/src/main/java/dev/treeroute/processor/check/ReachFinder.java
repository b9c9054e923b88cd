package dev.treeroute.processor.check;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Miss;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RoutingTable;
import dev.treeroute.internal.routing.Target;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.regex.Overlaps;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds routes, {@code NotFound} pages and middleware that no request can reach. It puts examples to the table, and
 * reports only where what wins them provably takes every path like them.
 */
final class ReachFinder {
    private static final Pattern WORD_LIST = Pattern.compile("\\(?([\\w-]+(?:\\|[\\w-]+)++)\\)?");

    private final CompiledTable table;
    private final RoutingTable routing;
    private final Examples examples;
    private final Problems problems;

    /** The files that requests reach, and the sealed folders. */
    private final SortedSet<String> reached = new TreeSet<>();

    /** For a page that may be out of reach: what takes its paths. */
    private final Map<String, Set<Location>> takers = new HashMap<>();

    ReachFinder(CompiledTable table, Examples examples, Problems problems) {
        this.table = table;
        this.routing = table.routing();
        this.examples = examples;
        this.problems = problems;
    }

    void check(Folder root) {
        RouteTable source = table.source();
        // Without these, only other routes together can shadow one, and only a catch-all.
        boolean anyAtRisk = !source.seals().isEmpty();
        for (Route route : source.routes()) {
            for (Segment segment : route.pattern().segments()) {
                anyAtRisk |= segment instanceof Segment.Param param && param.expression() != null && isOpen(segment);
            }
        }
        boolean shadowed = false;
        for (int id = 0; id < source.routes().size(); id++) {
            Route route = source.routes().get(id);
            if ((anyAtRisk
                            || route.pattern().endsInRest()
                            || spelledOut(route.pattern()).size() > 1)
                    && isShadowed(route, routing.routes().get(id))) {
                shadowed = true;
            } else {
                reached.add(route.source());
            }
        }
        for (RouteTable.Fallback page : source.pages()) {
            if (page.page() != null) {
                tryPage(page.prefix(), page.page().owner().source());
            }
        }
        source.seals().forEach(seal -> reached.add(seal.folder() + "/"));
        if (shadowed || root.holds(Role.NOT_FOUND)) {
            root.tree().forEach(this::reportFiles);
        }
    }

    private boolean isShadowed(Route route, RouteEntry row) {
        String method = Objects.requireNonNullElse(route.method(), "OTHER");
        Set<Location> winners = new LinkedHashSet<>();
        boolean lost = spelledOut(route.pattern()).stream()
                .allMatch(pattern -> isLost(pattern, winners, path -> {
                    Match match = routing.match(method, path);
                    return match == null
                            ? routing.seal(method, path)
                            : match.route().equals(row) ? null : match.route();
                }));
        if (lost) {
            List<Location> locations = new ArrayList<>(
                    List.of(Location.of(route.source(), route.handler().line())));
            locations.addAll(winners);
            problems.report(
                    Tag.UNREACHABLE,
                    "No request reaches " + route + ", since others win all of its paths",
                    locations,
                    "Remove it, or narrow the others.");
        }
        return lost;
    }

    /** A pattern for each word of the first expression that is a list, such as {@code en|fr}; or else the pattern itself. */
    private static List<PathPattern> spelledOut(PathPattern pattern) {
        for (Segment segment : pattern.segments()) {
            if (segment instanceof Segment.Param param && !param.optional() && param.expression() != null) {
                Matcher list = WORD_LIST.matcher(param.expression().source());
                if (list.matches()) {
                    return Stream.of(list.group(1).split("\\|", -1))
                            .map(word -> new PathPattern(pattern.segments().stream()
                                    .map(each -> each.equals(param) ? new Segment.Literal(word) : each)
                                    .toList()))
                            .toList();
                }
            }
        }
        return List.of(pattern);
    }

    private void tryPage(PathPattern prefix, String source) {
        PathPattern pattern = prefix.endsInRest() ? prefix : prefix.append(Segment.Rest.MOUNT);
        Set<Location> winners = takers.computeIfAbsent(source, key -> new LinkedHashSet<>());
        boolean lost = !reached.contains(source)
                && isLost(pattern, winners, path -> {
                    Outcome outcome = routing.resolve("GET", path, null);
                    if (outcome instanceof Miss miss && miss.reason() == Miss.Reason.NOT_FOUND) {
                        RouteEntry page = miss.page();
                        return page == null
                                        || requireNonNull(page.handler())
                                                .source()
                                                .equals(source)
                                ? null
                                : page;
                    }
                    return requireNonNull(outcome instanceof Miss miss ? miss.match() : (Match) outcome)
                            .route();
                });
        if (!lost) {
            reached.add(source);
        }
    }

    /** Whether others take all paths of a pattern. The function gives what takes a path, or null if nothing else does. */
    private boolean isLost(PathPattern pattern, Set<Location> winners, Function<String, @Nullable RouteEntry> taker) {
        for (Variant variant : pattern.variants()) {
            List<Segment> own = variant.segments();
            boolean rest = !own.isEmpty() && own.get(own.size() - 1) instanceof Segment.Rest;
            for (int extra : rest ? examples.extraLengths() : List.of(0)) {
                List<Segment> segments = new ArrayList<>(own);
                segments.addAll(extra == 0 ? List.of() : Collections.nCopies(extra, own.get(own.size() - 1)));
                RouteEntry proof = null;
                for (String path : Examples.paths(segments.stream()
                        .map(each -> examples.texts(each, each))
                        .toList())) {
                    RouteEntry other = taker.apply(path);
                    if (other == null) {
                        return false;
                    }
                    proof = covers((PathPattern) other.path(), segments) ? other : proof;
                }
                if (proof == null) {
                    return false;
                }
                winners.add(locationOf(proof));
            }
        }
        return true;
    }

    private Location locationOf(RouteEntry row) {
        Target handler = row.handler();
        return handler == null
                ? Location.of(table.seal(row).folder()).noting("is sealed")
                : Location.of(handler.source()).noting(row.kind() == RouteEntry.Kind.FALLBACK ? "" : row.toString());
    }

    private static boolean covers(PathPattern wide, List<Segment> narrow) {
        return wide.variants().stream().map(Variant::segments).anyMatch(segments -> {
            int size = segments.size();
            boolean covers = size == narrow.size()
                    || (size > 0 && size < narrow.size() && segments.get(size - 1) instanceof Segment.Rest);
            for (int i = 0; covers && i < narrow.size(); i++) {
                Segment segment = segments.get(Math.min(i, size - 1));
                covers = isOpen(segment)
                        || Overlaps.includes(segment.shape(), narrow.get(i).shape());
            }
            return covers;
        });
    }

    /** Whether an expression was written to take anything, although a line break would slip through it. */
    private static boolean isOpen(Segment segment) {
        return !(segment instanceof Segment.Mixed)
                && segment.expressions().stream().anyMatch(each -> Expressions.takesAnything(each.source()));
    }

    private void reportFiles(Folder folder) {
        folder.file(Role.NOT_FOUND)
                .filter(file -> !reached.contains(file.path()))
                .ifPresent(file -> {
                    List<Location> locations = new ArrayList<>(List.of(file.location()));
                    locations.addAll(takers.getOrDefault(file.path(), Set.of()));
                    problems.report(
                            Tag.UNREACHABLE,
                            "No request reaches this NotFound, since "
                                    + (locations.size() > 1
                                            ? "others take all of its paths"
                                            : "its group has no paths of its own"),
                            locations,
                            "Move it to a folder below which some path has no route, or delete it. A mount answers its own 404s.");
                });
        String below = folder.path() + "/";
        SortedSet<String> after = reached.tailSet(below);
        if (folder.kind() != Folder.Silent.ROOT
                && (after.isEmpty() || !after.first().startsWith(below))) {
            folder.file(Role.MIDDLEWARE)
                    .ifPresent(file -> problems.report(
                            Tag.UNREACHABLE,
                            "This middleware guards nothing, since no request reaches what is in its folder",
                            file.location(),
                            "Move it to the folder of the routes that get those requests."));
        }
    }
}
