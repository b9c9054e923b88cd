package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.io.ByteSource;
import dev.treeroute.internal.io.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.net.SocketAddress;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request. Servers make them, and so can a test:
 *
 * <pre>
 * Response response = app.handle(Request.json("/pets", new Pet("Rex", 3)).withHeader("Authorization", "Bearer x"));
 * </pre>
 *
 * <p>The {@code with} methods give a view for middleware to pass on. Views share the attributes and the one reading of
 * the body.
 */
public final class Request extends Message {
    final ServerExchange exchange;
    final @Nullable Routing routing;
    private final HttpMethod method;
    private final String originalPath;
    private final int baseLength;
    private final String path;
    private final @Nullable String rawQuery;

    // Null until a view changes them; the exchange then has the client's.
    private final @Nullable Headers headers;
    private @Nullable UrlSearchParams query;

    Request(
            ServerExchange exchange,
            HttpMethod method,
            String originalPath,
            int baseLength,
            @Nullable String rawQuery,
            @Nullable Headers headers,
            Payload payload,
            Settings settings,
            @Nullable Routing routing) {
        super(payload, settings);
        this.exchange = exchange;
        this.method = method;
        this.originalPath = originalPath;
        this.baseLength = baseLength;
        this.path = baseLength == originalPath.length() ? "/" : originalPath.substring(baseLength);
        this.rawQuery = rawQuery;
        this.headers = headers;
        this.routing = routing;
    }

    /**
     * A request with no body. The URL is a path with an optional query, or a whole {@code http} or {@code https} URL,
     * which also sets {@code Host}. The path is taken as it is: a bad one is for the router to refuse.
     */
    public static Request of(HttpMethod method, String url) {
        int hash = url.indexOf('#');
        String target = hash < 0 ? url : url.substring(0, hash);
        int mark = target.indexOf('?');
        String path = mark < 0 ? target : target.substring(0, mark);
        Headers headers = Headers.EMPTY;
        boolean secure = path.regionMatches(true, 0, "https://", 0, 8);
        if (secure || path.regionMatches(true, 0, "http://", 0, 7)) {
            int start = secure ? 8 : 7;
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            headers = Headers.of("Host", path.substring(Math.max(start, path.lastIndexOf('@', end) + 1), end));
            path = path.substring(end);
        }
        return new Request(
                new ServerExchange(secure),
                requireNonNull(method, "method"),
                path.isEmpty() ? "/" : path,
                0,
                mark < 0 ? null : target.substring(mark + 1),
                headers,
                Payload.EMPTY,
                Settings.DEFAULTS,
                null);
    }

    /** Like {@link #of(HttpMethod, String)}, by the method's name. */
    public static Request of(String method, String url) {
        return of(HttpMethod.of(method), url);
    }

    /** A GET. */
    public static Request get(String url) {
        return of(HttpMethod.GET, url);
    }

    /** A HEAD. */
    public static Request head(String url) {
        return of(HttpMethod.HEAD, url);
    }

    /** A POST with no body yet. */
    public static Request post(String url) {
        return of(HttpMethod.POST, url);
    }

    /** A POST of text. */
    public static Request post(String url, String text) {
        return post(url).withBody(text);
    }

    /** A PUT with no body yet. */
    public static Request put(String url) {
        return of(HttpMethod.PUT, url);
    }

    /** A PATCH with no body yet. */
    public static Request patch(String url) {
        return of(HttpMethod.PATCH, url);
    }

    /** A DELETE. */
    public static Request delete(String url) {
        return of(HttpMethod.DELETE, url);
    }

    /** An OPTIONS. */
    public static Request options(String url) {
        return of(HttpMethod.OPTIONS, url);
    }

    /** A POST of the value as JSON. */
    public static Request json(String url, @Nullable Object value) {
        return post(url).withJson(value);
    }

    /** The method. */
    public HttpMethod method() {
        return method;
    }

    /** The path below {@link #basePath()}, neither decoded nor normalised; {@code /} at least. */
    public String path() {
        return path;
    }

    /** The whole path, as the client sent it. */
    public String originalPath() {
        return originalPath;
    }

    /** The undecoded prefix that mounts, a servlet context and a proxy have stripped, or else the empty string. */
    public String basePath() {
        return originalPath.substring(0, baseLength);
    }

