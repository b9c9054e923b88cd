/** Enforces constraints and nullness on what clients send. Having the module on the class path is enough. */
@NullMarked
package dev.treeroute.validation;

import org.jspecify.annotations.NullMarked;
