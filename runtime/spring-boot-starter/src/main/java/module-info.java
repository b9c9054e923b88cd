/** Serves the generated router in a Spring Boot application. */
@SuppressWarnings("requires-automatic") // Spring's jars have names, but no descriptors.
module dev.treeroute.spring {
    requires transitive dev.treeroute;
    requires dev.treeroute.codecs;
    requires dev.treeroute.servlet;
    requires dev.treeroute.validation;
    requires micrometer.observation;
    requires spring.beans;
    requires spring.boot;
    requires spring.boot.autoconfigure;
    requires spring.boot.webmvc;
    requires spring.context;
    requires spring.core;
    requires spring.web;
    requires spring.webmvc;
    requires static org.jspecify;

    // Not API, but generated routers are in the application's module.
    exports dev.treeroute.spring.generated;

    opens dev.treeroute.spring;
}
