/** Metrics and traces of requests, through Micrometer's Observation API. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"
}) // Micrometer's jars have names, but no descriptors.
module dev.treeroute.micrometer {
    requires transitive dev.treeroute;
    requires transitive micrometer.observation;
    requires micrometer.commons;
    requires static org.jspecify;

    exports dev.treeroute.micrometer;
}
