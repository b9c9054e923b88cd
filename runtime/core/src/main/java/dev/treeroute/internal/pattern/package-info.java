/** Path patterns, their precedence and the decoding of paths. It knows nothing of requests. Not API. */
@NullMarked
package dev.treeroute.internal.pattern;

import org.jspecify.annotations.NullMarked;
