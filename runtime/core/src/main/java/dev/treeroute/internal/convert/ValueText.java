package dev.treeroute.internal.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Writes values as the text that their {@link Conversion} reads back. */
public final class ValueText {
    private static final String NO_NULL = "A link cannot hold null";

    private ValueText() {}

    /** A text for each item of a collection or array, none for an empty {@code Optional}, and else one. */
    public static List<String> allOf(Object value) {
        Stream<?> items = itemsOf(requireNonNull(value, NO_NULL));
        return items == null
                ? List.of(of(value))
                : items.flatMap(item -> allOf(item).stream()).toList();
    }

    private static @Nullable Stream<?> itemsOf(Object value) {
        if (value instanceof Iterable<?> items && !(value instanceof Path)) {
            return StreamSupport.stream(items.spliterator(), false);
        } else if (value instanceof Optional<?> optional) {
            return optional.stream();
        } else if (value instanceof OptionalInt optional) {
            return optional.stream().boxed();
        } else if (value instanceof OptionalLong optional) {
            return optional.stream().boxed();
        } else if (value instanceof OptionalDouble optional) {
            return optional.stream().boxed();
        }
        return value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value)).mapToObj(index -> Array.get(value, index))
                : null;
    }

    /** The text of a single value. */
    public static String of(Object value) {
        requireNonNull(value, NO_NULL);
        if (value instanceof BigDecimal number) {
            boolean fits = number.precision() + Math.abs((long) number.scale()) + 3 <= ScalarConversion.MAX_DIGITS;
            return fits ? number.toPlainString() : number.toString();
        } else if (value instanceof Enum<?> constant) {
            List<String> usual = new ArrayList<>(List.of(constant.name()));
            usual.addAll(EnumSpellings.of(constant.getDeclaringClass()).texts(constant));
            Conversion conversion = Conversion.to(constant.getDeclaringClass()).orElseThrow();
            return requireNonNullElse(firstReadBack(constant, usual, conversion), constant.name());
        }
        String text = value.toString();
        Conversion conversion = Conversion.to(value.getClass()).orElse(null);
        if (conversion != null && !(conversion instanceof FactoryConversion)) {
            return text;
        }
        String found = conversion == null || value.getClass().getName().startsWith("java.")
                ? null
                : firstReadBack(value, List.of(text), conversion);
        if (found != null) {
            return found;
        }
        // What a class inherits from Object or Record describes it to a programmer.
        boolean inherited = text.equals(value.getClass().getName() + "@" + Integer.toHexString(value.hashCode()))
                || (value instanceof Record && text.startsWith(value.getClass().getSimpleName() + "["));
        if (inherited) {
            throw new IllegalArgumentException(
                    "A link has no text for a " + value.getClass().getName()
                            + ". Give it a toString() that its of or parse reads back, or pass a String.");
        }
        return text;
    }

    /** Compares the fields of a class that has no {@code equals}. */
    private static boolean isSame(Object value, @Nullable Object read) {
        return value.equals(read)
                || (read != null
                        && !(value instanceof Enum)
                        && !(value instanceof Record)
                        && read.getClass() == value.getClass()
                        && fieldsOf(read).equals(fieldsOf(value)));
    }

    /**
     * The first of the usual texts that converts to the value. A factory that takes none of them is tried with what such
     * factories look for: the value's own fields, and its name in lower case.
     */
    static @Nullable String firstReadBack(Object value, List<String> usual, Conversion conversion) {
        for (String text : usual) {
            if (isSame(value, conversion.tryRead(text))) {
                return text;
            }
        }
        List<String> guesses = fieldsOf(value);
        if (value instanceof Enum<?> constant) {
            guesses.add(constant.name().toLowerCase(Locale.ROOT));
            guesses.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return guesses.stream()
                .filter(text -> isSame(value, conversion.tryRead(text)))
                .findFirst()
                .orElse(null);
    }

    private static List<String> fieldsOf(Object value) {
        Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        List<String> texts = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                try {
                    Stream.ofNullable(field.get(value)).map(Object::toString).forEach(texts::add);
                } catch (IllegalAccessException e) {
                    throw new LinkageError(field + " was made accessible", e);
                }
            }
        }
        return texts;
    }
}
