package dev.treeroute.spring;

import dev.treeroute.Endpoint;
import dev.treeroute.RouteCalls;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Miss;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RoutingTable;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.web.servlet.HandlerMapping;

/** A router beside Spring MVC: which of the two a request is for. */
final class Routes extends RouteCalls implements SmartInitializingSingleton {
    private final Endpoint router;
    private final RoutingTable table;
    private final String servletPrefix;
    private final List<RouteEntry> seals;

    private final Supplier<List<HandlerMapping>> mappings;
    private volatile Controllers controllers = new Controllers(List.of());

    /** @param mappings Spring's own, which are asked for once all beans exist */
    Routes(Endpoint router, String servletPrefix, Supplier<List<HandlerMapping>> mappings) {
        this.mappings = mappings;
        this.router = router;
        this.servletPrefix = servletPrefix;
        table = tableOf(router);
        seals = table.routes().stream()
                .filter(route -> route.kind() == RouteEntry.Kind.FALLBACK)
                .toList();
    }

    @Override
    public void afterSingletonsInstantiated() {
        controllers = new Controllers(mappings());
        for (RouteEntry route : table.routes()) {
            for (String handler :
                    route.kind() == RouteEntry.Kind.FALLBACK ? List.<String>of() : controllers.shadowedBy(route)) {
                System.getLogger("dev.treeroute")
                        .log(
                                System.Logger.Level.WARNING,
                                "The route " + route + " takes the requests of " + handler
                                        + ", whatever conditions and guards that has. Remove one of the two.");
            }
        }
    }

    List<HandlerMapping> mappings() {
        return mappings.get();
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

    /** Whether the router is to answer, as far as controllers are concerned. */
    boolean takes(HttpServletRequest request, String path, Outcome outcome) {
        if (isSealed(path)) {
            return true;
        } else if (outcome instanceof Match match) {
            return !controllers.outrank(match.route(), request.getMethod(), path);
        }
        String asked =
                request.getMethod().equals("OPTIONS") ? request.getHeader("Access-Control-Request-Method") : null;
        return switch (((Miss) outcome).reason()) {
            case BAD_PATH, NOT_FOUND -> false;
            case PREFLIGHT, METHOD_NOT_ALLOWED, OPTIONS ->
                !controllers.has(asked == null ? request.getMethod() : asked, path);
        };
    }

    /** Whether a path is at or below a sealed folder. */
    boolean isSealed(String path) {
        List<String> segments = seals.isEmpty() ? null : RequestPath.segments(path);
        return segments != null && seals.stream().anyMatch(seal -> seal.path().values(segments) != null);
    }
}
