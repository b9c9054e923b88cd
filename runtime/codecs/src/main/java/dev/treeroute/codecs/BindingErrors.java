package dev.treeroute.codecs;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Blob;
import dev.treeroute.HttpException;
import dev.treeroute.internal.convert.Conversion;
import dev.treeroute.internal.convert.InvalidInput;
import dev.treeroute.internal.convert.RefusedValue;
import dev.treeroute.internal.http.HttpSyntax;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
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
    private static final Pattern TYPE_HINT =
            Pattern.compile("missing type id property ('[^']+')|known type ids = \\[([^]]+)]");

    private BindingErrors() {}

    /** An {@link HttpException} where the input is at fault, and otherwise the exception itself. What the application's own code threw is thrown as it is, for its error handlers. */
    static RuntimeException translate(JacksonException e) {
        return translate(e, Map.of());
    }

    /** The same for a form, whose items are named by the indexes that were sent. Those are given by JSON pointer. */
    static RuntimeException translate(JacksonException e, Map<String, Long> indexes) {
        Throwable cause = e.getCause();
        if (cause instanceof HttpException refusal) {
            return refusal;
        }
        ClosedModules.check(e);
        String problem;
        if (e instanceof InputCoercionException) {
            problem = " is out of range";
        } else if (e instanceof StreamReadException || e instanceof StreamConstraintsException) {
            return malformed("The JSON", e);
        } else if (e instanceof PropertyBindingException) {
            problem = " is not known here";
        } else if (e instanceof InvalidNullException) {
            problem = " needs a value";
        } else if (e instanceof InvalidTypeIdException) {
            Matcher known = TYPE_HINT.matcher(e.getOriginalMessage());
            problem = " has a missing or unknown type"
                    + (!known.find()
                            ? ""
                            : known.group(1) != null
                                    ? ". Send it as " + known.group(1)
                                    : ". Use one of " + known.group(2));
        } else if (e instanceof WordedMismatch) {
            problem = " " + e.getOriginalMessage();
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
        } else if (cause instanceof NullPointerException
                && String.valueOf(cause.getMessage()).endsWith(" is marked non-null but is null")) {
            // From a setter of Lombok's.
            problem = " is required";
        } else if (cause instanceof NullPointerException && e instanceof ValueInstantiationException) {
            // The message of requireNonNull(name, "name") helps; the JVM's own describes the code.
            String name = cause.getMessage();
            problem = " lacks "
                    + (name != null && name.matches("[\\w.-]+") ? HttpSyntax.quote(name) : "a required value");
        } else if (RefusedValue.reason(cause).isPresent()) {
            String reason = RefusedValue.reason(cause).orElseThrow();
            return new RefusedValue(
                    InvalidInput.ofField(field(e, indexes), reason, position(e)), requireNonNull(cause));
        } else {
            return cause == null || cause instanceof JacksonException
                    ? e
                    : BindingErrors.<RuntimeException>rethrow(cause);
        }
        return new InvalidInput(InvalidInput.ofField(field(e, indexes), problem.strip(), position(e)), e);
    }

    /** A constructor may throw a checked exception, which no reader of a body declares. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    /** For JSON that cannot be parsed. The subject is followed by "is malformed". */
    static HttpException malformed(String subject, JacksonException e) {
        return e instanceof StreamConstraintsException
                ? new HttpException(413, subject + " has a number, name, text or nesting that is too long to read.", e)
                : new HttpException(400, subject + " is malformed" + position(e) + ": " + syntaxProblem(e) + ".", e);
    }

    /** The 400 for a field. The problem goes on from its name: "is empty". */
    static HttpException refusal(String field, String problem) {
        return new InvalidInput(InvalidInput.ofField(field, problem, ""), null);
    }

    private static String field(JacksonException e, Map<String, Long> indexes) {
        JsonPointer pointer = JsonPointer.empty();
        StringBuilder path = new StringBuilder();
        for (JacksonException.Reference step : e.getPath()) {
            if (step.getPropertyName() != null) {
                pointer = pointer.appendProperty(step.getPropertyName());
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                pointer = pointer.appendIndex(step.getIndex());
                path.append('[')
                        .append(indexes.getOrDefault(pointer.toString(), (long) step.getIndex()))
                        .append(']');
            }
        }
        return path.toString();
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

    private static String expectation(@Nullable Class<?> type) {
        if (type == null) {
            return " has the wrong type";
        }
        Optional<Conversion> conversion =
                type.getName().startsWith("java.") ? Conversion.builtIn(type) : Conversion.to(type);
        if (conversion.isPresent()) {
            return " must be " + conversion.get().expected();
        } else if (Blob.class.isAssignableFrom(type)) {
            return " must be a file in a multipart form";
        } else if (Collection.class.isAssignableFrom(type) || (type.isArray() && type != byte[].class)) {
            return " must be an array";
        }
        return " must be "
                + switch (type.getName()) {
                    case "java.lang.Number" -> "a number";
                    case "[B" -> "Base64 text";
                    default ->
                        type.getName().startsWith("java.") && !Map.class.isAssignableFrom(type)
                                ? "a valid " + type.getSimpleName()
                                : "an object";
                };
    }
}
