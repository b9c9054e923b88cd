package dev.treeroute.internal.pattern;

import java.text.Normalizer;

/** Unicode normalization, which Latin text never pays for. */
public final class Nfc {
    /** The first combining mark. Text of earlier characters is always in NFC. */
    private static final int FIRST_UNSTABLE = 0x300;

    private Nfc() {}

    public static String of(String text) {
        return isBelow(FIRST_UNSTABLE, text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    public static boolean isAscii(String text) {
        return isBelow(0x80, text);
    }

    private static boolean isBelow(int limit, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= limit) {
                return false;
            }
        }
        return true;
    }
}
