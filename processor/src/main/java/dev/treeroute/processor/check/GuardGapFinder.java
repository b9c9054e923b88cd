package dev.treeroute.processor.check;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.check.Rivals.Kind;
import dev.treeroute.processor.check.Rivals.Rival;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import dev.treeroute.processor.scan.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the URLs below a guarded or sealed folder that a route outside it wins. */
final class GuardGapFinder {
    private final RouteTable table;
    private final Rivals rivals;
    private final Problems problems;

    /** The file of a guard or seal, and that of a route. */
    private final Set<List<String>> reported = new HashSet<>();

    private final Map<String, List<Route>> routesByParamMiddleware = new HashMap<>();

    GuardGapFinder(RouteTable table, Rivals rivals, Problems problems) {
        this.table = table;
        this.rivals = rivals;
        this.problems = problems;
        for (Route route : table.routes()) {
            for (Route.ParamStep step : route.paramSteps()) {
                routesByParamMiddleware
                        .computeIfAbsent(step.call().owner().source(), file -> new ArrayList<>())
                        .add(route);
            }
        }
    }

    void check(Folder folder, PathPattern above) {
        if (folder.kind() instanceof Folder.Verb || folder.kind() == Folder.Silent.INVALID) {
            return;
        }
        PathPattern pattern = folder.pattern(above);
        boolean sealed = folder.isSealed();
        if (sealed) {
            checkSeal(folder, pattern);
        }
        if (folder.kind() instanceof Folder.Step
                && !sealed
                && folder.file(Role.MIDDLEWARE).isEmpty()) {
            guardOfAll(folder)
                    .ifPresent(guard -> rivals.of(pattern, outside(folder)).stream()
                            .filter(rival -> rival.kind() != Kind.TWIN)
                            .forEach(rival -> reportGap(guard, folder, rival)));
        }
        for (SourceFile file : folder.files()) {
            if (file.role() == Role.PARAM_MIDDLEWARE) {
                checkParameter(folder, pattern, file);
            } else if (file.role() == Role.MIDDLEWARE && folder.kind() == Folder.Silent.GROUP) {
                checkGroup(folder, file, folder, pattern);
            } else if (file.role() == Role.MIDDLEWARE && folder.kind() instanceof Folder.Step && !sealed) {
                rivals.of(pattern, outside(folder)).forEach(rival -> reportGap(file, folder, rival));
            }
        }
        for (Folder child : folder.children()) {
            check(child, pattern);
        }
    }

    /** The middleware of a group that holds all the routes of a folder. It reads as the folder's own. */
    private static Optional<SourceFile> guardOfAll(Folder folder) {
        if (folder.file(Role.HANDLER).isPresent()
                || folder.children().stream().noneMatch(child -> child.kind() == Folder.Silent.GROUP)) {
            return Optional.empty();
        }
        List<Folder> routed = folder.children().stream()
                .filter(child -> child.holds(Role.HANDLER))
                .toList();
        return routed.size() == 1 && routed.get(0).kind() == Folder.Silent.GROUP
                ? routed.get(0).file(Role.MIDDLEWARE).or(() -> guardOfAll(routed.get(0)))
                : Optional.empty();
    }

    private static Predicate<Route> outside(Folder folder) {
        String prefix = folder.path() + "/";
        return route -> !route.source().startsWith(prefix);
    }

    /** A group guards the URLs of the folders in it, except where the author has put an open twin beside one. */
    private void checkGroup(Folder group, SourceFile guard, Folder folder, PathPattern above) {
        for (Folder child : folder.children()) {
            PathPattern pattern = child.pattern(above);
            List<Rival> found = child.kind() instanceof Folder.Step ? rivals.of(pattern, outside(group)) : List.of();
            if (child.kind() == Folder.Silent.GROUP || found.stream().anyMatch(rival -> rival.kind() == Kind.TWIN)) {
                checkGroup(group, guard, child, pattern);
            } else {
                found.forEach(rival -> reportGap(guard, child, rival));
            }
        }
    }

