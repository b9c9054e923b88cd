/** Serves an endpoint inside a servlet container. */
module dev.treeroute.servlet {
    requires transitive dev.treeroute;
    requires transitive jakarta.servlet;
    requires static jakarta.websocket;
    requires static org.jspecify;

    exports dev.treeroute.servlet;
}
