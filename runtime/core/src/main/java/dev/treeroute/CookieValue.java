package dev.treeroute;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a parameter to a cookie, which is not decoded. It is required unless it is an {@code Optional} or has a default.
 *
 * <pre>
 * public static String get(&#64;CookieValue(defaultValue = "light") Theme theme) { ... }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface CookieValue {
    /** The name of the cookie; by default, that of the Java parameter. */
    String value() default "";

    /** The text that stands in for an absent value. Unless this is written, there is none. */
    String defaultValue() default "";
}
