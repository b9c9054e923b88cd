package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.JavaType;
import java.util.List;
import javax.lang.model.element.Element;

/**
 * One member of a JSON object.
 *
 * @param type whose nullness is that of the JSON value
 * @param description in CommonMark
 * @param constrained the members whose constraints are checked
 */
record Property(
        String name,
        JavaType type,
        boolean required,
        Annotations annotations,
        String description,
        boolean deprecated,
        List<Element> constrained) {

    /** This property as {@code @JsonUnwrapped} moves it into the object of another. */
    Property unwrappedBy(Property holder) {
        return new Property(
                holder.annotations.text("JsonUnwrapped", "prefix")
                        + name
                        + holder.annotations.text("JsonUnwrapped", "suffix"),
                type,
                required && holder.required && holder.type.nullness() == JavaType.Nullness.NEVER,
                annotations,
                description,
                deprecated,
                constrained);
    }
}
