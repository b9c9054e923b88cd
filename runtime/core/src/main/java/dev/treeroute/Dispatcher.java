package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Miss;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RoutingTable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Asks a table what a request meets, and runs that. Generated and hand-built routers are both one of these. */
final class Dispatcher implements Foreseeable {
    /** What was matched to foresee a request, kept so that running it needs no second match. */
    record Foreseen(Dispatcher by, HttpMethod method, String path, Match match) {}

    final RoutingTable table;
    private final Chains chains;
    private final int nonBlockingPercent;

    /** Each is linked on first use, so that starting costs the same for ten routes as for ten thousand. */
    private final Map<RouteEntry, Chains.Step> linked = new ConcurrentHashMap<>();

    Dispatcher(RoutingTable table, IntFunction<RouteCalls> parts, int nonBlockingPercent) {
        this.nonBlockingPercent = nonBlockingPercent;
        this.table = table;
        this.chains = new Chains(parts);
    }

    @Override
    public int nonBlockingPercent() {
        return nonBlockingPercent;
    }

    @Override
    public boolean isNonBlocking(Request request) {
        if (resolve(request) instanceof Match match) {
            request.exchange.foreseen = new Foreseen(this, request.method(), request.path(), match);
            return isNonBlocking(match);
        }
        return false;
    }

    private static boolean isNonBlocking(Outcome outcome) {
        return outcome instanceof Match match
                && requireNonNull(match.route().handler()).nonBlocking();
    }

    private Outcome resolve(Request request) {
        Foreseen known = request.exchange.foreseen;
        return known != null
                        && known.by().equals(this)
                        && known.method().equals(request.method())
                        && known.path().equals(request.path())
                ? known.match()
                : table.resolve(request.method().name(), request.path(), preflight(request));
    }

    @Override
    public Response handle(Request request) {
        Outcome outcome = resolve(request);
        if (request.exchange.isOnIoThread() && !isNonBlocking(outcome)) {
            throw new IllegalStateException("@NonBlocking code has passed " + request
                    + " on to a route that may block. Remove @NonBlocking from the handler or filter that did.");
        }
        request.exchange.unrouted = outcome instanceof Miss miss && miss.reason() != Miss.Reason.PREFLIGHT;
        Response response = outcome instanceof Match match
                ? chainOf(match.route()).run(routed(request, match), RouteCalls.RouteChain.NOTHING)
                : answer(request, (Miss) outcome);
        return request.method().equals(HttpMethod.HEAD) ? response.withoutBody() : response;
    }

    /** The method that a CORS preflight asks about, or null for any other request. */
    static @Nullable String preflight(Request request) {
        return request.method().equals(HttpMethod.OPTIONS) && request.headers().has("Origin")
                ? request.header("Access-Control-Request-Method")
                        .filter(HttpSyntax::isToken)
                        .orElse(null)
                : null;
    }

    private Chains.Step chainOf(RouteEntry route) {
        Chains.Step chain = linked.get(route);
        if (chain == null) {
            chain = chains.of(route);
            linked.put(route, chain);
        }
        return chain;
    }

    private Response answer(Request request, Miss miss) {
        RouteEntry page = miss.page();
        Chains.Step last = page == null
                ? (passed, provided) -> chains.errors.formatted(miss.scope(), passed, refusal(miss))
                : chains.notFound(page);
        return chains.around(miss.middleware(), miss.steps(), last)
                .run(routed(request, miss.match()), RouteCalls.RouteChain.NOTHING);
    }

    private static Response refusal(Miss miss) {
        return switch (miss.reason()) {
            case BAD_PATH ->
                Response.problem(400, "The path has a bad percent escape, invalid UTF-8, a NUL, or a . or .. segment.");
            case NOT_FOUND -> Response.problem(404);
            case METHOD_NOT_ALLOWED -> Response.problem(405).withHeader("Allow", String.join(", ", miss.allow()));
            case OPTIONS, PREFLIGHT -> Response.of(204).withHeader("Allow", String.join(", ", miss.allow()));
        };
    }

    private Request routed(Request request, @Nullable Match match) {
        Routing routing = new Routing(chains, match, request.routing);
        request.exchange.route(routing.pattern());
        return request.routed(routing, 0);
    }
}
