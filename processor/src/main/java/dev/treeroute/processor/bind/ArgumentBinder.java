package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Arity;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Decides where each parameter of a handler gets its value. Each method throws a {@link Refusal} if it cannot. */
final class ArgumentBinder {
    static final String REQUEST = "dev.treeroute.Request";
    private static final String OPTIONAL = "java.util.Optional";
    private static final String LIST = "java.util.List";

    private static final Map<String, Origin> SOURCES = Map.of(
            "dev.treeroute.Param",
            Origin.PATH,
            "dev.treeroute.Query",
            Origin.QUERY,
            "dev.treeroute.Header",
            Origin.HEADER,
            "dev.treeroute.Body",
            Origin.BODY);

    /** What compilers give for the value of an annotation that they could not work out. */
    private static final String UNRESOLVED = "<error>";

    private final JavaTypes types;
    private final Conversions conversions;

    ArgumentBinder(JavaTypes types) {
        this.types = types;
        this.conversions = new Conversions(types);
    }

    Argument bind(VariableElement parameter, TypeMirror type, String pattern, List<PathValue> values) {
        String javaName = parameter.getSimpleName().toString();
        AnnotationMirror source = null;
        for (AnnotationMirror annotation : parameter.getAnnotationMirrors()) {
            if (SOURCES.containsKey(JavaTypes.nameOf(annotation.getAnnotationType()))) {
                if (source != null) {
                    throw new Refusal(
                            Tag.SIGNATURE,
                            "\"" + javaName + "\" has more than one of @Param, @Query, @Header and @Body",
                            "Keep the one that says where its value comes from.");
                }
                source = annotation;
            }
        }
        if (source == null) {
            return unannotated(parameter, type, pattern, values);
        }
        Origin origin = requireNonNull(SOURCES.get(JavaTypes.nameOf(source.getAnnotationType())));
        String name = nameIn(source, origin == Origin.PATH, javaName);
        return switch (origin) {
            case PATH -> fromPath(parameter, type, find(name, pattern, values));
            case QUERY -> fromText(origin, name.isEmpty() ? javaName : name, parameter, type);
            case HEADER -> fromText(origin, headerName(name, javaName), parameter, type);
            default -> {
                Optional<TypeMirror> inside = JavaTypes.argumentOf(type, OPTIONAL);
                yield new Argument(
                        origin,
                        "",
                        parameter,
                        type,
                        inside.isPresent() ? Arity.OPTIONAL : Arity.ONE,
                        inside.orElse(type),
                        null);
            }
        };
    }

    /** Read from the mirror, since {@code getAnnotation} builds a proxy for each parameter. */
    private static String nameIn(AnnotationMirror annotation, boolean required, String javaName) {
        Object name = JavaTypes.valueOf(annotation, "value").orElse(required ? UNRESOLVED : "");
        if (name instanceof String text && !text.equals(UNRESOLVED)) {
            return text;
        }
        throw new Refusal(
                Tag.UNRESOLVED_TYPE,
                "The annotation on \"" + javaName + "\" has no name that the compiler knows",
                "Give it a string, or a constant that exists.");
    }

    private Argument unannotated(VariableElement parameter, TypeMirror type, String pattern, List<PathValue> values) {
        return JavaTypes.is(type, REQUEST)
                ? Argument.of(Origin.REQUEST, parameter, type)
                : fromPath(parameter, type, find(parameter.getSimpleName().toString(), pattern, values));
    }

    private static PathValue find(String wanted, String pattern, List<PathValue> values) {
        List<PathValue> named = new ArrayList<>(values);
        named.removeIf(value -> !value.name().equals(wanted));
        if (named.isEmpty()) {
            named = values.stream()
                    .filter(value -> javaName(value.name()).equals(wanted))
                    .toList();
        }
        if (named.size() == 1) {
            return named.get(0);
        }
        String rename = Spelling.nearest(
                        wanted, values.stream().map(PathValue::name).toList(), Integer.MAX_VALUE)
                .map(name -> "Did you mean " + javaName(name) + ", or @Param(\"" + name + "\")? ")
                .orElse("");
        throw new Refusal(
                Tag.UNKNOWN_PARAMETER,
                pattern + " has " + (named.isEmpty() ? "no" : "more than one") + " parameter named \"" + wanted + "\"",
                rename
                        + "A value from elsewhere needs @Query, @Header or @Body; a service belongs in the constructor.");
    }

