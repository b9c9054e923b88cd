package dev.treeroute.internal.convert;

import dev.treeroute.HttpException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts text to one type, wherever in a request the text stands. */
public abstract class Conversion {
    private static final ClassValue<Optional<Conversion>> KNOWN = new ClassValue<>() {
        @Override
        protected Optional<Conversion> computeValue(Class<?> type) {
            Conversion builtIn = ScalarConversion.find(type);
            if (builtIn == null && type.getName().startsWith("java.time.")) {
                builtIn = TimeConversion.find(type);
            }
            if (builtIn != null) {
                return Optional.of(builtIn);
            }
            Conversion factory = FactoryConversion.find(type);
            return Optional.ofNullable(type.isEnum() ? new EnumConversion(type, factory) : factory);
        }
    };

    /** A type's own way from text to a value. */
    public interface Factory {
        @Nullable
        Object parse(String text) throws Throwable;
    }

    Conversion() {}

    /** The conversion to a type, if text can stand for one. */
    public static Optional<Conversion> to(Class<?> type) {
        return KNOWN.get(type);
    }

    /** The conversion to an enum, or to a type of the JDK for which Treeroute has rules of its own. */
    public static Optional<Conversion> builtIn(Class<?> type) {
        return to(type).filter(conversion -> !(conversion instanceof FactoryConversion));
    }

    /** Converts to an enum by the spellings of its constants. */
    public static Conversion bySpelling(Class<? extends Enum<?>> type) {
        return new EnumConversion(type, null);
    }

    /** Converts with a factory that the build found. */
    public static Conversion by(Class<?> type, Factory factory) {
        Conversion own = new FactoryConversion(type, factory);
        return type.isEnum() ? new EnumConversion(type, own) : own;
    }

    /** Null, or any exception but an {@link HttpException}, means that the client sent a bad text. */
    abstract @Nullable Object parse(String text) throws Throwable;

    /** Completes the sentence "The query parameter 'x' must be". */
    public abstract String expected();

    /** A regular expression for at least all the text that converts, for the build's checks; null if there is none. */
    public @Nullable String form() {
        return null;
    }

    /** A form with the white space around it that is ignored. */
    public static String padded(String form) {
        return "\\p{javaWhitespace}*(?:" + form + ")\\p{javaWhitespace}*";
    }

    /** The value, or null if the text is none. An {@link HttpException} from the type's own code passes through. */
    public final @Nullable Object read(String text) {
        try {
            return parse(text);
        } catch (HttpException | Error e) {
            throw e;
        } catch (Throwable badText) {
            return null;
        }
    }

    /** The value, or a 400 that names it by a kind, such as "header", and a name. */
    public final Object require(String text, String kind, String name) {
        Throwable cause = null;
        try {
            Object value = parse(text);
            if (value != null) {
                return value;
            }
        } catch (HttpException | Error e) {
            throw e;
        } catch (Throwable e) {
            cause = e;
        }
        throw new InvalidInput(InvalidInput.ofValue(kind, name, "must be " + expected()), cause);
    }

    /** As {@link #read}, for a number in JSON, whose notation leaves no doubt about what it means. */
    public @Nullable Object readNumber(String literal) {
        return read(literal);
    }

    /** Whether the text stands for no value, as {@code page=} does for a field that nobody filled in. */
    public boolean isBlank(String text) {
        return text.isBlank();
    }

    /** Whether a comma can part the items of a list, since it is neither part of a word nor a decimal sign. */
    boolean splitsAtCommas() {
        return false;
    }

    /** The items that one text gives to a list: those between its commas if only they convert, or else the text. */
    public final List<String> items(String text) {
        if (!splitsAtCommas() || text.indexOf(',') < 0 || tryRead(text) != null) {
            return List.of(text);
        }
        List<String> items = List.of(text.split(",", -1));
        return items.stream().allMatch(item -> isBlank(item) || tryRead(item) != null) ? items : List.of(text);
    }

    /** For a text that is only a guess, which the type's own code may refuse in any way. */
    public final @Nullable Object tryRead(String text) {
        try {
            return read(text);
        } catch (HttpException refused) {
            return null;
        }
    }
}
