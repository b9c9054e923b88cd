package dev.treeroute;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Promises that a handler, middleware or {@link Filter} never waits: not for a database, a file, a lock or another
 * server. A route whose whole chain has this runs on the server's I/O thread. That is faster, and the route answers even
 * while every worker is busy. If it does wait, so do all other connections of that thread.
 *
 * <pre>
 * &#64;NonBlocking
 * public static String get() {
 *     return "up";
 * }
 * </pre>
 *
 * <p>On a class, it holds for all of its route methods.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface NonBlocking {}
