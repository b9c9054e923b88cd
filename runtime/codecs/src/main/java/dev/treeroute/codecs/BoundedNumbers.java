package dev.treeroute.codecs;

import dev.treeroute.HttpException;
import dev.treeroute.internal.convert.Conversion;
import java.math.BigDecimal;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.util.JsonParserDelegate;

/**
 * Refuses a number that is too large for what it is read as. This covers the numbers whose type is not declared, as in
 * a {@code Map<String, Object>} or a {@code JsonNode}, and those that a deserializer of the user's reads.
 */
final class BoundedNumbers extends JsonParserDelegate {
    BoundedNumbers(JsonParser parser) {
        super(parser);
    }

    @Override
    public float getFloatValue() {
        float value = super.getFloatValue();
        require(Float.isFinite(value));
        return value;
    }

    @Override
    public double getDoubleValue() {
        double value = super.getDoubleValue();
        require(Double.isFinite(value));
        return value;
    }

    @Override
    public BigDecimal getDecimalValue() {
        require(!hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                || Conversion.to(BigDecimal.class).orElseThrow().readNumber(getString()) != null);
        return super.getDecimalValue();
    }

    @Override
    public Number getNumberValue() {
        Number value = super.getNumberValue();
        if (value instanceof BigDecimal) {
            return getDecimalValue();
        }
        require(!(value instanceof Double number) || Double.isFinite(number));
        return value;
    }

    /** Jackson asks for this to put a number aside, as it does while it looks for a type's id. */
    @Override
    public Object getNumberValueDeferred() {
        if (hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
            require(Conversion.to(BigDecimal.class).orElseThrow().readNumber(getString()) != null);
        }
        return super.getNumberValueDeferred();
    }

    private void require(boolean inRange) {
        if (!inRange) {
            throw outOfRange();
        }
    }

    /** The refusal of the number at which the parser stands. */
    HttpException outOfRange() {
        StringBuilder path = new StringBuilder();
        for (TokenStreamContext level = streamReadContext(); level != null; level = level.getParent()) {
            if (level.inArray()) {
                path.insert(0, "[" + level.getCurrentIndex() + "]");
            } else if (level.inObject()) {
                path.insert(0, "." + level.currentName());
            }
        }
        String field = path.toString().replaceFirst("^\\.", "");
        return BindingErrors.refusal(field, "is out of range. Send a smaller number");
    }
}
