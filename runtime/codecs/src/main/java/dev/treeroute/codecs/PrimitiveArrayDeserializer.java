package dev.treeroute.codecs;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/** Reads the items of an {@code int[]} as those of a list are read. Jackson has other rules for them. */
final class PrimitiveArrayDeserializer extends DelegatingDeserializer {
    private final JavaType item;

    PrimitiveArrayDeserializer(ValueDeserializer<?> usual, JavaType item) {
        super(usual);
        this.item = item;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        // Jackson makes another for a property that has its own way with nulls or single values.
        return usual;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
        if (!parser.isExpectedStartArrayToken()) {
            return super.deserialize(parser, context);
        }
        ValueDeserializer<Object> items = context.findRootValueDeserializer(item);
        List<Object> values = new ArrayList<>();
        try {
            for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
                values.add(
                        token == JsonToken.VALUE_NULL
                                ? items.getNullValue(context)
                                : items.deserialize(parser, context));
            }
        } catch (JacksonException e) {
            throw e.prependPath(values, values.size());
        }
        Object array = Array.newInstance(item.getRawClass(), values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }
}
