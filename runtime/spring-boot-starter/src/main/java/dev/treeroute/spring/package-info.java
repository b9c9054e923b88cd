/** Puts the generated router into Spring MVC, as one more handler mapping. None of it is API. */
@NullMarked
package dev.treeroute.spring;

import org.jspecify.annotations.NullMarked;
