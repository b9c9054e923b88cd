package dev.treeroute.generated;

import dev.treeroute.HttpException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The texts that a request has under one name, on their way to being a handler's argument. */
public final class Input {
    private final String kind;
    private final String name;
    private final List<?> texts;

    Input(String kind, String name, List<?> texts) {
        this.kind = kind;
        this.name = name;
        this.texts = texts;
    }

    /** The first value. */
    public <T> T required(Parser<T> parser) {
        if (texts.isEmpty()) {
            throw new HttpException(400, "The " + kind + " '" + name + "' is required.");
        }
        return parse(texts.get(0), parser);
    }

    public <T> Optional<T> optional(Parser<T> parser) {
        return texts.isEmpty() || isLeftBlank(texts.get(0), parser)
                ? Optional.empty()
                : Optional.of(parse(texts.get(0), parser));
    }

    public <T> List<T> list(Parser<T> parser) {
        List<T> values = new ArrayList<>();
        for (Object text : texts) {
            if (!isLeftBlank(text, parser)) {
                values.add(parse(text, parser));
            }
        }
        return List.copyOf(values);
    }

    /** A form sends {@code page=} for a field that nobody filled in, which only text can take as a value. */
    private static boolean isLeftBlank(Object text, Parser<?> parser) {
        return text.equals("") && !parser.equals(Parser.STRING);
    }

    private <T> T parse(Object text, Parser<T> parser) {
        Throwable cause = null;
        try {
            T value = parser.parse((String) text);
            if (value != null) {
                return value;
            }
        } catch (HttpException | Error e) {
            throw e;
        } catch (Throwable e) {
            cause = e;
        }
        throw new HttpException(400, "The " + kind + " '" + name + "' must be " + parser.expected() + ".", cause);
    }
}