    /**
     * The whole URL, with the path and the query as they were sent. The host is the client's {@code Host} header, or
     * {@code localhost} if that is missing or no host, so do not put it in a mail or a redirect unchecked.
     */
    public String url() {
        String host =
                header("Host").filter(text -> text.matches("[\\w.~%:\\[\\]-]+")).orElse("localhost");
        String path = originalPath.startsWith("/") ? originalPath : "";
        return (isSecure() ? "https://" : "http://") + host + path + (rawQuery == null ? "" : "?" + rawQuery);
    }

    /** What follows the {@code ?}, undecoded. */
    public Optional<String> rawQuery() {
        return Optional.ofNullable(rawQuery);
    }

    /** The decoded query. */
    public UrlSearchParams query() {
        UrlSearchParams parsed = query;
        if (parsed == null) {
            parsed = UrlEncoding.parseQuery(rawQuery == null ? "" : rawQuery);
            query = parsed;
        }
        return parsed;
    }

    @Override
    public Headers headers() {
        return headers == null ? exchange.headers() : headers;
    }

    /** The value of a cookie, not decoded. Of two with one name, the first counts. */
    public Optional<String> cookie(String name) {
        return Optional.ofNullable(cookies().get(name));
    }

    /** All cookies by name. Malformed ones are left out. */
    public Map<String, String> cookies() {
        return Cookie.parseAll(header("Cookie").orElse(""));
    }

    /**
     * The decoded text of a path parameter; the segments of a catch-all are joined with {@code /}.
     *
     * @throws IllegalArgumentException if there is none. For an optional one, ask {@link #params()}.
     */
    public String param(String name) {
        String text = routing == null ? null : routing.text(name);
        if (text == null) {
            throw noParam(name);
        }
        return text;
    }

    /**
     * What parameter middleware made of a path parameter.
     *
     * @throws IllegalArgumentException if there is none, or it is not a {@code type}
     */
    @SuppressWarnings("unchecked")
    public <T> T param(String name, Class<T> type) {
        Object value = routing == null ? null : routing.value(name);
        if (value == null) {
            throw noParam(name);
        }
        if (!MethodType.methodType(type).wrap().returnType().isInstance(value)) {
            throw new IllegalArgumentException(
                    "Path parameter " + name + " is a " + value.getClass().getName() + ", not a " + type.getName()
                            + ". Add parameter middleware that converts it.");
        }
        return (T) value;
    }

    /** The decoded segments of a path parameter: none if it is absent, and perhaps several for a catch-all. */
    public List<String> paramValues(String name) {
        return routing == null ? List.of() : routing.values(name);
    }

    /** The text of every path parameter that is present, in path order. */
    public Map<String, String> params() {
        Map<String, String> params = new LinkedHashMap<>();
        if (routing != null) {
            for (String name : routing.names()) {
                String text = routing.text(name);
                if (text != null) {
                    params.put(name, text);
                }
            }
        }
        return Collections.unmodifiableMap(params);
    }

    private IllegalArgumentException noParam(String name) {
        if (routing == null) {
            return new IllegalArgumentException(
                    "There is no path parameter " + HttpSyntax.quote(name) + ". " + Routing.UNROUTED);
        }
        return new IllegalArgumentException("There is no path parameter " + HttpSyntax.quote(name) + ", only "
                + params().keySet() + ". For an optional one, use params().get(name).");
    }

    /** The matched route's pattern, for logs and metrics. A filter outside the router sees it after {@code next}. */
    public Optional<String> route() {
        return Optional.ofNullable(exchange.route());
    }

    /** The value that was set for the key. */
    @SuppressWarnings("unchecked")
    public <T> Optional<T> attribute(Attribute<T> key) {
        return Optional.ofNullable((T) exchange.attribute(key));
    }

    /** Sets a value, which every view and copy of this request then sees. */
    public <T> void setAttribute(Attribute<T> key, T value) {
        exchange.setAttribute(requireNonNull(key, "key"), requireNonNull(value, "value"));
    }

    /** The version of HTTP; 1.1 without a server. */
    public HttpVersion version() {
        return exchange.version();
    }

    /** Whether the connection uses TLS. Behind a proxy, the filter {@code Proxies} corrects it. */
    public boolean isSecure() {
        return settings.secure == null ? exchange.isSecure() : settings.secure;
    }

    /** The other end of the connection, which is a proxy unless {@code Proxies} corrects it. Empty without a server. */
    public Optional<SocketAddress> remoteAddress() {
        return Optional.ofNullable(settings.remoteAddress == null ? exchange.remoteAddress() : settings.remoteAddress);
    }

