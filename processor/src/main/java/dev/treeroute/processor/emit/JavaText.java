package dev.treeroute.processor.emit;

import dev.treeroute.internal.pattern.Nfc;
import java.util.HexFormat;
import java.util.List;

/** Puts users' text into source code so that it stays text, with places where {@link SourceWriter} may break the line. */
public final class JavaText {
    /** A space at which a line may break. */
    static final char SPACE = '\1';

    /** A place without a space at which a line may break. */
    static final char JOINT = '\2';

    /** A space at which a line that is too long always breaks. */
    static final char FIRST_BREAK = '\3';

    /** The most columns between two such places, which leaves room for the deepest indent. */
    private static final int RUN = 76;

    /** How much further a literal may run, rather than leave a stub. */
    private static final int LEEWAY = 12;

    private JavaText() {}

    /** A string literal; if it is long, several that are added up. */
    static String literal(String text) {
        StringBuilder literal = new StringBuilder().append('"');
        for (int i = 0, run = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (run >= RUN + LEEWAY || (run >= RUN && run + text.length() - i > RUN + LEEWAY)) {
                literal.append('"').append(SPACE).append("+ \"");
                run = 0;
            }
            int before = literal.length();
            if (c < ' ' || c == 0x7F) {
                literal.append('\\').append(c >> 6).append((c >> 3) & 7).append(c & 7);
            } else {
                literal.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
            run += c < 0x80 ? literal.length() - before : 6;
        }
        return literal.append('"').toString();
    }

    /** For Javadoc, where a name could close the comment, open a tag, or hide either in a Unicode escape. */
    static String doc(String text) {
        return "<code>" + breakable(text, true) + "</code>";
    }

    /** For a line comment. */
    static String comment(String text) {
        return breakable(text, false);
    }

    private static String breakable(String text, boolean html) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0, run = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (run >= RUN || (run > RUN / 2 && text.charAt(i - 1) == '/')) {
                safe.append(JOINT);
                run = 0;
            }
            int before = safe.length();
            if (html && ("<>&@\\".indexOf(c) >= 0 || (c == '*' && text.startsWith("/", i + 1)))) {
                safe.append("&#").append((int) c).append(';');
            } else {
                safe.append(Character.isISOControl(c) || c == '\\' ? '?' : c);
            }
            run += c < 0x80 ? safe.length() - before : 6;
        }
        return safe.toString();
    }

    /** A qualified name, which may break before a dot if it is long. */
    static String name(String qualified) {
        return qualified.length() < RUN && Nfc.isAscii(qualified) ? qualified : qualified.replace(".", JOINT + ".");
    }

    /** A call, or a declaration with its parameters. */
    static String call(String head, List<String> arguments) {
        return arguments.isEmpty() ? head + "()" : head + "(" + JOINT + String.join("," + SPACE, arguments) + ")";
    }

    /** Source in ASCII, which means the same whatever encoding the compiler was given. */
    public static String ascii(String source) {
        if (Nfc.isAscii(source)) {
            return source;
        }
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < source.length(); i++) {
            char c = source.charAt(i);
            ascii.append(c < 0x80 ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
        }
        return ascii.toString();
    }
}
