package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.HttpMethod;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.http.Origins;
import dev.treeroute.internal.io.Log;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Refuses what another site's page makes a browser send with the user's cookies, such as a posted form. It needs no token:
 * browsers say where a request comes from in {@code Sec-Fetch-Site}, or else in {@code Origin}.
 *
 * <pre>{@code
 * Server.run(CrossSiteGuard.create().then(sessions).then(app));
 * }</pre>
 *
 * <p>GET, HEAD and OPTIONS always pass, so they must change nothing. So does a client that is no browser.
 */
@NonBlocking
public final class CrossSiteGuard implements Filter {
    private static final Set<HttpMethod> SAFE = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    private final Set<String> allowed;

    private CrossSiteGuard(Set<String> allowed) {
        this.allowed = allowed;
    }

    /** Lets only the pages of a request's own origin through. A sibling subdomain is another origin. */
    public static CrossSiteGuard create() {
        return new CrossSiteGuard(Set.of());
    }

    /** Also lets the pages of these origins through, such as {@code https://admin.example.com}. */
    public CrossSiteGuard withOrigins(String... origins) {
        return new CrossSiteGuard(
                Stream.concat(allowed.stream(), Stream.of(origins).map(Origins::ofPage))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    @Override
    public Response handle(Request request, Next next) {
        if (SAFE.contains(request.method()) || isAllowed(request)) {
            return next.handle(request);
        } else if (!request.headers().has("Sec-Fetch-Site")) {
            Log.warnSeldom(
                    "Refusing a request whose Origin is not its Host. If it is from your own page behind a proxy, have that pass on"
                            + " Host, or put Proxies outside CrossSiteGuard.");
        }
        return Response.problem(403, "A page of another site may not make this request.");
    }

    private boolean isAllowed(Request request) {
        Optional<String> origin = request.header("Origin");
        return origin.filter(allowed::contains).isPresent()
                || request.header("Sec-Fetch-Site")
                        // "none" is the user's own doing, as with a bookmark.
                        .map(site -> site.equals("same-origin") || site.equals("none"))
                        .or(() -> origin.map(sent ->
                                Origins.isOwn(sent, request.header("Host").orElse(""), request.isSecure())))
                        .orElse(true);
    }
}
