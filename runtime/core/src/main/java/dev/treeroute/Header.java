package dev.treeroute;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a parameter to a request header. It is required unless it is an {@code Optional}, a {@code List} or a {@code
 * Set}, or has a default.
 *
 * <pre>
 * public static String get(&#64;Header Optional&lt;String&gt; userAgent) { ... }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface Header {
    /** The name of the header; by default, that of the Java parameter with a hyphen before each capital. */
    String value() default "";

    /** The text that stands in for an absent value. Unless this is written, there is none. */
    String defaultValue() default "";
}
