package dev.treeroute.maven.routes;

import static java.util.Objects.requireNonNull;

import dev.treeroute.HttpMethod;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Miss;
import dev.treeroute.internal.routing.ParamStep;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RouteTrie;
import dev.treeroute.internal.routing.RoutingTable;
import dev.treeroute.internal.routing.Scope;
import dev.treeroute.internal.routing.Target;
import dev.treeroute.maven.routes.Explanation.Outcome;
import dev.treeroute.maven.routes.ListedRoute.Code;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.RouteTable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of one router, to list and to ask about a request. It keeps nothing of the compiler alive. */
public final class RouteIndex {
    private static final Pattern REQUEST = Pattern.compile(
            "(?:([\\w!#$%&'*+.^`|~-]+)\\s+)?(?:(?i:https?)://[^/?#]*)?(/[^?#]*?)?(?:[?#].*?)?(?:\\s+HTTP/[\\d.]+)?");

    private final RoutingTable table;
    private final Map<Target, Code> code = new HashMap<>();
    private final Map<Target, ListedRoute> routes = new HashMap<>();

    private final Map<RouteEntry, SealedFolder> seals = new HashMap<>();

    public RouteIndex(RouteTable source) {
        CompiledTable compiled = new CompiledTable(source);
        table = compiled.routing();
        for (RouteEntry row :
                table.routes().subList(source.routes().size(), table.routes().size())) {
            RouteTable.Seal seal = compiled.seal(row);
            seals.put(row, new SealedFolder(seal.fallback().prefix(), seal.folder()));
        }
        compiled.parts().stream().flatMap(List::stream).forEach(entry -> {
            code.put(entry.target(), Code.of(entry.call(), null));
            if (entry.route() != null) {
                routes.put(entry.target(), ListedRoute.of(entry.route()));
            }
        });
    }

    /** In {@link ListedRoute#ORDER}. */
    public List<ListedRoute> routes() {
        return table.routes().stream()
                .map(row -> routes.get(row.handler()))
                .filter(Objects::nonNull)
                .sorted(ListedRoute.ORDER)
                .toList();
    }

    /** By pattern. */
    public List<SealedFolder> seals() {
        return seals.values().stream()
                .sorted(Comparator.comparing(
                                (SealedFolder each) -> each.pattern().toString())
                        .thenComparing(SealedFolder::folder))
                .toList();
    }

    /**
     * Explains a request as people type it: {@code GET /users/7}, a path alone for GET, or a whole URL.
     *
     * @throws IllegalArgumentException with a message for the user, if it is none of these
     */
    public Explanation explain(String typed) {
        Matcher request = REQUEST.matcher(typed.strip());
        if (!request.matches() || (request.group(2) == null && !typed.contains("://"))) {
            throw new IllegalArgumentException(
                    "\"" + typed + "\" is not a request. Write a method and a path, as in \"GET /users/7\".");
        }
        String method = HttpMethod.of(Objects.toString(request.group(1), "GET").toUpperCase(Locale.ROOT))
                .name();
        String path = Objects.toString(request.group(2), "/");
        var outcome = table.resolve(method, path, null);
        return outcome instanceof Match match ? hit(method, path, match) : miss(method, path, (Miss) outcome);
    }

    private Explanation hit(String method, String path, Match match) {
        ListedRoute route = requireNonNull(routes.get(match.route().handler()));
        List<Code> running =
                running(match.route().scope().chain(), match.route().steps(), match);
        return new Explanation(
                method,
                path,
                Outcome.ROUTE,
                route,
                values(match),
                running,
                null,
                List.of(),
                null,
                accepting(method, path, route));
    }

    private Explanation miss(String method, String path, Miss miss) {
        Outcome outcome = switch (miss.reason()) {
            case BAD_PATH -> Outcome.BAD_PATH;
            case NOT_FOUND -> Outcome.NOT_FOUND;
            case METHOD_NOT_ALLOWED -> Outcome.METHOD_NOT_ALLOWED;
            case OPTIONS, PREFLIGHT -> Outcome.OPTIONS;
        };
        List<Code> running = running(miss.middleware(), miss.steps(), miss.match());
        Code page = miss.page() == null ? null : code.get(miss.page().handler());
        RouteEntry seal = table.seal(method, path);
        List<ListedRoute> keptOut = seal == null ? List.of() : accepting(method, path, null);
        return new Explanation(
                method, path, outcome, null, Map.of(), running, page, miss.allow(), seals.get(seal), keptOut);
    }

    /** The routes that would take a request if nothing outranked them. */
    private List<ListedRoute> accepting(String method, String path, @Nullable ListedRoute winner) {
        List<String> segments = requireNonNull(RequestPath.segments(path));
        return routes().stream()
                .filter(other -> !other.equals(winner)
                        && RouteTrie.answers(other.method().equals(ListedRoute.ALL) ? null : other.method(), method)
                        && other.pattern().values(segments) != null)
                .toList();
    }

    private List<Code> running(List<Scope> scopes, List<ParamStep> steps, @Nullable Match match) {
        Map<String, @Nullable Object> values = match == null ? Map.of() : values(match);
        return Stream.concat(
                        scopes.stream().map(scope -> requireNonNull(code.get(scope.middleware()))),
                        // Parameter middleware is skipped where its value is absent.
                        steps.stream()
                                .filter(step -> values.get(step.name()) != null)
                                .map(step ->
                                        requireNonNull(code.get(step.target())).appliedTo(step.name())))
                .toList();
    }

    private static Map<String, @Nullable Object> values(Match match) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int slot = 0; slot < match.size(); slot++) {
            values.put(match.name(slot), match.value(slot));
        }
        return values;
    }
}
