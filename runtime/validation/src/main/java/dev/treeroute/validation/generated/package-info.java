/** What generated routers call to validate arguments. It is not API: any release may change it. */
@NullMarked
package dev.treeroute.validation.generated;

import org.jspecify.annotations.NullMarked;