    private void checkParameter(Folder folder, PathPattern own, SourceFile guard) {
        Map<PathPattern, String> prefixes = new LinkedHashMap<>();
        for (Route route : routesByParamMiddleware.getOrDefault(guard.path(), List.of())) {
            String name = stepOf(route, guard).orElseThrow().name();
            List<Segment> segments = route.pattern().segments();
            int length = 1;
            while (!segments.get(length - 1).names().contains(name)) {
                length++;
            }
            prefixes.put(
                    new PathPattern(
                            segments.subList(0, Math.max(length, own.segments().size()))),
                    name);
        }
        Predicate<Route> outside = outside(folder);
        prefixes.forEach((prefix, name) -> {
            // A twin is a choice if it is beside the group that holds the middleware, or has middleware for its own
            // name.
            Predicate<Route> skips = route -> stepOf(route, guard).isEmpty()
                    && !(folder.kind() == Folder.Silent.GROUP && outside.test(route))
                    && route.paramSteps().stream()
                            .allMatch(step -> prefix.names().contains(step.name()));
            for (Rival rival : rivals.of(prefix, skips)) {
                if (rival.kind() != Kind.ABOVE) {
                    report(
                            Tag.GUARD_GAP,
                            guard.location(),
                            rival,
                            "has {" + name + "}'s place, but its route skips the middleware for {" + name + "}",
                            outside.test(rival.route())
                                    ? "Move the route below " + folder.path()
                                            + ", or the middleware up to a folder that holds both."
                                    : "Give both parameters one name, or give the other its own middleware.");
                }
            }
        });
    }

    private static Optional<Route.ParamStep> stepOf(Route route, SourceFile guard) {
        return route.paramSteps().stream()
                .filter(step -> step.call().owner().source().equals(guard.path()))
                .findFirst();
    }

    private void checkSeal(Folder folder, PathPattern pattern) {
        Location seal = folder.settings().get(SettingKey.SEALED).orElseThrow().location();
        String fix = "Move it into " + folder.path() + ", or give it another path.";
        for (Rival rival : rivals.of(pattern, outside(folder))) {
            report(Tag.SEALED_TWIN, seal, rival, "belongs to a sealed folder, but a route outside it takes it", fix);
        }
        List<Segment> shapes = pattern.segments().stream().map(Segment::shape).toList();
        for (RouteTable.Fallback page : table.pages()) {
            List<Segment> other =
                    page.prefix().segments().stream().map(Segment::shape).toList();
            String source =
                    page.page() == null ? folder.path() : page.page().owner().source();
            // The page of a folder above it is its own.
            if (Collections.indexOfSubList(other, shapes) == 0
                    && !source.startsWith(folder.path() + "/")
                    && !(folder.path() + "/").startsWith(source.replaceFirst("[^/]*$", ""))) {
                problems.report(
                        Tag.SEALED_TWIN,
                        "A NotFound outside a sealed folder answers for its paths, below " + page.prefix(),
                        List.of(seal, Location.of(source)),
                        fix);
            }
        }
    }

    private void reportGap(SourceFile guard, Folder folder, Rival rival) {
        String seal = "et sealed: true in " + folder.path() + "/segment.yaml";
        report(
                Tag.GUARD_GAP,
                guard.location(),
                rival,
                "is below a folder with middleware, but a route outside it answers without that",
                rival.kind() == Kind.TWIN
                        ? "Move the route into " + folder.path() + ". To make such a twin an error, s" + seal + "."
                        : "S" + seal + ", so that the folder keeps all its URLs.");
    }

    private static String folderOf(String file) {
        return file.substring(0, file.lastIndexOf('/'));
    }

    private void report(Tag tag, Location guard, Rival rival, String what, String fix) {
        Route route = rival.route();
        List<String> pair = List.of(guard.path(), route.source());
        if (!reported.contains(pair)) {
            rivals.request(rival).ifPresent(request -> {
                reported.add(pair);
                Location winner =
                        Location.of(route.source(), route.handler().line()).noting("answers, as " + route);
                // An allow further up than it has to be would hide other gaps.
                String narrowest = folderOf(rival.kind() == Kind.ABOVE ? guard.path() : route.source());
                String allow = " If this is meant, put allow: [guard-gap] in " + narrowest + "/segment.yaml.";
                problems.report(tag, request + " " + what, List.of(guard, winner), tag.isError() ? fix : fix + allow);
            });
        }
    }
}
