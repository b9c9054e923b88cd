package dev.treeroute;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts middleware before a handler's method, or before all methods of its class. It runs after the folders' middleware
 * and before parameter middleware.
 *
 * <pre>
 * &#64;Use(SignedIn.class)
 * public Post post(User me, &#64;Body Draft draft) { ... }
 * </pre>
 *
 * <p>It also counts on a superclass, on an overridden method, and on an annotation of your own that the handler has.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Use {
    /** Classes with a {@code handle} method like that of a {@code Middleware.java}, the outermost first. */
    Class<?>[] value();
}
