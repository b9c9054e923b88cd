package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.JavaType;

/**
 * One member of a JSON object.
 *
 * @param type whose nullness is that of the JSON value
 * @param description in CommonMark
 */
record Property(
        String name, JavaType type, boolean required, Annotations annotations, String description, boolean deprecated) {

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
                deprecated);
    }
}
