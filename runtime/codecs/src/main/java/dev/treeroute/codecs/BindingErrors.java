package dev.treeroute.codecs;

import dev.treeroute.Blob;
import dev.treeroute.HttpException;
import dev.treeroute.internal.http.HttpSyntax;
import java.lang.invoke.MethodType;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Says in the client's terms what Jackson refused. Jackson's own messages name Java classes and its settings. */
final class BindingErrors {
    private BindingErrors() {}

    /** An {@link HttpException} where the input is at fault, and otherwise the exception itself. */
    static RuntimeException translate(JacksonException e) {
        Throwable cause = e.getCause();
        if (cause instanceof HttpException refusal) {
            return refusal;
        } else if (e instanceof StreamConstraintsException) {
            return new HttpException(413, "The JSON has a number, name, text or nesting that is too long to read.", e);
        }
        String problem;
        if (e instanceof InputCoercionException) {
            problem = " is out of range";
        } else if (e instanceof StreamReadException) {
            return new HttpException(400, "The JSON is malformed" + position(e) + ": " + syntaxProblem(e) + ".", e);
        } else if (e instanceof PropertyBindingException) {
            problem = " is not known here";
        } else if (e instanceof InvalidNullException) {
            problem = " needs a value";
        } else if (e instanceof InvalidTypeIdException) {
            problem = " has a missing or unknown type";
        } else if (e instanceof MismatchedInputException mismatch) {
            if (e.getOriginalMessage().startsWith("Trailing token")) {
                return new HttpException(400, "The JSON goes on after its end" + position(e) + ". Send one value.", e);
            }
            boolean missing = e.getOriginalMessage().matches("(?s)(Missing|Null value|Cannot map `null`).*");
            problem = missing ? " needs a value" : expectation(mismatch.getTargetType());
        } else if (e instanceof InvalidDefinitionException definition) {
            if (definition.getType() == null || !definition.getType().isTypeOrSubTypeOf(Blob.class)) {
                return e;
            }
            problem = expectation(Blob.class);
        } else if (cause instanceof IllegalArgumentException && cause.getMessage() != null) {
            // A constructor's or setter's own validation, written for the client.
            problem = " is not valid: " + cause.getMessage().replaceFirst("\\.$", "");
        } else if (cause instanceof NullPointerException && e instanceof ValueInstantiationException) {
            // The message of requireNonNull(name, "name") helps; the JVM's own describes the code.
            String name = cause.getMessage();
            problem = " lacks "
                    + (name != null && name.matches("[\\w.-]+") ? HttpSyntax.quote(name) : "a required value");
        } else if (cause instanceof IllegalArgumentException
                || cause instanceof DateTimeException
                || cause instanceof ArithmeticException) {
            problem = " is not valid";
        } else {
            return e;
        }
        return new HttpException(400, subject(e) + problem + position(e) + ".", e);
    }

    private static String subject(JacksonException e) {
        StringBuilder path = new StringBuilder();
        for (JacksonException.Reference step : e.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.isEmpty() ? "The body" : "Field " + HttpSyntax.quote(path.toString());
    }

    private static String position(JacksonException e) {
        TokenStreamLocation at = e.getLocation();
        return at == null || at.getLineNr() < 1
                ? ""
                : " (line " + at.getLineNr() + ", column " + at.getColumnNr() + ")";
    }

    private static String syntaxProblem(JacksonException e) {
        String message = e.getOriginalMessage();
        if (e instanceof UnexpectedEndOfInputException || message.startsWith("Unexpected end-of-input")) {
            return "it ends too early";
        }
        return HttpSyntax.printable(
                message.replaceFirst("(?s)[:;,(]? ?\\(?(enable `|maybe a \\(non-standard|for \\w+ starting at).*", "")
                        .strip());
    }

    private static String expectation(@Nullable Class<?> declared) {
        if (declared == null) {
            return " has the wrong type";
        }
        Class<?> type = MethodType.methodType(declared).wrap().returnType();
        if (type.isEnum()) {
            return " must be one of " + Arrays.toString(type.getEnumConstants());
        } else if (Blob.class.isAssignableFrom(type)) {
            return " must be a file in a multipart form";
        } else if (Collection.class.isAssignableFrom(type) || (type.isArray() && type != byte[].class)) {
            return " must be an array";
        }
        return " must be "
                + switch (type.getName()) {
                    case "java.lang.String" -> "text";
                    case "java.lang.Character" -> "one character";
                    case "java.lang.Boolean" -> "true or false";
                    case "java.lang.Byte", "java.lang.Short", "java.lang.Integer", "java.lang.Long" ->
                        "a whole number within range";
                    case "java.math.BigInteger" -> "a whole number";
                    case "java.lang.Float", "java.lang.Double", "java.lang.Number", "java.math.BigDecimal" ->
                        "a number";
                    case "java.time.LocalDate" -> "a date such as 2024-12-31";
                    case "java.time.LocalTime" -> "a time such as 23:59:00";
                    case "java.time.LocalDateTime" -> "a date and time such as 2024-12-31T23:59:00";
                    case "java.time.Instant", "java.time.OffsetDateTime", "java.time.ZonedDateTime" ->
                        "a date and time such as 2024-12-31T23:59:00Z";
                    case "[B" -> "Base64 text";
                    default ->
                        type.getName().startsWith("java.") && !Map.class.isAssignableFrom(type)
                                ? "a valid " + type.getSimpleName()
                                : "an object";
                };
    }
}
