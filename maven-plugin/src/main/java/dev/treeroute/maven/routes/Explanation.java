package dev.treeroute.maven.routes;

import dev.treeroute.maven.routes.ListedRoute.Code;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the router does with one request.
 *
 * @param path percent-encoded, without a query
 * @param route null unless the outcome is {@link Outcome#ROUTE}
 * @param values by parameter: a string, a list of them for a catch-all, or null where an optional one is absent
 * @param middleware what runs, in order, whether or not a route answers
 * @param notFound the {@code NotFound} that answers a 404, if there is one
 * @param allow the {@code Allow} header of a 405 or an automatic OPTIONS
 * @param seal the folder that keeps the request from routes outside it, if it has no route for it
 * @param outranked the other routes that accept this request
 */
public record Explanation(
        String method,
        String path,
        Outcome outcome,
        @Nullable ListedRoute route,
        Map<String, @Nullable Object> values,
        List<Code> middleware,
        @Nullable Code notFound,
        List<String> allow,
        @Nullable SealedFolder seal,
        List<ListedRoute> outranked) {

    /** Who answers. */
    public enum Outcome {
        ROUTE("a route answers"),
        OPTIONS("204: the router answers OPTIONS itself"),
        BAD_PATH("400: the path has a bad escape, bad UTF-8, NUL, or . or .. for a segment"),
        NOT_FOUND("404: no route has this path"),
        METHOD_NOT_ALLOWED("405: routes have this path, but none has this method");

        private final String description;

        Outcome(String description) {
            this.description = description;
        }

        public String description() {
            return description;
        }
    }
}
