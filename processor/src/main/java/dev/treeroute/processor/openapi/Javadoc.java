package dev.treeroute.processor.openapi;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a doc comment, still in Javadoc's markup.
 *
 * @param tags by name, such as {@code return}, {@code param id} or {@code throws HttpException 404}
 */
record Javadoc(String main, Map<String, String> tags) {
    private static final Pattern BLOCK_TAG =
            Pattern.compile("[ \\t]*@(param\\s+\\S+|throws\\s+\\S+(?:[ \\t]+[45]\\d\\d\\b)?|\\w+)");
    private static final Pattern INLINE_RETURN = Pattern.compile("\\s*\\{@return\\s");
    private static final Pattern SENTENCE_END =
            Pattern.compile("(?<!\\be\\.g|\\bi\\.e)\\.(?=\\s|$)|(?=<(?i:p|pre|ul|ol|h\\d|table)[\\s>])");

    static Javadoc of(@Nullable String comment) {
        String text = comment == null ? "" : comment.replaceAll("\\r\\n?", "\n");
        Map<String, String> parts = new HashMap<>();
        String name = "";
        int start = 0;
        for (int at = 0; at < text.length(); at = Markup.after(text, at)) {
            if (at == 0 || text.charAt(at - 1) == '\n') {
                Matcher tag = BLOCK_TAG.matcher(text).region(at, text.length());
                if (tag.lookingAt() && at >= start) {
                    parts.putIfAbsent(name, text.substring(start, at));
                    name = tag.group(1).replaceAll("\\s+", " ");
                    start = tag.end();
                }
            }
        }
        parts.putIfAbsent(name, text.substring(start));
        String main = parts.getOrDefault("", "");
        Matcher returns = INLINE_RETURN.matcher(main);
        if (returns.lookingAt()) {
            int end = Markup.after(main, main.indexOf('{'));
            String value = main.substring(returns.end(), Math.max(returns.end(), end - 1));
            parts.putIfAbsent("return", value);
            main = "Returns " + value + "." + main.substring(end);
        }
        return new Javadoc(main.strip().replaceFirst("^(?i:<p>)", ""), parts);
    }

    /** The first sentence, as plain text. */
    String summary() {
        return Markup.plain(main.substring(0, firstSentenceEnd()));
    }

    /** What follows the first sentence, in CommonMark. */
    String details() {
        return Markup.commonMark(main.substring(firstSentenceEnd()));
    }

    /** All before the tags, in CommonMark. */
    String description() {
        return Markup.commonMark(main);
    }

    /** In CommonMark; empty if there is no such tag. */
    String tag(String name) {
        return Markup.commonMark(tags.getOrDefault(name, ""));
    }

    private int firstSentenceEnd() {
        Matcher end = SENTENCE_END.matcher(main).useTransparentBounds(true);
        for (int at = 0; at < main.length(); at = Markup.after(main, at)) {
            if (end.region(at, main.length()).lookingAt()) {
                return end.end();
            }
        }
        return main.length();
    }
}
