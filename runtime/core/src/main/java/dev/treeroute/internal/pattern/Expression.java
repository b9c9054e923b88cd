package dev.treeroute.internal.pattern;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A regular expression that a whole value must match. Two are equal when they are written alike. */
public final class Expression {
    private final String source;
    private final String automaton;
    private final @Nullable Dfa dfa;
    private final @Nullable Pattern pattern;

    private Expression(String source, String automaton) {
        this.source = source;
        this.automaton = automaton;
        this.dfa = automaton.isEmpty() ? null : new Dfa(automaton);
        this.pattern = automaton.isEmpty() ? Pattern.compile(source) : null;
    }

    /** An expression that runs on {@code java.util.regex}. */
    public static Expression regex(String source) {
        return new Expression(source, "");
    }

    /** An expression that runs on the {@link #automaton} which the processor built from it. */
    public static Expression of(String source, String automaton) {
        return new Expression(source, automaton);
    }

    public String source() {
        return source;
    }

    /** The table that {@link Dfa} describes, or empty if this runs on {@code java.util.regex}. */
    public String automaton() {
        return automaton;
    }

    /** Whether a decoded value matches. */
    public boolean matches(String value) {
        return matches(value, 0, value.length());
    }

    /** Whether a part of a decoded text matches. */
    public boolean matches(String text, int from, int to) {
        if (dfa != null) {
            return dfa.matches(text, from, to);
        }
        try {
            return pattern != null && pattern.matcher(text.substring(from, to)).matches();
        } catch (StackOverflowError e) {
            // java.util.regex recurses once for each repetition of a group, and the value is the client's.
            return false;
        }
    }

    /** The automaton, or null if this runs on {@code java.util.regex}. */
    @Nullable
    Dfa dfa() {
        return dfa;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source;
    }
}
