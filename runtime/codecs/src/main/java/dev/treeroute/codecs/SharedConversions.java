package dev.treeroute.codecs;

import dev.treeroute.internal.convert.Conversion;
import dev.treeroute.internal.http.HttpSyntax;
import java.time.Month;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.ext.javatime.deser.DurationDeserializer;
import tools.jackson.databind.ext.javatime.deser.InstantDeserializer;
import tools.jackson.databind.ext.javatime.deser.JSR310StringParsableDeserializer;
import tools.jackson.databind.ext.javatime.deser.LocalDateDeserializer;
import tools.jackson.databind.ext.javatime.deser.LocalDateTimeDeserializer;
import tools.jackson.databind.ext.javatime.deser.LocalTimeDeserializer;
import tools.jackson.databind.ext.javatime.deser.MonthDayDeserializer;
import tools.jackson.databind.ext.javatime.deser.MonthDeserializer;
import tools.jackson.databind.ext.javatime.deser.OffsetTimeDeserializer;
import tools.jackson.databind.ext.javatime.deser.YearDeserializer;
import tools.jackson.databind.ext.javatime.deser.YearMonthDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.ArrayType;

/** Has Jackson read values by the conversions that URLs and headers have, except where the user gave it a deserializer. */
final class SharedConversions extends SimpleModule {
    private static final long serialVersionUID = 1L;

    /** Other instances of these classes have a format of the user's. */
    private static final Set<ValueDeserializer<?>> USUAL_FOR_TIME = Set.of(
            InstantDeserializer.INSTANT,
            InstantDeserializer.OFFSET_DATE_TIME,
            InstantDeserializer.ZONED_DATE_TIME,
            DurationDeserializer.INSTANCE,
            LocalDateDeserializer.INSTANCE,
            LocalDateTimeDeserializer.INSTANCE,
            LocalTimeDeserializer.INSTANCE,
            MonthDeserializer.INSTANCE,
            MonthDayDeserializer.INSTANCE,
            OffsetTimeDeserializer.INSTANCE,
            YearDeserializer.INSTANCE,
            YearMonthDeserializer.INSTANCE,
            JSR310StringParsableDeserializer.PERIOD,
            JSR310StringParsableDeserializer.ZONE_ID,
            JSR310StringParsableDeserializer.ZONE_OFFSET);

    SharedConversions() {
        super("treeroute-conversions");
        setDeserializerModifier(new Modifier());
        addDeserializer(OptionalInt.class, new OptionalNumbers<>(Integer.class, OptionalInt::of, OptionalInt.empty()));
        addDeserializer(OptionalLong.class, new OptionalNumbers<>(Long.class, OptionalLong::of, OptionalLong.empty()));
        addDeserializer(
                OptionalDouble.class, new OptionalNumbers<>(Double.class, OptionalDouble::of, OptionalDouble.empty()));
    }

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.addHandler(new Factories());
    }

    private static boolean isJacksons(Object deserializer) {
        String name = deserializer.getClass().getName();
        return name.startsWith("tools.jackson.databind.deser.") || USUAL_FOR_TIME.contains(deserializer);
    }

    private static final class Modifier extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> found) {
            Class<?> type = bean.getBeanClass();
            Conversion conversion = type == String.class || !isJacksons(found)
                    ? null
                    : Conversion.builtIn(type).orElse(null);
            if (conversion == null) {
                return found;
            }
            return type.isEnum() && type != Month.class
                    ? new EnumDeserializer(found, type, conversion)
                    : new ScalarDeserializer(found, type, conversion);
        }

        @Override
        public ValueDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config,
                JavaType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> found) {
            return modifyDeserializer(config, bean, found);
        }

        @Override
        public ValueDeserializer<?> modifyArrayDeserializer(
                DeserializationConfig config,
                ArrayType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> found) {
            // An array of char is a string in JSON.
            JavaType item = type.getContentType();
            return item.isPrimitive()
                            && !item.hasRawClass(char.class)
                            && !item.hasRawClass(byte.class)
                            && isJacksons(found)
                    ? new PrimitiveArrayDeserializer(found, item)
                    : found;
        }

        @Override
        public KeyDeserializer modifyKeyDeserializer(
                DeserializationConfig config, JavaType type, KeyDeserializer found) {
            Class<?> raw = type.getRawClass();
            Conversion conversion =
                    raw == String.class || !found.getClass().getName().startsWith("tools.jackson.")
                            ? null
                            : Conversion.builtIn(raw).orElse(null);
            return conversion == null ? found : new Keys(found, raw, conversion);
        }
    }

    private static final class Keys extends KeyDeserializer {
        private final KeyDeserializer usual;
        private final Class<?> type;
        private final Conversion conversion;

        Keys(KeyDeserializer usual, Class<?> type, Conversion conversion) {
            this.usual = usual;
            this.type = type;
            this.conversion = conversion;
        }

        @Override
        public @Nullable Object deserializeKey(String key, DeserializationContext context) {
            if (type.isEnum() && !conversion.isBlank(key)) {
                return EnumDeserializer.either(() -> usual.deserializeKey(key, context), conversion, key);
            }
            Object value = conversion.read(key);
            if (value == null) {
                throw new WordedMismatch(
                        context.getParser(),
                        "has the key " + HttpSyntax.quote(key) + ", which must be " + conversion.expected());
            }
            return value;
        }
    }

    /** Jackson knows some factories. Where it finds none for a text or a number, a type's own is asked. */
    private static final class Factories extends DeserializationProblemHandler {
        @Override
        public @Nullable Object handleMissingInstantiator(
                DeserializationContext context,
                Class<?> type,
                ValueInstantiator instantiator,
                JsonParser parser,
                String message) {
            JsonToken token = parser == null ? null : parser.currentToken();
            Conversion conversion = token != null && (token == JsonToken.VALUE_STRING || token.isNumeric())
                    ? Conversion.to(type).orElse(null)
                    : null;
            if (parser == null || conversion == null) {
                return NOT_HANDLED;
            }
            Object value = conversion.read(parser.getString());
            if (value == null && !conversion.isBlank(parser.getString())) {
                throw ScalarDeserializer.refusal(parser, type);
            }
            return value;
        }
    }
}
