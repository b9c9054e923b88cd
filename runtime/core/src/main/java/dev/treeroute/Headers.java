package dev.treeroute;

import dev.treeroute.internal.http.HttpSyntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Immutable HTTP header fields, in order. Names match in any letter case, and a name may have several values.
 *
 * <pre>
 * Headers headers = Headers.of("Accept", "text/html").withAdded("accept", "text/plain");
 * headers.get("ACCEPT"); // Optional[text/html, text/plain]
 * </pre>
 *
 * <p>A name must be an HTTP token. A value loses its outer spaces and tabs, and must be ISO-8859-1 text without CR, LF
 * or NUL. Anything else is an {@link IllegalArgumentException}, so no value can start a header of its own.
 */
public final class Headers {
    static final Headers EMPTY = new Headers(new Object[0]);

    private final Object[] pairs;

    Headers(Object[] pairs) {
        this.pairs = pairs;
    }

    /** Headers from names and values in turn. */
    public static Headers of(String... namesAndValues) {
        Object[] pairs = Pairs.copyOf(namesAndValues);
        for (int i = 0; i < pairs.length; i += 2) {
            pairs[i + 1] = checked((String) pairs[i], (String) pairs[i + 1]);
        }
        return new Headers(pairs);
    }

    /**
     * The values of that name, joined with {@code ", "} ({@code Cookie}: with {@code "; "}). {@code Set-Cookie} is
     * never joined: this gives its first value, and {@link #getAll} gives all.
     */
    public Optional<String> get(String name) {
        int first = Pairs.indexOf(pairs, name, true, 0);
        if (first < 0) {
            return Optional.empty();
        }
        if (Pairs.indexOf(pairs, name, true, first + 2) < 0 || name.equalsIgnoreCase("Set-Cookie")) {
            return Optional.of((String) pairs[first + 1]);
        }
        return Optional.of(String.join(name.equalsIgnoreCase("Cookie") ? "; " : ", ", getAll(name)));
    }

    /** The value of each field line of that name, in order. */
    public List<String> getAll(String name) {
        return Pairs.values(pairs, name, true, String.class);
    }

    /** Whether there is a field of that name. */
    public boolean has(String name) {
        return Pairs.indexOf(pairs, name, true, 0) >= 0;
    }

    /** The names, in lower case, in the order of their first use. */
    public Set<String> names() {
        return grouped().keySet();
    }

    /** The number of field lines. */
    public int size() {
        return pairs.length / 2;
    }

    /** Visits each field line in order, with its name as it was given. */
    public void forEach(BiConsumer<? super String, ? super String> action) {
        Pairs.forEach(pairs, String.class, action);
    }

    /** These headers, with {@code value} as the only value of that name. */
    public Headers with(String name, String value) {
        return new Headers(Pairs.set(pairs, name, checked(name, value), true));
    }

    /** These headers, with one more value for that name. */
    public Headers withAdded(String name, String value) {
        return new Headers(Pairs.add(pairs, name, checked(name, value)));
    }

    /** These headers, without any value of that name. */
    public Headers without(String name) {
        return has(name) ? new Headers(Pairs.remove(pairs, name, true, 0)) : this;
    }

    Headers withDefaults(Headers defaults) {
        Object[] merged = Arrays.copyOf(pairs, pairs.length + defaults.pairs.length);
        int size = pairs.length;
        for (int i = 0; i < defaults.pairs.length; i += 2) {
            if (!has((String) defaults.pairs[i])) {
                merged[size++] = defaults.pairs[i];
                merged[size++] = defaults.pairs[i + 1];
            }
        }
        return new Headers(size == merged.length ? merged : Arrays.copyOf(merged, size));
    }

    private static String checked(String name, String value) {
        HttpSyntax.requireToken(name, "header name");
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '\r' || c == '\n' || c == 0 || c > 0xFF) {
                throw new IllegalArgumentException(String.format(
                        "The value of header %s has U+%04X at index %d. CR, LF, NUL and characters beyond"
                                + " ISO-8859-1 cannot be sent: percent-encode them.",
                        name, (int) c, i));
            }
        }
        return HttpSyntax.trim(value);
    }

    private Map<String, List<String>> grouped() {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        forEach((name, value) -> groups.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                .add(value));
        return Collections.unmodifiableMap(groups);
    }

    /** Equal headers have the same values, in the same order, for each name. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Headers headers && grouped().equals(headers.grouped());
    }

    @Override
    public int hashCode() {
        return grouped().hashCode();
    }

    /** One line for each field. Credentials and cookies are masked, since this text tends to end up in logs. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        forEach((name, value) -> text.append(name)
                .append(": ")
                .append(name.matches("(?i)(proxy-)?authorization|(set-)?cookie") ? "***" : value)
                .append('\n'));
        return text.toString();
    }
}
