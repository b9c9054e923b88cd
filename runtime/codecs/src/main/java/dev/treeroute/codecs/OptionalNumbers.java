package dev.treeroute.codecs;

import java.util.function.Function;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;

/** Reads an {@code OptionalInt} as an {@code Optional<Integer>} is read. Jackson has other rules for it. */
final class OptionalNumbers<N, O> extends ValueDeserializer<O> {
    private final Class<N> number;
    private final Function<N, O> present;
    private final O empty;

    OptionalNumbers(Class<N> number, Function<N, O> present, O empty) {
        this.number = number;
        this.present = present;
        this.empty = empty;
    }

    @Override
    public O deserialize(JsonParser parser, DeserializationContext context) {
        N value = context.readValue(parser, number);
        return value == null ? empty : present.apply(value);
    }

    @Override
    public O getNullValue(DeserializationContext context) {
        return empty;
    }
}
