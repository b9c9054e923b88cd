package dev.treeroute.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.HttpMethod;
import dev.treeroute.HttpVersion;
import dev.treeroute.Request;
import dev.treeroute.ServerExchange;
import java.io.InputStream;
import java.net.SocketAddress;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.jspecify.annotations.Nullable;

/** Jetty's request as one of ours. Nothing is copied until the app asks for it. */
final class JettyExchange extends ServerExchange {
    private final org.eclipse.jetty.server.Request source;
    private final HttpVersion version;
    private final long declaredLength;
    private final @Nullable RequestBody body;

    JettyExchange(org.eclipse.jetty.server.Request source, ClientWait wait) {
        // Not the URI's scheme, which is whatever the client wrote.
        super(source.getConnectionMetaData().isSecure());
        this.source = source;
        version = switch (source.getConnectionMetaData().getHttpVersion()) {
            case HTTP_1_1 -> HttpVersion.HTTP_1_1;
            case HTTP_2 -> HttpVersion.HTTP_2;
            case HTTP_3 -> HttpVersion.HTTP_3;
            case HTTP_1_0, HTTP_0_9 -> HttpVersion.HTTP_1_0;
        };
        declaredLength = Math.max(-1, source.getLength());
        boolean none = declaredLength == 0
                || (declaredLength < 0
                        && !isMultiplexed()
                        && !source.getHeaders().contains(HttpHeader.TRANSFER_ENCODING));
        body = none ? null : new RequestBody(source, wait);
    }

    /** A part of the URL with its raw bytes read as UTF-8. Jetty does that for HTTP/1, but leaves HTTP/2's one to a character. */
    static @Nullable String asSent(org.eclipse.jetty.server.Request source, @Nullable String text) {
        return text == null
                        || source.getConnectionMetaData().getHttpVersion() != org.eclipse.jetty.http.HttpVersion.HTTP_2
                ? text
                : new String(text.getBytes(ISO_8859_1), UTF_8);
    }

    Request request(String path) {
        // HTTP/2 has no header that tells a missing body from one of unknown length.
        boolean empty = body == null || (declaredLength < 0 && isMultiplexed() && body.isKnownToBeEmpty());
        return request(
                HttpMethod.of(source.getMethod()),
                path,
                0,
                asSent(source, source.getHttpURI().getQuery()),
                empty ? 0 : declaredLength);
    }

    boolean isMultiplexed() {
        return version == HttpVersion.HTTP_2 || version == HttpVersion.HTTP_3;
    }

    boolean hasBody() {
        return body != null;
    }

    /** Whether the body can be read with no waiting. */
    boolean hasArrived() {
        return body == null || body.hasArrived();
    }

    boolean hasUnreadBody() {
        return body != null && !body.isFinished();
    }

    /** Drops what has arrived of the body, and tells whether that was all of it. */
    boolean discardBody() {
        if (body == null) {
            return true;
        }
        body.close();
        // Giving up on an HTTP/2 body in this way would cancel its stream.
        return body.isFinished() || (!isMultiplexed() && source.consumeAvailable());
    }

    @Override
    protected String[] readHeaders() {
        HttpFields fields = source.getHeaders();
        String authority = isMultiplexed() && !fields.contains(HttpHeader.HOST)
                ? source.getHttpURI().getAuthority()
                : null;
        String[] pairs = new String[2 * (fields.size() + (authority == null ? 0 : 1))];
        int next = 0;
        if (authority != null) {
            pairs[next++] = "host";
            pairs[next++] = authority;
        }
        for (HttpField field : fields) {
            String value = field.getValue();
            pairs[next++] = field.getName();
            pairs[next++] = value == null ? "" : value;
        }
        return pairs;
    }

    @Override
    protected InputStream openBody() {
        return body == null ? InputStream.nullInputStream() : body;
    }

    @Override
    public HttpVersion version() {
        return version;
    }

    @Override
    public @Nullable SocketAddress remoteAddress() {
        return source.getConnectionMetaData().getRemoteSocketAddress();
    }
}
