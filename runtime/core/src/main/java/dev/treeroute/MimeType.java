package dev.treeroute;

import dev.treeroute.internal.http.HttpSyntax;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable media type, parsed as the WHATWG MIME Sniffing standard says.
 *
 * <pre>
 * MimeType type = MimeType.parse("Text/HTML; Charset=UTF-8");
 * type.essence();                  // text/html
 * MimeType.forFileName("app.mjs"); // Optional[text/javascript; charset=utf-8]
 * </pre>
 */
public final class MimeType {
    /** {@code text/plain; charset=utf-8} */
    public static final MimeType TEXT = new MimeType("text/plain", Map.of("charset", "utf-8"));
    /** {@code text/html; charset=utf-8} */
    public static final MimeType HTML = new MimeType("text/html", Map.of("charset", "utf-8"));
    /** {@code application/json} */
    public static final MimeType JSON = new MimeType("application/json", Map.of());
    /** {@code application/x-www-form-urlencoded} */
    public static final MimeType FORM = new MimeType("application/x-www-form-urlencoded", Map.of());
    /** {@code application/octet-stream} */
    public static final MimeType BINARY = new MimeType("application/octet-stream", Map.of());

    private final String essence;
    private final Map<String, String> parameters;

    private MimeType(String essence, Map<String, String> parameters) {
        this.essence = essence;
        this.parameters = parameters;
    }

    /**
     * Reads a media type. Malformed parameters are dropped, and of a repeated one the first counts.
     *
     * @throws IllegalArgumentException if it does not start with {@code type/subtype}
     */
    public static MimeType parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> new IllegalArgumentException(
                        HttpSyntax.quote(text) + " is not a media type such as text/plain"));
    }

    /** Like {@link #parse}, but empty where that throws. */
    public static Optional<MimeType> tryParse(String text) {
        if (text.equals(JSON.essence)) {
            return Optional.of(JSON);
        }
        int end = text.indexOf(';');
        String essence = (end < 0 ? text : text.substring(0, end)).strip();
        int slash = essence.indexOf('/');
        if (slash < 0
                || !HttpSyntax.isToken(essence.substring(0, slash))
                || !HttpSyntax.isToken(essence.substring(slash + 1))) {
            return Optional.empty();
        }
        Map<String, String> parameters = HttpSyntax.parameters(text.strip(), true);
        parameters.values().removeIf(value -> !isQuotable(value));
        return Optional.of(new MimeType(essence.toLowerCase(Locale.ROOT), parameters));
    }

    /** The type for an extension such as {@code png} or {@code .PNG}. Text types say {@code charset=utf-8}. */
    public static Optional<MimeType> forExtension(String extension) {
        return KnownTypes.forExtension(extension.substring(extension.startsWith(".") ? 1 : 0));
    }

    /** The type for the extension of a file name or path. */
    public static Optional<MimeType> forFileName(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? Optional.empty() : KnownTypes.forExtension(name.substring(dot + 1));
    }

    /**
     * The type that content's first bytes show; 512 are enough. With no known signature it is {@link #TEXT} or {@link
     * #BINARY}. It is never HTML, SVG or XML, which a browser would run scripts in.
     */
    public static MimeType sniff(byte[] firstBytes) {
        return KnownTypes.sniff(firstBytes);
    }

    /** The part before the slash, in lower case. */
    public String type() {
        return essence.substring(0, essence.indexOf('/'));
    }

    /** The part after the slash, in lower case. */
    public String subtype() {
        return essence.substring(essence.indexOf('/') + 1);
    }

    /** {@code type/subtype}, in lower case and without parameters. */
    public String essence() {
        return essence;
    }

    /** The value of a parameter, whose name may be in any letter case. */
    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name.toLowerCase(Locale.ROOT)));
    }

    /** The {@code charset} parameter, if there is one and Java knows it. */
    public Optional<Charset> charset() {
        try {
            return parameter("charset").map(Charset::forName);
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** Whether this is {@code application/json}, {@code text/json} or a {@code +json} type. */
    public boolean isJson() {
        return essence.equals("application/json") || essence.equals("text/json") || essence.endsWith("+json");
    }

    /** This type with a parameter set. */
    public MimeType withParameter(String name, String value) {
        if (!isQuotable(value)) {
            throw new IllegalArgumentException(
                    "A media type parameter is printable ISO-8859-1 text, unlike " + HttpSyntax.quote(value));
        }
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(HttpSyntax.requireToken(name, "parameter name").toLowerCase(Locale.ROOT), value);
        return new MimeType(essence, changed);
    }

    private static boolean isQuotable(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7F || c > 0xFF) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MimeType type && essence.equals(type.essence) && parameters.equals(type.parameters);
    }

    @Override
    public int hashCode() {
        return 31 * essence.hashCode() + parameters.hashCode();
    }

    /** The value for a {@code Content-Type} header. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(essence);
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            String value = parameter.getValue();
            text.append("; ").append(parameter.getKey()).append('=');
            text.append(
                    HttpSyntax.isToken(value)
                            ? value
                            : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return text.toString();
    }
}
