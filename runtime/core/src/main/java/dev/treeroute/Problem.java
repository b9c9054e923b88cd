package dev.treeroute;

import static java.util.Objects.requireNonNull;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An error as the client is told of it. It is sent as RFC 9457 problem JSON, unless an {@code ErrorHandler} takes it
 * and so gives all errors another format:
 *
 * <pre>
 * public static ApiError handle(Problem problem) {
 *     return new ApiError(problem.status(), problem.detail().orElse(problem.title()));
 * }
 * </pre>
 */
public final class Problem {
    /**
     * What is wrong with one value.
     *
     * @param field as the client wrote it, such as {@code limit} or {@code lines[1].sku}; empty for the whole body
     * @param message such as "must not be blank"
     */
    public record FieldError(String field, String message) {
        /** Neither may be null. */
        public FieldError {
            requireNonNull(field, "field");
            requireNonNull(message, "message");
        }
    }

    private final int status;
    private final @Nullable String detail;
    private final List<FieldError> errors;

    Problem(int status, @Nullable String detail, List<FieldError> errors) {
        this.status = status;
        this.detail = detail;
        this.errors = List.copyOf(errors);
    }

    /** A problem for an {@link HttpException} that names fields. */
    public static Problem of(int status, String detail, List<FieldError> errors) {
        return new Problem(status, detail, errors);
    }

    /** The status of the response. */
    public int status() {
        return status;
    }

    /** The status in words, such as "Not Found"; empty if it has none. */
    public String title() {
        return HttpStatus.reason(status);
    }

    /** What went wrong, in sentences. That of an unexpected exception is empty. */
    public Optional<String> detail() {
        return Optional.ofNullable(detail);
    }

    /** The values that were refused, if the problem is about some. */
    public List<FieldError> errors() {
        return errors;
    }

    /** The problem JSON. It is written without a codec, since a missing codec is one thing that can go wrong. */
    public String toJson() {
        StringJoiner members = new StringJoiner(",", "{", "}").add("\"type\":\"about:blank\"");
        if (!title().isEmpty()) {
            members.add("\"title\":" + quoted(title()));
        }
        members.add("\"status\":" + status);
        if (detail != null) {
            members.add("\"detail\":" + quoted(detail));
        }
        if (!errors.isEmpty()) {
            StringJoiner items = new StringJoiner(",", "\"errors\":[", "]");
            for (FieldError error : errors) {
                items.add("{\"field\":" + quoted(error.field()) + ",\"message\":" + quoted(error.message()) + "}");
            }
            members.add(items.toString());
        }
        return members.toString();
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '<' || Character.isSurrogate(c)) {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return json.append('"').toString();
    }

    /** The status, and the detail or else the title. */
    @Override
    public String toString() {
        return (status + " " + detail().orElse(title())).strip();
    }
}