    /** A view that comes from another address. */
    public Request withRemoteAddress(SocketAddress address) {
        return with(settings.withClient(requireNonNull(address, "address"), settings.secure));
    }

    /** A view that did or did not arrive by TLS. */
    public Request withSecure(boolean secure) {
        return with(settings.withClient(settings.remoteAddress, secure));
    }

    /** A view whose {@link #basePath()} and {@link #originalPath()} start with a prefix that a proxy has stripped, such as {@code /shop}. */
    public Request withPrefix(String prefix) {
        if (!HttpSyntax.isPathPrefix(prefix)) {
            throw new IllegalArgumentException(HttpSyntax.quote(prefix)
                    + " is no prefix. Write an encoded path such as /shop, with no slash at its end.");
        }
        return new Request(
                exchange,
                method,
                prefix + originalPath,
                prefix.length() + baseLength,
                rawQuery,
                headers,
                payload,
                settings,
                routing);
    }

    /** A view with another method. */
    public Request withMethod(HttpMethod newMethod) {
        return new Request(
                exchange,
                requireNonNull(newMethod),
                originalPath,
                baseLength,
                rawQuery,
                headers,
                payload,
                settings,
                routing);
    }

    /** A view with {@code value} as the header's only value. */
    public Request withHeader(String name, String value) {
        return with(headers().with(name, value), payload);
    }

    /** A view with one more value for the header. */
    public Request withAddedHeader(String name, String value) {
        return with(headers().withAdded(name, value), payload);
    }

    /** A view without the header. */
    public Request withoutHeader(String name) {
        return with(headers().without(name), payload);
    }

    /** A view with the text as its body, in the charset of its {@code Content-Type}: by default, UTF-8 plain text. */
    public Request withBody(String text) {
        return withBody(Blob.of(text, contentType().orElse(MimeType.TEXT)));
    }

    /** A view with a copy of the bytes as its body. {@code Content-Type} stays as it is. */
    public Request withBody(byte[] bytes) {
        return withPayload(headers(), Payload.once(ByteSource.of(bytes.clone()), bytes.length));
    }

    /** A view with the blob as its body and the blob's type as its {@code Content-Type}. */
    public Request withBody(Blob blob) {
        return withPayload(
                headers().with("Content-Type", blob.type().toString()), Payload.once(blob::open, blob.size()));
    }

    /** A view with the stream as its body. {@code Content-Type} stays as it is. */
    public Request withBody(InputStream stream) {
        return withPayload(headers(), exchange.releaseAtEnd(Payload.of(stream)));
    }

    /** A view with the value as its JSON body. */
    public Request withJson(@Nullable Object value) {
        return withHeader("Content-Type", "application/json")
                .withBody(settings.codec().writeJson(value));
    }

    /**
     * A request whose body can be read apart from this one's, so that middleware can read one and pass on the other.
     * What either has read is kept for the other, on disk if it is large.
     *
     * @throws IllegalStateException if the body has been read
     */
    public Request copy() {
        return with(headers, payload.copy(this::newSpool));
    }

    private Request withPayload(Headers base, Payload body) {
        Headers framed = base.without("Transfer-Encoding").without("Content-Length");
        return with(body.length() < 0 ? framed : framed.with("Content-Length", Long.toString(body.length())), body);
    }

    private Request with(@Nullable Headers newHeaders, Payload body) {
        return new Request(exchange, method, originalPath, baseLength, rawQuery, newHeaders, body, settings, routing);
    }

    Request with(Settings newSettings) {
        return new Request(
                exchange, method, originalPath, baseLength, rawQuery, headers, payload, newSettings, routing);
    }

    Request routed(@Nullable Routing newRouting, int stripped) {
        return new Request(
                exchange,
                method,
                originalPath,
                Math.min(baseLength + stripped, originalPath.length()),
                rawQuery,
                headers,
                payload,
                settings,
                newRouting);
    }

    /** Whether there is at least one byte of body. */
    boolean hasBody() {
        try {
            return !payload.isEmpty();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    Limits limits() {
        return settings.limits().chargedTo(exchange.account());
    }

    @Override
    Spool newSpool() {
        return exchange.releaseAtEnd(new Spool(settings.limits()::uploadDirectory));
    }

    @Override
    RuntimeException unreadable(IOException cause) {
        return new HttpException(400, "The body broke off before its end. Send it again.", cause);
    }

    /** The method and path. The query is left out, since it may hold secrets. */
    @Override
    public String toString() {
        return method + " " + HttpSyntax.printable(originalPath);
    }
}
