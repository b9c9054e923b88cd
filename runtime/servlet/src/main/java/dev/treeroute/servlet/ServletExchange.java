package dev.treeroute.servlet;

import dev.treeroute.HttpMethod;
import dev.treeroute.HttpVersion;
import dev.treeroute.Request;
import dev.treeroute.ServerExchange;
import dev.treeroute.UrlSearchParams;
import dev.treeroute.internal.http.IpLiteral;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A servlet request as one of ours. All but the body is copied first, since a container reuses its request objects. */
final class ServletExchange extends ServerExchange {
    private final HttpServletRequest source;
    private final HttpVersion version;
    private final @Nullable String remoteAddress;
    private final int remotePort;
    private final String[] headers;
    private final long length;
    private @Nullable RequestBody body;
    private volatile boolean ended;

    ServletExchange(HttpServletRequest source) {
        super(source.isSecure());
        this.source = source;
        version = switch (source.getProtocol()) {
            case "HTTP/1.1" -> HttpVersion.HTTP_1_1;
            case "HTTP/2", "HTTP/2.0" -> HttpVersion.HTTP_2;
            case "HTTP/3", "HTTP/3.0" -> HttpVersion.HTTP_3;
            default -> HttpVersion.HTTP_1_0;
        };
        remoteAddress = source.getRemoteAddr();
        remotePort = source.getRemotePort();
        boolean multiplexed = version == HttpVersion.HTTP_2 || version == HttpVersion.HTTP_3;
        headers = headers(source, multiplexed);
        long declared = source.getContentLengthLong();
        length = declared < 0 && !multiplexed && source.getHeader("Transfer-Encoding") == null ? 0 : declared;
    }

    private static String[] headers(HttpServletRequest source, boolean multiplexed) {
        List<String> pairs = new ArrayList<>();
        if (multiplexed && source.getHeader("Host") == null) {
            int port = source.getServerPort();
            pairs.add("host");
            pairs.add(source.getServerName() + (port == (source.isSecure() ? 443 : 80) ? "" : ":" + port));
        }
        for (String name : Collections.list(source.getHeaderNames())) {
            for (String value : Collections.list(source.getHeaders(name))) {
                pairs.add(name);
                pairs.add(value);
            }
        }
        return pairs.toArray(new String[0]);
    }

    Request request(int baseLength) {
        return request(
                HttpMethod.of(source.getMethod()), source.getRequestURI(), baseLength, source.getQueryString(), length);
    }

    /** Releases everything, and keeps a thread that the handler left behind from reading another request's body. */
    void end() {
        ended = true;
        if (body != null) {
            body.close();
        }
        close();
    }

    @Override
    protected String[] readHeaders() {
        return headers;
    }

    @Override
    protected InputStream openBody() throws IOException {
        if (ended) {
            throw new IOException("The request's body is closed. Read it before the response is complete.");
        }
        ServletInputStream in = source.getInputStream();
        body = new RequestBody(in, length > 0 || (length < 0 && in.isFinished() && wasRead()));
        return body;
    }

    /** For a body of unknown length that has already ended. Only reading ends a chunked one, but HTTP/2 may say so. */
    private boolean wasRead() {
        if (version == HttpVersion.HTTP_1_1) {
            return true;
        }
        int values = source.getParameterMap().values().stream()
                .mapToInt(each -> each.length)
                .sum();
        return values
                > UrlSearchParams.parse(Objects.toString(source.getQueryString(), ""))
                        .size();
    }

    @Override
    public HttpVersion version() {
        return version;
    }

    @Override
    public @Nullable SocketAddress remoteAddress() {
        if (remoteAddress == null) {
            return null;
        }
        int port = Math.max(0, remotePort);
        // Behind a proxy the container may report any text from a header.
        boolean bracketed = remoteAddress.startsWith("[") && remoteAddress.endsWith("]");
        InetAddress address = IpLiteral.parse(
                        bracketed ? remoteAddress.substring(1, remoteAddress.length() - 1) : remoteAddress)
                .orElse(null);
        return address == null
                ? InetSocketAddress.createUnresolved(remoteAddress, port)
                : new InetSocketAddress(address, port);
    }
}
