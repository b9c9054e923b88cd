package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * One security header: a filter of its own, or a setting of {@link Helmet}. A response that already has the header
 * keeps its value.
 *
 * <pre>{@code
 * Filter alone = SecurityHeader.frameOptions("DENY");
 * Filter all = Helmet.defaults().with(SecurityHeader.frameOptions("DENY"));
 * }</pre>
 */
@NonBlocking
public final class SecurityHeader implements Filter {
    private static final Duration SHORTEST_PRELOAD = Duration.ofDays(365);

    final String name;
    final String value;

    SecurityHeader(String name, String value) {
        this.name = name;
        this.value = value;
    }

    /** {@code Cross-Origin-Embedder-Policy}: {@code require-corp}, {@code credentialless} or {@code unsafe-none}. */
    public static SecurityHeader crossOriginEmbedderPolicy(String policy) {
        return oneOf("Cross-Origin-Embedder-Policy", policy, "require-corp, credentialless, unsafe-none");
    }

    /**
     * {@code Cross-Origin-Opener-Policy}: {@code same-origin}, {@code same-origin-allow-popups},
     * {@code noopener-allow-popups} or {@code unsafe-none}.
     */
    public static SecurityHeader crossOriginOpenerPolicy(String policy) {
        return oneOf(
                "Cross-Origin-Opener-Policy",
                policy,
                "same-origin, same-origin-allow-popups, noopener-allow-popups, unsafe-none");
    }

    /** {@code Cross-Origin-Resource-Policy}: {@code same-origin}, {@code same-site} or {@code cross-origin}. */
    public static SecurityHeader crossOriginResourcePolicy(String policy) {
        return oneOf("Cross-Origin-Resource-Policy", policy, "same-origin, same-site, cross-origin");
    }

    /** {@code Origin-Agent-Cluster: ?1}. */
    public static SecurityHeader originAgentCluster() {
        return new SecurityHeader("Origin-Agent-Cluster", "?1");
    }

    /** {@code Referrer-Policy}. Of several tokens, a browser follows the last that it knows. */
    public static SecurityHeader referrerPolicy(String... tokens) {
        String[] checked = new String[tokens.length];
        for (int i = 0; i < tokens.length; i++) {
            checked[i] = oneOf(
                            "Referrer-Policy",
                            tokens[i],
                            "no-referrer, no-referrer-when-downgrade, same-origin, origin, strict-origin,"
                                    + " origin-when-cross-origin, strict-origin-when-cross-origin, unsafe-url")
                    .value;
        }
        if (checked.length == 0 || Set.copyOf(List.of(checked)).size() < checked.length) {
            throw new IllegalArgumentException(
                    "Referrer-Policy needs at least one token, and each only once, but got " + List.of(tokens));
        }
        return new SecurityHeader("Referrer-Policy", String.join(",", checked));
    }

    /** {@code Strict-Transport-Security}. An age of zero makes browsers forget the host. */
    public static SecurityHeader strictTransportSecurity(Duration maxAge, boolean includeSubDomains) {
        return transportSecurity(maxAge, includeSubDomains ? "; includeSubDomains" : "");
    }

    /**
     * {@code Strict-Transport-Security} with {@code preload}. The browsers' preload list takes a host only together
     * with its subdomains and for a year or more, so this includes them and refuses a shorter age.
     */
    public static SecurityHeader strictTransportSecurityWithPreload(Duration maxAge) {
        if (maxAge.compareTo(SHORTEST_PRELOAD) < 0) {
            throw new IllegalArgumentException(
                    "Strict-Transport-Security with preload needs an age of at least 365 days, but got " + maxAge);
        }
        return transportSecurity(maxAge, "; includeSubDomains; preload");
    }

    /** {@code X-Content-Type-Options: nosniff}. */
    public static SecurityHeader contentTypeOptions() {
        return new SecurityHeader("X-Content-Type-Options", "nosniff");
    }

    /** {@code X-DNS-Prefetch-Control}: {@code off} or {@code on}. */
    public static SecurityHeader dnsPrefetchControl(String setting) {
        return oneOf("X-DNS-Prefetch-Control", setting, "off, on");
    }

    /** {@code X-Download-Options: noopen}. */
    public static SecurityHeader downloadOptions() {
        return new SecurityHeader("X-Download-Options", "noopen");
    }

    /** {@code X-Frame-Options}: {@code SAMEORIGIN} or {@code DENY}. */
    public static SecurityHeader frameOptions(String action) {
        return oneOf("X-Frame-Options", action, "SAMEORIGIN, DENY");
    }

    /**
     * {@code X-Permitted-Cross-Domain-Policies}: {@code none}, {@code master-only}, {@code by-content-type} or
     * {@code all}.
     */
    public static SecurityHeader permittedCrossDomainPolicies(String policy) {
        return oneOf("X-Permitted-Cross-Domain-Policies", policy, "none, master-only, by-content-type, all");
    }

    /** {@code X-XSS-Protection: 0}, which turns off an old browser feature that itself leaks data. */
    public static SecurityHeader xssProtection() {
        return new SecurityHeader("X-XSS-Protection", "0");
    }

    /** A filter that removes {@code X-Powered-By}. */
    public static Filter removePoweredBy() {
        return (request, next) -> next.handle(request).withoutHeader(Helmet.POWERED_BY);
    }

    @Override
    public Response handle(Request request, Next next) {
        return addTo(next.handle(request));
    }

    /** The header as it is sent, {@code Name: value}. */
    @Override
    public String toString() {
        return name + ": " + value;
    }

    Response addTo(Response response) {
        return response.header(name).isPresent() ? response : response.withHeader(name, value);
    }

    private static SecurityHeader transportSecurity(Duration maxAge, String flags) {
        if (maxAge.isNegative()) {
            throw new IllegalArgumentException(
                    "Strict-Transport-Security needs an age of 0 or more, but got " + maxAge);
        }
        return new SecurityHeader("Strict-Transport-Security", "max-age=" + maxAge.toSeconds() + flags);
    }

    private static SecurityHeader oneOf(String name, String value, String choices) {
        for (String choice : choices.split(", ", -1)) {
            if (choice.equalsIgnoreCase(value)) {
                return new SecurityHeader(name, choice);
            }
        }
        throw new IllegalArgumentException(name + " cannot be \"" + value + "\". Use one of: " + choices);
    }
}
