package dev.treeroute.spring.generated;

import dev.treeroute.Endpoint;

/** A generated bean that collects a router's dependencies. */
public interface RouterBeans {
    /** A new router with those dependencies. */
    Endpoint router();
}
