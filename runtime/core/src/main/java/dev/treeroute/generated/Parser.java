package dev.treeroute.generated;

import dev.treeroute.internal.convert.Conversion;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Names one of the runtime's conversions from text, with the type that it gives. */
@SuppressWarnings("UnusedTypeParameter")
public final class Parser<T> {
    public static final Parser<String> STRING = of(String.class);
    public static final Parser<Boolean> BOOLEAN = of(Boolean.class);
    public static final Parser<Character> CHARACTER = of(Character.class);
    public static final Parser<Byte> BYTE = of(Byte.class);
    public static final Parser<Short> SHORT = of(Short.class);
    public static final Parser<Integer> INTEGER = of(Integer.class);
    public static final Parser<Long> LONG = of(Long.class);
    public static final Parser<BigInteger> BIG_INTEGER = of(BigInteger.class);
    public static final Parser<Float> FLOAT = of(Float.class);
    public static final Parser<Double> DOUBLE = of(Double.class);
    public static final Parser<BigDecimal> BIG_DECIMAL = of(BigDecimal.class);
    public static final Parser<UUID> UUID = of(UUID.class);

    /** A type's own way from text to a value. */
    public interface Factory<T> {
        @Nullable
        T parse(String text) throws Throwable;
    }

    final Conversion conversion;

    private Parser(Conversion conversion) {
        this.conversion = conversion;
    }

    /** For a type whose rules the runtime has, such as a {@code java.time} type. */
    public static <T> Parser<T> of(Class<T> type) {
        return new Parser<>(Conversion.to(type).orElseThrow());
    }

    /** For an enum in which the build found no factory. */
    public static <E extends Enum<E>> Parser<E> ofEnum(Class<E> type) {
        return new Parser<>(Conversion.bySpelling(type));
    }

    /** For a type with a factory of its own. */
    public static <T> Parser<T> of(Class<?> type, Factory<T> factory) {
        return new Parser<>(Conversion.by(type, factory::parse));
    }
}
