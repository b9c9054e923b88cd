package dev.treeroute.generated;

import dev.treeroute.HttpException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts text to one type. The JDK's own conversions are too lenient for a request: they take any text for
 * {@code false}, {@code 1d} or {@code NaN} for a number, digits of any script, and exponents that take minutes to expand.
 */
public abstract class Parser<T> {
    public static final Parser<String> STRING = new BuiltIn<>(String.class, "text");
    public static final Parser<Boolean> BOOLEAN = new BuiltIn<>(Boolean.class, "true or false");
    public static final Parser<Character> CHARACTER = new BuiltIn<>(Character.class, "one character");
    public static final Parser<Byte> BYTE = new BuiltIn<>(Byte.class, "a whole number from -128 to 127");
    public static final Parser<Short> SHORT = new BuiltIn<>(Short.class, "a whole number from -32768 to 32767");
    public static final Parser<Integer> INTEGER = new BuiltIn<>(Integer.class, "a whole number that fits 32 bits");
    public static final Parser<Long> LONG = new BuiltIn<>(Long.class, "a whole number that fits 64 bits");
    public static final Parser<BigInteger> BIG_INTEGER = new BuiltIn<>(BigInteger.class, "a whole number");
    public static final Parser<Float> FLOAT = new BuiltIn<>(Float.class, "a number");
    public static final Parser<Double> DOUBLE = new BuiltIn<>(Double.class, "a number");
    public static final Parser<BigDecimal> BIG_DECIMAL = new BuiltIn<>(BigDecimal.class, "a number");
    public static final Parser<UUID> UUID = new BuiltIn<>(UUID.class, "a UUID");

    private static final int MAX_CONSTANTS_NAMED = 20;

    /** A type's own way from text to a value. */
    public interface Factory<T> {
        @Nullable
        T parse(String text) throws Throwable;
    }

    private Parser() {}

    /** Null, or any exception but an {@link HttpException}, means that the client sent a bad text. */
    abstract @Nullable T parse(String text) throws Throwable;

    /** Completes the sentence "The query parameter 'x' must be". */
    abstract String expected();

    /** Converts with the factory of the type that has this simple name. */
    public static <T> Parser<T> of(String type, Factory<T> factory) {
        return new Parser<>() {
            @Override
            @Nullable
            T parse(String text) throws Throwable {
                return factory.parse(text);
            }

            @Override
            String expected() {
                return "a valid " + type;
            }
        };
    }

    /** Gives the constant of that name, or else the only one that has it in another letter case. */
    public static <E extends Enum<E>> Parser<E> ofEnum(Class<E> type) {
        E[] constants = type.getEnumConstants();
        return new Parser<>() {
            @Override
            @Nullable
            E parse(String text) {
                E alike = null;
                int count = 0;
                for (E constant : constants) {
                    if (constant.name().equals(text)) {
                        return constant;
                    } else if (constant.name().equalsIgnoreCase(text)) {
                        alike = constant;
                        count++;
                    }
                }
                return count == 1 ? alike : null;
            }

            @Override
            String expected() {
                return constants.length > MAX_CONSTANTS_NAMED
                        ? "a valid " + type.getSimpleName()
                        : Stream.of(constants).map(Enum::name).collect(Collectors.joining(", ", "one of ", ""));
            }
        };
    }

    /** One class for all, since a lambda for each would be linked at launch. */
    private static final class BuiltIn<T> extends Parser<T> {
        private static final int MAX_DIGITS = 1000;
        private static final Pattern DECIMAL =
                Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?");
        private static final Pattern UUID_FORM =
                Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

        private final Class<T> type;
        private final String expected;

        BuiltIn(Class<T> type, String expected) {
            this.type = type;
            this.expected = expected;
        }

        @Override
        @Nullable
        T parse(String text) {
            Object value = switch (type.getSimpleName()) {
                case "String" -> text;
                case "Boolean" -> toBoolean(text);
                case "Character" -> require(text.length() == 1, text).charAt(0);
                case "Byte" -> Byte.valueOf(integer(text));
                case "Short" -> Short.valueOf(integer(text));
                case "Integer" -> Integer.valueOf(integer(text));
                case "Long" -> Long.valueOf(integer(text));
                case "BigInteger" -> new BigInteger(integer(text));
                case "Float" -> finite(Float.valueOf(decimal(text)));
                case "Double" -> finite(Double.valueOf(decimal(text)));
                case "BigDecimal" -> new BigDecimal(decimal(text));
                default ->
                    java.util.UUID.fromString(require(UUID_FORM.matcher(text).matches(), text));
            };
            return type.cast(value);
        }

        @Override
        String expected() {
            return expected;
        }

        private static @Nullable Boolean toBoolean(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "on", "1" -> true;
                case "false", "off", "0" -> false;
                default -> null;
            };
        }

        private static @Nullable Number finite(Number number) {
            return Double.isFinite(number.doubleValue()) ? number : null;
        }

        private static String integer(String text) {
            boolean ascii = text.length() <= MAX_DIGITS;
            for (int i = 0; ascii && i < text.length(); i++) {
                ascii = text.charAt(i) <= '9';
            }
            return require(ascii, text);
        }

        private static String decimal(String text) {
            return require(text.length() <= MAX_DIGITS && DECIMAL.matcher(text).matches(), text);
        }

        private static String require(boolean valid, String text) {
            if (!valid) {
                throw new IllegalArgumentException("Not in the form of its type");
            }
            return text;
        }
    }
}
