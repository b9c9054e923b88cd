package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.http.HttpSyntax;
import java.security.MessageDigest;
import java.util.Optional;

/**
 * What follows {@code Authorization: Bearer}. A guard takes it as an {@code Optional}, and the OpenAPI description then
 * says that its routes need one.
 *
 * <pre>
 * public Response handle(Request request, Optional&lt;BearerToken&gt; token, Next next) {
 *     return token.filter(sent -&gt; sent.matches(secret)).isPresent() ? next.handle(request) : Response.of(401);
 * }
 * </pre>
 */
public final class BearerToken {
    private final String value;

    private BearerToken(String value) {
        this.value = value;
    }

    /** The request's token; empty if it has none, or credentials of another scheme. */
    public static Optional<BearerToken> from(Request request) {
        return request.header("Authorization")
                .flatMap(header -> HttpSyntax.credentials(header, "Bearer"))
                .map(BearerToken::new);
    }

    /** The token as it was sent. It is never empty. */
    public String value() {
        return value;
    }

    /** Whether this is the secret. The time that it takes tells nothing of the secret. */
    public boolean matches(String secret) {
        return MessageDigest.isEqual(value.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    /** Leaves the token out, so that no log has it. */
    @Override
    public String toString() {
        return "BearerToken";
    }
}
