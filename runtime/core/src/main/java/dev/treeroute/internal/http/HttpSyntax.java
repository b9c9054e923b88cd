package dev.treeroute.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The small pieces of grammar that header fields share, and the quoting of a client's text in messages. */
public final class HttpSyntax {
    // Bit sets of RFC 9110's token characters, for 0 to 63 and 64 to 127.
    private static final long TOKEN_LOW = 0x03FF6CFA00000000L;
    private static final long TOKEN_HIGH = 0x57FFFFFFC7FFFFFEL;

    private HttpSyntax() {}

    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > 127 || ((c < 64 ? TOKEN_LOW : TOKEN_HIGH) >>> (c & 63) & 1) == 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public static String requireToken(String text, String role) {
        if (!isToken(text)) {
            throw new IllegalArgumentException(
                    quote(text) + " is not a valid " + role + ". Use ASCII letters, digits and !#$%&'*+-.^_`|~.");
        }
        return text;
    }

    /** Without outer spaces and tabs. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && (text.charAt(start) == ' ' || text.charAt(start) == '\t')) {
            start++;
        }
        while (start < end && (text.charAt(end - 1) == ' ' || text.charAt(end - 1) == '\t')) {
            end--;
        }
        return text.substring(start, end);
    }

    /**
     * The {@code ; name=value} pairs of a header, by lower-case name. Malformed ones are skipped, and the first of a
     * name counts.
     *
     * @param escapes whether a backslash always escapes. Browsers send one in a file name as it is, and older clients
     *     escape quotes with it; so with {@code false} it escapes only a quote that cannot be the closing one.
     */
    public static Map<String, String> parameters(String header, boolean escapes) {
        Map<String, String> parameters = new LinkedHashMap<>();
        int end = header.length();
        for (int at = next(header, 0); at < end; at = next(header, at)) {
            int start = ++at;
            while (at < end && header.charAt(at) != '=' && header.charAt(at) != ';') {
                at++;
            }
            if (at == end || header.charAt(at) == ';') {
                continue;
            }
            String name = header.substring(start, at++).stripLeading();
            StringBuilder value = new StringBuilder();
            boolean quoted = header.startsWith("\"", at);
            if (quoted) {
                for (at++; at < end && header.charAt(at) != '"'; at++) {
                    if (header.charAt(at) == '\\' && at + 1 < end && (escapes || isInnerQuote(header, at + 1))) {
                        at++;
                    }
                    value.append(header.charAt(at));
                }
            } else {
                value.append(header.substring(at, next(header, at)).stripTrailing());
            }
            if (isToken(name) && (quoted || !value.isEmpty())) {
                parameters.putIfAbsent(name.toLowerCase(Locale.ROOT), value.toString());
            }
        }
        return parameters;
    }

    private static int next(String header, int from) {
        int semicolon = header.indexOf(';', from);
        return semicolon < 0 ? header.length() : semicolon;
    }

    private static boolean isInnerQuote(String header, int at) {
        return header.charAt(at) == '"' && at + 1 < header.length() && !header.startsWith("; filename", at + 1);
    }

    /** The items of a list, from all its field lines: what stands between commas outside quotes, unless it is empty. */
    public static List<String> items(List<String> lines) {
        List<String> items = new ArrayList<>();
        for (String line : lines) {
            boolean quoted = false;
            for (int from = 0, at = 0; from < line.length(); at++) {
                char c = at < line.length() ? line.charAt(at) : ',';
                quoted = at < line.length() && quoted != (c == '"');
                if (quoted && c == '\\') {
                    at++;
                } else if (!quoted && c == ',') {
                    items.add(line.substring(from, Math.min(at, line.length())).strip());
                    from = at + 1;
                }
            }
        }
        items.removeIf(String::isEmpty);
        return items;
    }

    /** Percent-encodes what no URL may hold, and leaves the rest, escapes included. */
    public static String encodeUrl(String url) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : url.getBytes(UTF_8)) {
            if (b <= ' ' || b == 0x7F || "\"<>\\^`{|}".indexOf(b) >= 0) {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            } else {
                encoded.append((char) b);
            }
        }
        return encoded.toString();
    }

    /** On one line: controls and line separators are written as Java escapes. */
    public static String printable(String text) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                line.append(
                        c == '\n'
                                ? "\\n"
                                : c == '\r' ? "\\r" : "\\u" + HexFormat.of().toHexDigits(c));
            } else {
                line.append(c);
            }
        }
        return line.toString();
    }

    /** Printable, shortened and in quotes, for a message. */
    public static String quote(String text) {
        return "'" + printable(text.length() > 100 ? text.substring(0, 100) + "..." : text) + "'";
    }

    /** What follows the name of a scheme in {@code Authorization}; empty for another scheme, or if nothing follows. */
    public static Optional<String> credentials(String header, String scheme) {
        return header.regionMatches(true, 0, scheme + " ", 0, scheme.length() + 1)
                ? Optional.of(header.substring(scheme.length()).strip()).filter(text -> !text.isEmpty())
                : Optional.empty();
    }

    /** Whether a text can stand before a path: segments that are neither empty nor dots, of what a URL holds unescaped. */
    public static boolean isPathPrefix(String text) {
        return text.isEmpty()
                || (text.startsWith("/")
                        && Stream.of(text.substring(1).split("/", -1))
                                .allMatch(segment -> segment.matches("[\\w.~!$&'()*+=:@%-]+")
                                        && !segment.matches("(\\.|%2[eE]){1,2}")));
    }
}
