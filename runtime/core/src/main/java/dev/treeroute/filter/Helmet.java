package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.Headers;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds the security headers to every response, and removes {@code X-Powered-By}. A header that a handler or an inner
 * filter has set keeps its value, so a subtree can have a policy of its own.
 *
 * <pre>{@code
 * Helmet helmet = Helmet.defaults()
 *         .with(SecurityHeader.frameOptions("DENY"))
 *         .with(ContentSecurityPolicy.defaults().with("img-src", "'self'", "https:"))
 *         .without("Cross-Origin-Embedder-Policy");
 * }</pre>
 */
@NonBlocking
public final class Helmet implements Filter {
    static final String POWERED_BY = "X-Powered-By";

    private static final List<SecurityHeader> DEFAULTS = List.of(
            ContentSecurityPolicy.defaults().header,
            SecurityHeader.crossOriginEmbedderPolicy("require-corp"),
            SecurityHeader.crossOriginOpenerPolicy("same-origin"),
            SecurityHeader.crossOriginResourcePolicy("same-origin"),
            SecurityHeader.originAgentCluster(),
            SecurityHeader.referrerPolicy("no-referrer"),
            SecurityHeader.strictTransportSecurity(Duration.ofDays(180), true),
            SecurityHeader.contentTypeOptions(),
            SecurityHeader.dnsPrefetchControl("off"),
            SecurityHeader.downloadOptions(),
            SecurityHeader.frameOptions("SAMEORIGIN"),
            SecurityHeader.permittedCrossDomainPolicies("none"),
            SecurityHeader.xssProtection());

    private final List<SecurityHeader> settings;
    private final boolean removesPoweredBy;
    private final Headers headers;

    private Helmet(List<SecurityHeader> settings, boolean removesPoweredBy) {
        Headers all = Headers.of();
        for (SecurityHeader setting : settings) {
            all = all.with(setting.name, setting.value);
        }
        this.settings = settings;
        this.removesPoweredBy = removesPoweredBy;
        this.headers = all;
    }

    /** Every header at its default. */
    public static Helmet defaults() {
        return new Helmet(DEFAULTS, true);
    }

    /** Sends this header, in place of any earlier value. */
    public Helmet with(SecurityHeader header) {
        List<SecurityHeader> changed = settingsWithout(header.name);
        changed.add(header);
        return new Helmet(changed, removesPoweredBy);
    }

    /** Sends this policy. An enforced one replaces the enforced one, and a report-only one is sent beside it. */
    public Helmet with(ContentSecurityPolicy policy) {
        return with(policy.header);
    }

    /** Leaves the header of this name alone: it is not added, or in the case of {@code X-Powered-By}, not removed. */
    public Helmet without(String headerName) {
        List<String> known = new ArrayList<>();
        for (SecurityHeader setting : DEFAULTS) {
            known.add(setting.name);
        }
        known.add(ContentSecurityPolicy.REPORT_ONLY);
        known.add(POWERED_BY);
        for (String name : known) {
            if (name.equalsIgnoreCase(headerName)) {
                return new Helmet(settingsWithout(name), removesPoweredBy && !name.equals(POWERED_BY));
            }
        }
        throw new IllegalArgumentException(
                "Helmet has no header \"" + headerName + "\". Use one of: " + String.join(", ", known));
    }

    @Override
    public Response handle(Request request, Next next) {
        Response response = next.handle(request);
        return (removesPoweredBy ? response.withoutHeader(POWERED_BY) : response).withDefaultHeaders(headers);
    }

    private List<SecurityHeader> settingsWithout(String name) {
        List<SecurityHeader> rest = new ArrayList<>();
        for (SecurityHeader setting : settings) {
            if (!setting.name.equals(name)) {
                rest.add(setting);
            }
        }
        return rest;
    }
}
