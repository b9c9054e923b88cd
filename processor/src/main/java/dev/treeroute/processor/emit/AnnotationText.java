package dev.treeroute.processor.emit;

import dev.treeroute.processor.bind.JavaTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Spells an annotation as source code. A compiler's own {@code toString} leaves the classes of constants out. */
final class AnnotationText {
    private AnnotationText() {}

    static String of(AnnotationMirror annotation, SourceWriter out) {
        List<String> members = new ArrayList<>();
        annotation.getElementValues().forEach((member, value) -> {
            boolean alone = member.getSimpleName().contentEquals("value")
                    && annotation.getElementValues().size() == 1;
            members.add((alone ? "" : member.getSimpleName() + " = ") + valueOf(value.getValue(), out));
        });
        String name =
                "@" + out.type((TypeElement) annotation.getAnnotationType().asElement());
        return members.isEmpty() ? name : JavaText.call(name, members);
    }

    private static String valueOf(Object value, SourceWriter out) {
        if (value instanceof String text) {
            return JavaText.literal(text);
        } else if (value instanceof AnnotationMirror annotation) {
            return of(annotation, out);
        } else if (value instanceof TypeMirror type) {
            return JavaTypes.element(type).map(out::type).orElseGet(() -> out.type(type)) + ".class";
        } else if (value instanceof VariableElement constant) {
            return out.type(constant.asType()) + "." + constant.getSimpleName();
        } else if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> valueOf(((AnnotationValue) item).getValue(), out))
                    .collect(Collectors.joining("," + JavaText.SPACE, "{", "}"));
        } else if (value instanceof Character letter) {
            return "(char) " + (int) letter;
        } else if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            String suffix = value instanceof Float ? "f" : "d";
            return Double.isFinite(number)
                    ? value + suffix
                    : (Double.isNaN(number) ? 0 : (int) Math.signum(number)) + suffix + " / 0";
        }
        return value + (value instanceof Long number && number != number.intValue() ? "L" : "");
    }
}
