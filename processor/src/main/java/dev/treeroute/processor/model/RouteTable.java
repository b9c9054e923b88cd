package dev.treeroute.processor.model;

import dev.treeroute.internal.pattern.PathPattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one router class does.
 *
 * @param name the simple name of the class
 * @param folder the root of its layout, relative to the project
 * @param routes in the order of their folders
 * @param folders whose middleware a 404 runs below each prefix; of two with one prefix, the first
 * @param pages which {@code NotFound} answers below each prefix; of two with one prefix, the first
 */
public record RouteTable(
        String name,
        String folder,
        List<Route> routes,
        List<Fallback> folders,
        List<Fallback> pages,
        List<Seal> seals) {
    /** What runs at and below a prefix for paths that no route has. */
    public record Fallback(
            PathPattern prefix,
            Scope scope,
            List<Route.ParamStep> paramSteps,
            @Nullable Call page) {}

    /** A folder that has every URL at and below it, and what runs for those that its routes lack. */
    public record Seal(String folder, Fallback fallback) {}

    /** How chains name a class: by its file's path below the root of the layout, or as {@code @Use} does. */
    public String shown(RouteClass owner) {
        return owner.used() ? owner.asUsed() : owner.source().substring(folder.length() + 1);
    }
}
