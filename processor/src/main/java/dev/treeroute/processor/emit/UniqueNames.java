package dev.treeroute.processor.emit;

import dev.treeroute.processor.model.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Hands out Java names made from users' text that differ in more than case, as the names of class files must. */
final class UniqueNames {
    /** Short enough for a nested class's file name, even at three bytes for a character. */
    private static final int MAX_LENGTH = 40;

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastNumber = new HashMap<>();

    UniqueNames(String... reserved) {
        for (String name : reserved) {
            reserve(name);
        }
    }

    /** One that goes on from the names taken so far, for a narrower scope. */
    UniqueNames copy() {
        return new UniqueNames(taken.toArray(new String[0]));
    }

    void reserve(String name) {
        taken.add(name.toLowerCase(Locale.ROOT));
    }

    String member(String text, String fallback) {
        return unique(Names.identifier(Names.decapitalize(shortened(text)), fallback));
    }

    /** {@code OPTIONAL_USER_SLOT}, for the text {@code Optional<User>} and that ending. */
    String constant(String text, String ending) {
        String words = Names.identifier(shortened(text), "value").replaceAll("(?<=[^\\p{Lu}_])(?=\\p{Lu})", "_");
        return unique(words.toUpperCase(Locale.ROOT) + "_" + ending);
    }

    String type(String text, String fallback) {
        return unique(Names.identifier(Names.capitalize(shortened(text)), fallback));
    }

    private static String shortened(String text) {
        String camel = Names.camelCase(text);
        int from = Math.max(0, camel.length() - MAX_LENGTH);
        int word = from;
        while (word > 0 && word < camel.length() && !Character.isUpperCase(camel.charAt(word))) {
            word++;
        }
        return camel.substring(word < camel.length() ? word : from);
    }

    private String unique(String wanted) {
        String name = wanted;
        while (!taken.add(name.toLowerCase(Locale.ROOT))) {
            name = wanted + "_" + lastNumber.merge(wanted, 2, (last, first) -> last + 1);
        }
        return name;
    }
}
