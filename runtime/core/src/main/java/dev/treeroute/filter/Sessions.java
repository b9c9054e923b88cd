package dev.treeroute.filter;

import dev.treeroute.Cookie;
import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import javax.crypto.spec.SecretKeySpec;

/**
 * Keeps each browser's {@link Session} in a signed cookie that expires. The server stores nothing, so every copy of an
 * app that has the key can read it.
 *
 * <pre>{@code
 * Sessions sessions = Sessions.signedWith(System.getenv("SESSION_KEY")).withMaxAge(Duration.ofHours(8));
 * }</pre>
 */
@NonBlocking
public final class Sessions implements Filter {
    private static final int LARGEST_COOKIE = 4096;
    private static final Duration LONGEST_AGE = Duration.ofDays(400);

    private final List<SecretKeySpec> keys;
    private final String name;
    private final Duration maxAge;
    private final UnaryOperator<Cookie> attributes;
    private final Clock clock;
    private final boolean alwaysSecure;

    private Sessions(
            List<SecretKeySpec> keys, String name, Duration maxAge, UnaryOperator<Cookie> attributes, Clock clock) {
        this.keys = keys;
        this.name = name;
        this.maxAge = maxAge;
        this.attributes = attributes;
        this.clock = clock;
        this.alwaysSecure = name.matches("(?i)__(host|secure)-.*");
        // Attributes that browsers would drop are refused now, and not at the first sign-in.
        Response.of(204).withCookie(cookie("", 0, false));
    }

    /**
     * Signs with {@code key}, and also accepts cookies that were signed with the other keys. Each is a random text of
     * at least 32 bytes.
     */
    public static Sessions signedWith(String key, String... otherKeys) {
        List<SecretKeySpec> keys = new ArrayList<>();
        keys.add(SessionFormat.key(key));
        for (String other : otherKeys) {
            keys.add(SessionFormat.key(other));
        }
        return new Sessions(keys, "session", Duration.ofDays(14), UnaryOperator.identity(), Clock.systemUTC());
    }

    /** Names the cookie; the default is {@code session}. With {@code __Host-} or {@code __Secure-} it is secure. */
    public Sessions withCookieName(String cookieName) {
        return new Sessions(keys, cookieName, maxAge, attributes, clock);
    }

    /** Ends a session this long after its last change: from a second to 400 days, and by default 14 days. */
    public Sessions withMaxAge(Duration age) {
        if (age.toSeconds() < 1 || age.compareTo(LONGEST_AGE) > 0) {
            throw new IllegalArgumentException(
                    "A session lasts from a second to 400 days, the most that browsers keep a cookie, and not " + age);
        }
        return new Sessions(keys, name, age, attributes, clock);
    }

    /**
     * Changes the cookie's attributes: {@code cookie -> cookie.withSameSite(Cookie.SameSite.STRICT)}. They start as
     * {@code Path=/; HttpOnly; SameSite=Lax}, with {@code Secure} if the request came over HTTPS.
     */
    public Sessions withCookieAttributes(UnaryOperator<Cookie> change) {
        return new Sessions(keys, name, maxAge, change, clock);
    }

    /** Reads the time from this clock, for tests. */
    public Sessions withClock(Clock other) {
        return new Sessions(keys, name, maxAge, attributes, other);
    }

    @Override
    public Response handle(Request request, Next next) {
        long now = clock.instant().getEpochSecond();
        String received = request.cookie(name).orElse("");
        int key = indexOfSigningKey(received);
        long expiry = key < 0 ? now : SessionFormat.expiry(received);
        Session session = new Session(
                expiry > now ? SessionFormat.values(received) : new TreeMap<>(),
                LARGEST_COOKIE - name.length() - SessionFormat.OVERHEAD);
        request.setAttribute(Session.ATTRIBUTE, session);

        Response response = next.handle(request);
        session.answered();
        if (!session.used()) {
            return response;
        }
        response = Vary.add(response, "Cookie");
        if (response.status() >= 500) {
            return response;
        } else if (session.changed()) {
            return save(request, response, session.toMap(), now, now + maxAge.toSeconds());
        } else if (key > 0 && expiry > now) {
            return save(request, response, session.toMap(), now, expiry);
        }
        return response;
    }

    private int indexOfSigningKey(String received) {
        for (int i = 0; i < keys.size(); i++) {
            if (SessionFormat.isSigned(name, received, keys.get(i))) {
                return i;
            }
        }
        return -1;
    }

    private Response save(Request request, Response response, Map<String, String> values, long now, long expiry) {
        // A client that forges the proxy's header only makes its own cookie stricter.
        boolean secure = request.isSecure()
                || request.header("X-Forwarded-Proto").orElse("").regionMatches(true, 0, "https", 0, 5);
        Cookie cookie = values.isEmpty()
                ? cookie("", 0, secure)
                : cookie(SessionFormat.write(name, values, expiry, keys.get(0)), expiry - now, secure);
        return keptFromSharedCaches(response).withCookie(cookie);
    }

    private Cookie cookie(String value, long seconds, boolean secure) {
        Cookie cookie = Cookie.of(name, value).withSecure(secure || alwaysSecure);
        return attributes.apply(cookie).withMaxAge(Duration.ofSeconds(seconds));
    }

    /** A shared cache would hand the cookie to the next visitor. */
    private static Response keptFromSharedCaches(Response response) {
        String control = response.header("Cache-Control").orElse("").toLowerCase(Locale.ROOT);
        return control.contains("no-store") ? response : response.withHeader("Cache-Control", "private, no-cache");
    }
}
