package dev.treeroute.processor.model;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.routing.ParamStep;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RouteMatcher;
import dev.treeroute.internal.routing.RouteTrie;
import dev.treeroute.internal.routing.RoutingTable;
import dev.treeroute.internal.routing.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** A {@link RouteTable} as the runtime's own table, which the checks, the generated router and the tools all ask. */
public final class CompiledTable {
    /** HotSpot compiles no method over 8,000 bytes, and a request should load no more code than it needs. */
    private static final int BYTES_PER_PART = 6000;

    /** What the runtime calls a method as. */
    public enum Use {
        HANDLER,
        MIDDLEWARE,
        PARAM_MIDDLEWARE,
        ERROR_HANDLER,
        PROBLEM_HANDLER
    }

    /**
     * One call that the router can make.
     *
     * @param route null unless it is a route's handler
     */
    public record Entry(
            Call call, Use use, Target target, @Nullable Route route) {
        public boolean isMiddleware() {
            return use == Use.MIDDLEWARE || use == Use.PARAM_MIDDLEWARE;
        }
    }

    private final RouteTable source;
    private final IdentityHashMap<Call, Entry> entries = new IdentityHashMap<>();
    private final IdentityHashMap<Target, Call> calls = new IdentityHashMap<>();
    private final IdentityHashMap<Scope, dev.treeroute.internal.routing.Scope> scopes = new IdentityHashMap<>();
    private final Map<List<Segment>, String> patternLabels = new HashMap<>();
    private final Map<String, Integer> labelCounts = new HashMap<>();
    private final Map<String, Integer> partsByClass = new HashMap<>();
    private final List<List<Entry>> parts = new ArrayList<>(List.of(new ArrayList<>()));
    private int bytesInPart;
    private final RouteTrie trie;
    private final RoutingTable routing;

    public CompiledTable(RouteTable source) {
        this.source = source;
        List<RouteEntry> routes = new ArrayList<>();
        for (Route route : source.routes()) {
            routes.add(new RouteEntry(
                    route.mount() ? RouteEntry.Kind.MOUNT : RouteEntry.Kind.ROUTE,
                    route.method(),
                    route.pattern(),
                    scope(route.scope()),
                    steps(route.paramSteps()),
                    target(route.handler(), Use.HANDLER, route)));
        }
        for (RouteTable.Seal seal : source.seals()) {
            routes.add(row(seal.fallback()));
        }
        trie = RouteMatcher.arrange(routes);
        routing = new RoutingTable(
                RouteMatcher.of(routes, trie), List.of(), fallbacks(source.folders()), fallbacks(source.pages()));
    }

    public RouteTable source() {
        return source;
    }

    /** The routes in the order in which they are tried, each with its index for an id. Higher ids are those of seals. */
    public RouteTrie trie() {
        return trie;
    }

    public RoutingTable routing() {
        return routing;
    }

    /** Every call once, by the class that makes it. All calls of one class are in one, which holds its instance. */
    public List<List<Entry>> parts() {
        return parts;
    }

    public Call call(Target target) {
        return requireNonNull(calls.get(target));
    }

    /** The route of a row that is no fallback. */
    public Route route(RouteEntry row) {
        return requireNonNull(
                requireNonNull(entries.get(call(requireNonNull(row.handler())))).route());
    }

    /** The sealed folder of a fallback among the routes. */
    public RouteTable.Seal seal(RouteEntry row) {
        return source.seals()
                .get(routing.routes().indexOf(row) - source.routes().size());
    }

    /** How labels and links spell a pattern: as listings do, with a number if another reads the same. */
    public String label(PathPattern pattern) {
        String label = patternLabels.get(pattern.segments());
        if (label == null) {
            label = unique(pattern.toString());
            patternLabels.put(pattern.segments(), label);
        }
        return label;
    }

    private String unique(String wanted) {
        Integer count = labelCounts.get(wanted);
        labelCounts.put(wanted, count == null ? 1 : count + 1);
        return count == null ? wanted : unique(wanted + " #" + (count + 1));
    }

    private RouteMatcher fallbacks(List<RouteTable.Fallback> fallbacks) {
        List<RouteEntry> rows = new ArrayList<>();
        for (RouteTable.Fallback each : fallbacks) {
            rows.add(row(each));
        }
        return RouteMatcher.of(rows);
    }

    private RouteEntry row(RouteTable.Fallback fallback) {
        return RouteEntry.fallback(
                fallback.prefix(),
                scope(fallback.scope()),
                steps(fallback.paramSteps()),
                hook(fallback.page(), Use.HANDLER));
    }

    private dev.treeroute.internal.routing.Scope scope(Scope folder) {
        var scope = scopes.get(folder);
        if (scope == null) {
            scope = new dev.treeroute.internal.routing.Scope(
                    folder.parent() == null ? null : scope(folder.parent()),
                    hook(folder.middleware(), Use.MIDDLEWARE),
                    hook(folder.errorHandler(), Use.ERROR_HANDLER),
                    hook(folder.problemHandler(), Use.PROBLEM_HANDLER));
            scopes.put(folder, scope);
        }
        return scope;
    }

    private List<ParamStep> steps(List<Route.ParamStep> steps) {
        List<ParamStep> linked = new ArrayList<>();
        for (Route.ParamStep step : steps) {
            linked.add(
                    new ParamStep(step.name(), scope(step.scope()), target(step.call(), Use.PARAM_MIDDLEWARE, null)));
        }
        return linked;
    }

    private @Nullable Target hook(@Nullable Call call, Use use) {
        return call == null ? null : target(call, use, null);
    }

    private Target target(Call call, Use use, @Nullable Route route) {
        Entry entry = entries.get(call);
        if (entry == null) {
            String file = call.owner().source();
            // With the slash that a pattern starts with, a file cannot have the label of a route.
            String label = route == null
                    ? unique(source.shown(call.owner()).replace(" /", "/"))
                    : route.methodName() + " " + label(route.pattern());
            entry = new Entry(
                    call, use, new Target(file, partOf(call), label, route != null && route.isNonBlocking()), route);
            entries.put(call, entry);
            calls.put(entry.target(), call);
            parts.get(entry.target().part()).add(entry);
        }
        return entry.target();
    }

    private int partOf(Call call) {
        ExecutableElement constructor = call.owner().constructor();
        int bytes = 50
                + inputBytes(call)
                + (constructor == null ? 0 : 5 * constructor.getParameters().size());
        Integer part = partsByClass.get(call.owner().name());
        if (part == null) {
            if (bytesInPart > 0 && bytesInPart + bytes > BYTES_PER_PART) {
                parts.add(new ArrayList<>());
                bytesInPart = 0;
            }
            part = parts.size() - 1;
            partsByClass.put(call.owner().name(), part);
        }
        bytesInPart += bytes;
        return part;
    }

    /** What can be refused may be read in a lambda and kept in a variable. */
    private static int inputBytes(Call call) {
        int bytes = 0;
        for (Argument input : call.inputs()) {
            bytes += input.canBeRefused() ? 40 : 24;
        }
        return bytes;
    }
}
