package dev.treeroute.internal.routing;

/**
 * Parameter middleware, applied to one parameter of a route.
 *
 * @param name the parameter's, which may be spelt differently in each route
 * @param scope where its exceptions go
 */
public record ParamStep(String name, Scope scope, Target target) {}