    private static String javaName(String name) {
        return Names.identifier(Names.camelCase(name), "value");
    }

    Argument fromPath(VariableElement parameter, TypeMirror type, PathValue value) {
        Optional<TypeMirror> inside = JavaTypes.argumentOf(type, OPTIONAL);
        boolean whole = !value.optional() && types.isAssignable(value.type(), type);
        if (value.optional() && inside.isEmpty()) {
            throw new Refusal(
                    Tag.PARAMETER_TYPE,
                    "{" + value.name() + "} is optional, but \"" + parameter + "\" is not",
                    "Declare it as Optional<" + JavaTypes.shown(types.boxed(type)) + ">.");
        }
        Arity arity = whole || inside.isEmpty() ? Arity.ONE : Arity.OPTIONAL;
        TypeMirror wanted = arity == Arity.ONE ? type : inside.orElseThrow();
        if (types.isAssignable(value.type(), wanted)) {
            // A primitive is unboxed from the type that was passed on, which may be narrower than its own box.
            TypeMirror held = wanted.getKind().isPrimitive() ? value.type() : wanted;
            return new Argument(Origin.PATH, value.name(), parameter, type, arity, held, null);
        }
        if (JavaTypes.is(value.type(), "java.lang.String") && !JavaTypes.is(wanted, LIST)) {
            return converted(Origin.PATH, value.name(), parameter, type, arity, wanted);
        }
        Optional<TypeMirror> element = JavaTypes.argumentOf(type, LIST);
        if (element.isPresent() && types.isAssignable(value.type(), types.listOfStrings())) {
            return converted(Origin.PATH, value.name(), parameter, type, Arity.LIST, element.get());
        }
        String given = JavaTypes.shown(value.type());
        throw new Refusal(
                Tag.PARAMETER_TYPE,
                "{" + value.name() + "} arrives as " + given
                        + (value.madeBy().isEmpty() ? "" : " from " + value.madeBy()) + ", but \"" + parameter
                        + "\" is declared as " + JavaTypes.shown(type),
                "Declare it as " + (value.optional() ? "Optional<" + given + ">" : given) + ".");
    }

    private Argument fromText(Origin origin, String name, VariableElement parameter, TypeMirror type) {
        Optional<TypeMirror> optional = JavaTypes.argumentOf(type, OPTIONAL);
        Optional<TypeMirror> list = JavaTypes.argumentOf(type, LIST);
        Arity arity = optional.isPresent() ? Arity.OPTIONAL : list.isPresent() ? Arity.LIST : Arity.ONE;
        return converted(
                origin, name, parameter, type, arity, optional.or(() -> list).orElse(type));
    }

    private Argument converted(
            Origin origin, String name, VariableElement parameter, TypeMirror type, Arity arity, TypeMirror value) {
        Argument.Conversion conversion = conversions
                .to(value, types.packageOf(parameter))
                .orElseThrow(() -> new Refusal(
                        Tag.PARAMETER_TYPE,
                        "Text cannot be converted to the " + JavaTypes.shown(value) + " of \"" + parameter + "\"",
                        "Use " + Conversions.SUPPORTED + "."
                                + (origin == Origin.PATH ? " Or look the value up in parameter middleware." : "")));
        return new Argument(origin, name, parameter, type, arity, value, conversion);
    }

    private static String headerName(String given, String javaName) {
        String name = given.isEmpty()
                ? javaName.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT)
                : given;
        if (!name.matches("[-!#$%&'*+.^_`|~0-9A-Za-z]+")) {
            throw new Refusal(
                    Tag.SIGNATURE,
                    "No header can be named \"" + name + "\"",
                    "Give @Header a name such as \"X-Request-Id\".");
        }
        return name;
    }
}
