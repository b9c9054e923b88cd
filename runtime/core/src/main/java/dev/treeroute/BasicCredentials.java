package dev.treeroute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.http.HttpSyntax;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;

/**
 * The name and password of {@code Authorization: Basic}. A guard takes them as an {@code Optional}, and the OpenAPI
 * description then says that its routes need them.
 *
 * <pre>
 * public Response handle(Request request, Optional&lt;BasicCredentials&gt; sent, Next next) {
 *     return sent.filter(each -&gt; each.matches("admin", password)).isPresent()
 *             ? next.handle(request)
 *             : Response.problem(401).withHeader("WWW-Authenticate", "Basic realm=\"admin\", charset=\"UTF-8\"");
 * }
 * </pre>
 */
public final class BasicCredentials {
    private final String user;
    private final String password;

    private BasicCredentials(String user, String password) {
        this.user = user;
        this.password = password;
    }

    /** The request's credentials; empty if it has none, malformed ones, or those of another scheme. */
    public static Optional<BasicCredentials> from(Request request) {
        return request.header("Authorization")
                .flatMap(header -> HttpSyntax.credentials(header, "Basic"))
                .flatMap(BasicCredentials::decode);
    }

    private static Optional<BasicCredentials> decode(String base64) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
        // Browsers send UTF-8, and some older clients Latin-1.
        String pair = new String(bytes, UTF_8);
        pair = pair.indexOf('\uFFFD') < 0 ? pair : new String(bytes, ISO_8859_1);
        int colon = pair.indexOf(':');
        return colon < 0
                ? Optional.empty()
                : Optional.of(new BasicCredentials(pair.substring(0, colon), pair.substring(colon + 1)));
    }

    /** What stands before the first colon. */
    public String user() {
        return user;
    }

    /** What stands after it. */
    public String password() {
        return password;
    }

    /** Whether both are as expected. The time that it takes tells nothing of either. */
    @SuppressWarnings("ShortCircuitBoolean")
    public boolean matches(String expectedUser, String expectedPassword) {
        return MessageDigest.isEqual(user.getBytes(UTF_8), expectedUser.getBytes(UTF_8))
                & MessageDigest.isEqual(password.getBytes(UTF_8), expectedPassword.getBytes(UTF_8));
    }

    /** Leaves both out, so that no log has them. */
    @Override
    public String toString() {
        return "BasicCredentials";
    }
}
