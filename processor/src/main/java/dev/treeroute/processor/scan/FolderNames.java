package dev.treeroute.processor.scan;

import dev.treeroute.internal.pattern.Nfc;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder.Silent;
import dev.treeroute.processor.scan.Folder.Step;
import dev.treeroute.processor.scan.Folder.Verb;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The grammar of folder names. */
public final class FolderNames {
    private static final int MAX_LENGTH = 255;
    private static final Pattern ORDINARY = Pattern.compile("[\\w.-]+");
    private static final Pattern PARENTHESES = Pattern.compile("\\(([^()]*)\\)");
    private static final Pattern WHOLE = Pattern.compile("\\[\\[([^\\[\\]]*)]]|\\[([^\\[\\]]*)]");
    private static final Pattern PARAMETER = Pattern.compile("\\[([^\\[\\]]*)]");
    private static final Pattern FOREIGN = Pattern.compile("^:([\\p{L}_][\\w\\p{L}-]*)|\\{+([^{}]+)}+|<([^<>]+)>");

    private FolderNames() {}

    /**
     * What a name says.
     *
     * @throws Refusal if the name has none of the forms of a folder */
    public static Folder.Kind parse(String written) {
        String name = Nfc.of(written);
        if (name.startsWith("_")) {
            return Silent.PRIVATE;
        }
        if (ORDINARY.matcher(name).matches()) {
            return literal(name);
        }
        requireSegment(name);
        requireBalanced(name, '[', ']');
        if (name.startsWith("(") || name.endsWith(")")) {
            requireBalanced(name, '(', ')');
        }
        Matcher foreign = FOREIGN.matcher(name);
        if (foreign.find()) {
            throw misspelt(name, foreign.replaceAll("[$1$2$3]"));
        }
        if (name.matches("\\*+\\w*")) {
            throw misspelt(name, "[..." + (name.endsWith("*") ? "path" : name.replace("*", "")) + "]");
        }
        Matcher word = PARENTHESES.matcher(name);
        if (word.matches()) {
            return inParentheses(word.group(1));
        }
        if (name.startsWith("$")) {
            return new Step(new Segment.Param(parameterName(name.substring(1), name), null, false));
        }
        Matcher whole = WHOLE.matcher(name);
        if (whole.matches()) {
            boolean optional = whole.group(1) != null;
            String inner = whole.group(optional ? 1 : 2);
            return new Step(
                    inner.startsWith("...")
                            ? new Segment.Rest(parameterName(inner.substring(3), name), null, optional)
                            : new Segment.Param(parameterName(inner, name), null, optional));
        }
        return name.contains("[") ? new Step(mixed(name)) : literal(name);
    }

    /** Reads a name as plain text, whatever it looks like. */
    static Folder.Kind literal(String name) {
        requireSegment(name);
        return new Step(new Segment.Literal(name));
    }

    private static Folder.Kind inParentheses(String word) {
        String method = word.strip().toUpperCase(Locale.ROOT);
        if (method.isEmpty() || word.contains("[")) {
            throw new Refusal(
                    Tag.FOLDER_NAME,
                    "\"(" + word + ")\" is neither a method nor a group",
                    "Put a word between the parentheses, such as (get) or (admin).");
        }
        if (method.equals("ALL")) {
            return new Verb(null);
        }
        return Verbs.REGISTERED.contains(method) ? new Verb(method) : Silent.GROUP;
    }

    private static Segment mixed(String name) {
        if (name.contains("[[") || name.contains("[...")) {
            throw new Refusal(
                    Tag.PARAMETER_SYNTAX,
                    "\"" + name + "\" puts an optional or catch-all parameter beside other text",
                    "Give that parameter a folder of its own, or write it as [name].");
        }
        List<String> texts = new ArrayList<>();
        List<Segment.Param> params = new ArrayList<>();
        int at = 0;
        for (Matcher found = PARAMETER.matcher(name); found.find(); at = found.end()) {
            texts.add(name.substring(at, found.start()));
            params.add(new Segment.Param(parameterName(found.group(1), name), null, false));
        }
        texts.add(name.substring(at));
        if (texts.stream().anyMatch(text -> text.contains("["))) {
            throw new Refusal(
                    Tag.UNBALANCED_BRACKETS,
                    "\"" + name + "\" has brackets inside a parameter",
                    "Write each parameter as [name].");
        }
        return new Segment.Mixed(texts, params);
    }

    private static String parameterName(String parameter, String folder) {
        String bare = parameter.replaceAll("^[.…]+|[.…?*+]+$", "");
        if (bare.isBlank() || bare.contains("[")) {
            throw new Refusal(
                    Tag.PARAMETER_SYNTAX,
                    "The parameter in \"" + folder + "\" has no usable name",
                    "Name it, as in [id] or $id. For these characters in a URL, set literal: true in segment.yaml.");
        }
        if (!bare.equals(parameter)) {
            boolean optional = folder.startsWith("[[") || parameter.endsWith("?") || parameter.endsWith("*");
            String meant = "[" + (parameter.equals(bare + "?") ? "" : "...") + bare + "]";
            throw misspelt(folder, optional ? "[" + meant + "]" : meant);
        }
        return parameter;
    }

    private static Refusal misspelt(String name, String meant) {
        return new Refusal(
                Tag.PARAMETER_SYNTAX,
                "\"" + name + "\" is not how a parameter is written",
                "Rename the folder to " + meant
                        + ". For these characters in a URL, set literal: true in segment.yaml.");
    }

    private static void requireBalanced(String name, char open, char close) {
        int depth = 0;
        for (int i = 0; i < name.length() && depth >= 0; i++) {
            depth += name.charAt(i) == open ? 1 : name.charAt(i) == close ? -1 : 0;
        }
        if (depth != 0) {
            throw new Refusal(
                    Tag.UNBALANCED_BRACKETS,
                    "\"" + name + "\" has a "
                            + (depth > 0 ? open + " without its " + close : close + " without its " + open),
                    "Rename the folder, as in [id], [[lang]], [...path] or (get).");
        }
    }

    private static void requireSegment(String name) {
        if (name.length() > MAX_LENGTH) {
            throw new Refusal(Tag.LIMIT, "The name is longer than " + MAX_LENGTH + " characters", "Shorten it.");
        }
        if (name.contains("/") || !RequestPath.isSegment(name)) {
            throw new Refusal(
                    Tag.FOLDER_NAME,
                    "No request can have \"" + name + "\" as one segment of its path",
                    "Use one folder for each segment, and no . or .. for a name.");
        }
    }
}
