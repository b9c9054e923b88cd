package dev.treeroute.codecs;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.treeroute.internal.convert.Conversion;
import java.lang.reflect.Array;
import java.time.Duration;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.type.LogicalType;

/** Reads a string or a number by its type's {@link Conversion}. What a format or the mapper settles is left to Jackson. */
final class ScalarDeserializer extends DelegatingDeserializer {
    private final Class<?> type;
    private final Conversion conversion;
    private final boolean formatted;

    ScalarDeserializer(ValueDeserializer<?> usual, Class<?> type, Conversion conversion) {
        this(usual, type, conversion, false);
    }

    private ScalarDeserializer(ValueDeserializer<?> usual, Class<?> type, Conversion conversion, boolean formatted) {
        super(usual);
        this.type = type;
        this.conversion = conversion;
        this.formatted = formatted;
    }

    static InvalidFormatException refusal(JsonParser parser, Class<?> type) {
        return InvalidFormatException.from(parser, "Does not convert", parser.getString(), type);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new ScalarDeserializer(usual, type, conversion, formatted);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        ValueDeserializer<?> usual =
                context.handleSecondaryContextualization(_delegatee, property, context.constructType(type));
        JsonFormat.Value format = findFormatOverrides(context, property, type);
        if (logicalType() == LogicalType.DateTime
                && type != Duration.class
                && format.hasPattern()
                && !format.isLenient()) {
            return new PatternedTime(
                    usual, format.getPattern(), format.hasLocale() ? format.getLocale() : context.getLocale());
        }
        // A number's deserializer is replaced for a radix.
        boolean own = logicalType() == LogicalType.DateTime
                ? format.hasPattern()
                        || format.hasLenient()
                        || format.hasTimeZone()
                        || (format.hasShape() && format.getShape() != JsonFormat.Shape.STRING)
                        || !format.getFeatures().equals(JsonFormat.Features.empty())
                : usual.getClass() != _delegatee.getClass();
        return new ScalarDeserializer(usual, type, conversion, own);
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        JsonToken token = parser.currentToken();
        if (formatted || token == null || isLeftToJackson(token, parser, context)) {
            return super.deserialize(parser, context);
        }
        String text = parser.getString();
        if (conversion.isBlank(text)) {
            return getNullValue(context);
        }
        Object value = token.isNumeric() ? conversion.readNumber(text) : conversion.read(text);
        return value != null ? value : context.handleWeirdStringValue(type, text, "does not convert");
    }

    private boolean isLeftToJackson(JsonToken token, JsonParser parser, DeserializationContext context) {
        LogicalType kind = logicalType();
        if (type == Month.class && !context.isEnabled(DateTimeFeature.ONE_BASED_MONTHS)) {
            return true;
        } else if (kind == LogicalType.DateTime) {
            // Without this feature, a number is meant to be milliseconds.
            return token.isNumeric()
                    ? !context.isEnabled(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
                    : token != JsonToken.VALUE_STRING
                            || (context.isEnabled(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                                    && (type == OffsetDateTime.class || type == ZonedDateTime.class));
        }
        return switch (token) {
            // The commonest case has nothing to decide.
            case VALUE_NUMBER_INT ->
                (type == int.class || type == long.class) && parser.getNumberType() == JsonParser.NumberType.INT;
            case VALUE_NUMBER_FLOAT ->
                kind == LogicalType.Integer && context.isEnabled(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
            case VALUE_STRING ->
                (kind == LogicalType.Integer || kind == LogicalType.Float || kind == LogicalType.Boolean)
                        && type != char.class
                        && type != Character.class
                        && context.findCoercionAction(kind, type, CoercionInputShape.String) == CoercionAction.Fail;
            default -> true;
        };
    }

    /** Zero or false for a primitive, which Jackson 3.1 would refuse as it does {@code null}. */
    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : super.getAbsentValue(context);
    }
}
