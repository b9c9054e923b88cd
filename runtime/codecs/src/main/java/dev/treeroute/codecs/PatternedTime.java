package dev.treeroute.codecs;

import dev.treeroute.internal.http.HttpSyntax;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads a time by the pattern of a {@code @JsonFormat}. Jackson alone would make 28 February of the 30th. */
final class PatternedTime extends DelegatingDeserializer {
    private final String pattern;
    private final DateTimeFormatter formatter;

    PatternedTime(ValueDeserializer<?> usual, String pattern, Locale locale) {
        super(usual);
        this.pattern = pattern;
        formatter = DateTimeFormatter.ofPattern(pattern, locale);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
        return new PatternedTime(usual, pattern, formatter.getLocale());
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        // A number would count as days since 1970, although 20240229 is meant as a date.
        if (parser.hasToken(JsonToken.VALUE_STRING)
                ? isPastEndOfMonth(parser.getString().strip())
                : parser.hasToken(JsonToken.VALUE_NUMBER_INT) && handledType() == LocalDate.class) {
            throw refusal(parser);
        }
        try {
            return super.deserialize(parser, context);
        } catch (MismatchedInputException e) {
            throw refusal(parser);
        }
    }

    private boolean isPastEndOfMonth(String text) {
        TemporalAccessor sent = formatter.parseUnresolved(text, new ParsePosition(0));
        if (sent == null
                || !sent.isSupported(ChronoField.DAY_OF_MONTH)
                || !sent.isSupported(ChronoField.MONTH_OF_YEAR)) {
            return false;
        }
        ChronoField yearField = sent.isSupported(ChronoField.YEAR) ? ChronoField.YEAR : ChronoField.YEAR_OF_ERA;
        // The calendar repeats every 400 years.
        int year = sent.isSupported(yearField) ? (int) (sent.getLong(yearField) % 400) : 0;
        long month = sent.getLong(ChronoField.MONTH_OF_YEAR);
        return ChronoField.MONTH_OF_YEAR.range().isValidValue(month)
                && sent.getLong(ChronoField.DAY_OF_MONTH)
                        > YearMonth.of(year, (int) month).lengthOfMonth();
    }

    private WordedMismatch refusal(JsonParser parser) {
        return new WordedMismatch(
                parser, "must be a real date or time, as a text in the form " + HttpSyntax.quote(pattern));
    }
}
