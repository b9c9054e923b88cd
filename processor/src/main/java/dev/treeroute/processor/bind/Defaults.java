package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.convert.Conversion;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Converts the default of an argument during the build, by the runtime's own rules. */
public final class Defaults {
    private Defaults() {}

    /** The argument, or a {@link Refusal} if its default is known not to convert. */
    static Argument checked(Argument argument, JavaTypes types) {
        String expected = builtIn(types.boxed(argument.valueType()))
                .map(Conversion::expected)
                .orElse("one of " + String.join(", ", constants(argument)));
        if (values(argument, types).stream().anyMatch(Optional::isEmpty)) {
            throw new Refusal(
                    Tag.DEFAULT_VALUE,
                    "The default \"" + argument.defaultText() + "\" of \"" + argument.parameter()
                            + "\" does not convert to " + JavaTypes.shown(argument.valueType()),
                    "It must be " + expected + ". For no value, take an Optional and leave the default out.");
        }
        return argument;
    }

    /**
     * The default, or the items of a list's. Each is empty if it is refused. An enum's is the name of the constant, and
     * one that takes the application's code stays text: the router tries that when it is created.
     */
    public static List<Optional<Object>> values(Argument argument, JavaTypes types) {
        String text = requireNonNull(argument.defaultText());
        Optional<Conversion> conversion = builtIn(types.boxed(argument.valueType()));
        List<String> constants = constants(argument);
        List<String> texts;
        if (!argument.arity().isMany()) {
            texts = List.of(text);
        } else if (argument.origin() == Argument.Origin.HEADER || isEnum(argument)) {
            texts = Stream.of(text.split(",", -1)).map(String::strip).toList();
        } else {
            texts = conversion.map(rules -> rules.items(text)).orElse(List.of(text));
        }
        return texts.stream()
                .filter(item -> !(argument.arity().isMany() && item.isEmpty()))
                .map(item -> conversion.isPresent()
                        ? Optional.ofNullable(conversion.get().read(item))
                        : constants.stream()
                                .filter(name -> name.equals(item.strip()))
                                .findFirst()
                                .or(() -> constants.stream()
                                        .filter(item.strip()::equalsIgnoreCase)
                                        .findFirst())
                                .<Object>map(name -> name)
                                .or(() -> hasOnlyNames(argument) ? Optional.empty() : Optional.of(item)))
                .toList();
    }

    /** The runtime's conversion to a type of the JDK. */
    public static Optional<Conversion> builtIn(TypeMirror boxed) {
        String name = JavaTypes.nameOf(boxed);
        try {
            return name.startsWith("java.") ? Conversion.builtIn(Class.forName(name)) : Optional.empty();
        } catch (ClassNotFoundException nested) {
            return Optional.empty();
        }
    }

    private static boolean isEnum(Argument argument) {
        return requireNonNull(argument.conversion()).kind() == Argument.Conversion.Kind.ENUM;
    }

    /** The names of the constants, if an argument is an enum that is read by its spellings. */
    public static List<String> constants(Argument argument) {
        return !isEnum(argument)
                ? List.of()
                : JavaTypes.element(argument.valueType()).orElseThrow().getEnclosedElements().stream()
                        .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                        .map(member -> member.getSimpleName().toString())
                        .toList();
    }

    /** Whether it is an enum with no annotation, {@code toString} or body that may give a constant another spelling. */
    public static boolean hasOnlyNames(Argument argument) {
        TypeElement type =
                isEnum(argument) ? JavaTypes.element(argument.valueType()).orElseThrow() : null;
        return type != null
                && type.getModifiers().contains(Modifier.FINAL)
                && type.getAnnotationMirrors().isEmpty()
                && type.getEnclosedElements().stream()
                        .allMatch(member -> member.getAnnotationMirrors().isEmpty()
                                && !member.getSimpleName().contentEquals("toString"));
    }
}
