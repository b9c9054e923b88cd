package dev.treeroute.processor.validation;

import dev.treeroute.processor.bind.JavaTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds Jakarta Validation's annotations, by name: the processor does not have them on its path. */
public final class Constraints {
    public static final String VALID = "jakarta.validation.Valid";

    private Constraints() {}

    /** Whether an annotation is a constraint, or holds several. */
    public static boolean isConstraint(AnnotationMirror annotation) {
        return !unfolded(annotation).isEmpty();
    }

    /** Whether a provider reads it: a constraint, {@code @Valid} or a conversion of groups. */
    public static boolean isForProvider(AnnotationMirror annotation) {
        return nameOf(annotation).startsWith("jakarta.validation.") || isConstraint(annotation);
    }

    private static List<AnnotationMirror> unfolded(AnnotationMirror annotation) {
        if (nameOf(annotation).startsWith("dev.treeroute.")) {
            return List.of();
        } else if (JavaTypes.annotation(annotation.getAnnotationType().asElement(), "jakarta.validation.Constraint")
                .isPresent()) {
            return List.of(annotation);
        }
        return JavaTypes.valueOf(annotation, "value").orElse("") instanceof List<?> items
                ? items.stream()
                        .flatMap(item -> ((AnnotationValue) item).getValue() instanceof AnnotationMirror inner
                                ? unfolded(inner).stream()
                                : Stream.empty())
                        .toList()
                : List.of();
    }

    /** The constraints on an element or a type itself, one by one. */
    public static List<AnnotationMirror> on(AnnotatedConstruct annotated) {
        List<AnnotationMirror> found = new ArrayList<>();
        for (AnnotationMirror annotation : annotated.getAnnotationMirrors()) {
            found.addAll(unfolded(annotation));
        }
        return found;
    }

    /** The annotations on a variable or a getter, and on its type's arguments at any depth. */
    public static List<AnnotationMirror> around(Element element) {
        List<AnnotationMirror> found = new ArrayList<>(element.getAnnotationMirrors());
        addInside(typeOf(element), found);
        return found;
    }

    private static void addInside(TypeMirror type, List<AnnotationMirror> found) {
        for (TypeMirror argument : argumentsOf(type)) {
            found.addAll(argument.getAnnotationMirrors());
            addInside(argument, found);
        }
    }

    public static List<? extends TypeMirror> argumentsOf(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED ? ((DeclaredType) type).getTypeArguments() : List.of();
    }

    public static TypeMirror typeOf(Element element) {
        return element instanceof ExecutableElement method ? method.getReturnType() : element.asType();
    }

    /** Whether a provider goes on into an element's value, or its innermost items. {@code @Valid} on a container reaches one level. */
    public static boolean cascades(Element element) {
        boolean here = JavaTypes.annotation(element, VALID).isPresent();
        boolean above = false;
        for (TypeMirror content = contentOf(typeOf(element)); content != null; content = contentOf(content)) {
            above = here;
            here = content.getAnnotationMirrors().stream()
                    .anyMatch(each -> nameOf(each).equals(VALID));
        }
        return here || above;
    }

    private static @Nullable TypeMirror contentOf(TypeMirror type) {
        List<? extends TypeMirror> arguments =
                JavaTypes.nameOf(type).startsWith("java.") ? argumentsOf(type) : List.of();
        return type.getKind() == TypeKind.ARRAY
                ? ((ArrayType) type).getComponentType()
                : arguments.isEmpty() ? null : arguments.get(arguments.size() - 1);
    }

    /** The constraints on a variable or a getter, and on its type's arguments, one by one. */
    public static List<AnnotationMirror> allOn(Element element) {
        return around(element).stream().flatMap(each -> unfolded(each).stream()).toList();
    }

    /** Whether one of the standard constraints on a number refuses it. */
    public static boolean refuses(Element element, BigDecimal number) {
        return on(element).stream().filter(Constraints::isInDefaultGroup).anyMatch(constraint -> {
            int order = number.compareTo(BigDecimal.valueOf(
                    JavaTypes.valueOf(constraint, "value").orElse(0L) instanceof Number bound ? bound.longValue() : 0));
            return switch (nameOf(constraint).replace("jakarta.validation.constraints.", "")) {
                case "Min", "PositiveOrZero" -> order < 0;
                case "Max", "NegativeOrZero" -> order > 0;
                case "Positive" -> order <= 0;
                case "Negative" -> order >= 0;
                default -> false;
            };
        });
    }

    /** The fields and getters of a class and its supertypes, which are the members that a provider looks at. */
    public static List<Element> checkedMembers(TypeElement type) {
        List<Element> members = new ArrayList<>();
        for (TypeElement owner : JavaTypes.lineage(type)) {
            for (Element member : owner.getEnclosedElements()) {
                boolean getter = member.getKind() == ElementKind.METHOD
                        && ((ExecutableElement) member).getParameters().isEmpty()
                        && member.getSimpleName().toString().matches("(get|is|has).+");
                if ((getter || member.getKind() == ElementKind.FIELD)
                        && !member.getModifiers().contains(Modifier.STATIC)) {
                    members.add(member);
                }
            }
        }
        return members;
    }

    /** Whether a class has constraints, or leads a provider on to a value that may. */
    public static boolean isConstrained(TypeElement type) {
        return !type.getQualifiedName().toString().startsWith("java.")
                && (JavaTypes.lineage(type).stream().anyMatch(each -> !on(each).isEmpty())
                        || checkedMembers(type).stream()
                                .flatMap(member -> around(member).stream())
                                .anyMatch(Constraints::isForProvider));
    }

    /** Whether a constraint is checked when no group is asked for. */
    public static boolean isInDefaultGroup(AnnotationMirror constraint) {
        return !(JavaTypes.valueOf(constraint, "groups").orElse("") instanceof List<?> groups)
                || groups.isEmpty()
                || groups.stream()
                        .anyMatch(group -> ((AnnotationValue) group)
                                .getValue()
                                .toString()
                                .equals("jakarta.validation.groups.Default"));
    }

    /** The classes that source code has to name to repeat an annotation. */
    public static List<TypeMirror> typesIn(Object value) {
        if (value instanceof AnnotationMirror annotation) {
            return Stream.concat(
                            Stream.of(annotation.getAnnotationType()),
                            typesIn(List.copyOf(annotation.getElementValues().values())).stream())
                    .toList();
        } else if (value instanceof List<?> items) {
            return items.stream()
                    .flatMap(item -> typesIn(((AnnotationValue) item).getValue()).stream())
                    .toList();
        }
        return value instanceof TypeMirror type
                ? List.of(type)
                : value instanceof Element constant ? List.of(constant.asType()) : List.of();
    }

    public static String nameOf(AnnotationMirror annotation) {
        return JavaTypes.nameOf(annotation.getAnnotationType());
    }
}
