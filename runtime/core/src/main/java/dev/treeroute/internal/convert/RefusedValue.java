package dev.treeroute.internal.convert;

import dev.treeroute.Problem;
import java.time.DateTimeException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The 400 for values that their type's constructor or setter refused. An error handler may ask for the cause instead. */
public final class RefusedValue extends InvalidInput {
    private static final long serialVersionUID = 1L;

    public RefusedValue(Problem problem, Throwable thrownByTheType) {
        super(problem, thrownByTheType);
    }

    /** What to tell the client, if a type threw this to refuse a value and not by a fault of its own. */
    public static Optional<String> reason(@Nullable Throwable thrown) {
        if (thrown instanceof IllegalArgumentException && thrown.getMessage() != null) {
            // This kind of message is written for the client.
            return Optional.of("is not valid: " + thrown.getMessage().replaceFirst("\\.$", ""));
        }
        return thrown instanceof IllegalArgumentException
                        || thrown instanceof DateTimeException
                        || thrown instanceof ArithmeticException
                ? Optional.of("is not valid")
                : Optional.empty();
    }
}
