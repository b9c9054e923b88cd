package dev.treeroute.processor.regex;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Compiles expressions, each once, and keeps what the conflict check and the code generator need of them. */
public final class Expressions {
    private static final int MAX_LENGTH = 8192;

    private record Compiled(Expression expression, @Nullable Regex language) {}

    private final CharacterSets sets = new CharacterSets();
    private final Map<String, Compiled> compiled = new HashMap<>();

    /**
     * The runnable form of an expression.
     *
     * @throws Refusal if the expression is invalid or too large, or no value satisfies it */
    public Expression compile(String source) {
        return compiled(source).expression();
    }

    /** Whether an expression is one of the usual ways to say "anything". */
    public static boolean takesAnything(String source) {
        return source.matches("\\(?(\\.|\\[\\^/])[*+]\\??\\)?");
    }

    Optional<Regex> language(Expression expression) {
        return Optional.ofNullable(compiled(expression.source()).language());
    }

    private Compiled compiled(String source) {
        return compiled.computeIfAbsent(source, this::build);
    }

    private Compiled build(String source) {
        if (source.length() > MAX_LENGTH) {
            throw new Refusal(
                    Tag.LIMIT,
                    "The expression is longer than " + MAX_LENGTH + " characters",
                    "Accept more here, and check the value in parameter middleware.");
        }
        Expression plain;
        try {
            plain = Expression.regex(source);
        } catch (PatternSyntaxException e) {
            throw new Refusal(
                    Tag.EXPRESSION_SYNTAX,
                    "The expression " + source + " is invalid (" + e.getDescription() + ")",
                    "Write it in the syntax of java.util.regex.Pattern.");
        }
        Regex language = RegexParser.parse(source, sets).orElse(null);
        if (language == null) {
            return new Compiled(plain, null);
        }
        String table = DfaTable.of(language);
        if (CommonSegment.of(List.of(language)).isEmpty()) {
            throw new Refusal(
                    Tag.EXPRESSION_EMPTY,
                    "No value satisfies the expression " + source,
                    "Let it match some text. A value is never empty, . or .., and holds no NUL.");
        }
        return new Compiled(Expression.of(source, table), language);
    }
}
