/** Sources of bytes, their limits and their release. It knows nothing of requests. Not API. */
@NullMarked
package dev.treeroute.internal.io;

import org.jspecify.annotations.NullMarked;
