package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.io.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable HTTP response. Unless its body is an {@code InputStream}, it can be kept in a constant, and sent and
 * read any number of times.
 *
 * <pre>
 * return Response.json(pet).withStatus(201).withHeader("Location", "/pets/" + pet.id());
 * </pre>
 */
public final class Response extends Message {
    private static final Headers TEXT = Headers.of("Content-Type", "text/plain; charset=utf-8");
    private static final Headers HTML = Headers.of("Content-Type", "text/html; charset=utf-8");
    private static final Headers PROBLEM = Headers.of("Content-Type", "application/problem+json");
    private static final Headers JSON = Headers.of("Content-Type", "application/json");

    private final int status;
    private final Headers headers;
    private final @Nullable Throwable cause;

    /** What the body says, for as long as an error handler may still put it in another format. */
    final @Nullable Problem problem;

    Response(int status, Headers headers, Payload payload, Settings settings, @Nullable Throwable cause) {
        this(status, headers, payload, settings, cause, null);
    }

    private Response(
            int status,
            Headers headers,
            Payload payload,
            Settings settings,
            @Nullable Throwable cause,
            @Nullable Problem problem) {
        super(payload, settings);
        if ((status < 200 || status > 599) && (status != 101 || payload.socket() == null)) {
            throw new IllegalArgumentException("A response has a status from 200 to 599, not " + status);
        }
        this.status = status;
        this.headers = headers;
        this.cause = cause;
        this.problem = problem;
    }

    static Response of(Problem problem) {
        Payload json = Payload.of(problem.toJson().getBytes(UTF_8));
        return new Response(problem.status(), PROBLEM, json, Settings.DEFAULTS, null, problem);
    }

    static Response upgrading(Payload socket) {
        return new Response(101, Headers.EMPTY, socket, Settings.DEFAULTS, null);
    }

    Response standingFor(@Nullable Throwable newCause, @Nullable Problem newProblem) {
        return new Response(status, headers, payload, settings, newCause, newProblem);
    }

    /** A response with no headers and no body. The status is from 200 to 599. */
    public static Response of(int status) {
        return new Response(status, Headers.EMPTY, Payload.EMPTY, Settings.DEFAULTS, null);
    }

    /** 200 with plain text in UTF-8. */
    public static Response text(String text) {
        return new Response(200, TEXT, Payload.of(text.getBytes(UTF_8)), Settings.DEFAULTS, null);
    }

    /** 200 with HTML in UTF-8. Nothing is escaped. */
    public static Response html(String html) {
        return new Response(200, HTML, Payload.of(html.getBytes(UTF_8)), Settings.DEFAULTS, null);
    }

    /**
     * 200 with the value as JSON. It is encoded when the handler returns, by the {@link Codec} in force there, so leave
     * the value unchanged until then. A string becomes a JSON string; for text that is JSON already, use {@code
     * withBody(Blob.of(text, MimeType.JSON))}.
     */
    public static Response json(@Nullable Object value) {
        return new Response(200, JSON, Payload.json(value), Settings.DEFAULTS, null);
    }

    /** 200 with server-sent events. */
    public static Response events(EventStream events) {
        requireNonNull(events, "events");
        Headers headers =
                Headers.of("Content-Type", "text/event-stream", "Cache-Control", "no-cache", "X-Accel-Buffering", "no");
        return new Response(200, headers, Payload.events(events), Settings.DEFAULTS, null);
    }

    /** 302 to a URL or path. Spaces, controls and what is not ASCII are percent-encoded. */
    public static Response redirect(String location) {
        return redirect(location, 302);
    }

    /** A redirect with the status 301, 302, 303, 307 or 308. */
    public static Response redirect(String location, int status) {
        if ((status < 301 || status > 303) && status != 307 && status != 308) {
            throw new IllegalArgumentException("A redirect has the status 301, 302, 303, 307 or 308, not " + status);
        }
        return of(status).withHeader("Location", HttpSyntax.encodeUrl(location));
    }

