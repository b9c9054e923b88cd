package dev.treeroute.processor.model;

import java.util.Locale;
import javax.lang.model.SourceVersion;

/** How the names of folders and parameters read in Java. */
public final class Names {
    private Names() {}

    /** {@code userId} for {@code user-id}, {@code user_id} or {@code user id}. Only letters and digits are kept. */
    public static String camelCase(String name) {
        StringBuilder camel = new StringBuilder();
        boolean newWord = false;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isLetterOrDigit(c)) {
                camel.append(newWord ? Character.toUpperCase(c) : c);
            }
            newWord = !Character.isLetterOrDigit(c) && camel.length() > 0;
        }
        return camel.toString();
    }

    public static String capitalize(String name) {
        return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    public static String decapitalize(String name) {
        return name.isEmpty() ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** A camel-case name made legal: {@code _404}, {@code new_}, and the fallback for an empty one. */
    public static String identifier(String camel, String fallback) {
        if (camel.isEmpty()) {
            return fallback;
        }
        String name = Character.isDigit(camel.charAt(0)) ? "_" + camel : camel;
        return SourceVersion.isKeyword(name) || name.equals("yield") ? name + "_" : name;
    }

    /** Whether two names differ at most in letter case and separators, as {@code user-id} and {@code UserId} do. */
    public static boolean alike(String a, String b) {
        return a.equals(b)
                || (!camelCase(a).isEmpty()
                        && camelCase(a)
                                .toLowerCase(Locale.ROOT)
                                .equals(camelCase(b).toLowerCase(Locale.ROOT)));
    }

    /** The full name of a top-level class, whose package may be the unnamed one. */
    public static String qualified(String packageName, String simpleName) {
        return packageName.isEmpty() ? simpleName : packageName + "." + simpleName;
    }
}
