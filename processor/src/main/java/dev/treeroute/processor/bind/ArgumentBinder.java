package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Arity;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Decides where a parameter gets its value. Each method throws a {@link Refusal} if it cannot. */
final class ArgumentBinder {
    static final String REQUEST = "dev.treeroute.Request";
    static final String NEXT = "dev.treeroute.Next";
    static final String OPTIONAL = "java.util.Optional";
    static final String LIST = "java.util.List";

    private static final Set<String> CREDENTIALS =
            Set.of("dev.treeroute.BearerToken", "dev.treeroute.BasicCredentials");

    private final JavaTypes types;
    private final Providers providers;
    private final TextBinder texts;

    /** For the methods of a class in a package. */
    ArgumentBinder(JavaTypes types, Providers providers, String packageName) {
        this.types = types;
        this.providers = providers;
        this.texts = new TextBinder(types, packageName);
    }

    Argument bind(VariableElement parameter, TypeMirror type, Surroundings around) {
        Optional<TypeMirror> inside = JavaTypes.argumentOf(type, OPTIONAL);
        SourceAnnotation source = SourceAnnotation.on(List.of(parameter)).orElse(null);
        if (CREDENTIALS.contains(JavaTypes.nameOf(inside.orElse(type)))
                && (source != null || providers.of(type, around).isEmpty())) {
            return credentials(parameter, type, source);
        } else if (source == null) {
            return unannotated(parameter, type, around);
        }
        return switch (source.origin()) {
            case PATH ->
                fromPath(
                        parameter, type, find(source.name(), around).orElseThrow(() -> unknown(source.name(), around)));
            case BODY ->
                Argument.of(
                        Origin.BODY,
                        parameter,
                        type,
                        inside.isPresent() ? Arity.OPTIONAL : Arity.ONE,
                        inside.orElse(type));
            default -> texts.bind(source, parameter, type);
        };
    }

    private static Argument credentials(VariableElement parameter, TypeMirror type, @Nullable SourceAnnotation source) {
        Optional<TypeMirror> inside = JavaTypes.argumentOf(type, OPTIONAL);
        if (inside.isEmpty() || source != null) {
            throw new Refusal(
                    Tag.PARAMETER_TYPE,
                    "\"" + parameter + "\" takes credentials, which a request may lack and nobody has checked yet",
                    "Declare it as Optional<" + JavaTypes.shown(inside.orElse(type))
                            + "> with no annotation, and answer 401 if it is empty or wrong.");
        }
        return Argument.of(Origin.CREDENTIALS, parameter, type, Arity.OPTIONAL, inside.get());
    }

    private Argument unannotated(VariableElement parameter, TypeMirror type, Surroundings around) {
        String name = parameter.getSimpleName().toString();
        if (JavaTypes.is(type, REQUEST)) {
            return Argument.of(Origin.REQUEST, parameter, type);
        } else if (JavaTypes.is(type, NEXT)) {
            return Argument.of(Origin.NEXT, parameter, type);
        } else if (JavaTypes.is(type, Providers.NEXT_WITH)) {
            return Argument.of(Origin.NEXT_WITH, parameter, type, Arity.ONE, providedBy(parameter, type));
        }
        Optional<PathValue> value = find(name, around);
        if (value.isEmpty()) {
            if (providers.of(type, around).isEmpty()) {
                throw providers.explain(parameter, type, around).orElseGet(() -> unknown(name, around));
            }
            return Argument.of(Origin.PROVIDED, parameter, type);
        }
        try {
            return fromPath(parameter, type, value.get());
        } catch (Refusal refusal) {
            if (providers.of(type, around).isEmpty()) {
                throw refusal;
            }
            throw new Refusal(
                    Tag.PARAMETER_TYPE,
                    "By its name \"" + name + "\" is the path parameter {"
                            + value.get().name() + "}, which is no " + JavaTypes.shown(type),
                    "To take the one that middleware provides, give it another name.");
        }
    }

    private static TypeMirror providedBy(VariableElement parameter, TypeMirror next) {
        return JavaTypes.argumentOf(next, Providers.NEXT_WITH)
                .filter(type ->
                        !JavaTypes.nameOf(type).matches("dev\\.treeroute\\.(Request|Next|NextWith)|java\\.lang\\.Void"))
                .orElseThrow(() -> new Refusal(
                        Tag.SIGNATURE,
                        "\"" + parameter + "\" does not say what the middleware provides",
                        "Write the exact type, as in NextWith<User>. To provide nothing, take a Next."));
    }

    private static Optional<PathValue> find(String wanted, Surroundings around) {
        List<PathValue> named = new ArrayList<>(around.values());
        named.removeIf(value -> !value.name().equals(wanted));
        if (named.isEmpty()) {
            named = around.values().stream()
                    .filter(value -> javaName(value.name()).equals(wanted))
                    .toList();
        }
        if (named.size() > 1) {
            throw new Refusal(
                    Tag.UNKNOWN_PARAMETER,
                    around.place() + " has more than one parameter named \"" + wanted + "\"",
                    "Name the one that you mean, as in @Param(\"" + named.get(0).name() + "\").");
        }
        return named.isEmpty() ? Optional.empty() : Optional.of(named.get(0));
    }

    private static Refusal unknown(String wanted, Surroundings around) {
        String rename = Spelling.nearest(
                        wanted, around.values().stream().map(PathValue::name).toList(), Integer.MAX_VALUE)
                .map(name -> "Did you mean " + javaName(name) + ", or @Param(\"" + name + "\")? ")
                .orElse("");
        return new Refusal(
                Tag.UNKNOWN_PARAMETER,
                around.place() + " has no parameter named \"" + wanted + "\"",
                rename + "A value from elsewhere needs @Query, @Header or @Body, or middleware above that provides its"
                        + " type with NextWith; a service belongs in the constructor.");
    }

    static String javaName(String name) {
        return Names.identifier(Names.camelCase(name), "value");
    }

    Argument fromPath(VariableElement parameter, TypeMirror type, PathValue value) {
        Optional<TypeMirror> number = texts.numberIn(type);
        if (number.isPresent() && JavaTypes.is(value.type(), "java.lang.String")) {
            return texts.converted(Origin.PATH, value.name(), parameter, type, Arity.OPTIONAL_NUMBER, number.get());
        }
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
            return texts.converted(Origin.PATH, value.name(), parameter, type, arity, wanted);
        }
        Optional<TypeMirror> element = JavaTypes.argumentOf(type, LIST);
        if (element.isPresent() && types.isAssignable(value.type(), types.listOfStrings())) {
            return texts.converted(Origin.PATH, value.name(), parameter, type, Arity.LIST, element.get());
        }
        String given = JavaTypes.shown(value.type());
        throw new Refusal(
                Tag.PARAMETER_TYPE,
                "{" + value.name() + "} arrives as " + given
                        + (value.madeBy().isEmpty() ? "" : " from " + value.madeBy()) + ", but \"" + parameter
                        + "\" is declared as " + JavaTypes.shown(type),
                "Declare it as " + (value.optional() ? "Optional<" + given + ">" : given) + ".");
    }
}
