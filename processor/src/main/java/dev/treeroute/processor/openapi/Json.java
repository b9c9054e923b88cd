package dev.treeroute.processor.openapi;

import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An immutable JSON object that keeps its members in order. A value is another, a collection, a string, a number, a
 * boolean or {@link #NULL}. A JSON library would be on every user's processor path for these few lines.
 */
record Json(Map<String, Object> members) {
    static final Json EMPTY = new Json(Map.of());

    /** Stands for null. */
    static final Object NULL = Optional.empty();

    static Json of(String name, Object value) {
        return EMPTY.with(name, value);
    }

    static Json from(Map<String, ?> members) {
        return new Json(new LinkedHashMap<>(members));
    }

    Json with(String name, Object value) {
        return with(new Json(Map.of(name, value)));
    }

    Json with(Json others) {
        Map<String, Object> all = new LinkedHashMap<>(members);
        all.putAll(others.members);
        return new Json(all);
    }

    /** Adds a member unless its value is an empty string, collection or object. */
    Json withAny(String name, Object value) {
        boolean empty =
                value.equals("") || value.equals(EMPTY) || (value instanceof Collection<?> items && items.isEmpty());
        return empty ? this : with(name, value);
    }

    Json without(String name) {
        Map<String, Object> rest = new LinkedHashMap<>(members);
        rest.remove(name);
        return new Json(rest);
    }

    @Nullable
    Object get(String name) {
        return members.get(name);
    }

    /** Indented, with the same line ends on every system. */
    String text() {
        return text(this, "\n") + "\n";
    }

    private static String text(Object value, String lineStart) {
        String inner = lineStart + "  ";
        if (value instanceof Json object) {
            StringJoiner lines = new StringJoiner("," + inner, "{" + inner, lineStart + "}").setEmptyValue("{}");
            object.members.forEach((name, member) -> lines.add(quoted(name) + ": " + text(member, inner)));
            return lines.toString();
        }
        if (value instanceof Collection<?> items) {
            StringJoiner lines = items.stream().anyMatch(Json.class::isInstance)
                    ? new StringJoiner("," + inner, "[" + inner, lineStart + "]")
                    : new StringJoiner(", ", "[", "]");
            items.forEach(item -> lines.add(text(item, inner)));
            return lines.toString();
        }
        if (value.equals(NULL)) {
            return "null";
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : quoted(value.toString());
    }

    /** Also escapes what UTF-8 cannot hold, what a YAML parser refuses, and the "<" that could end an HTML script. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(point -> {
            if (point == '"' || point == '\\') {
                quoted.append('\\').append((char) point);
            } else if (point == '\n') {
                quoted.append("\\n");
            } else if (Character.isISOControl(point)
                    || Character.getType(point) == Character.SURROGATE
                    || "<\u2028\u2029\uFFFE\uFFFF".indexOf(point) >= 0) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) point));
            } else {
                quoted.appendCodePoint(point);
            }
        });
        return quoted.append('"').toString();
    }
}
