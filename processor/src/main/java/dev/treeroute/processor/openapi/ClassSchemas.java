package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.Subtypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** Defines the schema of a record, bean or enum. Where the user's code decides the JSON, it allows anything. */
final class ClassSchemas {
    private final Sources sources;
    private final Schemas schemas;
    private final PropertyFinder finder;

    ClassSchemas(Sources sources, Schemas schemas) {
        this.sources = sources;
        this.schemas = schemas;
        finder = new PropertyFinder(sources);
    }

    Json define(JavaType type, Direction direction) {
        String given = Annotations.on(type.declaration()).text("JsonClassDescription", "value");
        return Json.EMPTY
                .withAny(
                        "description",
                        given.isEmpty() ? sources.javadoc(type.declaration()).description() : Markup.escaped(given))
                .with(shape(type, direction));
    }

    private Json shape(JavaType type, Direction direction) {
        Annotations annotations = type.annotations();
        if (isCustom(annotations, direction) || annotations.has("JsonFormat") || Subtypes.isWrapped(annotations)) {
            return Json.EMPTY;
        }
        Optional<JavaType> delegate = delegate(type, direction);
        if (delegate.isPresent()) {
            boolean endless = delegate.get().name().equals(type.name());
            return endless || annotations.has("JsonTypeInfo") ? Json.EMPTY : schemas.of(delegate.get(), direction);
        }
        if (type.declaration().getKind() == ElementKind.ENUM) {
            return Scalars.STRING.withAny("enum", constants(type));
        }
        if (type.is("java.lang.Enum", "java.lang.Number", "java.lang.CharSequence", "java.util.Date")) {
            return Json.EMPTY;
        }
        Optional<JavaType> own = direction == Direction.OUT && !type.is("java.util.Map", "java.util.Collection")
                ? Accessors.toJsonResult(type)
                : Optional.empty();
        if (own.isPresent()) {
            boolean unknown = own.get().is("java.lang.CharSequence", type.name()) || type.is("java.lang.Iterable");
            return unknown ? Json.EMPTY : schemas.of(own.get(), direction);
        }
        List<Property> properties = finder.of(type, direction);
        Optional<Json> container = type.is("java.util.Map", "java.util.Collection") || properties.isEmpty()
                ? schemas.container(type, direction)
                : Optional.empty();
        if (container.isPresent()) {
            return container.get();
        }
        List<Json> options = new ArrayList<>();
        Subtypes.of(type).forEach(subtype -> options.add(schemas.ofValue(subtype, direction)));
        boolean isAbstract = type.declaration().getModifiers().contains(Modifier.ABSTRACT);
        if (!isAbstract || options.isEmpty()) {
            // An interface with no getters may stand for an enum, or for anything else.
            boolean open = type.declaration().getKind().isInterface() && properties.isEmpty();
            options.add(open ? Json.EMPTY : object(type, properties, direction));
        }
        if (direction == Direction.IN && Accessors.hasTextFactory(type)) {
            options.add(Scalars.STRING);
        }
        return Schemas.anyOf(options);
    }

    private static boolean isCustom(Annotations annotations, Direction direction) {
        return annotations.has(
                direction == Direction.OUT ? "JsonSerialize" : "JsonDeserialize",
                "JsonIdentityInfo",
                "JsonIdentityReference");
    }

    /** The type that stands in for this one, by {@code @JsonValue} or a creator that takes the whole value. */
    private static Optional<JavaType> delegate(JavaType type, Direction direction) {
        Optional<JavaType> value = type.lineage().stream()
                .flatMap(owner -> owner.declaration().getEnclosedElements().stream()
                        .filter(member -> Annotations.on(member).has("JsonValue"))
                        .map(member -> owner.resolve(
                                member instanceof ExecutableElement method ? method.getReturnType() : member.asType())))
                .findFirst();
        if (direction == Direction.OUT) {
            return value;
        }
        return Accessors.annotatedCreator(type)
                .filter(creator -> creator.getParameters().size() == 1)
                .filter(creator -> switch (Annotations.on(creator).text("JsonCreator", "mode")) {
                    case "DELEGATING" -> true;
                    case "PROPERTIES" -> false;
                    default -> !namesProperty(type, creator.getParameters().get(0), value.isPresent());
                })
                .map(creator -> type.resolve(creator.getParameters().get(0).asType()))
                .or(() -> value);
    }

