/** The table of routes, its one matcher, and what a request meets there, for builds and for servers. Not API. */
@NullMarked
package dev.treeroute.internal.routing;

import org.jspecify.annotations.NullMarked;
