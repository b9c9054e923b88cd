package dev.treeroute.internal.convert;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text, truth values, numbers and UUIDs. The JDK's own conversions are too lenient for a request: they take any text for
 * {@code false}, {@code 1d} or {@code NaN} for a number, digits of any script, and exponents that take minutes to expand.
 */
final class ScalarConversion extends Conversion {
    static final int MAX_DIGITS = 1000;
    static final String NUMBER_FORM = "[+-]?[\\d.]+(?:[eE][+-]?\\d+)?";

    private static final int DIGITS_OF_ANY_LONG = 18;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?");
    private static final Pattern ONE_OR_A_THOUSAND = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.000");
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /** One class with a switch, since a lambda for each type would be linked at launch. */
    private enum Kind {
        STRING,
        CHARACTER,
        BOOLEAN,
        BYTE,
        SHORT,
        INTEGER,
        LONG,
        BIG_INTEGER,
        FLOAT,
        DOUBLE,
        BIG_DECIMAL,
        UUID
    }

    private final Kind kind;

    private ScalarConversion(Kind kind) {
        this.kind = kind;
    }

    static @Nullable Conversion find(Class<?> type) {
        Kind kind = switch (type.getName()) {
            case "java.lang.String" -> Kind.STRING;
            case "char", "java.lang.Character" -> Kind.CHARACTER;
            case "boolean", "java.lang.Boolean" -> Kind.BOOLEAN;
            case "byte", "java.lang.Byte" -> Kind.BYTE;
            case "short", "java.lang.Short" -> Kind.SHORT;
            case "int", "java.lang.Integer" -> Kind.INTEGER;
            case "long", "java.lang.Long" -> Kind.LONG;
            case "java.math.BigInteger" -> Kind.BIG_INTEGER;
            case "float", "java.lang.Float" -> Kind.FLOAT;
            case "double", "java.lang.Double" -> Kind.DOUBLE;
            case "java.math.BigDecimal" -> Kind.BIG_DECIMAL;
            case "java.util.UUID" -> Kind.UUID;
            default -> null;
        };
        return kind == null ? null : new ScalarConversion(kind);
    }

    @Override
    @Nullable
    Object parse(String text) {
        return switch (kind) {
            case STRING -> text;
            case CHARACTER -> text.length() == 1 ? text.charAt(0) : null;
            case BOOLEAN -> truth(text.strip());
            case BYTE -> Byte.valueOf(whole(text));
            case SHORT -> Short.valueOf(whole(text));
            case INTEGER -> Integer.valueOf(whole(text));
            case LONG -> Long.valueOf(whole(text));
            case BIG_INTEGER -> new BigInteger(whole(text));
            case FLOAT -> finite(Float.valueOf(decimal(text)));
            case DOUBLE -> finite(Double.valueOf(decimal(text)));
            case BIG_DECIMAL -> new BigDecimal(decimal(text));
            case UUID -> UUID_FORM.matcher(text.strip()).matches() ? UUID.fromString(text.strip()) : null;
        };
    }

    @Override
    public @Nullable Object readNumber(String literal) {
        // JSON has no thousands separator.
        boolean padded = isWhole() && ONE_OR_A_THOUSAND.matcher(literal).matches();
        return read(padded ? literal.substring(0, literal.indexOf('.')) : literal);
    }

    @Override
    public String expected() {
        return switch (kind) {
            case STRING -> "text";
            case CHARACTER -> "one character";
            case BOOLEAN -> "true or false";
            case BYTE -> "a whole number from -128 to 127";
            case SHORT -> "a whole number from -32768 to 32767";
            case INTEGER -> "a whole number that fits 32 bits";
            case LONG -> "a whole number that fits 64 bits";
            case BIG_INTEGER -> "a whole number of up to 1,000 digits";
            case FLOAT, DOUBLE, BIG_DECIMAL -> "a number within range, such as 1234.5";
            case UUID -> "a UUID";
        };
    }

    @Override
    public @Nullable String form() {
        return switch (kind) {
            case STRING -> null;
            case CHARACTER -> "(?s).";
            case BOOLEAN -> padded("(?i:true|false|on|off)|[01]");
            case UUID -> padded(UUID_FORM.pattern());
            default -> padded(NUMBER_FORM);
        };
    }

    @Override
    public boolean isBlank(String text) {
        return kind != Kind.STRING && (kind == Kind.CHARACTER ? text.isEmpty() : text.isBlank());
    }

    @Override
    boolean splitsAtCommas() {
        return isWhole() || kind == Kind.BOOLEAN || kind == Kind.UUID;
    }

    private boolean isWhole() {
        return switch (kind) {
            case BYTE, SHORT, INTEGER, LONG, BIG_INTEGER -> true;
            default -> false;
        };
    }

    private static @Nullable Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> true;
            case "false", "off", "0" -> false;
            default -> null;
        };
    }

    private static @Nullable Number finite(Number number) {
        return Double.isFinite(number.doubleValue()) ? number : null;
    }

    /** The digits of a whole number, which spreadsheets and data frames may have written as {@code 3.0}. */
    static String whole(String text) {
        boolean plain = text.length() <= DIGITS_OF_ANY_LONG;
        for (int i = 0; plain && i < text.length(); i++) {
            plain = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        if (plain) {
            return text;
        }
        String decimal = decimal(text);
        BigDecimal number = new BigDecimal(decimal);
        if (number.precision() - number.scale() > MAX_DIGITS
                || ONE_OR_A_THOUSAND.matcher(decimal).matches()) {
            throw new NumberFormatException("Too long, or written with what may be a thousands separator");
        }
        return number.toBigIntegerExact().toString();
    }

    static boolean isDecimal(String text) {
        return text.length() <= MAX_DIGITS && DECIMAL.matcher(text).matches();
    }

    private static String decimal(String text) {
        String bare = text.strip();
        if (!isDecimal(bare)) {
            throw new NumberFormatException("Not a decimal number");
        }
        return bare;
    }
}
