package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Arity;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Binds what is read from text: query values, headers, cookies and records of them. It throws a {@link Refusal} if it cannot. */
final class TextBinder {
    private static final String TOKEN = "[-!#$%&'*+.^_`|~0-9A-Za-z]+";
    private static final Map<String, String> NUMBERS = Map.of(
            "java.util.OptionalInt", "java.lang.Integer",
            "java.util.OptionalLong", "java.lang.Long",
            "java.util.OptionalDouble", "java.lang.Double");

    private final JavaTypes types;
    private final Conversions conversions;
    private final String packageName;

    /** For calls that code in a package makes. */
    TextBinder(JavaTypes types, String packageName) {
        this.types = types;
        this.conversions = new Conversions(types);
        this.packageName = packageName;
    }

    Argument bind(SourceAnnotation source, VariableElement parameter, TypeMirror type) {
        return source.origin() == Origin.QUERY
                        && isRecord(type)
                        && conversions.to(type, packageName).isEmpty()
                ? record(source, parameter, type)
                : value(source, parameter, type);
    }

    private static boolean isRecord(TypeMirror type) {
        return JavaTypes.element(type)
                .filter(each -> each.getKind() == ElementKind.RECORD)
                .isPresent();
    }

    private Argument value(SourceAnnotation source, VariableElement parameter, TypeMirror type) {
        Arity arity = Arity.ONE;
        TypeMirror value = type;
        for (Arity each : Arity.values()) {
            Optional<TypeMirror> inside = switch (each) {
                case ONE -> Optional.empty();
                case OPTIONAL -> JavaTypes.argumentOf(type, ArgumentBinder.OPTIONAL);
                case OPTIONAL_NUMBER -> numberIn(type);
                case LIST -> JavaTypes.argumentOf(type, ArgumentBinder.LIST);
                case SET -> JavaTypes.argumentOf(type, "java.util.Set");
            };
            arity = inside.isPresent() ? each : arity;
            value = inside.orElse(value);
        }
        if (source.origin() == Origin.COOKIE && arity.isMany()) {
            throw new Refusal(
                    Tag.PARAMETER_TYPE,
                    "A cookie has one value, but \"" + parameter + "\" takes several",
                    "Take a String, or a type with a static parse method that splits it.");
        }
        Argument argument = converted(source.origin(), nameOf(source, parameter), parameter, type, arity, value);
        return source.defaultText() == null
                ? argument
                : Defaults.checked(argument.withDefault(source.defaultText()), types);
    }

    /** The boxed number in an {@code OptionalInt} or one of its kin. */
    Optional<TypeMirror> numberIn(TypeMirror type) {
        return Optional.ofNullable(NUMBERS.get(JavaTypes.nameOf(type))).map(types::named);
    }

    Argument converted(
            Origin origin, String name, VariableElement parameter, TypeMirror type, Arity arity, TypeMirror value) {
        Argument.Conversion conversion = conversions
                .to(value, packageName)
                .orElseThrow(() -> new Refusal(
                        Tag.PARAMETER_TYPE,
                        "Text cannot be converted to the " + JavaTypes.shown(value) + " of \"" + parameter + "\"",
                        "Use " + Conversions.SUPPORTED + "."
                                + (origin == Origin.PATH
                                        ? " Or look the value up in parameter middleware, which runs after the folders' middleware and that of @Use."
                                        : origin == Origin.QUERY
                                                ? " For several values, take a List, a Set or a record of them, with no Optional around it."
                                                : "")));
        return new Argument(origin, name, parameter, type, arity, value, conversion);
    }

    private Argument record(SourceAnnotation source, VariableElement parameter, TypeMirror type) {
        TypeElement record = JavaTypes.element(type).orElseThrow();
        if (!source.name().isEmpty()
                || source.defaultText() != null
                || !record.getTypeParameters().isEmpty()) {
            throw new Refusal(
                    Tag.PARAMETER_TYPE,
                    "Each component of " + record.getSimpleName() + " is a query value, so \"" + parameter
                            + "\" can have no name, default or type argument",
                    "Put names and defaults on the components. To read one value as this type, give it a static of(String).");
        }
        List<Argument> components = new ArrayList<>();
        for (RecordComponentElement component : record.getRecordComponents()) {
            components.add(component(record, component));
        }
        return new Argument(Origin.RECORD, "", parameter, type, Arity.ONE, type, null, null, List.copyOf(components));
    }

    private Argument component(TypeElement record, RecordComponentElement component) {
        String shown = record.getSimpleName() + "." + component.getSimpleName();
        TypeMirror type = component.asType();
        if (JavaTypes.mentions(type, part -> part.getKind() == TypeKind.ERROR)) {
            throw new Refusal(
                    Tag.UNRESOLVED_TYPE,
                    "The type of " + shown + " is unknown to the compiler",
                    "Import it, or add its dependency.");
        } else if (!types.isVisible(type, packageName)) {
            throw new Refusal(
                    Tag.SIGNATURE, "Generated code cannot see the type of " + shown, "Make that type public.");
        }
        // Older compilers give no annotations for the component of a class file, but do for the constructor's
        // parameter.
        List<Element> annotated = new ArrayList<>(List.of(component));
        for (ExecutableElement constructor : ElementFilter.constructorsIn(record.getEnclosedElements())) {
            if (constructor.getParameters().size()
                    == record.getRecordComponents().size()) {
                constructor.getParameters().stream()
                        .filter(each -> each.getSimpleName().equals(component.getSimpleName()))
                        .forEach(annotated::add);
            }
        }
        SourceAnnotation source = SourceAnnotation.on(annotated).orElse(new SourceAnnotation(Origin.QUERY, "", null));
        if (source.origin() == Origin.PATH || source.origin() == Origin.BODY) {
            throw new Refusal(
                    Tag.SIGNATURE,
                    shown + " is in a query record, which holds only query values, headers and cookies",
                    "Take it as a parameter of the method.");
        }
        VariableElement field = ElementFilter.fieldsIn(record.getEnclosedElements()).stream()
                .filter(each -> each.getSimpleName().equals(component.getSimpleName()))
                .findFirst()
                .orElseThrow();
        return value(source, field, type);
    }

    private static String nameOf(SourceAnnotation source, VariableElement parameter) {
        String javaName = parameter.getSimpleName().toString();
        String name = !source.name().isEmpty()
                ? source.name()
                : source.origin() == Origin.HEADER
                        ? javaName.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT)
                        : javaName;
        if (source.origin() != Origin.QUERY && !name.matches(TOKEN)) {
            boolean header = source.origin() == Origin.HEADER;
            throw new Refusal(
                    Tag.SIGNATURE,
                    "No " + (header ? "header" : "cookie") + " can be named \"" + name + "\"",
                    header
                            ? "Give @Header a name such as \"X-Request-Id\"."
                            : "Give @CookieValue a name such as \"theme\".");
        }
        return name;
    }
}
