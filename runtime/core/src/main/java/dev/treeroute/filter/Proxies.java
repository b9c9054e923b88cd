package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.io.Log;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a request look as the client sent it, by what named proxies say: the client's address, the scheme, the host and a
 * stripped prefix. From any other peer, those headers change nothing.
 *
 * <pre>{@code
 * Server.run(Proxies.trusting("127.0.0.1", "10.0.0.0/8").then(app));
 * }</pre>
 *
 * <p>A proxy passes on a client's own value for each header that it does not set. So only {@code X-Forwarded-For} and {@code
 * X-Forwarded-Proto}, which nearly all set, are read unless you {@linkplain #withOnlyHeaders name others}.
 */
@NonBlocking
public final class Proxies implements Filter {
    private static final String FORWARDED = "Forwarded";
    private static final String FOR = "X-Forwarded-For";
    private static final String PROTO = "X-Forwarded-Proto";
    private static final String HOST = "X-Forwarded-Host";
    private static final String PORT = "X-Forwarded-Port";
    private static final String PREFIX = "X-Forwarded-Prefix";
    private static final List<String> KNOWN = List.of(FORWARDED, FOR, PROTO, HOST, PORT, PREFIX);
    private static final String UNIX = "unix";
    private static final Pattern HOSTS_PORT = Pattern.compile(":\\d+$");

    private final List<Network> networks;
    private final boolean unix;
    private final Set<String> headers;

    private Proxies(List<Network> networks, boolean unix, Set<String> headers) {
        this.networks = networks;
        this.unix = unix;
        this.headers = headers;
    }

    /** Believes these peers: IP addresses, ranges such as {@code 10.0.0.0/8}, or {@code unix} for a Unix socket. */
    public static Proxies trusting(String... addresses) {
        if (addresses.length == 0) {
            throw new IllegalArgumentException("Name the address of at least one proxy, such as 127.0.0.1.");
        }
        List<Network> networks = Stream.of(addresses)
                .filter(each -> !each.equals(UNIX))
                .map(Network::parse)
                .toList();
        return new Proxies(networks, List.of(addresses).contains(UNIX), Set.of(FOR, PROTO));
    }

    /**
     * Reads these headers in place of the default ones, each of which your proxy has to set on every request: {@code Forwarded}, or some of
     * {@code X-Forwarded-For}, {@code -Proto}, {@code -Host} and {@code -Port}; and with either, {@code X-Forwarded-Prefix}.
     */
    public Proxies withOnlyHeaders(String... names) {
        Set<String> read = new HashSet<>();
        for (String name : names) {
            read.add(KNOWN.stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            HttpSyntax.quote(name) + " is none of " + String.join(", ", KNOWN) + ".")));
        }
        if (read.contains(FORWARDED) && !Set.of(FORWARDED, PREFIX).containsAll(read)) {
            throw new IllegalArgumentException(
                    "Name Forwarded or the X-Forwarded headers, whichever your proxy sets. A client could forge the other.");
        }
        return new Proxies(networks, unix, Set.copyOf(read));
    }

    @Override
    public Response handle(Request request, Next next) {
        if (!isTrusted(request.remoteAddress().orElse(null))) {
            if (headers.stream().anyMatch(request.headers()::has)) {
                Log.warnSeldom(
                        "Ignoring the forwarding headers of a peer that Proxies.trusting does not name. If it is your proxy, add its address.");
            }
            return next.handle(request);
        }
        for (String name : headers.contains(FORWARDED) ? List.of(PREFIX) : List.of(FORWARDED, FOR, PROTO, PREFIX)) {
            if (!headers.contains(name) && request.headers().has(name)) {
                Log.warnSeldom("Ignoring " + name + ". If your proxy sets it, name it in Proxies.withOnlyHeaders.");
            }
        }
        Hop hop = headers.contains(FORWARDED)
                ? outermost(Hop.ofForwarded(request.headers().getAll(FORWARDED)))
                : fromSeparateHeaders(request);
        Request seen = hop.client() == null ? request : request.withRemoteAddress(hop.client());
        seen = hop.secure() == null ? seen : seen.withSecure(hop.secure());
        seen = hop.host() == null ? seen : seen.withHeader("Host", hop.host());
        String named = Objects.requireNonNullElse(item(request, PREFIX, 0), "");
        String prefix = named.endsWith("/") ? named.substring(0, named.length() - 1) : named;
        if (prefix.isEmpty()) {
            return next.handle(seen);
        } else if (!HttpSyntax.isPathPrefix(prefix)) {
            return Response.problem(400, PREFIX + " is not a path. Have the proxy set it to one such as /shop.");
        }
        return new Prefix(prefix, request.originalPath()).addedTo(next.handle(seen.withPrefix(prefix)));
    }

    private boolean isTrusted(@Nullable SocketAddress peer) {
        if (peer instanceof InetSocketAddress address) {
            return !address.isUnresolved()
                    && networks.stream().anyMatch(network -> network.contains(address.getAddress()));
        }
        return unix && peer != null;
    }

    /** What the trusted proxy that is furthest out says. All before its word may be the client's own invention. */
    private Hop outermost(List<Hop> nearestFirst) {
        Hop known = new Hop(null, null, null);
        for (Hop hop : nearestFirst) {
            known = new Hop(
                    hop.client() == null ? known.client() : hop.client(),
                    hop.secure() == null ? known.secure() : hop.secure(),
                    hop.host() == null ? known.host() : hop.host());
            if (!isTrusted(hop.client())) {
                break;
            }
        }
        return known;
    }

    private Hop fromSeparateHeaders(Request request) {
        List<String> clients =
                headers.contains(FOR) ? Hop.fromTheRight(request.headers().getAll(FOR)) : List.of();
        int outer = 0;
        while (outer + 1 < clients.size()
                && isTrusted(Hop.of(clients.get(outer), null, null).client())) {
            outer++;
        }
        String scheme = item(request, PROTO, outer);
        String host = item(request, HOST, outer);
        String port = item(request, PORT, outer);
        if (port != null) {
            String name = HOSTS_PORT
                    .matcher(host == null ? request.header("Host").orElse("") : host)
                    .replaceFirst("");
            boolean secure =
                    Objects.requireNonNullElse(Hop.of(null, scheme, null).secure(), request.isSecure());
            host = port.equals(secure ? "443" : "80") ? name : name + ":" + port;
        }
        return Hop.of(clients.isEmpty() ? null : clients.get(outer), scheme, host);
    }

    /** The item of the proxy so many steps out, where each appends one; else the last, which the nearest has set or passed on. */
    private @Nullable String item(Request request, String name, int outer) {
        List<String> items =
                headers.contains(name) ? Hop.fromTheRight(request.headers().getAll(name)) : List.of();
        return items.isEmpty() ? null : items.get(outer < items.size() ? outer : 0);
    }
}
