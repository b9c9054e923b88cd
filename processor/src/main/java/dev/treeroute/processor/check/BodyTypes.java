package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.json.JsonTypes.Met;
import dev.treeroute.processor.problem.Tag;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Finds a class in a body that the default codec cannot construct, so that every request with one would be a 500. */
final class BodyTypes {
    private BodyTypes() {}

    /** A body as a whole is an object, where a property may also be a text or a number. */
    static Optional<TypeFinding> check(Met met, boolean wholeBody) {
        JavaType type = met.type();
        TypeElement declaration = type.declaration();
        if (!met.custom() && JsonTypes.isForeignTree(type)) {
            return cannot(type, "belongs to another JSON library", "Use the JsonNode of tools.jackson.databind.");
        }
        if (!isMadeByConstructor(met, wholeBody)
                || Accessors.annotatedCreator(type).isPresent()) {
            return Optional.empty();
        }
        if (declaration.getModifiers().contains(Modifier.ABSTRACT)
                || declaration.getKind().isInterface()) {
            return type.annotations().has("JsonTypeInfo")
                    ? Optional.empty()
                    : cannot(
                            type,
                            declaration.getKind().isInterface() ? "is an interface" : "is abstract",
                            "Take a record or a concrete class, or let a field choose the subtype with @JsonTypeInfo.");
        }
        if (declaration.getNestingKind() == NestingKind.MEMBER
                && !declaration.getModifiers().contains(Modifier.STATIC)) {
            // Jackson can pass a bean to the constructor of its own inner class.
            JavaType holder = met.holder();
            return holder != null
                            && holder.lineage().stream()
                                    .anyMatch(each -> each.declaration().equals(declaration.getEnclosingElement()))
                    ? Optional.empty()
                    : cannot(type, "is an inner class", "Make it static, or a record.");
        }
        boolean usable = Accessors.creator(type).isPresent()
                || Accessors.constructors(type).stream()
                        .anyMatch(each -> each.getParameters().isEmpty()
                                || Annotations.named(each, "ConstructorProperties")
                                || (!wholeBody && each.getParameters().size() == 1));
        return usable
                ? checkFields(type, wholeBody)
                : cannot(
                        type,
                        "has neither a constructor without parameters nor exactly one public one",
                        "Make it a record, or mark a constructor with @JsonCreator and its parameters with @JsonProperty.");
    }

    /** A class with fields of which Jackson can set none would arrive empty. */
    private static Optional<TypeFinding> checkFields(JavaType type, boolean wholeBody) {
        Collection<List<Accessors.Member>> properties = Accessors.of(type).values();
        boolean filled = properties.stream()
                        .anyMatch(members ->
                                Accessors.accessor(members, Direction.IN).isPresent())
                || (!wholeBody
                        && Accessors.constructors(type).stream()
                                .anyMatch(each -> !each.getParameters().isEmpty()))
                || type.is("java.util.Map", "java.util.Collection")
                || type.lineage().stream().anyMatch(BodyTypes::mayFillItself);
        return filled
                        || properties.stream()
                                .flatMap(List::stream)
                                .noneMatch(member -> member.kind() == Accessors.Kind.FIELD)
                ? Optional.empty()
                : Optional.of(new TypeFinding(
                        Tag.BODY_TYPE,
                        type.declaration().getSimpleName()
                                + " would arrive empty, since it has no public field and no setter",
                        "Make it a record, or give it setters such as setName."));
    }

    private static boolean mayFillItself(JavaType owner) {
        return Stream.concat(Stream.of(owner.declaration()), owner.declaration().getEnclosedElements().stream())
                        .anyMatch(each -> Annotations.on(each)
                                .has(
                                        "JsonAutoDetect",
                                        "JsonAnySetter",
                                        "JsonTypeInfo",
                                        "JsonIgnore",
                                        "ConstructorProperties"))
                || JavaTypes.usesLombok(owner.declaration());
    }

    /** Whether Jackson can construct a class only if it was compiled with the names of its parameters. */
    static boolean needsParameterNames(Met met, boolean wholeBody) {
        JavaType type = met.type();
        ExecutableElement creator = isMadeByConstructor(met, wholeBody)
                        && !type.declaration().getModifiers().contains(Modifier.ABSTRACT)
                ? Accessors.creator(type).orElse(null)
                : null;
        if (creator == null
                || Annotations.named(creator, "ConstructorProperties")
                || creator.getParameters().stream().allMatch(BodyTypes::isNamed)) {
            return false;
        }
        // A single parameter takes the whole value, unless its name says that it is a property.
        String mode = Annotations.on(creator).text("JsonCreator", "mode");
        List<? extends VariableElement> parameters = creator.getParameters();
        return !mode.equals("DELEGATING")
                && (parameters.size() > 1
                        || mode.equals("PROPERTIES")
                        || (wholeBody
                                && Annotations.on(creator).mirrors().isEmpty()
                                && isProperty(type, parameters.get(0))));
    }

    static TypeFinding lacksParameterNames(JavaType type) {
        return cannot(
                        type,
                        "was compiled without the names of its constructor's parameters",
                        "Compile with -parameters (in Maven, set the property maven.compiler.parameters to true), or make it a record.")
                .orElseThrow();
    }

    private static boolean isNamed(VariableElement parameter) {
        Annotations annotations = Annotations.on(parameter);
        return !annotations.text("JsonProperty", "value").isEmpty()
                || annotations.has("JacksonInject", "JsonUnwrapped", "JsonAnySetter");
    }

    private static boolean isProperty(JavaType type, VariableElement parameter) {
        return Accessors.of(type).getOrDefault(parameter.getSimpleName().toString(), List.of()).stream()
                .anyMatch(member -> member.visible() && member.kind() != Accessors.Kind.PARAMETER);
    }

    private static boolean isMadeByConstructor(Met met, boolean wholeBody) {
        JavaType type = met.type();
        ElementKind kind = type.declaration().getKind();
        return !met.custom()
                && (kind == ElementKind.CLASS || kind == ElementKind.INTERFACE)
                && !type.is("dev.treeroute.Blob", "java.io.InputStream")
                && !(wholeBody && type.is("dev.treeroute.FormData", "dev.treeroute.UrlSearchParams"))
                && !type.annotations().has("JsonDeserialize", "JsonValueInstantiator")
                && !Accessors.hasTextFactory(type)
                && !JavaTypes.usesLombok(type.declaration());
    }

    private static Optional<TypeFinding> cannot(JavaType type, String reason, String fix) {
        return Optional.of(new TypeFinding(
                Tag.BODY_TYPE,
                "The default codec cannot construct " + type.declaration().getSimpleName() + " for this body, since it "
                        + reason,
                fix));
    }
}
