/** Serves an endpoint on embedded Jetty. */
module dev.treeroute.jetty {
    requires transitive dev.treeroute;
    requires transitive dev.treeroute.codecs;
    requires org.eclipse.jetty.alpn.java.server;
    requires org.eclipse.jetty.alpn.server;
    requires org.eclipse.jetty.http2.server;
    requires org.eclipse.jetty.server;
    requires org.eclipse.jetty.unixdomain.server;
    requires org.eclipse.jetty.websocket.core.server;
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.treeroute.jetty;

    // SLF4J constructs the fallback log provider by its name.
    exports dev.treeroute.jetty.internal to
            org.slf4j;

    uses dev.treeroute.jetty.internal.Reloader;
}
