package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.JavaType;
import java.util.Optional;

/** The schemas of the JDK's value types. */
final class Scalars {
    static final Json STRING = Json.of("type", "string");
    static final Json BINARY = STRING.with("format", "binary").with("contentMediaType", "application/octet-stream");

    private static final Json INTEGER = Json.of("type", "integer");
    private static final Json NUMBER = Json.of("type", "number");

    private Scalars() {}

    /** A value that is parsed from a path, query or header. */
    static Json asText(JavaType type) {
        return alike(type.name()).orElse(STRING);
    }

    /** A value as Jackson 3 writes it. */
    static Optional<Json> asJson(JavaType type) {
        if (type.isArrayOf("byte") || type.is("java.nio.ByteBuffer")) {
            return Optional.of(STRING.with("contentEncoding", "base64"));
        }
        if (type.is("dev.treeroute.Link")) {
            return Optional.of(STRING.with("format", "uri-reference"));
        }
        return alike(type.name())
                .or(() -> Optional.ofNullable(
                        switch (type.name()) {
                            case "java.time.Year" -> INTEGER;
                            case "java.time.Month" -> between(1, 12);
                            case "java.lang.Number" -> NUMBER;
                            case "java.util.concurrent.atomic.AtomicInteger",
                                    "java.util.concurrent.atomic.AtomicLong" -> INTEGER;
                            case "java.util.concurrent.atomic.AtomicBoolean" -> Json.of("type", "boolean");
                            case "java.util.Date", "java.util.Calendar", "java.sql.Timestamp" ->
                                STRING.with("format", "date-time");
                            case "java.lang.String",
                                    "java.lang.CharSequence",
                                    "java.lang.StringBuilder",
                                    "java.lang.Class",
                                    "java.io.File",
                                    "java.net.URL",
                                    "java.net.InetAddress",
                                    "java.nio.charset.Charset",
                                    "java.nio.file.Path",
                                    "java.util.Currency",
                                    "java.util.Locale",
                                    "java.util.TimeZone",
                                    "java.util.regex.Pattern" -> STRING;
                            // The formats "time" and "duration" are narrower than what java.time writes.
                            default -> type.isArrayOf("char") || isTimeAsText(type) ? STRING : null;
                        }));
    }

    private static boolean isTimeAsText(JavaType type) {
        return type.name()
                .matches(
                        "java\\.time\\.(Local(Date)?Time|OffsetTime|Duration|Period|YearMonth|MonthDay|Zone(Id|Offset))");
    }

    private static Optional<Json> alike(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "boolean", "java.lang.Boolean" -> Json.of("type", "boolean");
                    case "char", "java.lang.Character" ->
                        STRING.with("minLength", 1).with("maxLength", 1);
                    case "byte", "java.lang.Byte" -> between(Byte.MIN_VALUE, Byte.MAX_VALUE);
                    case "short", "java.lang.Short" -> between(Short.MIN_VALUE, Short.MAX_VALUE);
                    case "int", "java.lang.Integer" -> INTEGER.with("format", "int32");
                    case "long", "java.lang.Long" -> INTEGER.with("format", "int64");
                    case "float", "java.lang.Float" -> NUMBER.with("format", "float");
                    case "double", "java.lang.Double" -> NUMBER.with("format", "double");
                    case "java.math.BigInteger" -> INTEGER;
                    case "java.math.BigDecimal" -> NUMBER;
                    case "java.util.UUID" -> STRING.with("format", "uuid");
                    case "java.net.URI" -> STRING.with("format", "iri-reference");
                    case "java.time.LocalDate" -> STRING.with("format", "date");
                    case "java.time.Instant", "java.time.OffsetDateTime", "java.time.ZonedDateTime" ->
                        STRING.with("format", "date-time");
                    default -> null;
                });
    }

    private static Json between(int minimum, int maximum) {
        return INTEGER.with("minimum", minimum).with("maximum", maximum);
    }
}
