package dev.treeroute;

import dev.treeroute.RouteCalls.RouteChain;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.PathRegex;
import dev.treeroute.internal.pattern.RoutePath;
import dev.treeroute.internal.routing.ParamStep;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RouteMatcher;
import dev.treeroute.internal.routing.RouteTrie;
import dev.treeroute.internal.routing.RoutingTable;
import dev.treeroute.internal.routing.Scope;
import dev.treeroute.internal.routing.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the table of a hand-built router, as its registrations stand at one moment. */
final class HandBuiltTable {
    private final Map<List<Registry.Layer>, Scope> scopes =
            new HashMap<>(Map.of(List.of(), new Scope(null, null, null, null)));
    private final List<RouteCalls> parts = new ArrayList<>();
    private final List<RouteEntry> routes = new ArrayList<>();
    private final List<RouteEntry> regexRoutes = new ArrayList<>();
    private final List<RouteEntry> seals = new ArrayList<>();
    private final List<RouteEntry> groups = new ArrayList<>();

    private HandBuiltTable() {}

    static Dispatcher dispatcher(Registry.Layer root, List<Registry.Entry> entries) {
        HandBuiltTable built = new HandBuiltTable();
        built.groups.add(RouteEntry.fallback(PathPattern.ROOT, built.scopeOf(List.of(root)), List.of(), null));
        entries.forEach(built::add);
        built.routes.addAll(built.seals);
        built.groups.addAll(0, built.seals);
        built.regexRoutes.sort(Comparator.comparingInt(route -> RouteTrie.methodRank(route.method())));
        RoutingTable table = new RoutingTable(
                RouteMatcher.of(built.routes),
                built.regexRoutes,
                RouteMatcher.of(built.groups),
                RouteMatcher.of(List.of()));
        return new Dispatcher(table, built.parts::get, 0);
    }

    private void add(Registry.Entry entry) {
        Router.Action action = entry.action;
        if (action != null && entry.regex != null) {
            regexRoutes.add(route(entry, new PathRegex(entry.regex), action));
        }
        for (PathPattern path : entry.patterns) {
            if (action != null) {
                routes.add(route(entry, path, action));
            } else if (entry.sealed) {
                seals.add(RouteEntry.fallback(path, scopeOf(entry.layers), steps(entry, path), null));
            } else if (path.names().isEmpty()) {
                groups.add(RouteEntry.fallback(path, scopeOf(entry.layers), List.of(), null));
            }
        }
    }

    private RouteEntry route(Registry.Entry entry, RoutePath path, Router.Action action) {
        Target handler = target(new RouteCalls() {
            @Override
            protected @Nullable Object handler(String route, Request request, RouteChain chain) throws Exception {
                return action.handle(request);
            }
        });
        RouteEntry.Kind kind = entry.mount ? RouteEntry.Kind.MOUNT : RouteEntry.Kind.ROUTE;
        return new RouteEntry(kind, entry.method, path, scopeOf(entry.layers), steps(entry, path), handler);
    }

    private Scope scopeOf(List<Registry.Layer> layers) {
        Scope scope = scopes.get(layers);
        if (scope == null) {
            scope = scopeOf(layers.subList(0, layers.size() - 1));
            for (Filter filter : layers.get(layers.size() - 1).filters) {
                scope = new Scope(scope, target(filter), null, null);
            }
            scopes.put(layers, scope);
        }
        return scope;
    }

    private List<ParamStep> steps(Registry.Entry entry, RoutePath path) {
        List<ParamStep> steps = new ArrayList<>();
        for (String name : path.names()) {
            for (Registry.Layer layer : entry.layers) {
                for (Map.Entry<String, Router.ParamFilter> param : layer.params) {
                    if (param.getKey().equals(name)) {
                        steps.add(new ParamStep(name, scopeOf(List.of()), target(param.getValue())));
                    }
                }
            }
        }
        return steps;
    }

    private Target target(Filter filter) {
        return target(new RouteCalls() {
            @Override
            protected Response middleware(String file, Request request, RouteChain chain) throws Exception {
                return filter.handle(request, chain);
            }
        });
    }

    private Target target(Router.ParamFilter filter) {
        return target(new RouteCalls() {
            @Override
            protected Response parameter(
                    String file, Request request, RouteChain chain, String name, ParamNext<Object> next)
                    throws Exception {
                return filter.handle(request, request.param(name), next);
            }
        });
    }

    /** Each call is a part of its own, and so needs no label. */
    private Target target(RouteCalls call) {
        parts.add(call);
        return new Target("", parts.size() - 1, "", false);
    }
}
