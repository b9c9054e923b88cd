package dev.treeroute;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a parameter to a query value. It is required unless it is an {@code Optional}, a {@code List} or a {@code Set},
 * or has a default. On a record, it binds each component.
 *
 * <pre>
 * public static String get(&#64;Query Optional&lt;Integer&gt; page, &#64;Query("tag") List&lt;String&gt; tags) { ... }
 * public static String get(&#64;Query Search search, &#64;Query(defaultValue = "20") int limit) { ... }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface Query {
    /** The name in the query; by default, that of the Java parameter. */
    String value() default "";

    /** The text that stands in for an absent value. Unless this is written, there is none. */
    String defaultValue() default "";
}
