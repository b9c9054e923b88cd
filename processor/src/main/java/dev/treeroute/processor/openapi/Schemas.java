package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The JSON Schema for a use of a type. Records, beans and enums are referred to, so they may be recursive. */
final class Schemas {
    private static final Json NULL = Json.of("type", "null");
    private static final Pattern NOT_BEANS =
            Pattern.compile("(?:javax?|tools\\.jackson|com\\.fasterxml\\.jackson)\\..*");

    private final Components components;

    Schemas(Components components) {
        this.components = components;
    }

    Json problem() {
        return components.problemReference();
    }

    /** With {@code null} allowed if the type says so. */
    Json of(JavaType type, Direction direction) {
        Json schema = ofValue(type, direction);
        return type.nullness() == JavaType.Nullness.NULLABLE
                        || optionalContent(type).isPresent()
                ? orNull(schema)
                : schema;
    }

    /** For a value that is there. */
    Json ofValue(JavaType type, Direction direction) {
        Optional<JavaType> content = optionalContent(type);
        if (content.isPresent()) {
            return ofValue(content.get(), direction);
        }
        if (type.name().equals("dev.treeroute.Problem")) {
            return problem();
        }
        if (isFile(type)) {
            return direction == Direction.IN ? Scalars.BINARY : Json.EMPTY;
        }
        if (isClass(type)) {
            return components.reference(type, direction);
        }
        return Scalars.asJson(type).or(() -> container(type, direction)).orElse(Json.EMPTY);
    }

    /** Whether a type gets a schema of its own. One that extends a collection does too, since it may hold itself. */
    static boolean isClass(JavaType type) {
        return type.element() != null
                && Scalars.asJson(type).isEmpty()
                && (type.is("java.lang.Enum") || !NOT_BEANS.matcher(type.name()).matches());
    }

    Optional<Json> container(JavaType type, Direction direction) {
        return type.as("java.util.Map", "java.util.Map.Entry")
                .map(map -> Json.of("type", "object").withAny("additionalProperties", of(map.argument(1), direction)))
                .or(() -> items(type).map(item -> Json.of("type", "array").with("items", of(item, direction))));
    }

    static Optional<JavaType> items(JavaType type) {
        return type.name().equals(JavaType.ARRAY)
                ? Optional.of(type.argument(0))
                : type.as("java.lang.Iterable", "java.util.Iterator", "java.util.stream.BaseStream")
                        .map(each -> each.argument(0));
    }

    static boolean isFile(JavaType type) {
        return type.is("dev.treeroute.Blob");
    }

    static Optional<JavaType> optionalContent(JavaType type) {
        return switch (type.name()) {
            case "java.util.Optional" -> Optional.of(type.argument(0));
            case "java.util.OptionalInt", "java.util.OptionalLong", "java.util.OptionalDouble" ->
                Optional.of(new JavaType(
                        type.name().replace("java.util.Optional", "").toLowerCase(Locale.ROOT),
                        null,
                        List.of(),
                        JavaType.Nullness.NEVER));
            default -> Optional.empty();
        };
    }

    static Json orNull(Json schema) {
        if (schema.get("type") instanceof String type && schema.get("enum") == null) {
            return schema.with("type", List.of(type, "null"));
        }
        return anyOf(List.of(schema, NULL));
    }

    static Json anyOf(Collection<Json> schemas) {
        List<Json> distinct = schemas.stream().distinct().toList();
        return distinct.contains(Json.EMPTY)
                ? Json.EMPTY
                : distinct.size() == 1 ? distinct.get(0) : Json.of("anyOf", distinct);
    }
}
