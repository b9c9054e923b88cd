package dev.treeroute.internal.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes and encodes paths. */
public final class RequestPath {
    private static final String KEPT_BY_ENCODE = "-._~!$&'()*,=:@";
    private static final String HEX = "0123456789ABCDEF";

    private RequestPath() {}

    /** The decoded segments, without one trailing slash and with any empty ones, or null if the path deserves a 400. */
    public static @Nullable List<String> segments(String raw) {
        int length = raw.length();
        if (length == 0 || raw.charAt(0) != '/') {
            return null;
        }
        // "//" keeps its slash: without it, it would be the root.
        int last = length > 2 && raw.charAt(length - 1) == '/' ? length - 1 : length;
        List<String> segments = new ArrayList<>();
        for (int from = 1; length > 1 && from <= last; ) {
            int slash = raw.indexOf('/', from);
            int end = slash < 0 ? last : slash;
            String segment = decode(raw, from, end);
            if (segment == null || hasDotSegment(segment)) {
                return null;
            }
            segments.add(segment);
            from = end + 1;
        }
        return segments;
    }

    /** Whether a request can have this text as one decoded segment that a route takes. */
    public static boolean isSegment(String text) {
        return !text.isEmpty()
                && text.indexOf(0) < 0
                && !hasDotSegment(text)
                && (Nfc.isAscii(text) || UTF_8.newEncoder().canEncode(text));
    }

    /**
     * Percent-encodes one segment. {@code +} and {@code ;} are encoded although this router reads them as themselves,
     * because some proxies do not.
     *
     * @throws IllegalArgumentException if the text has an unpaired surrogate, which UTF-8 cannot carry
     */
    public static String encode(String segment) {
        if (!Nfc.isAscii(segment) && !UTF_8.newEncoder().canEncode(segment)) {
            throw new IllegalArgumentException("A URL cannot hold an unpaired surrogate character");
        }
        StringBuilder encoded = new StringBuilder(segment.length());
        for (byte b : segment.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || KEPT_BY_ENCODE.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
            }
        }
        return encoded.toString();
    }

    private static boolean isPlain(char c) {
        return c != '%' && c != 0 && !Character.isSurrogate(c);
    }

    private static @Nullable String decode(String raw, int from, int end) {
        int plain = from;
        while (plain < end && isPlain(raw.charAt(plain))) {
            plain++;
        }
        if (plain == end) {
            return raw.substring(from, end);
        }
        char[] decoded = new char[end - from];
        raw.getChars(from, plain, decoded, 0);
        int size = plain - from;
        for (int i = plain; i < end; ) {
            char c = raw.charAt(i);
            if (isPlain(c)) {
                decoded[size++] = c;
                i++;
                continue;
            }
            int point = c == '%' ? escapedPoint(raw, i, end) : raw.codePointAt(i);
            if (point <= 0 || (Character.isBmpCodePoint(point) && Character.isSurrogate((char) point))) {
                return null;
            }
            i += c == '%' ? 3 * utf8Length(point) : Character.charCount(point);
            size += Character.toChars(point, decoded, size);
        }
        return new String(decoded, 0, size);
    }

    /** The code point whose UTF-8 is escaped at an index, or -1 if that is malformed or longer than it has to be. */
    private static int escapedPoint(String raw, int at, int end) {
        int lead = octet(raw, at, end);
        if (lead < 0xC0) {
            return lead < 0x80 ? lead : -1;
        }
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        int point = lead & (0xFF >> length);
        for (int i = 1; i < length; i++) {
            int next = octet(raw, at + 3 * i, end);
            if ((next >> 6) != 2) {
                return -1;
            }
            point = (point << 6) | (next & 0x3F);
        }
        return point <= Character.MAX_CODE_POINT && utf8Length(point) == length ? point : -1;
    }

    private static int utf8Length(int point) {
        return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }

    /** The value of the escape at an index, or -1 if there is none. */
    private static int octet(String raw, int at, int end) {
        if (at + 2 >= end || raw.charAt(at) != '%') {
            return -1;
        }
        return Math.max(-1, hexDigit(raw.charAt(at + 1)) << 4 | hexDigit(raw.charAt(at + 2)));
    }

    private static int hexDigit(char c) {
        return HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : -1;
    }

    /** Whether a decoded segment has {@code .} or {@code ..} between its ends, slashes or backslashes. */
    private static boolean hasDotSegment(String text) {
        for (int dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', dot + 1)) {
            if (isBoundary(text, dot - 1) && isBoundary(text, text.startsWith("..", dot) ? dot + 2 : dot + 1)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBoundary(String text, int index) {
        return index < 0 || index == text.length() || text.charAt(index) == '/' || text.charAt(index) == '\\';
    }
}
