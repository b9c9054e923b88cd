/** Connections that stay open and hold no thread: WebSockets, and the event streams of a broadcast. */
@NullMarked
package dev.treeroute.internal.push;

import org.jspecify.annotations.NullMarked;
