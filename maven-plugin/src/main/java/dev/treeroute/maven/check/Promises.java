package dev.treeroute.maven.check;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.maven.routes.SealedFolder;
import dev.treeroute.processor.problem.Location;
import java.util.List;

/** All that a baseline holds a module to. */
record Promises(List<KnownRoute> routes, List<Seal> seals) {
    /**
     * The pattern of a sealed folder.
     *
     * @param location the folder, or its line in the baseline
     */
    record Seal(PathPattern pattern, Location location) {}

    static Promises of(List<ListedRoute> routes, List<SealedFolder> seals) {
        return new Promises(
                routes.stream().sorted(ListedRoute.ORDER).map(KnownRoute::of).toList(),
                seals.stream()
                        .map(each -> new Seal(each.pattern(), Location.of(each.folder())))
                        .toList());
    }
}
