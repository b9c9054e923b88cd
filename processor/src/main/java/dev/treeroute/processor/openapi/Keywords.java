package dev.treeroute.processor.openapi;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.validation.Constraints;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;

/** Says in a schema's keywords what the standard constraints, and Hibernate Validator's commonest, ask of a value. */
final class Keywords {
    private Keywords() {}

    /** The schema of a variable or a getter, with its constraints and those on its type's arguments. */
    static Json added(Json schema, Element member) {
        return added(schema, Constraints.on(member), Constraints.typeOf(member));
    }

    static boolean refusesNull(Element member) {
        return !JavaTypes.nameOf(Constraints.typeOf(member)).startsWith("java.util.Optional")
                && inForce(Constraints.on(member)).anyMatch(each -> nameOf(each).matches("Not(Null|Blank|Empty)"));
    }

    private static Json added(Json schema, List<AnnotationMirror> constraints, TypeMirror type) {
        Json all = schema;
        for (AnnotationMirror constraint : inForce(constraints).toList()) {
            all = added(all, constraint);
        }
        List<? extends TypeMirror> arguments = Constraints.argumentsOf(type);
        if (arguments.isEmpty()) {
            return all;
        }
        TypeMirror content = arguments.get(arguments.size() - 1);
        if (JavaTypes.is(type, "java.util.Optional")) {
            return added(all, Constraints.on(content), content);
        }
        for (String keyword : List.of("items", "additionalProperties")) {
            if (all.get(keyword) instanceof Json inner) {
                all = all.with(keyword, added(inner, Constraints.on(content), content));
            }
        }
        return all;
    }

    /** A constraint of the application's stands for those that it is made of, unless it changes or combines them. */
    private static Stream<AnnotationMirror> inForce(List<AnnotationMirror> constraints) {
        return constraints.stream().filter(Constraints::isInDefaultGroup).flatMap(constraint -> {
            Element type = constraint.getAnnotationType().asElement();
            boolean plain = !Annotations.named(type, "ConstraintComposition")
                    && type.getEnclosedElements().stream()
                            .allMatch(member -> member.getAnnotationMirrors().isEmpty());
            return !nameOf(constraint).isEmpty()
                    ? Stream.of(constraint)
                    : Constraints.on(type).stream()
                            .filter(part -> plain && !nameOf(part).isEmpty());
        });
    }

    /** The simple name of a library's constraint; else empty. */
    private static String nameOf(AnnotationMirror constraint) {
        String name = Constraints.nameOf(constraint);
        return name.matches("(jakarta\\.validation|org\\.hibernate\\.validator)\\.constraints\\.\\w+")
                ? name.substring(name.lastIndexOf('.') + 1)
                : "";
    }

    private static Json added(Json schema, AnnotationMirror constraint) {
        Object declared = schema.get("type");
        String type = Objects.toString(declared instanceof List<?> several ? several.get(0) : declared, "");
        String name = nameOf(constraint);
        Function<String, Optional<String>> member =
                key -> JavaTypes.valueOf(constraint, key).map(Object::toString);
        String unit = Map.of("string", "Length", "array", "Items", "object", "Properties")
                .get(type);
        if (unit != null
                && schema.get("contentEncoding") == null
                && name.matches("Size|Length|CodePointLength|NotEmpty|NotBlank")) {
            Json sized = bounded(
                    bounded(schema, "min" + unit, name.startsWith("Not") ? Optional.of("1") : member.apply("min")),
                    "max" + unit,
                    member.apply("max"));
            return name.equals("NotBlank") && sized.get("pattern") == null ? sized.with("pattern", "\\S") : sized;
        } else if (type.equals("integer") || type.equals("number")) {
            boolean open = member.apply("inclusive").equals(Optional.of("false"));
            Optional<String> zero = Optional.of("0");
            return switch (name) {
                case "Min", "DecimalMin" ->
                    bounded(schema, open ? "exclusiveMinimum" : "minimum", member.apply("value"));
                case "Max", "DecimalMax" ->
                    bounded(schema, open ? "exclusiveMaximum" : "maximum", member.apply("value"));
                case "Range" ->
                    bounded(
                            bounded(schema, "minimum", member.apply("min").or(() -> zero)),
                            "maximum",
                            member.apply("max"));
                case "Positive" -> bounded(schema, "exclusiveMinimum", zero);
                case "PositiveOrZero" -> bounded(schema, "minimum", zero);
                case "Negative" -> bounded(schema, "exclusiveMaximum", zero);
                case "NegativeOrZero" -> bounded(schema, "maximum", zero);
                default -> schema;
            };
        }
        return switch (type + " " + name) {
            case "string Email" -> schema.with("format", "email");
            case "string URL" -> schema.with("format", "uri");
            case "string UUID" -> schema.with("format", "uuid");
            case "string Pattern" ->
                schema.withAny(
                        "pattern",
                        member.apply("regexp")
                                .filter(source -> member.apply("flags").isEmpty())
                                .flatMap(Keywords::pattern)
                                .orElse(""));
            case "boolean AssertTrue", "boolean AssertFalse" ->
                schema.with("not", Json.of("const", name.equals("AssertFalse")));
            default -> schema;
        };
    }

    private static Optional<String> pattern(String source) {
        try {
            return EcmaPattern.ofValue(Pattern.compile(source).pattern());
        } catch (PatternSyntaxException malformed) {
            return Optional.empty();
        }
    }

    /** With a bound, unless the schema has a tighter one. */
    private static Json bounded(Json schema, String keyword, Optional<String> text) {
        if (text.isEmpty() || !text.get().matches("[+-]?\\d*\\.?\\d+([eE][+-]?\\d{1,3})?")) {
            return schema;
        }
        BigDecimal bound = new BigDecimal(text.get());
        int tighter = keyword.toLowerCase(Locale.ROOT).contains("min") ? 1 : -1;
        return schema.get(keyword) instanceof Number old && new BigDecimal(old.toString()).compareTo(bound) == tighter
                ? schema
                : schema.with(keyword, bound);
    }
}