    private static boolean namesProperty(JavaType type, VariableElement parameter, boolean hasValue) {
        return Annotations.on(parameter).has("JsonProperty")
                || (!hasValue
                        && !type.is("java.lang.Enum")
                        && Accessors.of(type)
                                .getOrDefault(parameter.getSimpleName().toString(), List.of())
                                .stream()
                                .anyMatch(member -> member.visible() && member.kind() != Accessors.Kind.PARAMETER));
    }

    /** None if any is unknown: Jackson 3 writes a constant's {@code toString()}. */
    private List<String> constants(JavaType type) {
        boolean computed = type.annotations().has("EnumNaming")
                || Accessors.methodsOf(type)
                        .anyMatch(method -> method.getSimpleName().contentEquals("toString")
                                && method.getParameters().isEmpty());
        Set<String> names = new LinkedHashSet<>();
        for (Element constant : constantsOf(type)) {
            String given = Annotations.on(constant).text("JsonProperty", "value");
            if (given.isEmpty() && (computed || sources.mayHaveOwnText(constant))) {
                return List.of();
            }
            names.add(given.isEmpty() ? constant.getSimpleName().toString() : given);
        }
        return List.copyOf(names);
    }

    private static List<? extends Element> constantsOf(JavaType type) {
        return type.declaration().getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .toList();
    }

    private Json object(JavaType type, List<Property> properties, Direction direction) {
        Map<String, Json> members = new LinkedHashMap<>();
        Set<String> required = new LinkedHashSet<>();
        for (Property property : properties) {
            Json schema = valueOf(property, direction).withAny("description", property.description());
            members.putIfAbsent(property.name(), property.deprecated() ? schema.with("deprecated", true) : schema);
            if (property.required()) {
                required.add(property.name());
            }
        }
        Annotations annotations = type.annotations();
        Subtypes.idProperty(annotations).ifPresent(name -> {
            boolean exact = type.declaration().getModifiers().contains(Modifier.FINAL)
                    || (!type.declaration().getModifiers().contains(Modifier.ABSTRACT)
                            && annotations.has("JsonSubTypes"));
            List<String> ids = exact ? Subtypes.ids(type, sources.binaryName(type.declaration())) : List.of();
            members.putIfAbsent(name, Scalars.STRING.withAny("enum", ids));
            // Jackson writes no id for a property that is declared as a supertype without one.
            if (direction == Direction.IN
                    && annotations.values("JsonTypeInfo", "defaultImpl").isEmpty()) {
                required.add(name);
            }
        });
        return Json.of("type", "object")
                .withAny("properties", Json.from(members))
                .withAny("required", required);
    }

    private Json valueOf(Property property, Direction direction) {
        Annotations annotations = property.annotations();
        if (isCustom(annotations, direction)
                || annotations.has("JsonRawValue", "JsonTypeInfo", "JsonIgnoreProperties", "JsonIncludeProperties")) {
            return Json.EMPTY;
        }
        Json schema;
        if (annotations.has("JsonFormat")) {
            String shape = annotations.text("JsonFormat", "shape");
            boolean isText = Scalars.asJson(property.type())
                    .filter(usual ->
                            shape.equals("STRING") || (shape.isEmpty() && Objects.equals(usual.get("type"), "string")))
                    .isPresent();
            schema = isText ? Scalars.STRING : Json.EMPTY;
        } else {
            schema = schemas.ofValue(property.type(), direction);
        }
        for (Element member : property.constrained()) {
            schema = Keywords.added(schema, member);
        }
        return property.type().nullness() == JavaType.Nullness.NULLABLE ? Schemas.orNull(schema) : schema;
    }

    /** The values that a form would have to carry, one field each; empty if the type is not read from fields. */
    Optional<List<JavaType>> formFields(JavaType type) {
        Optional<JavaType> map = type.as("java.util.Map");
        if (map.isPresent()) {
            return Optional.of(List.of(map.get().argument(1)));
        }
        if (!Schemas.isClass(type)
                || type.is("java.lang.Enum", "java.lang.Iterable")
                || type.annotations().has("JsonTypeInfo", "JsonDeserialize")
                || delegate(type, Direction.IN).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(
                finder.of(type, Direction.IN).stream().map(Property::type).toList());
    }
}
