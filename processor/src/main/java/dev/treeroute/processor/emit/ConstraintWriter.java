package dev.treeroute.processor.emit;

import static dev.treeroute.processor.emit.JavaText.JOINT;
import static dev.treeroute.processor.emit.JavaText.SPACE;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Arity;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.validation.Constraints;
import dev.treeroute.processor.validation.Validation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Writes, for each call with arguments to validate, a constant that repeats them with their constraints. */
final class ConstraintWriter {
    private final Validation validation;
    private final SourceWriter out;
    private final UniqueNames constants;
    private final Map<String, List<Argument>> declared = new LinkedHashMap<>();

    ConstraintWriter(Validation validation, SourceWriter out, UniqueNames constants) {
        this.validation = validation;
        this.out = out;
        this.constants = constants;
    }

    /** The name of the constant for these arguments of a call. */
    String declare(Call call, List<Argument> checked) {
        String name = constants.constant(
                call.name() + " " + checked.get(0).parameter().getSimpleName(), "RULES");
        declared.put(name, checked);
        return name;
    }

    void write() {
        declared.forEach(this::write);
    }

    private void write(String name, List<Argument> arguments) {
        String type = out.type(Validation.PACKAGE, "Constraints");
        StringBuilder names = new StringBuilder(")");
        for (Argument argument : arguments) {
            if (argument.origin() == Origin.BODY) {
                Validation.NullRules rules = validation.nullRules(argument);
                names.append(step("body", JavaText.literal(rules.body())));
                rules.properties()
                        .forEach((owner, marks) -> names.append(step(
                                "nulls",
                                JavaText.literal(owner),
                                JavaText.literal(marks.entrySet().stream()
                                        .map(each -> each.getKey() + each.getValue())
                                        .collect(Collectors.joining(" "))))));
            } else if (argument.origin() == Origin.RECORD) {
                names.append(step("record"));
                argument.components()
                        .forEach(each -> names.append(step(
                                "component",
                                JavaText.literal(
                                        each.parameter().getSimpleName().toString()),
                                ArgumentWriter.source(each, out),
                                JavaText.literal(each.name()))));
            } else {
                names.append(step("value", ArgumentWriter.source(argument, out), JavaText.literal(argument.name())));
            }
        }
        out.gap()
                .open("private static final " + type + " " + name + " =" + SPACE + type + ".of(new "
                        + out.type(Object.class) + "()")
                .line(JavaText.call(
                                "void check",
                                arguments.stream().map(this::parameter).toList()) + " {}")
                .close(names + ";");
    }

    private static String step(String method, String... arguments) {
        return JOINT + JavaText.call("." + method, List.of(arguments));
    }

    private String parameter(Argument argument) {
        VariableElement parameter = argument.parameter();
        String valid = Validation.isCheckedInside(argument) && !Constraints.cascades(parameter)
                ? "@" + out.type("jakarta.validation", "Valid") + SPACE
                : "";
        boolean whole = argument.arity() == Arity.ONE;
        return annotations(parameter)
                + (whole ? valid : "")
                + spell(argument.type(), parameter.asType(), whole ? "" : valid)
                + SPACE
                + parameter.getSimpleName();
    }

    /** A type with the annotations on the arguments of the type that was declared, which may be a superclass's variable. */
    private String spell(TypeMirror type, TypeMirror declared, String onArguments) {
        List<? extends TypeMirror> arguments = Constraints.argumentsOf(type);
        List<? extends TypeMirror> written = Constraints.argumentsOf(declared);
        if (arguments.isEmpty()) {
            return out.type(type);
        }
        StringJoiner all =
                new StringJoiner("," + SPACE, out.type(JavaTypes.element(type).orElseThrow()) + "<", ">");
        for (int i = 0; i < arguments.size(); i++) {
            TypeMirror annotated = i < written.size() ? written.get(i) : arguments.get(i);
            String text = spell(arguments.get(i), annotated, "");
            // An annotation stands before the last word of a qualified name, and before the brackets of an array.
            int at = switch (arguments.get(i).getKind()) {
                case DECLARED ->
                    out.type(JavaTypes.element(arguments.get(i)).orElseThrow()).lastIndexOf('.') + 1;
                case ARRAY -> text.indexOf('[', text.lastIndexOf('>') + 1);
                default -> 0;
            };
            all.add(text.substring(0, at) + onArguments + annotations(annotated) + text.substring(at));
        }
        return all.toString();
    }

    private String annotations(AnnotatedConstruct annotated) {
        return annotated.getAnnotationMirrors().stream()
                .filter(Constraints::isForProvider)
                .map(each -> AnnotationText.of(each, out) + SPACE)
                .collect(Collectors.joining());
    }
}
