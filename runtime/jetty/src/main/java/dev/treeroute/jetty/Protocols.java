package dev.treeroute.jetty;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http.UriCompliance.Violation;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.util.HostPort;

/** The protocols that a connection goes through, outermost first. */
final class Protocols {
    static final int MAX_RESPONSE_HEADER_BYTES = 64 * 1024;

    /** What HTTP/2 adds to a field's name and value when it measures a header list (RFC 9113, section 6.5.2). */
    static final int BYTES_PER_HTTP2_FIELD = 32;

    private Protocols() {}

    static ConnectionFactory[] of(ServerSettings settings) {
        HttpConnectionFactory http1 = new HttpConnectionFactory(configuration(settings));
        TlsFiles tls = settings.tls();
        List<ConnectionFactory> protocols = new ArrayList<>();
        if (settings.http2()) {
            protocols.addAll(tls == null ? Http2Protocol.cleartext(http1) : Http2Protocol.negotiated(http1));
        } else {
            protocols.add(http1);
        }
        if (tls != null) {
            protocols.add(0, TlsProtocol.before(protocols.get(0), tls));
        }
        return protocols.toArray(new ConnectionFactory[0]);
    }

    private static HttpConfiguration configuration(ServerSettings settings) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(settings.maxHeaderBytes());
        // With room for the status line and the headers that Jetty adds.
        http.setMaxResponseHeaderSize(MAX_RESPONSE_HEADER_BYTES + 1024);
        // Jetty's cache of a connection's headers takes about 100 KB for each.
        http.setHeaderCacheSize(0);
        // Otherwise a header value may come back in the letter case of one that Jetty knows.
        http.setHeaderCacheCaseSensitive(true);
        // Jetty refuses paths that are ambiguous once normalised. The router never normalises, and judges them itself.
        http.setUriCompliance(new UriCompliance(
                "TREEROUTE", EnumSet.complementOf(EnumSet.of(Violation.USER_INFO, Violation.FRAGMENT))));
        if (settings.binding() instanceof Binding.UnixSocket) {
            // For a request without a Host, such as a proxy's health check, Jetty would take the socket's path and
            // refuse it.
            http.setServerAuthority(new HostPort("localhost"));
        }
        return http;
    }
}
