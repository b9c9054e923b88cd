package dev.treeroute.jetty;

import java.util.List;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http2.SimpleFlowControlStrategy;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;

/** HTTP/2 beside HTTP/1.1. It is a class of its own so that a server without it loads none of it. */
final class Http2Protocol {
    /** Past its own limit the header decoder drops the connection, so that is set well above the one that is answered. */
    private static final int DECODER_MARGIN = 112 * 1024;

    private Http2Protocol() {}

    /** Chosen by the client during the TLS handshake. */
    static List<ConnectionFactory> negotiated(HttpConnectionFactory http1) {
        ALPNServerConnectionFactory alpn = new ALPNServerConnectionFactory("h2", "http/1.1");
        alpn.setDefaultProtocol(http1.getProtocol());
        return List.of(alpn, tuned(new HTTP2ServerConnectionFactory(configuration(http1))), http1);
    }

    /** By prior knowledge, or by an upgrade from HTTP/1.1. */
    static List<ConnectionFactory> cleartext(HttpConnectionFactory http1) {
        return List.of(http1, tuned(new HTTP2CServerConnectionFactory(configuration(http1))));
    }

    private static ConnectionFactory tuned(HTTP2ServerConnectionFactory factory) {
        // The connection's window has room for those of all its streams, so that no unread body holds up another. They
        // follow the heap, of which one connection can then fill a sixteenth.
        int streams = factory.getMaxConcurrentStreams();
        int window = (int)
                Math.max(64 * 1024, Math.min(512 * 1024, Runtime.getRuntime().maxMemory() / 16 / streams));
        factory.setInitialStreamRecvWindow(window);
        factory.setInitialSessionRecvWindow(window * streams);
        // Jetty gives a window back when half of it has been read, which unread bodies could put off for good.
        factory.setFlowControlStrategyFactory(SimpleFlowControlStrategy::new);
        // Browsers then open a connection of HTTP/1.1 for a WebSocket.
        factory.setConnectProtocolEnabled(false);
        return factory;
    }

    private static HttpConfiguration configuration(HttpConnectionFactory http1) {
        HttpConfiguration http2 = new HttpConfiguration(http1.getHttpConfiguration());
        int limit = http2.getRequestHeaderSize();
        http2.setRequestHeaderSize((int) Math.min(Integer.MAX_VALUE, (long) limit + DECODER_MARGIN));
        http2.addCustomizer((request, responseHeaders) -> withinLimit(request, limit));
        return http2;
    }

    /** Counts the bytes that the same request would have in HTTP/1.1. */
    private static Request withinLimit(Request request, int limit) {
        String target = request.getHttpURI().getPathQuery();
        long bytes = target == null ? 0 : target.length();
        if (bytes > limit) {
            throw new HttpException.RuntimeException(414);
        }
        for (HttpField field : request.getHeaders()) {
            String value = field.getValue();
            bytes += field.getName().length() + (value == null ? 0 : value.length()) + ": \r\n".length();
        }
        if (bytes > limit) {
            throw new HttpException.RuntimeException(431);
        }
        return request;
    }
}
