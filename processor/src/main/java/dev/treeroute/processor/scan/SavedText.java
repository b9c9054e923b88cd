package dev.treeroute.processor.scan;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decodes a text file in any of the encodings that editors save it in. */
public final class SavedText {
    /** How another code page, or UTF-8 beside a stray byte, looks when it is read as Windows-1252. */
    private static final Pattern MISREAD =
            Pattern.compile("\\P{ASCII}{4}|[ÂÃ]\\P{ASCII}|\uFFFD|\\P{ASCII}[A-Z\\\\]\\P{ASCII}[A-Z\\\\]");

    private SavedText() {}

    /** Whether text from a legacy code page was probably not in Windows-1252. */
    public static boolean looksMisread(String text) {
        return MISREAD.matcher(text).find();
    }

    /** UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; else Windows-1252. */
    public static String decode(byte[] bytes) {
        String text = asUnicode(bytes).orElseGet(() -> new String(bytes, Charset.forName("windows-1252")));
        // Tools that add a mark do not always look for one that is there, and DOS tools end a file with Ctrl-Z.
        int from = 0;
        while (text.startsWith("\uFEFF", from)) {
            from++;
        }
        return text.substring(from, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    /** Empty if the bytes are in a legacy code page, which they do not name. */
    public static Optional<String> asUnicode(byte[] bytes) {
        try {
            return Optional.of(
                    unicodeOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** Without a mark, the zeros around the first character tell, as that is ASCII in the files read here. */
    private static Charset unicodeOf(byte[] bytes) {
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
