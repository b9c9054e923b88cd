package dev.treeroute.codecs;

import dev.treeroute.internal.convert.Conversion;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads an enum as the mapper writes it, and failing that by any spelling that a URL may have. */
final class EnumDeserializer extends DelegatingDeserializer {
    private final Class<?> type;
    private final Conversion conversion;

    EnumDeserializer(ValueDeserializer<?> usual, Class<?> type, Conversion conversion) {
        super(usual);
        this.type = type;
        this.conversion = conversion;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new EnumDeserializer(usual, type, conversion);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        JsonToken token = parser.currentToken();
        if (token != JsonToken.VALUE_STRING && token != JsonToken.VALUE_NUMBER_INT) {
            return super.deserialize(parser, context);
        }
        try {
            return either(() -> super.deserialize(parser, context), conversion, parser.getString());
        } catch (InputCoercionException tooLarge) {
            throw ScalarDeserializer.refusal(parser, type);
        }
    }

    /** What a creator of the user's throws is not a mismatch, so its refusal stands. */
    static @Nullable Object either(Supplier<@Nullable Object> usual, Conversion conversion, String text) {
        try {
            return usual.get();
        } catch (MismatchedInputException unknown) {
            if (conversion.isBlank(text)) {
                return null;
            }
            Object value = conversion.read(text);
            if (value == null) {
                throw unknown;
            }
            return value;
        }
    }
}
