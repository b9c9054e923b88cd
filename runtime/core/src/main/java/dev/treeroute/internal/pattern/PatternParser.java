package dev.treeroute.internal.pattern;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** Reads the path patterns of a hand-built router. */
public final class PatternParser {
    private final String source;
    private List<PathPattern> patterns = List.of(PathPattern.ROOT);
    private int at;
    private int unnamed;

    /** The modifier of the parameter that was read last, or a space. */
    private char modifier;

    private PatternParser(String source) {
        this.source = source;
    }

    /**
     * The patterns that a text stands for: one, unless a segment ends in an optional part, as {@code :name.:ext?} does.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    public static List<PathPattern> parse(String source) {
        PatternParser parser = new PatternParser(source);
        if (!parser.skip('/') && !source.isEmpty() && !source.equals("*")) {
            throw parser.refusal("it must start with a slash");
        }
        while (parser.at < source.length()) {
            parser.segment();
        }
        for (PathPattern pattern : parser.patterns) {
            if (new HashSet<>(pattern.names()).size() < pattern.names().size()) {
                throw parser.refusal("two parameters have one name; rename one");
            }
        }
        return parser.patterns;
    }

    private void segment() {
        if (patterns.get(0).endsInRest()) {
            throw refusal("nothing can follow a part that takes the rest of the path");
        }
        if (source.startsWith("*/", at) || source.substring(at).equals("*")) {
            at++;
            skip('/');
            append(List.of(new Segment.Rest("*", null, true)));
            return;
        }
        List<String> texts = new ArrayList<>();
        List<Segment.Param> params = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        modifier = ' ';
        while (at < source.length() && !skip('/')) {
            char c = source.charAt(at);
            if (modifier != ' ') {
                throw refusal("a modifier must end its segment");
            } else if (":(<{".indexOf(c) >= 0) {
                texts.add(text.toString());
                text.setLength(0);
                params.add(parameter());
            } else if ("*?)>}".indexOf(c) >= 0 || (skip('\\') && at == source.length())) {
                throw refusal("a stray " + c + " needs a backslash to be text");
            } else {
                text.append(source.charAt(at++));
            }
        }
        texts.add(text.toString());
        append(readings(texts, params));
    }

    private List<Segment> readings(List<String> texts, List<Segment.Param> params) {
        // Routers that match whole paths have taught people to write the rest of one so.
        if (at == source.length()
                && !source.endsWith("/")
                && (modifier == ' ' || modifier == '?')
                && plain(texts, params) instanceof Segment.Param param
                && param.expression() != null
                && param.expression().source().matches("\\.[*+]\\??")) {
            return List.of(new Segment.Rest(
                    param.name(),
                    null,
                    modifier == '?' || param.expression().source().contains("*")));
        }
        if (modifier == ' ') {
            return List.of(plain(texts, params));
        }
        int last = params.size() - 1;
        if (plain(texts, params) instanceof Segment.Param param) {
            return List.of(
                    modifier == '?'
                            ? new Segment.Param(param.name(), param.expression(), true)
                            : new Segment.Rest(param.name(), param.expression(), modifier == '*'));
        }
        if (modifier != '?') {
            throw refusal("a repeated parameter needs a segment of its own");
        }
        // The dot or dash before an optional part goes with it.
        List<String> fewer = new ArrayList<>(texts.subList(0, last + 1));
        fewer.set(last, texts.get(last).replaceFirst("[.-]$", ""));
        return List.of(plain(texts, params), plain(fewer, params.subList(0, last)));
    }

    private Segment plain(List<String> texts, List<Segment.Param> params) {
        if (!params.isEmpty()) {
            return params.size() == 1 && String.join("", texts).isEmpty()
                    ? params.get(0)
                    : new Segment.Mixed(texts, params);
        }
        if (!RequestPath.isSegment(texts.get(0))) {
            throw refusal(
                    "no request can have a segment that is empty, . or .., or that has a NUL or an unpaired surrogate");
        }
        return new Segment.Literal(texts.get(0));
    }

    private void append(List<Segment> readings) {
        List<PathPattern> longer = new ArrayList<>();
        for (PathPattern pattern : patterns) {
            for (Segment reading : readings) {
                longer.add(pattern.append(reading));
            }
        }
        patterns = longer;
        if (longer.size() * longer.get(0).variants().size() > 1 << PathPattern.MAX_OPTIONAL_SEGMENTS) {
            throw refusal("it has more than " + PathPattern.MAX_OPTIONAL_SEGMENTS + " optional parts");
        }
    }

    private Segment.Param parameter() {
        char open = source.charAt(at++);
        String name = open == '(' ? Integer.toString(unnamed++) : name(open);
        Expression expression = null;
        if (open == '(' || (open == ':' && skip('('))) {
            expression = expression(')');
        } else if (open != ':') {
            char close = open == '<' ? '>' : '}';
            readModifier();
            if (skip(open == '<' ? '|' : ':')) {
                expression = expression(close);
            } else if (!skip(close)) {
                throw refusal("a " + open + " lacks its " + close);
            }
        }
        if (modifier == ' ') {
            readModifier();
        }
        return new Segment.Param(name, expression, false);
    }

    private void readModifier() {
        if (skip('?') || skip('*') || skip('+')) {
            modifier = source.charAt(at - 1);
        }
    }

    /** After a colon a dash ends the name, as in {@code :from-:to}; between brackets it is part of it. */
    private String name(char open) {
        int from = at;
        while (at < source.length()
                && (Character.isLetterOrDigit(source.charAt(at))
                        || source.charAt(at) == '_'
                        || (open != ':' && source.charAt(at) == '-'))) {
            at++;
        }
        if (at == from) {
            throw refusal("a " + open + " needs a name after it, or a backslash to be text");
        }
        return source.substring(from, at);
    }

    /** An expression ends at the first closing sign that leaves a valid one, however it nests or escapes. */
    private Expression expression(char close) {
        String problem = "an expression lacks its " + close;
        for (int end = source.indexOf(close, at); end >= 0; end = source.indexOf(close, end + 1)) {
            try {
                Expression expression = Expression.regex(source.substring(at, end));
                if (end == at) {
                    throw refusal("an expression is empty");
                }
                at = end + 1;
                return expression;
            } catch (PatternSyntaxException e) {
                problem = "an expression is invalid (" + e.getDescription() + ")";
            }
        }
        throw refusal(problem);
    }

    private boolean skip(char c) {
        boolean found = at < source.length() && source.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException("Cannot read the pattern \"" + source + "\": " + problem);
    }
}