    /** 302 to a route. */
    public static Response redirect(Link location) {
        return redirect(location.toString());
    }

    /** A redirect to a route, with the status 301, 302, 303, 307 or 308. */
    public static Response redirect(Link location, int status) {
        return redirect(location.toString(), status);
    }

    /** 201 with the route of what was made as its {@code Location}. */
    public static Response created(Link location) {
        return created(location.toString());
    }

    /** 201 with the {@code Location} of what was made, encoded as for a redirect. */
    public static Response created(String location) {
        return of(201).withHeader("Location", HttpSyntax.encodeUrl(location));
    }

    /** A {@link Problem}, as an {@link HttpException} gives, for where headers have to be added. */
    public static Response problem(int status, String detail) {
        return of(new Problem(status, detail, List.of()));
    }

    /** A {@link Problem} that has only the status and its title. */
    public static Response problem(int status) {
        return of(new Problem(status, null, List.of()));
    }

    /**
     * The answer to a request for stored content, which heeds its preconditions and ranges: 200, 206, 304, 412 or 416.
     * The content is not opened until it is sent. Methods other than GET and HEAD get 200.
     *
     * @param entityTag the content's strong {@code ETag}, with its quotes, or null
     * @param modified when the content last changed, or null
     */
    public static Response conditional(
            Request request, Blob content, @Nullable String entityTag, @Nullable Instant modified) {
        if (entityTag != null
                && !(entityTag.length() > 1
                        && entityTag.startsWith("\"")
                        && entityTag.indexOf('"', 1) == entityTag.length() - 1)) {
            throw new IllegalArgumentException(
                    "Put the entity tag " + HttpSyntax.quote(entityTag) + " in double quotes, with none inside.");
        }
        return ConditionalResponses.of(request, content, entityTag, modified);
    }

    /** The status code; 101 for a {@link WebSocket} that is accepted. */
    public int status() {
        return status;
    }

    /** Whether the status is from 200 to 299, or 101. */
    public boolean ok() {
        return status < 300;
    }

    @Override
    public Headers headers() {
        return headers;
    }

    /** The exception that this response stands for. It is never sent. */
    public Optional<Throwable> cause() {
        return Optional.ofNullable(cause);
    }

    /** This response with another status. */
    public Response withStatus(int newStatus) {
        return new Response(newStatus, headers, payload, settings, cause, problem);
    }

    /** This response with {@code value} as the header's only value. */
    public Response withHeader(String name, String value) {
        return with(headers.with(name, sendable(name, value)));
    }

    /** This response with one more value for the header. */
    public Response withAddedHeader(String name, String value) {
        return with(headers.withAdded(name, sendable(name, value)));
    }

    /** This response without the header. */
    public Response withoutHeader(String name) {
        return headers.has(name) ? with(headers.without(name)) : this;
    }

    /** This response with these headers in place of all it had. */
    public Response withHeaders(Headers newHeaders) {
        newHeaders.forEach(Response::sendable);
        return with(newHeaders);
    }

    /** This response with those of {@code defaults} added whose name it does not have yet. */
    public Response withDefaultHeaders(Headers defaults) {
        defaults.forEach(Response::sendable);
        return with(headers.withDefaults(defaults));
    }

    private Response with(Headers newHeaders) {
        return new Response(status, newHeaders, payload, settings, cause, problem);
    }

