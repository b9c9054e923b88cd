/** A page on which to read and try an API. */
module dev.treeroute.explorer {
    requires transitive dev.treeroute;
    requires static org.jspecify;

    exports dev.treeroute.explorer;
}
