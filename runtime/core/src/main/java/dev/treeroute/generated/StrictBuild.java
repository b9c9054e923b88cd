package dev.treeroute.generated;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How the Maven plugin passes its {@code strict} on to the processor, whose options it cannot set. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface StrictBuild {}
