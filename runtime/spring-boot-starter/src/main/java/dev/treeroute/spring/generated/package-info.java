/** The seam for generated code. It is not API: any release may change it. */
@NullMarked
package dev.treeroute.spring.generated;

import org.jspecify.annotations.NullMarked;
