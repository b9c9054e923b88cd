/** How Jackson sees the user's types. The checks and the OpenAPI description both ask here. */
@NullMarked
package dev.treeroute.processor.json;

import org.jspecify.annotations.NullMarked;
