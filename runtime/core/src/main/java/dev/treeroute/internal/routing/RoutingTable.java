package dev.treeroute.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.PathRegex;
import dev.treeroute.internal.pattern.RequestPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one model of what runs for a request. A server follows its {@link #resolve answer}, and the build's checks and
 * tools show or judge the same one.
 */
public final class RoutingTable {
    /** How many routes, counting each variant, a router can have. */
    public static final int MAX_ROUTES = 500_000;

    private static final Pattern SLASH = Pattern.compile("[/\\\\]");

    final RouteMatcher routes;
    final RouteMatcher folders;
    final RouteMatcher pages;
    private final List<RouteEntry> regexRoutes;
    private final SortedSet<String> methods;

    /**
     * A table from its parts.
     *
     * @param routes after them, a fallback for each sealed folder. It keeps the paths that it wins from the routes that it
     *     outranks
     * @param regexRoutes tried in turn after those
     * @param folders fallbacks that say whose middleware a 404 runs; one is for the root
     * @param pages fallbacks that say which {@code NotFound} answers
     */
    public RoutingTable(RouteMatcher routes, List<RouteEntry> regexRoutes, RouteMatcher folders, RouteMatcher pages) {
        this.routes = routes;
        this.regexRoutes = List.copyOf(regexRoutes);
        this.folders = folders;
        this.pages = pages;
        methods = new TreeSet<>(routes.tree().methods());
        for (RouteEntry route : regexRoutes) {
            methods.add(Objects.requireNonNullElse(route.method(), "GET"));
        }
    }

    /** The rows of the routes with patterns, in the order in which they were given. */
    public List<RouteEntry> routes() {
        return routes.entries();
    }

    /** The route for a method and a path as it was sent, or null if none takes them. */
    public @Nullable Match match(String method, String path) {
        Match match = routes.match(method, path);
        if (match == null) {
            return regexRoutes.isEmpty() ? null : matchRegex(method, path);
        }
        return match.route().kind() == RouteEntry.Kind.FALLBACK ? null : match;
    }

    /** The fallback of the sealed folder that keeps a request from the routes outside it, if one does. */
    public @Nullable RouteEntry seal(String method, String path) {
        Match match = routes.match(method, path);
        return match != null && match.route().kind() == RouteEntry.Kind.FALLBACK ? match.route() : null;
    }

    private @Nullable Match matchRegex(String method, String path) {
        List<String> segments = RequestPath.segments(path);
        if (segments == null || segments.contains("")) {
            return null;
        }
        for (RouteEntry route : regexRoutes) {
            @Nullable
            Object[] values =
                    RouteTrie.answers(route.method(), method) ? route.path().values(segments) : null;
            if (values != null) {
                return new Match(route, values);
            }
        }
        return null;
    }

    /**
     * What a request meets.
     *
     * @param preflight the method that a CORS preflight asks about; null for any other request
     */
    public Outcome resolve(String method, String path, @Nullable String preflight) {
        Match match = match(method, path);
        // A preflight belongs to the route that it asks about, unless a route is there for OPTIONS itself. Otherwise a
        // catch-all elsewhere would answer it without that route's CORS filter.
        if (preflight != null && (match == null || match.route().method() == null)) {
            Match asked = match(preflight, path);
            if (asked != null && (match == null || !asked.route().equals(match.route()))) {
                return refusal(Miss.Reason.PREFLIGHT, asked, asked.route().scope(), others(path));
            }
        }
        if (match == null) {
            return miss(method, path);
        }
        List<String> guarded = match.route().positions == null ? guardedReading(method, path, match) : null;
        return guarded == null ? match : notFound(guarded);
    }

    /**
     * What takes the rest of a path cannot tell {@code a%2Fb} from {@code a/b} once it has joined the segments. This gives the
     * segments of that reading if they lead to middleware that the match would skip, and otherwise null.
     */
    private @Nullable List<String> guardedReading(String method, String path, Match match) {
        if (path.indexOf('%') < 0 && path.indexOf('\\') < 0) {
            return null;
        }
        List<?> rest = match.route().path() instanceof PathRegex
                ? requireNonNull(RequestPath.segments(path))
                : match.size() > 0 && match.value(match.size() - 1) instanceof List<?> last ? last : List.of();
        if (rest.stream().noneMatch(segment -> SLASH.matcher(segment.toString()).find())) {
            return null;
        }
        List<String> sent = requireNonNull(RequestPath.segments(path));
        List<String> read = new ArrayList<>(sent.subList(0, sent.size() - rest.size()));
        for (Object segment : rest) {
            Collections.addAll(read, SLASH.split(segment.toString(), -1));
        }
        read.removeIf(String::isEmpty);
        Match other = routes.match(method, read);
        return other == null
                        || match.route()
                                .scope()
                                .chain()
                                .containsAll(other.route().scope().chain())
                ? null
                : read;
    }

    private Miss miss(String method, String path) {
        List<String> segments = RequestPath.segments(path);
        if (segments == null) {
            Scope root = folderOf(List.of()).route().scope();
            return new Miss(Miss.Reason.BAD_PATH, null, root, root.chain(), List.of(), null, List.of());
        }
        Map<String, Match> others = others(path);
        if (others.isEmpty()) {
            int empty = segments.indexOf("");
            return notFound(empty < 0 ? segments : segments.subList(0, empty));
        }
        Match first = others.values().iterator().next();
        Scope shared = first.route().scope();
        for (Match other : others.values()) {
            shared = shared.sharedWith(other.route().scope());
        }
        return refusal(
                method.equals("OPTIONS") ? Miss.Reason.OPTIONS : Miss.Reason.METHOD_NOT_ALLOWED, first, shared, others);
    }

    /** The route that each method has for a path. */
    private Map<String, Match> others(String path) {
        Map<String, Match> others = new TreeMap<>();
        for (String method : methods) {
            Match match = match(method, path);
            if (match != null) {
                others.put(method, match);
            }
        }
        return others;
    }

    private static Miss refusal(Miss.Reason reason, Match shown, Scope scope, Map<String, Match> others) {
        SortedSet<String> allow = new TreeSet<>(others.keySet());
        allow.add("OPTIONS");

        return new Miss(reason, shown, scope, scope.chain(), List.of(), null, List.copyOf(allow));
    }

    /** A 404 runs the middleware of the folders on its way, and a page is never shown without that of its own folder. */
    private Miss notFound(List<String> segments) {
        Match folder = folderOf(segments);
        Match page = pages.match("GET", segments);
        Set<Scope> middleware = new LinkedHashSet<>(folder.route().scope().chain());
        RouteEntry answer = page == null || page.route().handler() == null ? null : page.route();
        if (answer != null) {
            middleware.addAll(answer.scope().chain());
        }
        Match shown = page != null && page.size() > folder.size() ? page : folder;
        return new Miss(
                Miss.Reason.NOT_FOUND,
                shown,
                folder.route().scope(),
                List.copyOf(middleware),
                shown.route().steps(),
                answer,
                List.of());
    }

    private Match folderOf(List<String> segments) {
        return requireNonNull(folders.match("GET", segments));
    }
}
