package dev.treeroute.internal.convert;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code java.time} types, from ISO 8601. Nothing that was sent is cut off or moved to another zone. */
final class TimeConversion extends Conversion {
    /** As seconds this is the year 5138, and as milliseconds 1973. */
    private static final long FIRST_TAKEN_FOR_MILLISECONDS = 100_000_000_000L;

    /** The last day of the year 9999 often stands for "never". */
    private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

    private static final int DATE_LENGTH = "2024-12-31".length();
    private static final long SECONDS_PER_DAY = 86_400;
    private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);
    private static final Pattern YEAR_OR_DATE = Pattern.compile("(?:19|20)\\d\\d(?:[01]\\d[0-3]\\d)?");

    /** JavaScript has no type for a date, and writes one with this after it. */
    private static final Pattern MIDNIGHT = Pattern.compile("T00:00(?::00(?:\\.0+)?)?Z?$");

    private static final String MOMENT =
            "a date and time such as 2024-12-31T23:59:00Z, or seconds (not milliseconds) since 1970";

    /** Takes the offsets +02, +0200 and +02:00. */
    private static final DateTimeFormatter WITH_OFFSET = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .appendOffset("+HH", "Z")
            .parseStrict()
            .parseCaseSensitive()
            .appendPattern("['['VV']']")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT)
            .withChronology(IsoChronology.INSTANCE);

    private static final String DATE = "[+-]?\\d{4,}-\\d\\d-\\d\\d";
    private static final String TIME = "\\d\\d:\\d\\d.*";
    private static final Map<String, String> FORMS = Map.of(
            "Instant", DATE + "[Tt ].+",
            "OffsetDateTime", DATE + "[Tt ].+",
            "ZonedDateTime", DATE + "[Tt ].+",
            "LocalDateTime", DATE + "[Tt ].+",
            "LocalDate", DATE + "(?:[T ].+)?",
            "LocalTime", TIME,
            "OffsetTime", TIME,
            "Year", ScalarConversion.NUMBER_FORM,
            "YearMonth", "[+-]?\\d{4,}-\\d\\d");

    private @Nullable String form;
    private final String expected;
    private final Function<String, Object> fromText;
    private final @Nullable Function<BigDecimal, Object> fromSeconds;

    private TimeConversion(String expected, Function<String, Object> fromText) {
        this(expected, fromText, null);
    }

    private TimeConversion(
            String expected, Function<String, Object> fromText, @Nullable Function<BigDecimal, Object> fromSeconds) {
        this.expected = expected;
        this.fromText = fromText;
        this.fromSeconds = fromSeconds;
    }

    static @Nullable Conversion find(Class<?> type) {
        TimeConversion found = rulesFor(type);
        if (found != null) {
            found.form = FORMS.get(type.getSimpleName());
        }
        return found;
    }

    private static @Nullable TimeConversion rulesFor(Class<?> type) {
        return switch (type.getSimpleName()) {
            case "Instant" -> new TimeConversion(MOMENT, TimeConversion::instant, TimeConversion::sinceEpoch);
            case "OffsetDateTime" ->
                new TimeConversion(
                        MOMENT,
                        text -> OffsetDateTime.parse(text, WITH_OFFSET),
                        seconds -> sinceEpoch(seconds).atOffset(ZoneOffset.UTC));
            case "ZonedDateTime" ->
                new TimeConversion(
                        MOMENT,
                        text -> ZonedDateTime.parse(text, WITH_OFFSET),
                        seconds -> sinceEpoch(seconds).atZone(ZoneOffset.UTC));
            case "Duration" ->
                new TimeConversion("a duration such as PT1H30M, or seconds", Duration::parse, TimeConversion::duration);
            case "LocalDate" ->
                new TimeConversion(
                        "a date such as 2024-12-31",
                        text -> LocalDate.parse(MIDNIGHT.matcher(text).replaceFirst("")));
            case "LocalTime" -> new TimeConversion("a time such as 23:59:00", LocalTime::parse);
            case "LocalDateTime" ->
                new TimeConversion("a date and time such as 2024-12-31T23:59:00, with no zone", LocalDateTime::parse);
            case "OffsetTime" -> new TimeConversion("a time such as 23:59:00+01:00", OffsetTime::parse);
            case "Year" ->
                new TimeConversion(
                        "a year such as 2024", text -> Year.of(Integer.parseInt(ScalarConversion.whole(text))));
            case "YearMonth" -> new TimeConversion("a month such as 2024-12", YearMonth::parse);
            case "MonthDay" -> new TimeConversion("a day such as --12-31", MonthDay::parse);
            case "Period" -> new TimeConversion("a period such as P1Y2M3D", Period::parse);
            case "ZoneId" -> new TimeConversion("a time zone such as Europe/Paris", ZoneId::of);
            case "ZoneOffset" -> new TimeConversion("an offset such as +01:00", ZoneOffset::of);
            default -> null;
        };
    }

    @Override
    @Nullable
    Object parse(String text) {
        String bare = text.strip();
        if (fromSeconds == null || !ScalarConversion.isDecimal(bare)) {
            // RFC 3339 lets a space part the date from the time, and databases write it so.
            boolean spaced = bare.length() > DATE_LENGTH && bare.charAt(DATE_LENGTH) == ' ';
            return fromText.apply(spaced ? bare.replaceFirst(" ", "T") : bare);
        }
        // Whoever types 2024 or 20241231 for a moment does not mean one in 1970.
        return expected.equals(MOMENT) && YEAR_OR_DATE.matcher(bare).matches()
                ? null
                : fromSeconds.apply(new BigDecimal(bare));
    }

    @Override
    public @Nullable Object readNumber(String literal) {
        return read(YEAR_OR_DATE.matcher(literal).matches() ? literal + ".0" : literal);
    }

    @Override
    public String expected() {
        return expected;
    }

    @Override
    public @Nullable String form() {
        return form == null ? null : padded(fromSeconds == null ? form : form + "|" + ScalarConversion.NUMBER_FORM);
    }

    @Override
    boolean splitsAtCommas() {
        return true;
    }

    /** Only the JDK's own format has leap seconds and the whole range, and only the other does without seconds. */
    private static Instant instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException e) {
            return OffsetDateTime.parse(text, WITH_OFFSET).toInstant();
        }
    }

    private static Instant sinceEpoch(BigDecimal seconds) {
        Duration elapsed = duration(seconds);
        if (elapsed.abs().toSeconds() >= FIRST_TAKEN_FOR_MILLISECONDS
                && elapsed.toSeconds() / SECONDS_PER_DAY != LAST_DAY) {
            throw new ArithmeticException("Too large for seconds since 1970");
        }
        return Instant.EPOCH.plus(elapsed);
    }

    private static Duration duration(BigDecimal seconds) {
        BigInteger[] parts = seconds.movePointRight(9).toBigInteger().divideAndRemainder(NANOS_PER_SECOND);
        return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValueExact());
    }
}
