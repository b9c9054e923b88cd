/** What the core and the codec both have to know about writing JSON. */
@NullMarked
package dev.treeroute.internal.json;

import org.jspecify.annotations.NullMarked;
