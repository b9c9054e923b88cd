package dev.treeroute.spring;

import dev.treeroute.Endpoint;
import dev.treeroute.RouteCalls;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RoutingTable;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A router, and what its table says of a servlet request. */
final class Routes extends RouteCalls {
    private final Endpoint router;
    private final RoutingTable table;
    private final String servletPrefix;
    private final List<RouteEntry> seals;

    Routes(Endpoint router, String servletPrefix) {
        this.router = router;
        this.servletPrefix = servletPrefix;
        table = tableOf(router);
        seals = table.routes().stream()
                .filter(route -> route.kind() == RouteEntry.Kind.FALLBACK)
                .toList();
    }

    Endpoint router() {
        return router;
    }

    /** The start of every URI that can reach the router. */
    String base(HttpServletRequest request) {
        return request.getContextPath() + servletPrefix;
    }

    /** The raw path after the {@link #base}, or null if the URI does not start with that, letter for letter. */
    @Nullable
    String pathOf(HttpServletRequest request) {
        String uri = request.getRequestURI();
        String base = base(request);
        return uri.equals(base) ? "/" : uri.startsWith(base + "/") ? uri.substring(base.length()) : null;
    }

    Outcome resolve(HttpServletRequest request, String path) {
        boolean preflight = request.getMethod().equals("OPTIONS") && request.getHeader("Origin") != null;
        return table.resolve(
                request.getMethod(), path, preflight ? request.getHeader("Access-Control-Request-Method") : null);
    }

    /** Whether a path is at or below a sealed folder. */
    boolean isSealed(String path) {
        List<String> segments = seals.isEmpty() ? null : RequestPath.segments(path);
        return segments != null && seals.stream().anyMatch(seal -> seal.path().values(segments) != null);
    }
}
