package dev.treeroute.jetty;

import dev.treeroute.internal.push.OpenConnections;

/** What all the requests of one server share. */
record Resources(
        ServerSettings settings, Workers workers, Traffic traffic, Connections connections, OpenConnections pushed) {}
