package dev.treeroute.processor.scan;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Folder names that are legal here, but mean something else in the framework that they come from. */
final class ForeignSyntax {
    private static final String LITERAL = " For these characters in a URL, set literal: true in segment.yaml.";

    /** A form of name, and our way to say what it is for. {@code $1} is the name inside it. */
    private record Form(Pattern name, String ours) {
        Form(String name, String ours) {
            this(Pattern.compile(name), ours);
        }
    }

    private static final List<Form> FORMS = List.of(
            new Form(
                    "(?:.*?\\[+(?:\\.\\.\\.)?|\\$)([\\w-]+) *[=:|(<].*",
                    "Name the parameter $1, as in [$1]. Give it its type in the handler, and put a pattern in"
                            + " segment.yaml, as in expression: '(\\\\d+)'."),
            new Form(
                    "@([\\w-]+)",
                    "There are no slots: a folder that adds nothing to the URL is a group, ($1)." + LITERAL),
            new Form("\\(\\$([\\w-]+)\\)", "Parentheses make a group. An optional parameter is [[$1]]."),
            new Form("(?:\\(\\.{1,3}\\))+(.+)", "No route intercepts another: name the folder $1." + LITERAL),
            new Form(
                    "[\\w.-]+\\.\\$(\\w+).*",
                    "Each segment is a folder, and a parameter beside text is [$1]." + LITERAL),
            new Form("\\$(\\w+)\\.(\\w.*)", "For text after the parameter write [$1].$2, and for a segment [$1]/$2."),
            new Form(
                    ".*\\[[xu]\\+\\p{XDigit}+].*|%5[Ff].*",
                    "Names have no escapes: write the characters under name: in segment.yaml, with literal: true."));

    private ForeignSyntax() {}

    /** Our spelling for a name, if it has another framework's. */
    static Optional<String> advice(String name) {
        for (Form form : FORMS) {
            Matcher found = form.name().matcher(name);
            if (found.matches()) {
                return Optional.of(found.replaceFirst(form.ours()));
            }
        }
        return Optional.empty();
    }
}
