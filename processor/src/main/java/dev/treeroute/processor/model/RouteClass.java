package dev.treeroute.processor.model;

import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The class of a special file, or one that {@code @Use} names.
 *
 * @param source the file, relative to the project
 * @param constructor null if only static methods of it are called
 * @param dependencies one for each parameter of the constructor
 * @param used whether it is reached through {@code @Use}
 */
public record RouteClass(
        String source,
        TypeElement type,
        @Nullable ExecutableElement constructor,
        List<Dependency> dependencies,
        boolean used) {
    /** Qualified. One instance serves all calls of a class. */
    public String name() {
        return type.getQualifiedName().toString();
    }

    /** How {@code @Use} names it. */
    public String asUsed() {
        String outer = type.getEnclosingElement() instanceof TypeElement holder ? holder.getSimpleName() + "." : "";
        return "@Use(" + outer + type.getSimpleName() + ")";
    }
}
