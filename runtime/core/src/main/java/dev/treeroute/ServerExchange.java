package dev.treeroute;

import dev.treeroute.internal.io.Log;
import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.SocketListener;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The seam for Treeroute's server adapters. <b>It is not API:</b> any release may change it.
 *
 * <p>An exchange is one request and its response, and holds what every view of the request shares. An adapter extends
 * it, overrides what it knows about the connection, and goes through these steps:
 *
 * <pre>
 * try (MyExchange exchange = new MyExchange(...)) {
 *     Request request = exchange.request(method, rawPath, 0, rawQuery, bodyLength);
 *     Response response = exchange.respond(app, request);
 *     // Send response.status() and response.headers(), then ServerExchange.contentOf(response).
 * }
 * </pre>
 */
public class ServerExchange implements AutoCloseable {
    /** A response's body. A server sends {@link #bytes()} in one write if there are any, and else calls {@link #writeTo}. */
    public interface Content {
        /** The number of bytes, or -1 if that is not known before they are written. */
        long length();

        /** The whole body if it is in memory. The array is shared: do not change it. */
        byte @Nullable [] bytes();

        boolean isEventStream();

        /** Whether it is an event stream that can go on without a thread. */
        boolean isBroadcast();

        /**
         * In place of {@link #writeTo}, for a broadcast: writes what comes first, and gives the queue of the rest for the
         * server to attach to. It is null if the stream has ended already.
         */
        @Nullable
        Outbox startBroadcast(OutputStream out, Consumer<EventSink> opened) throws IOException;

        /** What a response with the status 101 upgrades to. */
        @Nullable
        SocketListener socket();

        /**
         * Writes the body, and leaves {@code out} open. It is flushed when the source has nothing more at hand, and after
         * each server-sent event. After an exception the response must be aborted, never ended as if it were whole.
         *
         * @param opened gets the sink of an event stream, whose {@code close()} ends it from any thread without blocking
         */
        void writeTo(OutputStream out, Consumer<EventSink> opened) throws IOException;
    }

    private static final String OF_THE_BODY =
            "(?i)content-(?!security-policy).*|.*-digest|transfer-encoding|accept-ranges|etag|last-modified|expires|(.*-)?cache-control|location|set-cookie";

    private final boolean secure;
    private @Nullable Headers headers;
    private @Nullable String route;
    private @Nullable Map<Attribute<?>, Object> attributes;
    private @Nullable List<Closeable> resources;

    /** Whether the router that last saw the request had no route for it, nor for what it asks about as a preflight. */
    boolean unrouted;

    Dispatcher.@Nullable Foreseen foreseen;
    private @Nullable Thread ioThread;
    private @Nullable MemoryAccount account;

    /** Whether an adapter made it, which will also close it. */
    private boolean served;

    public ServerExchange(boolean secure) {
        this.secure = secure;
    }

    public static ServerExchange of(Request request) {
        return request.exchange;
    }

    public static Content contentOf(Response response) {
        return response.payload.encodedBy(response.settings);
    }

    /** Calls an endpoint, and turns what it throws into a response. */
    public static Response run(Endpoint app, Request request) {
        return Failures.run(app, request);
    }

    /** How many of a hundred of an endpoint's routes have only {@link NonBlocking} code, rounded up. */
    public static int nonBlockingPercent(Endpoint app) {
        return app instanceof Foreseeable known ? known.nonBlockingPercent() : 0;
    }

    /** Whether this request does. */
    public static boolean isNonBlocking(Endpoint app, Request request) {
        return app instanceof Foreseeable known && known.isNonBlocking(request);
    }

    /** The 503 for want of room. The reason goes to the log now and then, and must be one of a few fixed texts. */
    public static HttpException overloaded(String reason) {
        return new Overloaded(reason);
    }

    /** The response to an exception, which is logged if it is the server's fault. */
    public static Response failure(Request request, Throwable thrown) {
        return Failures.answer(request, thrown);
    }

    /**
     * The same for a response whose body failed before its first byte, if there is one. Its headers stay, such as those for CORS, except
     * those that describe that body or count on its success.
     */
    public static Response failure(Request request, Throwable thrown, @Nullable Response unsent) {
        if (unsent == null) {
            return failure(request, thrown);
        }
        List<String> kept = new ArrayList<>();
        unsent.headers().forEach((name, value) -> {
            if (!name.matches(OF_THE_BODY) || (name.equalsIgnoreCase("Cache-Control") && value.contains("no-store"))) {
                Collections.addAll(kept, name, value);
            }
        });
        return failure(request, thrown).withDefaultHeaders(Headers.of(kept.toArray(new String[0])));
    }

