package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.References;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds the model of a layout's router, and of each colocated router in it. */
public final class LayoutBinder {
    private record Colocated(Folder folder, String name, String longName) {}

    private final JavaTypes types;
    private final References references;
    private final String routerPackage;
    private final boolean firstRound;

    public LayoutBinder(JavaTypes types, References references, String routerPackage, boolean firstRound) {
        this.types = types;
        this.references = references;
        this.routerPackage = routerPackage;
        this.firstRound = firstRound;
    }

    /** The main router's table, and then the colocated ones'. They lack whatever was reported as an error. */
    public List<RouteTable> bind(String routerName, Folder root, Problems problems) {
        List<RouteTable> tables = new ArrayList<>(List.of(build(routerName, root, problems)));
        List<Colocated> colocated = new ArrayList<>();
        root.children().forEach(child -> findColocated(child, List.of(), colocated));
        Set<String> taken = new HashSet<>(List.of(routerName.toLowerCase(Locale.ROOT)));
        for (Colocated each : colocated) {
            boolean shared = colocated.stream()
                            .filter(other -> other.name().equalsIgnoreCase(each.name()))
                            .count()
                    > 1;
            String name = Names.identifier((shared ? each.longName() : each.name()) + "Router", "");
            if (name.equals("Router") || !taken.add(name.toLowerCase(Locale.ROOT))) {
                problems.report(
                        Tag.ROUTER_NAME,
                        "This folder's router would be called " + name + ", and that name is taken",
                        colocationOf(each.folder()),
                        "Rename the folder or the other router, or remove the key.");
            } else {
                tables.add(buildAlone(name, each.folder(), problems));
            }
        }
        return List.copyOf(tables);
    }

    private RouteTable build(String name, Folder root, Problems problems) {
        return new TableBuilder(types, references, routerPackage, firstRound, problems).build(name, root);
    }

    /** What goes wrong in a subtree only when it stands alone can only be something that it needs from above. */
    private RouteTable buildAlone(String name, Folder folder, Problems problems) {
        Problems alone = new Problems();
        RouteTable table = build(name, folder, alone);
        Set<String> reported = problems.sorted().stream()
                .filter(problem -> problem.tag().isError())
                .map(problem -> problem.locations().get(0).path())
                .collect(Collectors.toSet());
        for (Problem problem : alone.sorted()) {
            Location location = problem.locations().get(0);
            if (problem.tag().isError() && !reported.contains(location.path())) {
                problems.report(
                        Tag.COLOCATION,
                        name + " has only the parameters and middleware below its folder. There, "
                                + Names.decapitalize(problem.message()),
                        List.of(location, colocationOf(folder)),
                        "Move colocation: true above the folder of that parameter or middleware, or remove it.");
            }
        }
        return table;
    }

    private static void findColocated(Folder folder, List<String> above, List<Colocated> found) {
        if (folder.kind() == Folder.Silent.INVALID || folder.kind() instanceof Folder.Verb) {
            return;
        }
        List<String> path = new ArrayList<>(above);
        path.add(folder.name());
        if (folder.settings().has(SettingKey.COLOCATION)) {
            List<String> words = path.stream()
                    .map(name -> Names.capitalize(Names.camelCase(name)))
                    .toList();
            found.add(new Colocated(folder, words.get(words.size() - 1), String.join("", words)));
        }
        folder.children().forEach(child -> findColocated(child, path, found));
    }

    private static Location colocationOf(Folder folder) {
        return folder.settings().get(SettingKey.COLOCATION).orElseThrow().location();
    }
}
