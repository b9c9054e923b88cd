package dev.treeroute.internal.pattern;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of a path pattern. Its {@link #rank} is the order of precedence of every router. */
public sealed interface Segment {
    /** The rank of a plain parameter. Text has no length that could reach it. */
    int PARAM_RANK = 1 << 30;

    /** The rank of a catch-all that takes no segment. */
    int EMPTY_REST_RANK = PARAM_RANK + 3;

    /**
     * Lower ranks are tried first: a literal; text with parameters, more text first; a parameter; a catch-all. Among
     * equals, one with an expression comes before one without.
     */
    int rank();

    /** The names of its parameters, from the left. */
    List<String> names();

    /** Whether one decoded, non-empty segment of a path matches as it is spelt. */
    boolean fits(String text);

    /** Whether such a segment matches. It is compared in NFC, since assets find one file under all its spellings. */
    default boolean accepts(String text) {
        return fits(Nfc.of(text));
    }

    /** An accepted segment as handlers get it: as it was sent, unless only its NFC fits. */
    default String read(String text) {
        return Nfc.isAscii(text) || fits(text) ? text : Nfc.of(text);
    }

    /** This segment without what cannot affect a match: equal shapes accept the same text. */
    Segment shape();

    /** The expressions of those of its parameters that have one. */
    default List<Expression> expressions() {
        if (this instanceof Mixed mixed) {
            return mixed.params().stream()
                    .flatMap(param -> param.expressions().stream())
                    .toList();
        }
        Expression expression =
                this instanceof Param param ? param.expression() : this instanceof Rest rest ? rest.expression() : null;
        return expression == null ? List.of() : List.of(expression);
    }

    /** Whether a path may leave it out. */
    default boolean optional() {
        return false;
    }

    /** Fixed text, in NFC. */
    record Literal(String text) implements Segment {
        public Literal {
            text = Nfc.of(text);
        }

        @Override
        public int rank() {
            return 0;
        }

        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public boolean fits(String candidate) {
            return text.equals(candidate);
        }

        @Override
        public Segment shape() {
            return this;
        }

        // Written out here and below, since a build hashes segments before the JIT has reached a record's own.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Literal that && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** Parameters among text. There is one more text than parameters; any text may be empty. */
    record Mixed(List<String> texts, List<Param> params) implements Segment {
        public Mixed {
            texts = texts.stream().map(Nfc::of).toList();
            params = List.copyOf(params);
        }

        @Override
        public int rank() {
            String text = String.join("", texts);
            boolean constrained = params.stream().anyMatch(param -> param.expression() != null);
            return PARAM_RANK - 2 - 2 * text.codePointCount(0, text.length()) - (constrained ? 1 : 0);
        }

        @Override
        public List<String> names() {
            return params.stream().map(Param::name).toList();
        }

        @Override
        public boolean fits(String text) {
            return split(text) != null;
        }

        /** The values in a decoded segment, each as short as it can be from the left, or null if it does not match. */
        public @Nullable List<String> split(String text) {
            return MixedSplit.of(this, text);
        }

        @Override
        public Segment shape() {
            return new Mixed(texts, params.stream().map(Param::shape).toList());
        }

        @Override
        public String toString() {
            StringBuilder shown = new StringBuilder(texts.get(0));
            for (int i = 0; i < params.size(); i++) {
                shown.append(params.get(i)).append(texts.get(i + 1));
            }
            return shown.toString();
        }
    }

    /** One whole segment. */
    record Param(String name, @Nullable Expression expression, boolean optional) implements Segment {
        @Override
        public int rank() {
            return expression == null ? PARAM_RANK : PARAM_RANK - 1;
        }

        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public boolean fits(String text) {
            return expression == null || expression.matches(text);
        }

        @Override
        public boolean accepts(String text) {
            return expression == null || Segment.super.accepts(text);
        }

        @Override
        public Param shape() {
            return new Param("", expression, false);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Param that
                    && name.equals(that.name)
                    && optional == that.optional
                    && Objects.equals(expression, that.expression);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + Objects.hashCode(expression);
        }

        @Override
        public String toString() {
            return "{" + name + (optional ? "?}" : "}");
        }
    }

    /** All remaining segments, each of which must match the expression. */
    record Rest(String name, @Nullable Expression expression, boolean optional) implements Segment {
        /** What a mounted endpoint takes. */
        public static final Rest MOUNT = new Rest("*", null, true);

        @Override
        public int rank() {
            return expression == null ? PARAM_RANK + 2 : PARAM_RANK + 1;
        }

        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public boolean fits(String text) {
            return expression == null || expression.matches(text);
        }

        @Override
        public Segment shape() {
            return new Rest("", expression, false);
        }

        @Override
        public String toString() {
            return name.equals("*") ? name : "{" + name + (optional ? "*}" : "+}");
        }
    }
}
