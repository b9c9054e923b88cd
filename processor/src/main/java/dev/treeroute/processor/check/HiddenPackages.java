package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a package that generated code cannot name, because Java would take its first word for a class. */
public final class HiddenPackages {
    /** The classes that generated code declares or inherits under a name that it cannot change. */
    private static final Set<String> FIXED = Set.of("Dependencies", "RouteChain");

    private HiddenPackages() {}

    public static void check(
            List<RouteTable> tables, Folder root, String routerPackage, JavaTypes types, Problems problems) {
        Set<String> seen = new HashSet<>();
        root.tree().flatMap(folder -> folder.files().stream()).forEach(file -> {
            String word = file.outline().packageName().split("\\.", 2)[0];
            if (file.className() != null
                    && seen.add(word)
                    && (FIXED.contains(word)
                            || tables.stream()
                                    .anyMatch(table ->
                                            word.matches(Pattern.quote(table.name()) + "((Paths|Routes|Table)\\d*)?"))
                            || types.exists("java.lang." + word)
                            || types.exists(Names.qualified(routerPackage, word)))) {
                problems.report(
                        Tag.ROUTER_NAME,
                        "The router cannot name this package, since " + word + " is also a class there",
                        Location.of(file.path(), file.outline().packageLine()),
                        "Start the package with another word. By convention, packages are in lower case.");
            }
        });
    }
}
