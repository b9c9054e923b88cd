package dev.treeroute.processor.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a Java file declares, read from its text. No compiler-neutral API leads from a file to its classes, and a
 * missing or copied package line has to be explained although the compiler has dropped the class.
 *
 * @param packageName empty if there is no package line
 * @param types the simple names of the top-level types
 * @param memberLines the line of the first method or constructor of each name in those types
 */
public record SourceOutline(String packageName, int packageLine, List<String> types, Map<String, Integer> memberLines) {
    private static final Set<String> TYPE_KEYWORDS = Set.of("class", "interface", "enum", "record");
    private static final Set<String> BEFORE_CALLS = Set.of(".", "=", "@", "new");
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\\\\\|\\\\u+(\\p{XDigit}{4})");

    private static final Pattern PLAIN_STRING = Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\\\\\)*+\"");

    private record Token(String text, int line) {
        boolean isName() {
            return Character.isJavaIdentifierStart(text.codePointAt(0));
        }
    }

    public static SourceOutline of(String source) {
        List<Token> tokens = tokens(source);
        StringBuilder packageName = new StringBuilder();
        int packageLine = 0;
        List<String> types = new ArrayList<>();
        Map<String, Integer> members = new HashMap<>();
        int depth = 0;
        for (int i = 0; i + 1 < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token next = tokens.get(i + 1);
            String previous = i == 0 ? "" : tokens.get(i - 1).text();
            char sign = token.text().charAt(0);
            depth += sign == '{' || sign == '(' ? 1 : sign == '}' || sign == ')' ? -1 : 0;
            if (depth == 0 && token.text().equals("package")) {
                packageLine = token.line();
                while (++i < tokens.size() && !tokens.get(i).text().equals(";")) {
                    packageName.append(tokens.get(i).text());
                }
            } else if (depth == 0 && TYPE_KEYWORDS.contains(token.text()) && next.isName() && !previous.equals(".")) {
                types.add(next.text());
            } else if (depth == 1 && token.isName() && next.text().equals("(") && !BEFORE_CALLS.contains(previous)) {
                members.putIfAbsent(token.text(), token.line());
            }
        }
        return new SourceOutline(packageName.toString(), packageLine, List.copyOf(types), Map.copyOf(members));
    }

    /** Whether a method has a name that would route it in a handler. */
    public boolean hasRouteMethod() {
        return memberLines.keySet().stream()
                .anyMatch(name -> name.equals("handle") || Verbs.COMMON.contains(name.toUpperCase(Locale.ROOT)));
    }

    /** The arguments of the first use of an annotation, by name. Empty if there is none, or one is no plain string. */
    public static Optional<Map<String, String>> textArguments(String source, Class<?> annotation) {
        List<String> words = new ArrayList<>(words(source));
        // Ends that no check below can run past.
        words.addAll(List.of(";", ";", ";", ";"));
        int at = -1;
        for (String name : List.of(annotation.getSimpleName(), annotation.getName())) {
            List<String> use = words("@" + name);
            int found = Collections.indexOfSubList(words, use);
            at = at < 0 && found >= 0 ? found + use.size() : at;
        }
        Map<String, String> arguments = new HashMap<>();
        if (at < 0 || !words.get(at).equals("(")) {
            return at < 0 ? Optional.empty() : Optional.of(arguments);
        }
        for (at++; !words.get(at).equals(")"); at += words.get(at + 1).equals(",") ? 2 : 1) {
            boolean named = words.get(at + 1).equals("=");
            String name = named ? words.get(at) : "value";
            at += named ? 2 : 0;
            String literal = words.get(at);
            if (!PLAIN_STRING.matcher(literal).matches()) {
                return Optional.empty();
            }
            arguments.put(name, literal.substring(1, literal.length() - 1).translateEscapes());
        }
        return Optional.of(arguments);
    }

    /** The names, strings and single signs of a source, without its comments. */
    static List<String> words(String source) {
        return tokens(source).stream().map(Token::text).toList();
    }

    private static String unescape(String source) {
        return UNICODE_ESCAPE
                .matcher(source)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group()
                                : String.valueOf((char) Integer.parseInt(found.group(1), 16))));
    }

    /** Names, strings and single signs, without comments. */
    private static List<Token> tokens(String written) {
        String source = written.contains("\\u") ? unescape(written) : written;
        List<Token> tokens = new ArrayList<>();
        int line = 1;
        for (int at = 0; at < source.length(); ) {
            int end = tokenEnd(source, at);
            char first = source.charAt(at);
            if (!Character.isWhitespace(first) && first != '/' && first != '\'') {
                tokens.add(new Token(source.substring(at, end), line));
            }
            for (; at < end; at++) {
                char c = source.charAt(at);
                line += c == '\n' || (c == '\r' && !source.startsWith("\n", at + 1)) ? 1 : 0;
            }
        }
        return tokens;
    }

    private static int tokenEnd(String source, int at) {
        char first = source.charAt(at);
        int end = at;
        if (source.startsWith("//", at)) {
            while (end < source.length() && source.charAt(end) != '\n' && source.charAt(end) != '\r') {
                end++;
            }
        } else if (source.startsWith("/*", at)) {
            int close = source.indexOf("*/", at + 2);
            end = close < 0 ? source.length() : close + 2;
        } else if (first == '"' || first == '\'') {
            String quote = source.startsWith("\"\"\"", at) ? "\"\"\"" : String.valueOf(first);
            end += quote.length();
            while (end < source.length() && !source.startsWith(quote, end)) {
                end += source.charAt(end) == '\\' ? 2 : 1;
            }
            end = Math.min(source.length(), end + quote.length());
        } else {
            while (end < source.length() && Character.isJavaIdentifierPart(source.codePointAt(end))) {
                end = source.offsetByCodePoints(end, 1);
            }
        }
        return Math.max(end, at + 1);
    }
}
