/** The one set of rules from text to a value and back. Generated code uses it for URLs and headers, the codec for bodies. */
@NullMarked
package dev.treeroute.internal.convert;

import org.jspecify.annotations.NullMarked;
