package dev.treeroute.internal.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A {@link Pattern} that the whole decoded path must match. Its groups are its parameters. */
public final class PathRegex implements RoutePath {
    private static final Pattern NAMED_GROUP = Pattern.compile("\\\\.|\\(\\?<([a-zA-Z][a-zA-Z0-9]*)>");

    /** Stands in for an encoded slash, which must not be taken for the end of a segment. No decoded path has it. */
    private static final char INNER_SLASH = '\uDB80';

    private final Pattern regex;
    private final List<String> names = new ArrayList<>();

    public PathRegex(Pattern regex) {
        this.regex = regex;
        while (names.size() < regex.matcher("").groupCount()) {
            names.add(Integer.toString(names.size()));
        }
        for (Matcher found = NAMED_GROUP.matcher(regex.pattern()); found.find(); ) {
            if (found.group(1) != null) {
                names.add(found.group(1));
            }
        }
    }

    /** The number of each group, from 0, and then the names of those that have one. */
    @Override
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    @Override
    public @Nullable Object @Nullable [] values(List<String> path) {
        StringJoiner text = new StringJoiner("/", "/", "");
        path.forEach(segment -> text.add(segment.replace('/', INNER_SLASH)));
        // As for a segment: compared in NFC, and read as it was sent where that fits too.
        String sent = text.toString();
        Matcher matcher = regex.matcher(Nfc.of(sent));
        try {
            if (!matcher.matches()) {
                return null;
            } else if (!Nfc.isAscii(sent)) {
                Matcher asSent = regex.matcher(sent);
                matcher = asSent.matches() ? asSent : matcher;
            }
        } catch (StackOverflowError e) {
            // java.util.regex recurses once for each repetition of a group, and the path is the client's.
            return null;
        }
        @Nullable Object[] values = new Object[names.size()];
        for (int i = 0; i < values.length; i++) {
            String value = i < matcher.groupCount() ? matcher.group(i + 1) : matcher.group(names.get(i));
            values[i] = value == null ? null : withSlashes(value);
        }
        return values;
    }

    /** By code points, since the stand-in is also the first half of some pairs. */
    private static String withSlashes(String value) {
        StringBuilder text = new StringBuilder();
        value.codePoints().forEach(point -> text.appendCodePoint(point == INNER_SLASH ? '/' : point));
        return text.toString();
    }

    @Override
    public String toString() {
        return regex.pattern();
    }
}
