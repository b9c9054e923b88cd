package dev.treeroute.internal.convert;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An enum, by any of its spellings. One that has its own {@code of} or {@code parse} is read by that alone. */
final class EnumConversion extends Conversion {
    private static final int MAX_CONSTANTS_NAMED = 20;

    private final Class<?> type;
    private final @Nullable Conversion own;

    EnumConversion(Class<?> type, @Nullable Conversion own) {
        this.type = type;
        this.own = own;
    }

    @Override
    @Nullable
    Object parse(String text) throws Throwable {
        return own == null ? EnumSpellings.of(type).find(text) : own.parse(text);
    }

    @Override
    public String expected() {
        EnumSpellings spellings = EnumSpellings.of(type);
        List<Enum<?>> constants = spellings.constants();
        List<String> working = constants.stream()
                .map(constant -> ValueText.firstReadBack(constant, spellings.texts(constant), this))
                .filter(Objects::nonNull)
                .limit(MAX_CONSTANTS_NAMED + 1)
                .toList();
        if (working.isEmpty()) {
            return "a valid " + type.getSimpleName();
        }
        return working.size() > MAX_CONSTANTS_NAMED
                ? "one of " + String.join(", ", working.subList(0, MAX_CONSTANTS_NAMED)) + " and others"
                : "one of " + String.join(", ", working);
    }

    @Override
    public boolean isBlank(String text) {
        return own == null ? text.isBlank() : own.isBlank(text);
    }

    @Override
    boolean splitsAtCommas() {
        return true;
    }
}
