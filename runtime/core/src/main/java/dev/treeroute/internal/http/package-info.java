/** The syntax of header values. It knows nothing of requests. Not API. */
@NullMarked
package dev.treeroute.internal.http;

import org.jspecify.annotations.NullMarked;
