package dev.treeroute;

import dev.treeroute.internal.http.HttpDates;
import dev.treeroute.internal.http.HttpSyntax;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable cookie to set on a response. A new one has {@code Path=/; HttpOnly; SameSite=Lax}, and lasts until the
 * browser closes.
 *
 * <pre>
 * response.withCookie(Cookie.of("theme", "dark").withMaxAge(Duration.ofDays(365)).withSecure(true));
 * </pre>
 *
 * <p>What a browser would misread or drop is an {@link IllegalArgumentException}: a bad character at once, and
 * attributes that do not go together in {@link Response#withCookie}.
 */
public final class Cookie {
    /** When a browser sends the cookie along with a request from another site. */
    public enum SameSite {
        STRICT,
        LAX,
        NONE
    }

    private static final int MAX_SIZE = 4096;

    private final String name;
    private final String value;
    private final Headers attributes;

    private Cookie(String name, String value, Headers attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
    }

    /**
     * A cookie. The name is an HTTP token, the value printable ASCII without space, {@code "}, {@code ,}, {@code ;} or
     * {@code \}, and both together at most 4,096 characters.
     */
    public static Cookie of(String name, String value) {
        HttpSyntax.requireToken(name, "cookie name");
        requireAscii(value, " \",;\\", "value of cookie " + name);
        if (name.length() + value.length() > MAX_SIZE) {
            throw new IllegalArgumentException(
                    "Cookie " + name + " is over the " + MAX_SIZE + " bytes that browsers keep. Store less in it.");
        }
        return new Cookie(name, value, Headers.of("Path", "/", "HttpOnly", "", "SameSite", "Lax"));
    }

    /** A cookie that deletes the one of that name. Give it the same path and domain. */
    public static Cookie expired(String name) {
        return of(name, "").withMaxAge(Duration.ZERO);
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The value. */
    public String value() {
        return value;
    }

    /** This cookie, sent only for {@code path} and below. */
    public Cookie withPath(String path) {
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException("A cookie's path starts with a slash, unlike " + HttpSyntax.quote(path));
        }
        return with("Path", requireAscii(path, ";", "path of cookie " + name));
    }

    /** This cookie, sent to {@code domain} and its subdomains rather than to this host alone. */
    public Cookie withDomain(String domain) {
        if (!domain.matches("[A-Za-z0-9._-]+")) {
            throw new IllegalArgumentException(
                    "A cookie's domain is an ASCII host name with no port, unlike " + HttpSyntax.quote(domain));
        }
        return with("Domain", domain);
    }

    /** This cookie, kept for so many whole seconds. Zero or less deletes it. */
    public Cookie withMaxAge(Duration maxAge) {
        return with("Max-Age", Long.toString(Math.max(0, maxAge.toSeconds())));
    }

    /** This cookie, kept until then. */
    public Cookie withExpires(Instant expires) {
        return with("Expires", HttpDates.format(expires));
    }

    /** This cookie, sent over HTTPS only, or not. */
    public Cookie withSecure(boolean secure) {
        return withFlag("Secure", secure);
    }

    /** This cookie, hidden from scripts, or not. */
    public Cookie withHttpOnly(boolean httpOnly) {
        return withFlag("HttpOnly", httpOnly);
    }

    /** This cookie, kept apart for each top-level site, or not. Needs {@link #withSecure}. */
    public Cookie withPartitioned(boolean partitioned) {
        return withFlag("Partitioned", partitioned);
    }

    /** This cookie with another cross-site rule. {@link SameSite#NONE} needs {@link #withSecure}. */
    public Cookie withSameSite(SameSite sameSite) {
        return with(
                "SameSite",
                sameSite.name().charAt(0) + sameSite.name().substring(1).toLowerCase(Locale.ROOT));
    }

    private Cookie with(String attribute, String text) {
        return new Cookie(name, value, attributes.with(attribute, text));
    }

    private Cookie withFlag(String flag, boolean on) {
        return on ? with(flag, "") : new Cookie(name, value, attributes.without(flag));
    }

    private static String requireAscii(String text, String refused, String subject) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || refused.indexOf(c) >= 0) {
                throw new IllegalArgumentException(String.format(
                        "The %s has U+%04X at index %d. Percent-encode it, or use Base64.", subject, (int) c, i));
            }
        }
        return text;
    }

    /** The header value, unless browsers would silently ignore it. */
    String toHeader() {
        boolean host = name.regionMatches(true, 0, "__Host-", 0, 7);
        if (!attributes.has("Secure")
                && (host
                        || name.regionMatches(true, 0, "__Secure-", 0, 9)
                        || attributes.has("Partitioned")
                        || attributes.getAll("SameSite").contains("None"))) {
            throw new IllegalArgumentException("Browsers drop cookie " + name
                    + ": SameSite=None, Partitioned, __Secure- and __Host- need withSecure(true).");
        }
        if (host && (attributes.has("Domain") || !attributes.getAll("Path").contains("/"))) {
            throw new IllegalArgumentException(
                    "Browsers drop cookie " + name + ": __Host- needs the path / and no domain.");
        }
        return toString();
    }

    /** Reads a {@code Cookie} header. Other software's cookies share it, so what is malformed is skipped. */
    static Map<String, String> parseAll(String header) {
        Map<String, String> cookies = new LinkedHashMap<>();
        for (String pair : header.split(";", -1)) {
            int equals = pair.indexOf('=');
            String name = equals < 0 ? "" : HttpSyntax.trim(pair.substring(0, equals));
            if (!name.isEmpty()) {
                String value = HttpSyntax.trim(pair.substring(equals + 1));
                boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
                cookies.putIfAbsent(name, quoted ? value.substring(1, value.length() - 1) : value);
            }
        }
        return Collections.unmodifiableMap(cookies);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cookie cookie
                && name.equals(cookie.name)
                && value.equals(cookie.value)
                && attributes.equals(cookie.attributes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, value, attributes);
    }

    /** The value for a {@code Set-Cookie} header. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(name).append('=').append(value);
        attributes.forEach((attribute, setting) -> text.append("; ")
                .append(attribute)
                .append(setting.isEmpty() ? "" : "=")
                .append(setting));
        return text.toString();
    }
}
