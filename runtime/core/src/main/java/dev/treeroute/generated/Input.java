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
    private final boolean commasPartItems;

    Input(String kind, String name, List<?> texts, boolean commasPartItems) {
        this.kind = kind;
        this.name = name;
        this.texts = texts;
        this.commasPartItems = commasPartItems;
    }

    /** The first value. */
    public <T> T required(Parser<T> parser) {
        if (texts.isEmpty()) {
            throw new HttpException(400, "The " + kind + " '" + name + "' is required.");
        }
        return parse((String) texts.get(0), parser);
    }

    public <T> Optional<T> optional(Parser<T> parser) {
        return texts.isEmpty() || parser.conversion.isBlank((String) texts.get(0))
                ? Optional.empty()
                : Optional.of(parse((String) texts.get(0), parser));
    }

    public <T> List<T> list(Parser<T> parser) {
        List<T> values = new ArrayList<>();
        for (Object text : texts) {
            for (String item : commasPartItems ? parser.conversion.items((String) text) : List.of((String) text)) {
                if (!parser.conversion.isBlank(item)) {
                    values.add(parse(item, parser));
                }
            }
        }
        return List.copyOf(values);
    }

    @SuppressWarnings("unchecked")
    private <T> T parse(String text, Parser<T> parser) {
        return (T) parser.conversion.require(text, kind, name);
    }
}
