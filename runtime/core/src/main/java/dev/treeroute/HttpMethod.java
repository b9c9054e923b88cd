package dev.treeroute;

import dev.treeroute.internal.http.HttpSyntax;
import org.jspecify.annotations.Nullable;

/**
 * A request method. The set is open, and letter case counts.
 *
 * <pre>
 * boolean write = !request.method().isSafe();
 * HttpMethod propfind = HttpMethod.of("PROPFIND");
 * </pre>
 */
public final class HttpMethod {
    public static final HttpMethod GET = new HttpMethod("GET");
    public static final HttpMethod HEAD = new HttpMethod("HEAD");
    public static final HttpMethod POST = new HttpMethod("POST");
    public static final HttpMethod PUT = new HttpMethod("PUT");
    public static final HttpMethod PATCH = new HttpMethod("PATCH");
    public static final HttpMethod DELETE = new HttpMethod("DELETE");
    public static final HttpMethod OPTIONS = new HttpMethod("OPTIONS");
    public static final HttpMethod TRACE = new HttpMethod("TRACE");
    public static final HttpMethod CONNECT = new HttpMethod("CONNECT");

    private final String name;

    private HttpMethod(String name) {
        this.name = name;
    }

    /**
     * The method of that name; for the name of a constant, that constant.
     *
     * @throws IllegalArgumentException if it is not an HTTP token
     */
    public static HttpMethod of(String token) {
        return switch (token) {
            case "GET" -> GET;
            case "HEAD" -> HEAD;
            case "POST" -> POST;
            case "PUT" -> PUT;
            case "PATCH" -> PATCH;
            case "DELETE" -> DELETE;
            case "OPTIONS" -> OPTIONS;
            case "TRACE" -> TRACE;
            case "CONNECT" -> CONNECT;
            default -> new HttpMethod(HttpSyntax.requireToken(token, "method"));
        };
    }

    /** The name as it is sent. */
    public String name() {
        return name;
    }

    /** Whether this is one of the methods that RFC 9110 defines as read-only: GET, HEAD, OPTIONS and TRACE. */
    public boolean isSafe() {
        return equals(GET) || equals(HEAD) || equals(OPTIONS) || equals(TRACE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HttpMethod method && name.equals(method.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
