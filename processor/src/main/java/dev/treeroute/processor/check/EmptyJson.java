package dev.treeroute.processor.check;

import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.problem.Tag;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Finds a class that has state, of which Jackson sees nothing. One with no fields is meant to be {@code {}}. */
final class EmptyJson {
    private EmptyJson() {}

    static Optional<TypeFinding> check(JavaType type) {
        TypeElement declaration = type.declaration();
        if (JsonTypes.isForeignTree(type)) {
            return Optional.of(new TypeFinding(
                    Tag.EMPTY_JSON,
                    type.name() + " would be written as its getters, without its content",
                    "Use the JsonNode of tools.jackson.databind, or return the tree's text with a JSON content type."));
        }
        if (declaration.getKind() != ElementKind.CLASS
                || declaration.getModifiers().contains(Modifier.ABSTRACT)
                || type.is("dev.treeroute.Link")
                || Accessors.toJsonResult(type).isPresent()
                || type.lineage().stream().anyMatch(EmptyJson::mayDecideItsJson)) {
            return Optional.empty();
        }
        List<List<Accessors.Member>> properties = List.copyOf(Accessors.of(type).values());
        if (properties.stream()
                .anyMatch(members -> Accessors.accessor(members, Direction.OUT).isPresent())) {
            return Optional.empty();
        }
        return properties.stream()
                .flatMap(List::stream)
                .filter(member -> member.kind() == Accessors.Kind.FIELD)
                .findFirst()
                .map(
                        field -> new TypeFinding(
                                Tag.EMPTY_JSON,
                                declaration.getSimpleName() + " would be written as {}, since \""
                                        + field.element().getSimpleName() + "\" is not public and has no public getter",
                                "Make it a record, or give it getters such as getName(), or a public toJson(). Or return a value that has them."));
    }

    private static boolean mayDecideItsJson(JavaType owner) {
        if (JsonTypes.isOfLibrary(owner)) {
            return !owner.name()
                    .matches("java\\.(io\\.(Serializable|Closeable)|lang\\.(Comparable|Cloneable|AutoCloseable))");
        }
        TypeElement declaration = owner.declaration();
        return hasJacksons(declaration)
                || declaration.getEnclosedElements().stream().anyMatch(EmptyJson::writesByAnnotation);
    }

    private static boolean hasJacksons(Element type) {
        return Annotations.on(type)
                .has(
                        "JsonSerialize",
                        "JsonAutoDetect",
                        "JsonTypeInfo",
                        "JsonIgnoreType",
                        "JsonAppend",
                        "JsonIdentityInfo");
    }

    private static boolean writesByAnnotation(Element member) {
        return Annotations.on(member)
                .has(
                        "JsonValue",
                        "JsonAnyGetter",
                        "JsonSerialize",
                        "JsonInclude",
                        "JsonManagedReference",
                        "JsonIgnore");
    }
}
