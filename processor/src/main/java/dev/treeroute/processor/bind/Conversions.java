package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Argument.Conversion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds how text becomes a value of a type. */
final class Conversions {
    static final String SUPPORTED = "String, a primitive or its box, an enum, UUID, BigDecimal, a java.time type,"
            + " or a type with a public static valueOf, of or parse that takes a String";

    private static final List<String> FACTORIES = List.of("valueOf", "of", "parse");
    private static final Map<String, String> PARSERS = Map.ofEntries(
            Map.entry("java.lang.String", "STRING"),
            Map.entry("java.lang.Boolean", "BOOLEAN"),
            Map.entry("java.lang.Character", "CHARACTER"),
            Map.entry("java.lang.Byte", "BYTE"),
            Map.entry("java.lang.Short", "SHORT"),
            Map.entry("java.lang.Integer", "INTEGER"),
            Map.entry("java.lang.Long", "LONG"),
            Map.entry("java.lang.Float", "FLOAT"),
            Map.entry("java.lang.Double", "DOUBLE"),
            Map.entry("java.math.BigInteger", "BIG_INTEGER"),
            Map.entry("java.math.BigDecimal", "BIG_DECIMAL"),
            Map.entry("java.util.UUID", "UUID"));

    private final JavaTypes types;

    Conversions(JavaTypes types) {
        this.types = types;
    }

    /** The conversion that code in a package can use. */
    Optional<Conversion> to(TypeMirror type, String packageName) {
        String parser = PARSERS.get(JavaTypes.nameOf(types.boxed(type)));
        if (parser != null) {
            return Optional.of(new Conversion(Conversion.Kind.BUILT_IN, parser, true));
        }
        return JavaTypes.element(type).flatMap(element -> {
            boolean isEnum = element.getKind() == ElementKind.ENUM;
            // Every enum has a valueOf; one that adds an "of" or a "parse" wants it used.
            return FACTORIES.stream()
                    .skip(isEnum ? 1 : 0)
                    .flatMap(name -> ElementFilter.methodsIn(element.getEnclosedElements()).stream()
                            .filter(method ->
                                    method.getSimpleName().contentEquals(name) && isFactory(method, type, packageName)))
                    .findFirst()
                    .map(method -> new Conversion(
                            types.packageOf(element).equals("java.time")
                                    ? Conversion.Kind.TIME
                                    : Conversion.Kind.FACTORY,
                            method.getSimpleName().toString(),
                            method.getModifiers().contains(Modifier.PUBLIC)))
                    .or(() -> isEnum ? Optional.of(new Conversion(Conversion.Kind.ENUM, "", true)) : Optional.empty());
        });
    }

    private boolean isFactory(ExecutableElement method, TypeMirror type, String packageName) {
        Set<Modifier> modifiers = method.getModifiers();
        return modifiers.contains(Modifier.STATIC)
                && (modifiers.contains(Modifier.PUBLIC)
                        || (!modifiers.contains(Modifier.PRIVATE)
                                && types.packageOf(method).equals(packageName)))
                && method.getParameters().size() == 1
                && isText(method.getParameters().get(0).asType())
                // The call infers the type arguments of a factory such as <T> Id<T> of(String).
                && types.isAssignable(
                        method.getTypeParameters().isEmpty()
                                ? method.getReturnType()
                                : types.erasure(method.getReturnType()),
                        type);
    }

    private static boolean isText(TypeMirror type) {
        return JavaTypes.is(type, "java.lang.String") || JavaTypes.is(type, "java.lang.CharSequence");
    }
}
