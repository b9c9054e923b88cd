package dev.treeroute.processor.regex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.problem.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ExpressionsTest {
    private static final Expressions EXPRESSIONS = new Expressions();
    private static final List<String> VALUES = upToThree("a", "b", "A", "1", "-", " ", "\n", "é", "😀");

    private static List<String> upToThree(String... letters) {
        List<String> values = new ArrayList<>(List.of(letters));
        for (int i = 0; values.get(i).codePoints().count() < 3; i++) {
            for (String letter : letters) {
                values.add(values.get(i) + letter);
            }
        }
        return values;
    }

    @Provide
    Arbitrary<String> regexes() {
        Arbitrary<String> atom = Arbitraries.of(
                "a",
                "a",
                "b",
                "1",
                "-",
                " ",
                "é",
                "😀",
                ".",
                "\\d",
                "\\W",
                "\\s",
                "\\p{L}",
                "[ab]",
                "[^a]",
                "[]a]",
                "[a-z&&[^b]]",
                "\\x41",
                "\\0141",
                "\\Qa-\\E",
                "(?i)",
                "(?s)",
                "(?x)",
                "(?-i)",
                "^",
                "$",
                "\\z",
                "()");
        Arbitrary<String> quantifier = Arbitraries.of("", "", "", "?", "*", "+", "*?", "{2}", "{0}", "{1,2}", "{2,}");
        Arbitrary<String> group = Arbitraries.of("(", "(?:", "(?i:", "(?U:");
        return Arbitraries.recursive(
                () -> sequences(atom, quantifier),
                inner -> sequences(
                        Arbitraries.oneOf(
                                atom,
                                Combinators.combine(group, inner, inner).as((open, a, b) -> open + a + "|" + b + ")")),
                        quantifier),
                0,
                2);
    }

    private static Arbitrary<String> sequences(Arbitrary<String> atom, Arbitrary<String> quantifier) {
        return Combinators.combine(atom, quantifier)
                .as((text, sign) -> text.matches("\\(\\?-?\\w\\)| ") ? text : text + sign)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(parts -> String.join("", parts));
    }

    /** The automaton of an expression, if it has one. One that is refused as empty must match nothing. */
    private static Optional<Expression> automaton(String source) {
        try {
            return Optional.of(EXPRESSIONS.compile(source))
                    .filter(compiled -> !compiled.automaton().isEmpty());
        } catch (Refusal refusal) {
            if (refusal.getMessage().startsWith("No value")) {
                assertThat(VALUES).as(source).noneMatch(Pattern.compile(source).asMatchPredicate());
            }
            return Optional.empty();
        }
    }

    private static void assertAgrees(Expression expression) {
        Pattern pattern = Pattern.compile(expression.source());
        assertThat(VALUES.stream()
                        .filter(value -> expression.matches(value)
                                != pattern.matcher(value).matches()))
                .as(expression.source())
                .isEmpty();
    }

    @Property(seed = "21", tries = 1500)
    void automataAgreeWithJavaUtilRegex(@ForAll("regexes") String source) {
        Optional<Expression> expression = automaton(source);
        Assume.that(expression.isPresent());
        assertAgrees(expression.orElseThrow());
    }

    @Property(seed = "22", tries = 600, maxDiscardRatio = 20)
    void anOverlapIsFoundExactlyWhenThereIsOne(@ForAll("regexes") String first, @ForAll("regexes") String second) {
        Assume.that(automaton(first).isPresent() && automaton(second).isPresent());
        Segment a = new Segment.Param("", EXPRESSIONS.compile(first), false);
        Segment b =
                new Segment.Mixed(List.of("", "a"), List.of(new Segment.Param("", EXPRESSIONS.compile(second), false)));

        Optional<Overlaps.Example> example = new Overlaps(EXPRESSIONS).segment(a, b);

        if (example.isPresent()) {
            assertThat(example.get().proven()).isTrue();
            assertThat(example.get().text()).matches(first).endsWith("a");
        } else {
            assertThat(VALUES).noneMatch(value -> a.accepts(value) && b.accepts(value));
        }
    }

    @Property(seed = "23", tries = 150, maxDiscardRatio = 20)
    void aMixedSegmentSplitsAsEarlyAsItCan(@ForAll("regexes") String source) {
        Assume.that(automaton(source).isPresent());
        Pattern pattern = Pattern.compile(source);
        for (Expression expression : List.of(EXPRESSIONS.compile(source), Expression.regex(source))) {
            Segment.Param value = new Segment.Param("", expression, false);
            Segment.Mixed mixed = new Segment.Mixed(List.of("", "-", ""), List.of(value, value));
            for (String text : VALUES.stream().map(start -> start + "-a").toList()) {
                Matcher matcher = pattern.matcher("");
                List<String> expected = IntStream.range(1, text.length() - 1)
                        .filter(at -> text.charAt(at) == '-')
                        .mapToObj(at -> List.of(text.substring(0, at), text.substring(at + 1)))
                        .filter(halves -> halves.stream()
                                .allMatch(half -> matcher.reset(half).matches()))
                        .findFirst()
                        .orElse(null);
                assertThat(mixed.split(text)).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "^(a|b)+$",
                "^a$|^b$",
                "(^\\d+$)",
                "(?<name>a)b?",
                "(?iu)É+",
                "(?x) a # comment\n b",
                "\\p{L}{1,255}",
                "\\pL\\PL",
                "[\\Qa]\\E-]+",
                "\\Q1",
                "\\uD83D\\uDE00|\\x{1F600}a",
                "\\N{LATIN SMALL LETTER A}\\cJ?",
                "[^/]+",
                "\\h\\v?",
                "a}?]?"
            })
    void isRegular(String source) {
        assertAgrees(automaton(source).orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(?=a).", "(?<!b)a", "(a)\\1", "a++", "(?>a)", "\\ba", "a$\\n", "a?^b", "\\R", "a{2}{3}"})
    void isLeftToJavaUtilRegex(String source) {
        Expression expression = EXPRESSIONS.compile(source);

        assertThat(expression.automaton()).isEmpty();
        assertAgrees(expression);
    }

    /** Backtracking would take longer than any build waits, or overflow the stack. */
    @Test
    void neverBacktracks() {
        Segment.Param value = new Segment.Param("", EXPRESSIONS.compile("(a|aa|-)+(a|aa)+"), false);
        Segment.Mixed mixed = new Segment.Mixed(List.of("", "-", "-", ""), List.of(value, value, value));

        assertThat(value.accepts("a".repeat(200_000))).isTrue();
        assertThat(mixed.accepts("aa-".repeat(50_000) + "b")).isFalse();
    }
}
