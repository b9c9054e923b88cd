package dev.treeroute;

import java.net.URI;

/**
 * The percent-encoded path of a route, from {@code AppRouter.paths()}. Links are immutable, and equal when their text
 * is. Only Treeroute implements this interface.
 *
 * <pre>
 * Link posts = AppRouter.paths().users().id(42).posts().withQuery("page", 2);
 * posts.toString(); // "/users/42/posts?page=2"
 * </pre>
 */
public interface Link {
    /**
     * This link with a value in its query, written as a handler's {@link Query} reads it back. A collection or an array
     * repeats the name for each item, and an empty {@code Optional} adds nothing.
     */
    Link withQuery(String name, Object value);

    /** This link with more query values. */
    Link withQuery(UrlSearchParams values);

    /** The same as a relative URI. */
    default URI toUri() {
        return URI.create(toString());
    }

    /**
     * The path and the query.
     *
     * @throws IllegalArgumentException if another route would get the request, as {@code /users/new} may for
     *     {@code id("new")}. A link that has no further steps has thrown this when it was made.
     */
    @Override
    String toString();
}
