package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.validation.Constraints;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;

/** Finds a constraint that cannot work where it stands: it fails each time that it is met, or is never seen. */
final class ConstraintTypes {
    private static final String TEXT = "java.lang.CharSequence";
    private static final String NUMBER = "java.lang.Number";

    /** The classes that some constraints take, and how to say so. */
    private record Family(String names, String said, List<String> classes) {
        Family(String names, String said, String... classes) {
            this(names, said, List.of(classes));
        }
    }

    private static final List<Family> FAMILIES = List.of(
            new Family("NotBlank|Email|Pattern", "text", TEXT),
            new Family(
                    "Size|NotEmpty",
                    "text, a collection, a map or an array",
                    TEXT,
                    "java.util.Collection",
                    "java.util.Map",
                    JavaType.ARRAY),
            new Family(
                    "(Decimal)?(Min|Max)|Digits|(Positive|Negative)(OrZero)?",
                    "a number",
                    NUMBER,
                    TEXT,
                    "javax.money.MonetaryAmount"),
            new Family("Assert(True|False)", "a boolean", "java.lang.Boolean"),
            new Family(
                    "(Past|Future)(OrPresent)?",
                    "a date or a time",
                    "java.time.temporal.TemporalAccessor",
                    "java.util.Date",
                    "java.util.Calendar"));

    private ConstraintTypes() {}

    static void check(Element member, String shown, List<TypeFinding> found) {
        check(Constraints.on(member), Constraints.typeOf(member), shown, found);
    }

    private static void check(
            List<AnnotationMirror> constraints, TypeMirror type, String shown, List<TypeFinding> found) {
        JavaType value =
                JavaType.of(JavaTypes.argumentOf(type, "java.util.Optional").orElse(type));
        constraints.forEach(constraint -> checkDeclaration(constraint, value, shown, found));
        // An application can give a standard constraint a check for a class of its own.
        boolean judged = value.element() == null
                ? !value.equals(JavaType.UNKNOWN)
                : value.name().startsWith("java.") || value.is("java.lang.Enum");
        for (AnnotationMirror constraint : judged ? constraints : List.<AnnotationMirror>of()) {
            String name = Constraints.nameOf(constraint).replace("jakarta.validation.constraints.", "");
            for (Family family : FAMILIES) {
                if (name.matches(family.names()) && !fits(value, family.classes())) {
                    found.add(
                            new TypeFinding(
                                    Tag.CONSTRAINT_TYPE,
                                    "@" + name + " cannot check the " + JavaTypes.shown(type) + " of " + shown
                                            + ", so requests would get a 500",
                                    "It takes " + family.said()
                                            + ". For the items of a list, put it on their type. To require a value, use @NotNull."));
                }
            }
        }
        Constraints.argumentsOf(type).forEach(argument -> check(Constraints.on(argument), argument, shown, found));
    }

    private static void checkDeclaration(
            AnnotationMirror constraint, JavaType value, String shown, List<TypeFinding> found) {
        Element declaration = constraint.getAnnotationType().asElement();
        String name = "@" + declaration.getSimpleName();
        if (JavaTypes.annotation(declaration, "java.lang.annotation.Retention")
                .flatMap(each -> JavaTypes.valueOf(each, "value"))
                .filter(policy -> policy.toString().equals("RUNTIME"))
                .isEmpty()) {
            found.add(new TypeFinding(
                    Tag.UNCHECKED_CONSTRAINT,
                    name + " on " + shown + " is gone at run time",
                    "Give it @Retention(RUNTIME)."));
        }
        List<String> taken = JavaTypes.annotation(declaration, "jakarta.validation.Constraint")
                .flatMap(each -> JavaTypes.valueOf(each, "validatedBy"))
                .map(Constraints::typesIn)
                .orElse(List.of())
                .stream()
                .map(validator -> JavaType.of(validator)
                        .as("jakarta.validation.ConstraintValidator")
                        .map(each -> each.argument(1).name())
                        .orElse(JavaType.UNKNOWN.name()))
                .toList();
        boolean plain =
                !value.isPrimitive() && value.element() != null && !value.name().startsWith("java.util.Optional");
        if (plain && !taken.isEmpty() && !taken.contains(JavaType.UNKNOWN.name()) && !fits(value, taken)) {
            found.add(new TypeFinding(
                    Tag.CONSTRAINT_TYPE,
                    name + " has no validator for " + shown + ", so requests would get a 500",
                    "It takes " + String.join(" or ", taken) + "."));
        }
        if (Constraints.nameOf(constraint).startsWith("jakarta.")
                && JavaTypes.valueOf(constraint, "regexp").orElse(null) instanceof String source) {
            try {
                var unused = Pattern.compile(source);
            } catch (PatternSyntaxException e) {
                found.add(new TypeFinding(
                        Tag.CONSTRAINT_TYPE,
                        "The expression of " + name + " on " + shown + " is malformed (" + e.getDescription() + ")",
                        "Correct it."));
            }
        }
    }

    private static boolean fits(JavaType value, List<String> classes) {
        String plain = switch (value.name()) {
            case "boolean" -> "java.lang.Boolean";
            case "byte",
                    "short",
                    "int",
                    "long",
                    "float",
                    "double",
                    "java.util.OptionalInt",
                    "java.util.OptionalLong",
                    "java.util.OptionalDouble" -> NUMBER;
            default -> value.name();
        };
        return classes.contains(plain) || value.is(classes.toArray(new String[0]));
    }
}
