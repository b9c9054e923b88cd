package dev.treeroute.internal.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that no route takes, and all that runs for it nevertheless.
 *
 * @param match what gives the middleware its path parameters
 * @param scope where the refusal arises, and so whose error handlers format it
 * @param middleware the scopes whose middleware runs, outermost first
 * @param steps the parameter middleware that runs after that
 * @param page the row of the {@code NotFound} that answers, if one does
 * @param allow the methods for the {@code Allow} header, or none
 */
public record Miss(
        Reason reason,
        @Nullable Match match,
        Scope scope,
        List<Scope> middleware,
        List<ParamStep> steps,
        @Nullable RouteEntry page,
        List<String> allow)
        implements Outcome {
    /** Why no route answers. */
    public enum Reason {
        BAD_PATH,
        NOT_FOUND,
        METHOD_NOT_ALLOWED,
        /** The router answers OPTIONS itself. */
        OPTIONS,
        /** The same, for a CORS preflight that asks about a route. */
        PREFLIGHT
    }
}
