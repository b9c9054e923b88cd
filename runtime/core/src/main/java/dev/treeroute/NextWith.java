package dev.treeroute;

/**
 * The rest of the chain, for middleware that hands a value on. Handlers and later middleware take that value by its
 * exact type, and the build fails where nothing above them provides it. Like {@link Next}, it does not throw what is
 * thrown further in.
 *
 * <pre>
 * public Response handle(Request request, Optional&lt;BearerToken&gt; token, NextWith&lt;User&gt; next) {
 *     return token.flatMap(users::signedIn).map(user -&gt; next.handle(request, user)).orElse(Response.of(401));
 * }
 * </pre>
 *
 * @param <T> what the middleware provides
 */
@FunctionalInterface
public interface NextWith<T> {
    /**
     * Runs the inner middleware and the handler.
     *
     * @throws NullPointerException if the value is null, so that a failed look-up lets nobody in
     */
    Response handle(Request request, T value);
}
