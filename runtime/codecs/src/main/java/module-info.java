/** JSON and multipart bodies. */
module dev.treeroute.codecs {
    requires transitive dev.treeroute;
    requires transitive tools.jackson.databind;
    requires org.eclipse.jetty.http;
    requires static org.jspecify;

    exports dev.treeroute.codecs;

    provides dev.treeroute.Codec with
            dev.treeroute.codecs.JacksonCodec;
}