    /** Logs a failure that comes too late for any status, and so reaches the client only as a broken connection. */
    public static void lateFailure(Request request, Throwable thrown) {
        int status = Failures.answer(request, thrown).status();
        // Of a client that stalls or leaves, nothing is logged.
        if (status < 500 && status != 408 && !(thrown.getCause() instanceof IOException)) {
            Log.warn(
                    request
                            + " was refused after its response had begun, so the client got no status for that. Refuse it before the handler returns.",
                    thrown);
        }
    }

    /** The names and values of the client's headers in turn. Asked at most once, and only if somebody looks. */
    protected String[] readHeaders() {
        return new String[0];
    }

    /**
     * The request's body, asked at most once. An {@code IOException} from it becomes a 400; for another status, such as
     * 408, throw an {@link HttpException}. It is closed when a reader is done with it, even early.
     */
    protected InputStream openBody() throws IOException {
        return InputStream.nullInputStream();
    }

    public HttpVersion version() {
        return HttpVersion.HTTP_1_1;
    }

    public @Nullable SocketAddress remoteAddress() {
        return null;
    }

    /**
     * The request to hand to the application.
     *
     * @param rawPath the whole path as it was sent
     * @param baseLength how much of it is a servlet context or the like
     * @param bodyLength 0 if there is no body, and -1 if its length is unknown
     */
    public final Request request(
            HttpMethod method, String rawPath, int baseLength, @Nullable String rawQuery, long bodyLength) {
        served = true;
        Payload body = bodyLength == 0 ? Payload.EMPTY : Payload.incoming(offset -> openBody(), bodyLength);
        return new Request(this, method, rawPath, baseLength, rawQuery, null, body, Settings.DEFAULTS, null);
    }

    /**
     * Calls the application, and never throws. The response is ready to send: JSON is encoded, and there is no body for
     * HEAD, 204, 205 and 304. A {@code Content-Length} header, if there is one, agrees with a payload of known length;
     * otherwise the adapter sets it from {@link Content#length()}, except for HEAD, 204 and 304.
     */
    public final Response respond(Endpoint app, Request request) {
        Response response = run(app, request);
        int status = response.status();
        if (status == 204 || status == 205 || status == 304) {
            return response.withoutBody().withoutHeader("Content-Length");
        } else if (request.method().equals(HttpMethod.HEAD)) {
            return response.withoutBody();
        }
        return contentOf(response).length() < 0 ? response : response.withoutHeader("Content-Length");
    }

    /** The same on a thread that must not wait, for a request that {@link #isNonBlocking} and whose body has arrived. */
    public final Response respondAtOnce(Endpoint app, Request request) {
        ioThread = Thread.currentThread();
        try {
            return respond(app, request);
        } finally {
            ioThread = null;
        }
    }

    final boolean isOnIoThread() {
        return ioThread != null && ioThread.equals(Thread.currentThread());
    }

    final synchronized @Nullable MemoryAccount account() {
        if (account == null && served) {
            account = new MemoryAccount(this);
        }
        return account;
    }

    final boolean isSecure() {
        return secure;
    }

    final Headers headers() {
        Headers read = headers;
        if (read == null) {
            String[] pairs = readHeaders();
            read = new Headers(Arrays.copyOf(pairs, pairs.length, Object[].class));
            headers = read;
        }
        return read;
    }

    final @Nullable String route() {
        return route;
    }

    final void route(@Nullable String pattern) {
        route = pattern;
    }

    final synchronized @Nullable Object attribute(Attribute<?> key) {
        return attributes == null ? null : attributes.get(key);
    }

    final synchronized void setAttribute(Attribute<?> key, Object value) {
        if (attributes == null) {
            attributes = new HashMap<>();
        }
        attributes.put(key, value);
    }

    /** Has {@link #close()} close the resource. */
    public final synchronized <T extends Closeable> T releaseAtEnd(T resource) {
        if (resources == null) {
            resources = new ArrayList<>();
        }
        if (!resources.contains(resource)) {
            resources.add(resource);
        }
        return resource;
    }

    /** Deletes spooled uploads and closes the streams of every response, sent or dropped. Call it after the last write. */
    @Override
    public final void close() {
        List<Closeable> open;
        synchronized (this) {
            open = resources;
            resources = null;
        }
        if (open != null) {
            open.forEach(Log::closeQuietly);
        }
    }
}
