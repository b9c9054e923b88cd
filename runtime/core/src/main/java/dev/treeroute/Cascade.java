package dev.treeroute;

import dev.treeroute.internal.http.HttpSyntax;
import java.util.SortedSet;
import java.util.TreeSet;

/** Asks a second endpoint what a first one has no route for. */
final class Cascade implements Endpoint {
    private final Endpoint first;
    private final Endpoint second;

    Cascade(Endpoint first, Endpoint second) {
        this.first = first;
        this.second = second;
    }

    /** A response, and whether a router gave it for want of a route. */
    private record Answer(Response response, boolean unrouted) {
        static Answer of(Endpoint endpoint, Request request) {
            request.exchange.unrouted = false;
            Response response = Failures.run(endpoint, request);
            return new Answer(response, request.exchange.unrouted);
        }

        boolean isRefusal() {
            return response.status() == 404 || response.status() == 405;
        }
    }

    @Override
    public Response handle(Request request) {
        // For a path that lacks the method, OPTIONS gets a 204, and a preflight whatever a CORS filter makes of it.
        boolean preflight = Dispatcher.preflight(request) != null;
        Answer one = Answer.of(first, request);
        if (!one.isRefusal() && !isPlaceholder(one, request, preflight)) {
            return one.response();
        }
        Answer two = Answer.of(second, request);
        if (one.response().status() == 404 || (!two.isRefusal() && !isPlaceholder(two, request, preflight))) {
            return two.response();
        }
        request.exchange.unrouted = one.unrouted();
        SortedSet<String> allow =
                new TreeSet<>(HttpSyntax.items(one.response().headers().getAll("Allow")));
        allow.addAll(HttpSyntax.items(two.response().headers().getAll("Allow")));
        return allow.isEmpty() ? one.response() : one.response().withHeader("Allow", String.join(", ", allow));
    }

    private static boolean isPlaceholder(Answer answer, Request request, boolean preflight) {
        return preflight
                ? answer.unrouted()
                : answer.unrouted()
                        && request.method().equals(HttpMethod.OPTIONS)
                        && answer.response().status() == 204;
    }
}
