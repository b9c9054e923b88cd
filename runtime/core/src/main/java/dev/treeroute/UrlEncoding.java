package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.http.HttpSyntax;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code application/x-www-form-urlencoded} format. */
final class UrlEncoding {
    private UrlEncoding() {}

    static String encode(String text) {
        return URLEncoder.encode(wellFormed(text), UTF_8);
    }

    /** The URL standard sends half a surrogate pair as U+FFFD, where Java would send a question mark. */
    private static String wellFormed(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            result.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
            i += Character.charCount(c);
        }
        return result.toString();
    }

    static UrlSearchParams parseQuery(String query) {
        return parse(query, null, Integer.MAX_VALUE);
    }

    /** Unlike a query, a body is refused if its bytes are not valid in its charset. */
    static UrlSearchParams parseBody(byte[] body, @Nullable Charset declared, int maxFields) {
        Charset charset = declared == null ? UTF_8 : Texts.asBrowsersRead(declared);
        String text = Texts.decode(body, declared, UTF_8, "The form");
        // An editor leaves white space at the end of a file. In a value it would have been escaped.
        int end = text.length();
        while (end > 0 && " \t\r\n".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        // Escapes stand for bytes of an ASCII-compatible charset, even in a file saved as UTF-16.
        return parse(text.substring(0, end), charset.name().startsWith("UTF-") ? UTF_8 : charset, maxFields);
    }

    /** Whether a form is what parsing makes of JSON, XML or multipart that is labelled as one, as by {@code curl -d}. */
    static boolean isAnotherFormat(FormData form) {
        String name = form.size() == 0 ? "" : ((String) form.pairs[0]).strip();
        // The command line of Windows passes single quotes on.
        name = name.startsWith("'") || name.startsWith("\"") ? name.substring(1) : name;
        return name.startsWith("<")
                || (name.startsWith("--") && name.contains("\n"))
                || ((name.startsWith("{") || name.startsWith("["))
                        && (name.contains("\"") || name.contains("'") || form.pairs[1].equals("")));
    }

    private static UrlSearchParams parse(String text, @Nullable Charset strict, int maxFields) {
        List<String> pairs = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('&', start);
            end = end < 0 ? text.length() : end;
            if (end == start) {
                continue;
            }
            if (pairs.size() / 2 >= maxFields) {
                throw Limits.tooManyFields(maxFields);
            }
            String field = text.substring(start, end);
            int equals = field.indexOf('=');
            String rawName = equals < 0 ? field : field.substring(0, equals);
            String name = decode(rawName, strict, rawName);
            pairs.add(name);
            pairs.add(equals < 0 ? "" : decode(field.substring(equals + 1), strict, name));
        }
        return new UrlSearchParams(pairs.toArray());
    }

    private static String decode(String text, @Nullable Charset strict, String field) {
        String spaced = text.replace('+', ' ');
        if (spaced.indexOf('%') < 0) {
            return spaced;
        }
        Charset charset = strict == null ? UTF_8 : strict;
        byte[] bytes = (strict == null ? wellFormed(spaced) : spaced).getBytes(charset);
        int size = 0;
        for (int i = 0; i < bytes.length; i++) {
            int value = bytes[i];
            if (value == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2])) {
                value = HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2]);
                i += 2;
            }
            bytes[size++] = (byte) value;
        }
        return strict == null
                ? new String(bytes, 0, size, UTF_8)
                : Texts.strict(Arrays.copyOf(bytes, size), 0, strict, "Field " + HttpSyntax.quote(field));
    }
}
