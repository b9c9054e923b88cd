package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The {@code Content-Security-Policy} header: a filter of its own, or a setting of {@link Helmet}. Directives are named
 * in kebab or camel case. A response that already has the header keeps its value.
 *
 * <pre>{@code
 * ContentSecurityPolicy policy = ContentSecurityPolicy.defaults()
 *         .with("script-src", "'self'", "https://cdn.example.com")
 *         .without("upgradeInsecureRequests");
 * }</pre>
 */
@NonBlocking
public final class ContentSecurityPolicy implements Filter {
    static final String ENFORCED = "Content-Security-Policy";
    static final String REPORT_ONLY = "Content-Security-Policy-Report-Only";

    private static final String DEFAULT_SRC = "default-src";
    private static final String DEFAULTS = "default-src 'self';base-uri 'self';font-src 'self' https: data:;"
            + "form-action 'self';frame-ancestors 'self';img-src 'self' data:;object-src 'none';script-src 'self';"
            + "script-src-attr 'none';style-src 'self' https: 'unsafe-inline';upgrade-insecure-requests";

    /** Without its quotes a browser takes a keyword for a host name, and says nothing. */
    private static final Pattern KEYWORD = Pattern.compile(
            "self|none|strict-dynamic|report-sample|inline-speculation-rules|(wasm-)?unsafe-[a-z-]+"
                    + "|(nonce|sha256|sha384|sha512)-[a-z0-9+/_=-]+",
            Pattern.CASE_INSENSITIVE);

    private final Map<String, List<String>> directives;
    /** The directives that the caller has named, as opposed to defaults: naming one again is a slip. */
    private final Set<String> named;

    final SecurityHeader header;

    private ContentSecurityPolicy(String headerName, Map<String, List<String>> directives, Set<String> named) {
        // A fixed order gives every copy of an app the same header, whatever the order of the caller's map.
        Map<String, List<String>> ordered = new LinkedHashMap<>();
        List<String> defaultSources = directives.get(DEFAULT_SRC);
        if (defaultSources != null) {
            ordered.put(DEFAULT_SRC, defaultSources);
        }
        ordered.putAll(new TreeMap<>(directives));
        if (ordered.isEmpty()) {
            throw refusal("has no directive. To send no policy, use Helmet.without(\"" + ENFORCED + "\")");
        }
        StringJoiner text = new StringJoiner(";");
        for (Map.Entry<String, List<String>> directive : ordered.entrySet()) {
            text.add((directive.getKey() + " " + String.join(" ", directive.getValue())).strip());
        }
        this.directives = Collections.unmodifiableMap(ordered);
        this.named = named;
        this.header = new SecurityHeader(headerName, text.toString());
    }

    /** The policy that {@link Helmet#defaults()} sends. {@link #directives()} reads it. */
    public static ContentSecurityPolicy defaults() {
        Map<String, List<String>> directives = new TreeMap<>();
        for (String directive : DEFAULTS.split(";", -1)) {
            List<String> words = List.of(directive.split(" ", -1));
            directives.put(words.get(0), words.subList(1, words.size()));
        }
        return new ContentSecurityPolicy(ENFORCED, directives, Set.of());
    }

    /** A policy of these directives alone, which must include {@code default-src}. */
    public static ContentSecurityPolicy of(Map<String, List<String>> directives) {
        Set<String> named = new HashSet<>();
        Map<String, List<String>> checked = check(directives, named);
        if (!checked.containsKey(DEFAULT_SRC)) {
            throw defaultSrcRequired();
        }
        return new ContentSecurityPolicy(ENFORCED, checked, named);
    }

    /** A policy of these directives, less {@code default-src}: whatever no directive covers may load from anywhere. */
    public static ContentSecurityPolicy withoutDefaultSrc(Map<String, List<String>> directives) {
        Set<String> named = new HashSet<>();
        Map<String, List<String>> checked = check(directives, named);
        checked.remove(DEFAULT_SRC);
        return new ContentSecurityPolicy(ENFORCED, checked, named);
    }

    /** Adds a directive, or replaces the values of a default one. */
    public ContentSecurityPolicy with(String directive, String... values) {
        return with(Map.of(directive, List.of(values)));
    }

    /** Adds directives, or replaces the values of default ones. */
    public ContentSecurityPolicy with(Map<String, List<String>> more) {
        Set<String> nowNamed = new HashSet<>(named);
        Map<String, List<String>> merged = new TreeMap<>(directives);
        merged.putAll(check(more, nowNamed));
        return new ContentSecurityPolicy(header.name, merged, nowNamed);
    }

    /** Drops a directive other than {@code default-src}. It may then be named again. */
    public ContentSecurityPolicy without(String directive) {
        String name = kebabCase(directive);
        if (name.equals(DEFAULT_SRC)) {
            throw defaultSrcRequired();
        }
        Map<String, List<String>> rest = new TreeMap<>(directives);
        if (rest.remove(name) == null) {
            throw refusal("has no " + name + " to drop. It has " + directives.keySet());
        }
        Set<String> nowNamed = new HashSet<>(named);
        nowNamed.remove(name);
        return new ContentSecurityPolicy(header.name, rest, nowNamed);
    }

    /** The same policy as {@code Content-Security-Policy-Report-Only}, which browsers report on and do not enforce. */
    public ContentSecurityPolicy reportOnly() {
        return new ContentSecurityPolicy(REPORT_ONLY, directives, named);
    }

    /** The directives by their kebab-case names, in the order sent. */
    public Map<String, List<String>> directives() {
        return directives;
    }

    @Override
    public Response handle(Request request, Next next) {
        return header.handle(request, next);
    }

    /** The header as it is sent, {@code Name: value}. */
    @Override
    public String toString() {
        return header.toString();
    }

    private static Map<String, List<String>> check(Map<String, List<String>> directives, Set<String> named) {
        Map<String, List<String>> checked = new TreeMap<>();
        for (Map.Entry<String, List<String>> directive : directives.entrySet()) {
            String name = kebabCase(directive.getKey());
            if (!named.add(name)) {
                throw refusal("names " + name + " twice. Give all its values in one place");
            }
            checked.put(name, checkValues(name, directive.getValue()));
        }
        return checked;
    }

    private static List<String> checkValues(String name, List<String> values) {
        List<String> words = new ArrayList<>();
        for (String value : values) {
            if (!value.matches("[ -~&&[^;,]]*")) {
                throw refusal("cannot have \"" + value + "\" in " + name
                        + ". A value is printable ASCII without ';' and ',': pass values apart, or percent-encode");
            }
            for (String word : value.split(" ", -1)) {
                // The values of report-to and report-uri are names and URLs, not sources.
                if (!name.startsWith("report-") && KEYWORD.matcher(word).matches()) {
                    throw refusal("needs quotes around " + word + " in " + name + ". Write \"'" + word + "'\"");
                }
                if (!word.isEmpty()) {
                    words.add(word);
                }
            }
        }
        if (words.isEmpty() && name.equals(DEFAULT_SRC)) {
            throw refusal("needs a value for default-src, such as \"'self'\" or \"'none'\"");
        }
        return List.copyOf(words);
    }

    private static String kebabCase(String directive) {
        if (!directive.matches("[A-Za-z][A-Za-z0-9-]*")) {
            throw refusal("cannot have a directive \"" + directive + "\". Write it like script-src or scriptSrc");
        }
        return directive.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    private static IllegalArgumentException defaultSrcRequired() {
        return refusal("needs default-src. If you mean to have none, use ContentSecurityPolicy.withoutDefaultSrc");
    }

    private static IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(ENFORCED + " " + reason);
    }
}