    /** A request may hold a control character, but HTTP/2 resets the stream of a response that does. */
    private static String sendable(String name, String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7F) {
                throw new IllegalArgumentException(String.format(
                        "The value of header %s has U+%04X at index %d. A control character cannot be sent: percent-encode it.",
                        name, (int) c, i));
            }
        }
        return value;
    }

    /** This response with one more {@code Set-Cookie}. */
    public Response withCookie(Cookie cookie) {
        return withAddedHeader("Set-Cookie", cookie.toHeader());
    }

    /** This response with the text as its body, in the charset of its {@code Content-Type}: by default, UTF-8 plain text. */
    public Response withBody(String text) {
        MimeType type = contentType().orElse(MimeType.TEXT);
        return withPayload(Payload.of(text.getBytes(type.charset().orElse(UTF_8))), MimeType.TEXT);
    }

    /** This response with a copy of the bytes as its body. Without a {@code Content-Type}, it gets the binary one. */
    public Response withBody(byte[] bytes) {
        return withPayload(Payload.of(bytes.clone()), MimeType.BINARY);
    }

    /** This response with the blob as its body and the blob's type as its {@code Content-Type}. */
    public Response withBody(Blob blob) {
        return withHeader("Content-Type", blob.type().toString()).withPayload(Payload.of(blob), MimeType.BINARY);
    }

    /** This response with a body that can be sent once. The stream is closed, whether it is sent or not. */
    public Response withBody(InputStream stream) {
        return withPayload(Payload.of(stream), MimeType.BINARY);
    }

    /** This response with a body that is written anew each time it is sent. */
    public Response withBody(BodyWriter writer) {
        return withPayload(Payload.of(writer), MimeType.BINARY);
    }

    /** This response with the value as its JSON body, encoded as by {@link #json(Object)}. */
    public Response withJson(@Nullable Object value) {
        return withHeader("Content-Type", "application/json").withPayload(Payload.json(value), MimeType.JSON);
    }

    /**
     * This response as an answer to HEAD: its body is released, and {@code Content-Length} gives the body's length where
     * that is known. Routers and servers do this by themselves.
     */
    public Response withoutBody() {
        Payload body = payload.encodedBy(settings);
        body.close();
        // An empty payload without a type may be a HEAD handler's answer, which says nothing about GET's length.
        boolean known = body.length() > 0 || (body.length() == 0 && !body.equals(Payload.EMPTY));
        boolean stated = known && status != 204 && status != 304;
        Headers kept = stated ? headers.with("Content-Length", Long.toString(body.length())) : headers;
        return new Response(status, kept, Payload.EMPTY, settings, cause, problem);
    }

    /**
     * A response whose body can be read apart from this one's.
     *
     * @throws IllegalStateException if the body is a stream that has been read
     */
    public Response copy() {
        return new Response(status, headers, payload.copy(this::newSpool), settings, cause, problem);
    }

    /** A length that was declared for an earlier body goes with it; one declared ahead of the first body stays. */
    private Response withPayload(Payload body, MimeType defaultType) {
        Headers kept = payload.length() == 0 && body.length() < 0 ? headers : headers.without("Content-Length");
        Headers typed = kept.has("Content-Type") ? kept : kept.with("Content-Type", defaultType.toString());
        return new Response(status, typed, body, settings, cause);
    }

    /**
     * For each response that a handler or middleware returns, where exceptions are still caught. It encodes JSON with the
     * request's codec, and has a stream released even if middleware drops the response.
     */
    static Response completed(Request request, @Nullable Response response) {
        if (response == null) {
            throw new IllegalStateException("A handler or middleware returned null in place of a Response");
        } else if (response.payload.isPendingJson()) {
            Payload json = response.payload.encodedBy(request.settings);
            return new Response(response.status, response.headers, json, request.settings, response.cause);
        } else if (response.payload.needsRelease()) {
            request.exchange.releaseAtEnd(response.payload);
        }
        Payload held = response.payload.heldFor(request);
        return held.equals(response.payload) ? response : response.withPayload(held, MimeType.BINARY);
    }

    @Override
    Limits limits() {
        return Limits.NONE;
    }

    @Override
    Spool newSpool() {
        return new Spool(Limits.NONE::uploadDirectory);
    }

    @Override
    RuntimeException unreadable(IOException e) {
        return new UncheckedIOException(e);
    }

    /** The status and its reason phrase. */
    @Override
    public String toString() {
        return (status + " " + HttpStatus.reason(status)).strip();
    }
}
