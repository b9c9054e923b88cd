package dev.treeroute.internal.convert;

import dev.treeroute.HttpException;
import dev.treeroute.Problem;
import dev.treeroute.internal.http.HttpSyntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A 400 that names the values at fault: in sentences for people, and as field errors for programs. */
public class InvalidInput extends HttpException {
    private static final long serialVersionUID = 1L;

    /** A map's key can make a name as long as the body. */
    private static final int MAX_NAME = 256;

    private final transient Problem problem;

    public InvalidInput(Problem problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problem = problem;
    }

    public final Problem problem() {
        return problem;
    }

    /** What is wrong with a value of a kind, such as "header". The message goes on from its name: "is required". */
    public static Problem ofValue(String kind, String name, String message) {
        return of("The " + kind + " '" + name + "'", name, message, "");
    }

    /** The same for a field of the body, or with no name for the whole body. The position may be empty. */
    public static Problem ofField(String field, String message, String position) {
        return of(subject(field), field, message, position);
    }

    /** The same for several values of a query, which are wrong only together. */
    public static Problem ofQuery(String message) {
        return of("The query", "", message, "");
    }

    /** How a sentence about a field of the body starts. */
    public static String subject(String field) {
        return field.isEmpty() ? "The body" : "Field " + HttpSyntax.quote(field);
    }

    /** A message that a user wrote as a whole sentence needs no subject. */
    private static Problem of(String subject, String field, String message, String position) {
        boolean sentence = !message.isEmpty() && Character.isUpperCase(message.charAt(0)) && message.endsWith(".");
        String detail = sentence ? message : subject + " " + message + position + (message.endsWith(".") ? "" : ".");
        String name = field.length() > MAX_NAME ? field.substring(0, MAX_NAME) + "..." : field;
        return Problem.of(400, detail, List.of(new Problem.FieldError(name, message)));
    }
}
