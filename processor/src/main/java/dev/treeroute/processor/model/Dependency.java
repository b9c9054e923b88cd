package dev.treeroute.processor.model;

import java.util.List;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A value that a constructor asks for.
 *
 * @param key equal for the parameters that get one value
 * @param name what it is called where nothing else wants that name
 * @param label the name by which it is asked for, as a plain value or with {@code @Named}; or null
 * @param qualifiers the annotations, such as {@code @Named}, that tell it from others of its type
 */
public record Dependency(
        String key, String name, @Nullable String label, VariableElement parameter, List<AnnotationMirror> qualifiers) {
    /** Whether a qualifier only gives the {@link #label}. By their simple names, these do in every container in common use. */
    public static boolean isNaming(AnnotationMirror annotation) {
        return annotation
                .getAnnotationType()
                .asElement()
                .getSimpleName()
                .toString()
                .matches("Named|Qualifier|BindingAnnotation");
    }

    public TypeMirror type() {
        return parameter.asType();
    }
}
