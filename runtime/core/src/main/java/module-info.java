/** HTTP types, routing, stock filters and assets. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module dev.treeroute {
    requires static org.jspecify;

    exports dev.treeroute;
    exports dev.treeroute.assets;
    exports dev.treeroute.filter;

    // Not API, but generated routers are in the application's module.
    exports dev.treeroute.generated;
    exports dev.treeroute.internal.convert to
            dev.treeroute.codecs,
            dev.treeroute.processor,
            dev.treeroute.validation;
    exports dev.treeroute.internal.http to
            dev.treeroute.codecs,
            dev.treeroute.jetty,
            dev.treeroute.servlet;
    exports dev.treeroute.internal.io to
            dev.treeroute.jetty;
    exports dev.treeroute.internal.push to
            dev.treeroute.jetty,
            dev.treeroute.servlet;
    exports dev.treeroute.internal.json to
            dev.treeroute.codecs;
    exports dev.treeroute.internal.pattern to
            dev.treeroute.processor,
            dev.treeroute.spring;
    exports dev.treeroute.internal.routing to
            dev.treeroute.processor,
            dev.treeroute.spring;

    uses dev.treeroute.Codec;
}
