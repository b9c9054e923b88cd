package dev.treeroute.internal.routing;

/** What a request meets in a {@link RoutingTable}: a route, or an answer of the router's own. */
public sealed interface Outcome permits Match, Miss {}
