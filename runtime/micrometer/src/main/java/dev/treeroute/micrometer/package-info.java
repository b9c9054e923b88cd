/** Metrics and traces of requests. */
@NullMarked
package dev.treeroute.micrometer;

import org.jspecify.annotations.NullMarked;
