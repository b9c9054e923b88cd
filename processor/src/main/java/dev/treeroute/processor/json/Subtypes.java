package dev.treeroute.processor.json;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** The classes that a sealed type or {@code @JsonSubTypes} allows, and the property that tells them apart. */
public final class Subtypes {
    private static final String INFO = "JsonTypeInfo";

    private Subtypes() {}

    public static List<JavaType> of(JavaType base) {
        Map<String, JavaType> found = new TreeMap<>();
        Stream.concat(
                        base.declaration().getPermittedSubclasses().stream(),
                        listed(base.annotations()).flatMap(entry -> entry.values("Type", "value").stream()))
                .flatMap(value -> value instanceof TypeMirror mirror ? Stream.of(JavaType.of(mirror)) : Stream.empty())
                .filter(type -> !type.name().equals(base.name()) && type.is(base.name()))
                .forEach(type -> found.put(type.name(), bound(type.declaration(), base)));
        return List.copyOf(found.values());
    }

    /** {@code Ok<Pet>}, for {@code Ok<T> implements Result<T>} and a {@code Result<Pet>}. */
    private static JavaType bound(TypeElement subtype, JavaType base) {
        List<JavaType> variables = subtype.getTypeParameters().stream()
                .map(variable -> new JavaType("?" + variable, null, List.of(), JavaType.Nullness.UNSPECIFIED))
                .toList();
        List<String> passed = JavaType.raw(subtype).withArguments(variables).as(base.name()).stream()
                .flatMap(seen -> seen.arguments().stream())
                .map(JavaType::name)
                .toList();
        return JavaType.raw(subtype)
                .withArguments(variables.stream()
                        .map(variable -> passed.indexOf(variable.name()))
                        .map(index -> index < 0 ? JavaType.UNKNOWN : base.argument(index))
                        .toList());
    }

    private static Stream<Annotations> listed(Annotations annotations) {
        return annotations.values("JsonSubTypes", "value").stream()
                .flatMap(value -> value instanceof AnnotationMirror entry
                        ? Stream.of(new Annotations(List.of(entry)))
                        : Stream.empty());
    }

    /** Whether the type's id is put around the object, not into it. */
    public static boolean isWrapped(Annotations annotations) {
        return annotations.text(INFO, "include").startsWith("WRAPPER");
    }

    /** The name of the property that holds the type's id, if there is one. */
    public static Optional<String> idProperty(Annotations annotations) {
        String given = annotations.text(INFO, "property");
        return Optional.ofNullable(
                        switch (annotations.text(INFO, "use")) {
                            case "NAME", "SIMPLE_NAME" -> "@type";
                            case "CLASS" -> "@class";
                            case "MINIMAL_CLASS" -> "@c";
                            default -> null;
                        })
                .map(usual -> given.isEmpty() ? usual : given);
    }

    /** The ids that stand for a class; none if the user's code or the class's place decides. */
    public static List<String> ids(JavaType type, String binaryName) {
        Annotations annotations = type.annotations();
        String use = annotations.text(INFO, "use");
        if (annotations.has("JsonTypeIdResolver") || use.equals("MINIMAL_CLASS")) {
            return List.of();
        }
        if (use.equals("CLASS")) {
            return List.of(binaryName);
        }
        Set<String> ids = new LinkedHashSet<>();
        type.lineage().stream()
                .flatMap(each -> listed(Annotations.on(each.declaration())))
                .filter(entry -> entry.values("Type", "value").stream()
                        .anyMatch(value -> value instanceof TypeMirror mirror
                                && JavaType.of(mirror).name().equals(type.name())))
                .flatMap(entry ->
                        Stream.concat(entry.values("Type", "name").stream(), entry.values("Type", "names").stream()))
                .forEach(id -> ids.add(id.toString()));
        ids.add(annotations.text("JsonTypeName", "value"));
        ids.remove("");
        String unqualified = use.equals("NAME")
                ? binaryName.substring(binaryName.lastIndexOf('.') + 1)
                : type.declaration().getSimpleName().toString();
        return ids.isEmpty() ? List.of(unqualified) : List.copyOf(ids);
    }
}
