package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Dependency;
import dev.treeroute.processor.model.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** Decides which constructor parameters get one value: services by type, plain values by name, and any by qualifier. */
final class Dependencies {
    private static final Set<String> PLAIN = Set.of(
            "java.lang.String",
            "java.lang.CharSequence",
            "java.lang.Boolean",
            "java.lang.Character",
            "java.lang.Number",
            "java.lang.Byte",
            "java.lang.Short",
            "java.lang.Integer",
            "java.lang.Long",
            "java.lang.Float",
            "java.lang.Double",
            "java.math.BigInteger",
            "java.math.BigDecimal",
            "java.nio.file.Path",
            "java.io.File",
            "java.net.URI",
            "java.net.URL",
            "java.time.Duration",
            "java.time.Period",
            "java.time.Instant",
            "java.time.LocalDate",
            "java.time.LocalTime",
            "java.time.LocalDateTime",
            "java.util.UUID",
            "java.util.OptionalInt",
            "java.util.OptionalLong",
            "java.util.OptionalDouble");

    private static final String SPRING_VALUE = "org.springframework.beans.factory.annotation.Value";

    private final JavaTypes types;

    Dependencies(JavaTypes types) {
        this.types = types;
    }

    Dependency of(VariableElement parameter, TypeElement owner) {
        String type = JavaTypes.qualified(parameter.asType());
        List<AnnotationMirror> qualifiers = qualifiersOf(parameter);
        for (VariableElement field : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
            // Lombok leaves a qualifier on the field.
            if (qualifiers.isEmpty() && field.getSimpleName().equals(parameter.getSimpleName())) {
                qualifiers = qualifiersOf(field);
            }
        }
        String own = parameter.getSimpleName().toString();
        if (qualifiers.isEmpty()) {
            return isPlain(parameter.asType())
                    ? new Dependency(type + " " + own, own, own, parameter, qualifiers)
                    : new Dependency(type, Names.decapitalize(words(parameter.asType())), null, parameter, qualifiers);
        }
        StringBuilder key = new StringBuilder(type);
        StringBuilder name = new StringBuilder();
        String label = null;
        for (AnnotationMirror qualifier : qualifiers) {
            String text =
                    JavaTypes.valueOf(qualifier, "value").map(Object::toString).orElse("");
            if (Dependency.isNaming(qualifier)) {
                // @Named("key") asks for what a plain parameter of that name gets.
                label = text.isEmpty() ? own : text;
                key.append(' ').append(label);
                name.append(' ').append(label);
            } else {
                key.append(' ').append(qualifier);
                name.append(' ').append(isSetting(qualifier) ? own : simpleName(qualifier) + " " + text);
            }
        }
        return new Dependency(
                key.toString(), Names.decapitalize(Names.camelCase(name.toString())), label, parameter, qualifiers);
    }

    private List<AnnotationMirror> qualifiersOf(Element element) {
        List<AnnotationMirror> qualifiers = new ArrayList<>(element.getAnnotationMirrors());
        qualifiers.removeIf(each -> !Dependency.isNaming(each)
                && !isSetting(each)
                && each.getAnnotationType().asElement().getAnnotationMirrors().stream()
                        .noneMatch(Dependency::isNaming));
        qualifiers.sort(Comparator.comparing(Dependencies::simpleName));
        return qualifiers;
    }

    /** Spring's {@code @Value}, where the starter will resolve it. */
    private boolean isSetting(AnnotationMirror annotation) {
        return JavaTypes.nameOf(annotation.getAnnotationType()).equals(SPRING_VALUE) && types.hasSpringStarter();
    }

    private static String simpleName(AnnotationMirror annotation) {
        return annotation.getAnnotationType().asElement().getSimpleName().toString();
    }

    private boolean isPlain(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> isPlain(((ArrayType) type).getComponentType());
            case WILDCARD ->
                ((WildcardType) type).getExtendsBound() != null && isPlain(((WildcardType) type).getExtendsBound());
            case DECLARED ->
                PLAIN.contains(JavaTypes.nameOf(type))
                        || types.isA(type, "java.security.Key")
                        || isContainerOfPlain((DeclaredType) type);
            default -> type.getKind().isPrimitive();
        };
    }

    private boolean isContainerOfPlain(DeclaredType type) {
        return Stream.of("java.util.Collection", "java.util.Map", "java.util.Optional", "java.util.function.Supplier")
                        .anyMatch(container -> types.isA(type, container))
                && !type.getTypeArguments().isEmpty()
                && type.getTypeArguments().stream().allMatch(this::isPlain);
    }

    /** {@code UserRepository} for {@code Repository<User>}. */
    private static String words(TypeMirror type) {
        if (type.getKind() != TypeKind.DECLARED) {
            return Names.capitalize(Names.camelCase(JavaTypes.shown(type)));
        }
        DeclaredType declared = (DeclaredType) type;
        return declared.getTypeArguments().stream().map(Dependencies::words).collect(Collectors.joining())
                + declared.asElement().getSimpleName();
    }
}
