package dev.treeroute.internal.http;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates in headers (RFC 9110, section 5.6.7). Written by hand, since a formatter loads locale data. */
public final class HttpDates {
    private static final String DAYS = "MonTueWedThuFriSatSun";
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
    private static final String TIME = "(?<h>\\d\\d):(?<m>\\d\\d):(?<s>\\d\\d)";
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile(
                    "[A-Za-z]{3,9}, (?<day>\\d\\d?)[ -](?<month>\\w{3})[ -](?<year>\\d\\d|\\d{4}) " + TIME + " GMT"),
            Pattern.compile("[A-Za-z]{3} (?<month>\\w{3}) {1,2}(?<day>\\d\\d?) " + TIME + " (?<year>\\d{4})"));

    private HttpDates() {}

    /** As {@code Sun, 06 Nov 1994 08:49:37 GMT}, kept within the years 1970 to 9999. */
    public static String format(Instant instant) {
        long seconds = Math.max(0, Math.min(instant.getEpochSecond(), 253_402_300_799L));
        LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        int day = 3 * (time.getDayOfWeek().getValue() - 1);
        int month = 3 * (time.getMonthValue() - 1);
        return DAYS.substring(day, day + 3) + ", " + twoDigits(time.getDayOfMonth()) + " "
                + MONTHS.substring(month, month + 3) + " " + time.getYear() + " " + twoDigits(time.getHour()) + ":"
                + twoDigits(time.getMinute()) + ":" + twoDigits(time.getSecond()) + " GMT";
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    /** Reads any of the three forms that a recipient must accept; null for anything else. */
    public static @Nullable Instant parse(String text) {
        for (Pattern form : FORMS) {
            Matcher date = form.matcher(text);
            if (date.matches() && MONTHS.indexOf(date.group("month")) % 3 == 0) {
                int year = number(date, "year");
                if (date.group("year").length() == 2) {
                    int latest = Year.now(ZoneOffset.UTC).getValue() + 50;
                    year = latest - Math.floorMod(latest - year, 100);
                }
                int month = MONTHS.indexOf(date.group("month")) / 3 + 1;
                try {
                    return LocalDateTime.of(
                                    year,
                                    month,
                                    number(date, "day"),
                                    number(date, "h"),
                                    number(date, "m"),
                                    number(date, "s"))
                            .toInstant(ZoneOffset.UTC);
                } catch (DateTimeException impossible) {
                    return null;
                }
            }
        }
        return null;
    }

    private static int number(Matcher date, String group) {
        return Integer.parseInt(date.group(group));
    }
}
