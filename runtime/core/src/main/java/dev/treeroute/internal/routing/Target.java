package dev.treeroute.internal.routing;

/**
 * A method of the user's that a router calls.
 *
 * @param source its file, relative to the project; empty in a hand-built router
 * @param part which of the router's classes makes the call
 * @param label what that class knows the call by
 * @param nonBlocking whether it is a handler whose whole chain never waits
 */
public record Target(String source, int part, String label, boolean nonBlocking) {}
