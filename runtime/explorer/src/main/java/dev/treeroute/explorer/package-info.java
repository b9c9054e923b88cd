/** A page on which to read and try an API. */
@NullMarked
package dev.treeroute.explorer;

import org.jspecify.annotations.NullMarked;
