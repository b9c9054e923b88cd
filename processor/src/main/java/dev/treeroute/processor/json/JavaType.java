package dev.treeroute.processor.json;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/**
 * A type with its variables filled in. The compiler's own substitution would lose the annotations for nullness.
 *
 * @param name qualified, the keyword of a primitive, or {@code []} for an array of its one argument
 * @param element null unless it is a class
 */
public record JavaType(String name, @Nullable TypeElement element, List<JavaType> arguments, Nullness nullness) {
    public enum Nullness {
        NEVER,
        UNSPECIFIED,
        NULLABLE
    }

    public static final String ARRAY = "[]";
    public static final JavaType UNKNOWN = new JavaType("java.lang.Object", null, List.of(), Nullness.UNSPECIFIED);

    /** Ends the series that {@code record Nest<T>(Nest<List<T>> next)} starts. */
    private static final int MAX_DEPTH = 6;

    public static JavaType of(TypeMirror mirror) {
        return UNKNOWN.resolve(mirror);
    }

    /** A type that is written inside this class. */
    public JavaType resolve(TypeMirror mirror) {
        return bare(mirror).annotatedBy(mirror).limited(MAX_DEPTH);
    }

    private JavaType bare(TypeMirror mirror) {
        return switch (mirror.getKind()) {
            case ARRAY ->
                new JavaType(
                        ARRAY, null, List.of(resolve(((ArrayType) mirror).getComponentType())), Nullness.UNSPECIFIED);
            case DECLARED ->
                raw((TypeElement) ((DeclaredType) mirror).asElement())
                        .withArguments(((DeclaredType) mirror)
                                .getTypeArguments().stream().map(this::resolve).toList());
            case WILDCARD -> {
                TypeMirror bound = ((WildcardType) mirror).getExtendsBound();
                yield bound == null ? UNKNOWN : resolve(bound);
            }
            case TYPEVAR -> variable((TypeVariable) mirror);
            default ->
                mirror.getKind().isPrimitive() || mirror.getKind() == TypeKind.VOID
                        ? new JavaType(
                                mirror.getKind().name().toLowerCase(Locale.ROOT), null, List.of(), Nullness.NEVER)
                        : UNKNOWN;
        };
    }

    private JavaType variable(TypeVariable variable) {
        int index = element == null ? -1 : element.getTypeParameters().indexOf(variable.asElement());
        if (index >= 0 && index < arguments.size()) {
            return arguments.get(index);
        }
        // The bound is taken raw, since it may mention the variable.
        TypeMirror bound = variable.getUpperBound();
        return bound.getKind() == TypeKind.DECLARED ? raw((TypeElement) ((DeclaredType) bound).asElement()) : UNKNOWN;
    }

    public static JavaType raw(TypeElement element) {
        return new JavaType(element.getQualifiedName().toString(), element, List.of(), Nullness.UNSPECIFIED);
    }

    private JavaType limited(int depth) {
        return depth == 0
                ? UNKNOWN
                : withArguments(
                        arguments.stream().map(each -> each.limited(depth - 1)).toList());
    }

    public JavaType withArguments(List<JavaType> others) {
        return new JavaType(name, element, others, nullness);
    }

    public JavaType with(Nullness other) {
        return new JavaType(name, element, arguments, other);
    }

    public JavaType annotatedBy(AnnotatedConstruct annotated) {
        if (isPrimitive()) {
            return this;
        }
        if (Annotations.named(annotated, "Nullable", "CheckForNull")) {
            return with(Nullness.NULLABLE);
        }
        // A constraint is not a promise: it holds only where it is checked.
        return annotated.getAnnotationMirrors().stream()
                        .map(each -> each.getAnnotationType().toString())
                        .anyMatch(each ->
                                each.matches("(?!(jakarta|javax)\\.validation\\.)(.*\\.)?(NonNull|Nonnull|NotNull)"))
                ? with(Nullness.NEVER)
                : this;
    }

    public boolean isPrimitive() {
        return element == null && !name.equals(ARRAY) && !name.equals(UNKNOWN.name);
    }

    public boolean isArrayOf(String primitive) {
        return name.equals(ARRAY) && argument(0).name.equals(primitive);
    }

    public JavaType argument(int index) {
        return index < arguments.size() ? arguments.get(index) : UNKNOWN;
    }

    /** This class and all that it extends or implements but {@code Object}, the nearer ones first. */
    public List<JavaType> lineage() {
        List<JavaType> all = new ArrayList<>(element == null ? List.of() : List.of(this));
        for (int i = 0; i < all.size(); i++) {
            JavaType child = all.get(i);
            Stream.concat(Stream.of(child.declaration().getSuperclass()), child.declaration().getInterfaces().stream())
                    .map(child::resolve)
                    .filter(parent -> !parent.name.equals(UNKNOWN.name))
                    .filter(parent -> all.stream().noneMatch(known -> known.name.equals(parent.name)))
                    .forEachOrdered(all::add);
        }
        return all;
    }

    /** This type seen as the nearest of some classes that it is. */
    public Optional<JavaType> as(String... classNames) {
        return lineage().stream()
                .filter(each -> List.of(classNames).contains(each.name))
                .findFirst();
    }

    public boolean is(String... classNames) {
        return as(classNames).isPresent();
    }

    /** The class of a type that is known to have one. */
    public TypeElement declaration() {
        return requireNonNull(element);
    }

    /** Jackson's annotations on the class, with those that it inherits. */
    public Annotations annotations() {
        return Annotations.on(lineage().stream().map(JavaType::declaration).toList());
    }

    /** {@code Page_User}, or with packages. */
    public String label(boolean qualified) {
        StringBuilder label = new StringBuilder(
                name.equals(ARRAY) ? "Array" : qualified ? name : name.substring(name.lastIndexOf('.') + 1));
        for (JavaType argument : arguments) {
            label.append(argument.nullness == Nullness.NULLABLE ? "_Nullable" : "_")
                    .append(argument.label(qualified));
        }
        return label.toString();
    }

    /** Equal for types that have one schema. */
    public String key() {
        return name
                + arguments.stream()
                        .map(each -> each.key() + (each.nullness == Nullness.NULLABLE ? "?" : ""))
                        .toList();
    }
}
