package dev.treeroute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.http.HttpSyntax;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a body into text. Every reader goes through here, so they agree on charsets. */
final class Texts {
    private static final String WINDOWS_1252 = "windows-1252";

    private Texts() {}

    /**
     * A byte-order mark decides, then the declared charset. With neither, the text is UTF-16 or UTF-32 if it starts
     * like them, else UTF-8 if it can be, and else {@code fallback}.
     */
    static String decode(byte[] bytes, @Nullable Charset declared, Charset fallback, String subject) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return strict(bytes, 3, UTF_8, subject);
        } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return strict(bytes, 4, Charset.forName("UTF-32LE"), subject);
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return strict(bytes, 4, Charset.forName("UTF-32BE"), subject);
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return strict(bytes, 2, UTF_16LE, subject);
        } else if (startsWith(bytes, 0xFE, 0xFF)) {
            return strict(bytes, 2, UTF_16BE, subject);
        } else if (declared != null) {
            return strict(bytes, 0, declared, subject);
        }
        Charset wide = wideCharset(bytes);
        return wide != null && firstError(bytes, 0, wide) < 0
                ? new String(bytes, wide)
                : unmarked(bytes, fallback, subject);
    }

    static String unmarked(byte[] bytes, Charset fallback, String subject) {
        String text = new String(bytes, UTF_8);
        if (text.indexOf(0xFFFD) < 0 || firstError(bytes, 0, UTF_8) < 0) {
            return text;
        }
        // A code page forms valid sequences only by chance. Where they are the rule, this is UTF-8 with a stray byte.
        long invalid = text.chars().filter(c -> c == 0xFFFD).count();
        long valid = text.chars().filter(c -> c > 0x7F).count() - invalid;
        return strict(bytes, 0, valid > invalid ? UTF_8 : fallback, subject);
    }

    /** JSON starts with an ASCII character, so zero bytes give UTF-16 and UTF-32 away even without a mark. */
    static String decodeJson(byte[] bytes, @Nullable Charset declared) {
        Charset wide = wideCharset(bytes);
        return decode(bytes, wide == null ? declared : wide, UTF_8, "The JSON");
    }

    /** Text seldom has a NUL, so a zero among its first two bytes is the high half of a Latin letter. */
    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length < 2 || (bytes[0] != 0 && bytes[1] != 0)) {
            return null;
        }
        boolean four = bytes.length >= 4 && bytes[1] == 0 && bytes[2] == 0;
        return Charset.forName((four ? "UTF-32" : "UTF-16") + (bytes[0] == 0 ? "BE" : "LE"));
    }

    /** Text that is called ISO-8859-1 has Windows' quotes and euro sign far more often than the controls in their place. */
    static Charset asBrowsersRead(Charset charset) {
        return charset.equals(ISO_8859_1) ? Charset.forName(WINDOWS_1252) : charset;
    }

    static String strict(byte[] bytes, int offset, Charset named, String subject) {
        Charset charset = asBrowsersRead(named);
        String text = new String(bytes, offset, bytes.length - offset, charset);
        if (charset.name().equals(WINDOWS_1252)) {
            return withUnassignedBytes(text, bytes, offset);
        }
        int error = text.indexOf(0xFFFD) < 0 ? -1 : firstError(bytes, offset, charset);
        if (error >= 0) {
            throw new HttpException(
                    400,
                    subject + " is not valid " + charset + " at byte " + error
                            + ". Send UTF-8, or name the right charset in Content-Type.");
        }
        return text;
    }

    /** Java refuses the five bytes that Windows-1252 leaves out. Browsers read them as the controls of that number. */
    private static String withUnassignedBytes(String text, byte[] bytes, int offset) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] == 0xFFFD) {
                characters[i] = (char) (bytes[offset + i] & 0xFF);
            }
        }
        return new String(characters);
    }

    private static int firstError(byte[] bytes, int offset, Charset charset) {
        ByteBuffer in = ByteBuffer.wrap(bytes).position(offset);
        CharBuffer out = CharBuffer.allocate(1024);
        CharsetDecoder decoder = charset.newDecoder();
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? in.position() : -1;
    }

    /** The charset that a client declared, refused with 415 if it is unknown. */
    static @Nullable Charset declared(@Nullable MimeType type) {
        String name = type == null ? null : type.parameter("charset").orElse(null);
        if (type == null || name == null) {
            return null;
        }
        return type.charset()
                .orElseThrow(() ->
                        new HttpException(415, "The charset " + HttpSyntax.quote(name) + " is unknown. Send UTF-8."));
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
