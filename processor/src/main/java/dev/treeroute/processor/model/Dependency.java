package dev.treeroute.processor.model;

import java.util.List;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/**
 * A value that a constructor asks for.
 *
 * @param key equal for the parameters that get one value
 * @param name what it is called where nothing else wants that name
 * @param qualifiers the annotations, such as {@code @Named}, that tell it from others of its type
 */
public record Dependency(String key, String name, VariableElement parameter, List<AnnotationMirror> qualifiers) {
    public TypeMirror type() {
        return parameter.asType();
    }
}
