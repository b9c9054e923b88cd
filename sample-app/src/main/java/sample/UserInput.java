package sample;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.util.Objects;

/**
 * What a client says about a user.
 *
 * @param name one line of 1 to 100 characters; spaces around it are dropped
 * @param age in years
 */
public record UserInput(
        @Pattern(regexp = "[^\\p{Cc}\\p{Cs}]{1,100}", message = "The name must be one line of 1 to 100 characters.")
        String name,

        @NotNull(message = AGE) @Min(value = 0, message = AGE) @Max(value = 150, message = AGE)
        Integer age) {
    private static final String AGE = "The age must be a whole number from 0 to 150.";

    public UserInput {
        name = Objects.toString(name, "").strip();
    }
}
