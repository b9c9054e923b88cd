package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.Headers;
import dev.treeroute.HttpMethod;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.http.Origins;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets pages of other origins read responses, by the CORS protocol of the Fetch standard. It answers preflights itself,
 * so put it outside any guard: browsers send a preflight without credentials.
 *
 * <pre>{@code
 * Cors cors = Cors.origins("https://app.example.com")
 *         .withHeaders("Authorization", "Content-Type")
 *         .withExposedHeaders("Location")
 *         .withCredentials();
 * }</pre>
 */
@NonBlocking
public final class Cors implements Filter {
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String REQUEST_METHOD = "Access-Control-Request-Method";
    private static final String REQUEST_HEADERS = "Access-Control-Request-Headers";
    private static final String PREFLIGHT_VARY = "Origin, " + REQUEST_METHOD + ", " + REQUEST_HEADERS;
    private static final List<String> SAFELISTED_METHODS = List.of("GET", "HEAD", "POST");
    private static final List<String> DEFAULT_METHODS = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

    /** Null for any origin. */
    private final @Nullable Predicate<String> origins;

    private final List<String> methods;
    /** In lower case; null for whichever a preflight asks for. */
    private final @Nullable List<String> allowedHeaders;

    private final Headers onResponse;
    private final Response preflight;

    private Cors(
            @Nullable Predicate<String> origins,
            List<String> methods,
            @Nullable List<String> allowedHeaders,
            Headers onResponse,
            Response preflight) {
        this.origins = origins;
        this.methods = methods;
        this.allowedHeaders = allowedHeaders;
        this.onResponse = onResponse;
        this.preflight = preflight.withHeader("Access-Control-Allow-Methods", String.join(", ", methods));
    }

    /** Allows every origin, without credentials. */
    public static Cors anyOrigin() {
        return allowing(null);
    }

    /** Allows these origins, each a scheme, a host and perhaps a port. With none, it allows none. */
    public static Cors origins(String... origins) {
        Set<String> allowed = new HashSet<>();
        for (String origin : origins) {
            allowed.add(Origins.serialize(origin));
        }
        return allowing(allowed::contains);
    }

    /** Allows the origins that pass a test. It is asked only about well-formed origins, so never about "null". */
    public static Cors originsMatching(Predicate<String> test) {
        return allowing(origin -> Origins.isWellFormed(origin) && test.test(origin));
    }

    /** Allows these methods in place of PUT, PATCH and DELETE. The standard always allows GET, HEAD and POST. */
    public Cors withMethods(HttpMethod... allowed) {
        List<String> names = new ArrayList<>(SAFELISTED_METHODS);
        for (HttpMethod method : allowed) {
            if (!names.contains(method.name())) {
                names.add(method.name());
            }
        }
        return new Cors(origins, names, allowedHeaders, onResponse, preflight);
    }

    /** Allows only these request headers, beside those that need no preflight. By default all are allowed. */
    public Cors withHeaders(String... names) {
        List<String> allowed = new ArrayList<>();
        for (String name : names) {
            allowed.add(headerName(name).toLowerCase(Locale.ROOT));
        }
        Response answer = allowed.isEmpty()
                ? preflight.withoutHeader("Access-Control-Allow-Headers")
                : preflight.withHeader("Access-Control-Allow-Headers", String.join(", ", names));
        return new Cors(origins, methods, allowed, onResponse, answer);
    }

    /** Lets scripts read these response headers, such as {@code Location}, beside the few that they always can. */
    public Cors withExposedHeaders(String... names) {
        for (String name : names) {
            headerName(name);
        }
        Headers changed = names.length == 0
                ? onResponse.without("Access-Control-Expose-Headers")
                : onResponse.with("Access-Control-Expose-Headers", String.join(", ", names));
        return new Cors(origins, methods, allowedHeaders, changed, preflight);
    }

    /**
     * Lets pages send cookies and read the answer.
     *
     * @throws IllegalStateException if any origin is allowed, by {@link #anyOrigin()} or by a test that passes even
     *     {@code https://any-origin.invalid}
     */
    public Cors withCredentials() {
        if (origins == null || origins.test("https://any-origin.invalid")) {
            throw new IllegalStateException("CORS for any origin with credentials would let every site act as your"
                    + " signed-in users. Name the origins with Cors.origins(...)");
        }
        String name = "Access-Control-Allow-Credentials";
        return new Cors(
                origins, methods, allowedHeaders, onResponse.with(name, "true"), preflight.withHeader(name, "true"));
    }

    /** Lets browsers remember a preflight for this long. Their own default is five seconds. */
    public Cors withMaxAge(Duration maxAge) {
        if (maxAge.isNegative()) {
            throw new IllegalArgumentException("CORS needs a max age of 0 or more, but got " + maxAge);
        }
        Response answer = preflight.withHeader("Access-Control-Max-Age", Long.toString(maxAge.toSeconds()));
        return new Cors(origins, methods, allowedHeaders, onResponse, answer);
    }

    @Override
    public Response handle(Request request, Next next) {
        String origin = request.header("Origin").orElse(null);
        // "*" goes on every response, with or without an Origin, so that caches need not tell them apart.
        String allowed = origins == null ? "*" : origin != null && origins.test(origin) ? origin : null;

        if (origin != null && request.method().equals(HttpMethod.OPTIONS)) {
            String method = request.header(REQUEST_METHOD).orElse(null);
            if (method != null) {
                return answerPreflight(
                                allowed, method, request.header(REQUEST_HEADERS).orElse(""))
                        .withHeader("Vary", PREFLIGHT_VARY);
            }
        }

        Response response = next.handle(request);
        if (allowed != null && response.header(ALLOW_ORIGIN).isEmpty()) {
            response = response.withDefaultHeaders(onResponse).withHeader(ALLOW_ORIGIN, allowed);
        }
        return origins == null ? response : Vary.add(response, "Origin");
    }

    private Response answerPreflight(@Nullable String origin, String method, String requestedHeaders) {
        if (origin == null) {
            return Response.problem(403, "This origin may not make cross-origin requests here.");
        }
        if (!methods.contains(method)) {
            return Response.problem(403, "Cross-origin requests may use only " + String.join(", ", methods) + ".");
        }
        for (String part : requestedHeaders.split(",", -1)) {
            String name = part.strip().toLowerCase(Locale.ROOT);
            if (!name.isEmpty()
                    && !(allowedHeaders == null ? HttpSyntax.isToken(name) : allowedHeaders.contains(name))) {
                return Response.problem(403, "Cross-origin requests may not send " + HttpSyntax.quote(name) + ".");
            }
        }
        Response answer = preflight.withHeader(ALLOW_ORIGIN, origin);
        // The names are repeated because a "*" would not cover Authorization.
        return allowedHeaders == null && !requestedHeaders.isBlank()
                ? answer.withHeader("Access-Control-Allow-Headers", requestedHeaders)
                : answer;
    }

    private static Cors allowing(@Nullable Predicate<String> origins) {
        return new Cors(origins, DEFAULT_METHODS, null, Headers.of(), Response.of(204));
    }

    private static String headerName(String name) {
        if (!HttpSyntax.isToken(name) || name.contains("*")) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" is not a header name. Pass each name on its own, without wildcards");
        }
        return name;
    }
}
