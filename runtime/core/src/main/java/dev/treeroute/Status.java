package dev.treeroute;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the status of what a method returns, of a returned type, or of an exception.
 *
 * <pre>
 * &#64;Status(202) public void put() { ... }
 * &#64;Status(410) record Adopted(String by) implements Result {}
 * &#64;Status(409) class NameTaken extends Exception {}
 * </pre>
 *
 * <p>It replaces a 200, or the 204 of no value. That of a type counts before that of a method, and is inherited. An
 * exception's message is not sent.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Status {
    /** From 200 to 599; for an exception, from 400. */
    int value();
}
