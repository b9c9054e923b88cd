/** What a call's arguments have to satisfy: constraints and nullness, for the checks, the router and the description. */
@NullMarked
package dev.treeroute.processor.validation;

import org.jspecify.annotations.NullMarked;
