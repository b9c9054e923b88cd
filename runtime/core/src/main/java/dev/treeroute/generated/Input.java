package dev.treeroute.generated;

import dev.treeroute.Problem;
import dev.treeroute.internal.convert.InvalidInput;
import dev.treeroute.internal.http.HttpSyntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The texts that a request has under one name, on their way to being an argument. */
public final class Input {
    /** Where in a request a text stands. */
    public enum Source {
        PATH("path parameter"),
        QUERY("query parameter"),
        HEADER("header"),
        COOKIE("cookie");

        private final String words;

        Source(String words) {
            this.words = words;
        }

        /** The problem with the value of a name here. */
        public Problem problem(String name, String message) {
            return InvalidInput.ofValue(words, name, message);
        }
    }

    private final Source source;
    private final String name;
    private final List<?> texts;
    private final @Nullable String fallback;

    Input(Source source, String name, List<?> texts) {
        this(source, name, texts, null);
    }

    private Input(Source source, String name, List<?> texts, @Nullable String fallback) {
        this.source = source;
        this.name = name;
        this.texts = texts;
        this.fallback = fallback;
    }

    /** With a text to read where the request has no value. */
    public Input or(String text) {
        return new Input(source, name, texts, text);
    }

    /** The first value. */
    public <T> T required(Parser<T> parser) {
        if (fallback != null && isAbsent(parser)) {
            return parse(fallback, parser);
        } else if (texts.isEmpty()) {
            throw new InvalidInput(source.problem(name, "is required"), null);
        }
        return parse((String) texts.get(0), parser);
    }

    public <T> Optional<T> optional(Parser<T> parser) {
        return fallback == null && isAbsent(parser) ? Optional.empty() : Optional.of(required(parser));
    }

    public OptionalInt optionalInt(Parser<Integer> parser) {
        return optional(parser).map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    public OptionalLong optionalLong(Parser<Long> parser) {
        return optional(parser).map(OptionalLong::of).orElse(OptionalLong.empty());
    }

    public OptionalDouble optionalDouble(Parser<Double> parser) {
        return optional(parser).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    public <T> List<T> list(Parser<T> parser) {
        List<T> values = new ArrayList<>();
        for (Object text : texts) {
            for (String item :
                    source == Source.QUERY ? parser.conversion.items((String) text) : List.of((String) text)) {
                if (!parser.conversion.isBlank(item)) {
                    values.add(parse(item, parser));
                }
            }
        }
        if (values.isEmpty() && fallback != null && !fallback.isEmpty()) {
            List<String> sent = List.of(fallback);
            return new Input(source, name, source == Source.HEADER ? HttpSyntax.items(sent) : sent).list(parser);
        }
        return List.copyOf(values);
    }

    /** In the order in which they were first sent. */
    public <T> Set<T> set(Parser<T> parser) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(list(parser)));
    }

    private boolean isAbsent(Parser<?> parser) {
        return texts.isEmpty() || parser.conversion.isBlank((String) texts.get(0));
    }

    @SuppressWarnings("unchecked")
    private <T> T parse(String text, Parser<T> parser) {
        try {
            return (T) parser.conversion.require(text, source.words, name);
        } catch (InvalidInput refusal) {
            if (source == Source.QUERY
                    && text.contains(" ")
                    && parser.conversion.tryRead(text.replace(' ', '+')) != null) {
                throw new InvalidInput(
                        source.problem(name, "has a space, which is what a + means in a query. Write the + as %2B"),
                        refusal);
            }
            throw refusal;
        }
    }

    /** Reads a default as a request without a value would, and throws the {@code HttpException} that it would get. */
    public static void readDefault(Source source, String name, String text, boolean many, Parser<?> parser) {
        Input absent = new Input(source, name, List.of(), text);
        var unused = many ? absent.list(parser) : absent.required(parser);
    }
}
