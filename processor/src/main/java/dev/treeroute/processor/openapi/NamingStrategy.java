package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.model.Names;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.type.TypeMirror;

/** What {@code @JsonNaming} makes of a property's name. */
final class NamingStrategy {
    private NamingStrategy() {}

    /** Empty for a strategy of the user's, which cannot be run while it is being compiled. */
    static Optional<Function<String, String>> of(Annotations annotations) {
        List<Object> named = annotations.values("JsonNaming", "value");
        if (named.isEmpty()) {
            return Optional.of(name -> name);
        }
        String strategy =
                named.get(0) instanceof TypeMirror type ? JavaType.of(type).name() : "";
        return switch (strategy.replace("tools.jackson.databind.PropertyNamingStrategies.", "#")) {
            case "#LowerCamelCaseStrategy", "tools.jackson.databind.PropertyNamingStrategy" ->
                Optional.of(name -> name);
            case "#UpperCamelCaseStrategy" -> Optional.of(Names::capitalize);
            case "#LowerCaseStrategy" -> Optional.of(name -> name.toLowerCase(Locale.ROOT));
            case "#SnakeCaseStrategy" -> Optional.of(NamingStrategy::snake);
            case "#UpperSnakeCaseStrategy" -> Optional.of(name -> snake(name).toUpperCase(Locale.ROOT));
            case "#KebabCaseStrategy" -> Optional.of(name -> separated(name, "-"));
            case "#LowerDotCaseStrategy" -> Optional.of(name -> separated(name, "."));
            default -> Optional.empty();
        };
    }

    /** A run of capitals starts one word: {@code theURLValue} is {@code the_urlvalue}. */
    private static String snake(String name) {
        return name.replaceFirst("^_", "")
                .replaceAll("(?<=[^\\p{Lu}_])(?=\\p{Lu})", "_")
                .toLowerCase(Locale.ROOT);
    }

    /**
     * The last capital of a run starts the next word: {@code theURLValue} is {@code the-url-value}. All that has no
     * lower case, such as a digit, counts as a small letter.
     */
    private static String separated(String name, String separator) {
        return name.replaceAll("(?<=\\P{Lu})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\P{Lu})", separator)
                .toLowerCase(Locale.ROOT);
    }
}
