package dev.treeroute.maven.scaffold;

import dev.treeroute.internal.pattern.Nfc;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.FolderNames;
import dev.treeroute.processor.scan.Verbs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as it is typed on the command line: <code>GET /(admin)/users/{id:long:\d+}/{tab?}</code>.
 *
 * @param method in upper case, {@code ALL} included; null if none was typed
 */
record TypedPattern(@Nullable String method, List<Part> parts, Map<String, ValueType> types) {
    private static final Pattern WHOLE = Pattern.compile("(?:([\\w-]+)\\s+)?(/.*)");
    private static final Pattern PARAMETER = Pattern.compile("([^:?*+]*)([?*+]?)(?::([A-Za-z]+)(?=:|$))?(?::(.+))?");

    /**
     * One folder.
     *
     * @param name in the bracket spelling
     * @param literal whether the name is mere text, although it looks like more
     */
    record Part(String name, Folder.Kind kind, @Nullable String expression, boolean literal) {}

    /** No folder, but the wish to enter no group from here on that the pattern does not name. */
    static Part noGroup() {
        return new Part("()", Folder.Silent.ROOT, null, false);
    }

    static TypedPattern parse(String text) throws MojoFailureException {
        Matcher whole = WHOLE.matcher(Nfc.of(text.strip()));
        if (!whole.matches() || text.strip().chars().anyMatch(Character::isISOControl)) {
            throw invalid(text, "Write a method and a path, as in \"GET /users/{id}\".");
        }
        String method = whole.group(1) == null ? null : whole.group(1).toUpperCase(Locale.ROOT);
        if (method != null && !method.equals("ALL") && !Verbs.REGISTERED.contains(method)) {
            throw invalid(text, method + " is not an HTTP method. Use one such as GET or POST, or ALL.");
        }
        TypedPattern pattern = new TypedPattern(method, new ArrayList<>(), new HashMap<>());
        try {
            for (List<String> pieces : split(text, whole.group(2))) {
                pattern.parts.add(pattern.part(text, pieces));
            }
        } catch (Refusal e) {
            throw invalid(text, String.valueOf(e.getMessage()));
        }
        List<String> names = pattern.segments().stream()
                .flatMap(segment -> segment.names().stream())
                .toList();
        if (new HashSet<>(names).size() < names.size()) {
            throw invalid(text, "Give each parameter a name of its own.");
        }
        if (pattern.segments().stream()
                .limit(Math.max(0, pattern.segments().size() - 1))
                .anyMatch(Segment.Rest.class::isInstance)) {
            throw invalid(text, "A catch-all takes the rest of the path, so nothing may follow it.");
        }
        return pattern;
    }

    /** Each segment as text, parameter, text and so on. An expression may hold slashes and balanced braces. */
    private static List<List<String>> split(String text, String path) throws MojoFailureException {
        List<List<String>> segments = new ArrayList<>();
        List<String> pieces = new ArrayList<>();
        String ended = path.endsWith("/") ? path : path + "/";
        int depth = 0;
        int from = 1;
        for (int i = 1; i < ended.length() && depth >= 0; i++) {
            char c = ended.charAt(i);
            boolean edge = (c == '{' && depth++ == 0) || (c == '}' && --depth == 0) || (c == '/' && depth == 0);
            if (edge) {
                pieces.add(ended.substring(from, i));
                from = i + 1;
            }
            if (edge && c == '/') {
                segments.add(List.copyOf(pieces));
                pieces.clear();
            }
            i += c == '\\' && depth > 0 ? 1 : 0;
        }
        if (depth != 0) {
            throw invalid(text, "Its braces are not balanced.");
        }
        return segments;
    }

    private Part part(String text, List<String> pieces) throws MojoFailureException {
        String first = pieces.get(0);
        if (pieces.equals(List.of(noGroup().name()))) {
            return noGroup();
        }
        if (pieces.size() == 1 && first.matches(":\\w+")) {
            return part(text, List.of("", first.substring(1), ""));
        }
        if (pieces.size() == 1 && (first.startsWith("_") || first.contains("%"))) {
            String decoded = decode(text, first);
            Folder.Kind kind = new Folder.Step(new Segment.Literal(decoded));
            return new Part(decoded, kind, null, decoded.matches("(?s)[_$(:*].*|.*[\\[\\]{}<>)].*"));
        }
        StringBuilder name = new StringBuilder();
        Set<String> expressions = new HashSet<>();
        for (int i = 0; i < pieces.size(); i++) {
            Matcher parameter = PARAMETER.matcher(pieces.get(i));
            if (i % 2 == 0) {
                name.append(decode(text, pieces.get(i)));
            } else if (parameter.matches()) {
                name.append(brackets(parameter.group(1).strip(), parameter.group(2)));
                expressions.add(parameter.group(4) == null ? "" : parameter.group(4));
                if (parameter.group(3) != null) {
                    types.put(parameter.group(1).strip(), ValueType.named(parameter.group(3)));
                }
            } else {
                throw invalid(text, "Write a parameter as {id}, {id?}, {path+}, {path*}, {id:long} or {id:\\d+}.");
            }
        }
        if (expressions.size() > 1) {
            throw invalid(text, "The parameters of one segment share one expression: give it to all of them or none.");
        }
        Folder.Kind kind = name.length() == 0 ? Folder.Silent.INVALID : FolderNames.parse(name.toString());
        if (!(kind instanceof Folder.Step) && kind != Folder.Silent.GROUP) {
            throw invalid(text, "\"" + name + "\" is not a segment of a path. A method goes before the path.");
        }
        String expression = String.join("", expressions);
        if (!expression.isEmpty()) {
            new Expressions().compile(expression);
        }
        return new Part(name.toString(), kind, expression.isEmpty() ? null : expression, false);
    }

    private static String brackets(String name, String sign) {
        return switch (sign) {
            case "?" -> "[[" + name + "]]";
            case "+" -> "[..." + name + "]";
            case "*" -> "[[..." + name + "]]";
            default -> "[" + name + "]";
        };
    }

    private static String decode(String text, String piece) throws MojoFailureException {
        if (piece.contains("?") || piece.contains("#")) {
            throw invalid(text, "A route has no query or fragment: take such values with @Query in the handler.");
        }
        List<String> decoded = piece.contains("%") ? RequestPath.segments("/" + piece) : List.of(piece);
        if (decoded == null || decoded.get(0).contains("/")) {
            throw invalid(text, "No folder can stand for \"" + piece + "\". A percent sign is written %25.");
        }
        return Nfc.of(decoded.get(0));
    }

    private static MojoFailureException invalid(String text, String fix) {
        return new MojoFailureException("\"" + text + "\" is not a pattern. " + fix);
    }

    /** The URL's segments, without their expressions. */
    List<Segment> segments() {
        return parts.stream()
                .map(Part::kind)
                .filter(Folder.Step.class::isInstance)
                .map(kind -> ((Folder.Step) kind).segment())
                .toList();
    }
}
