package dev.treeroute.processor.model;

import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The class of a special file.
 *
 * @param source the file, relative to the project
 * @param constructor null if only static methods of it are called
 * @param dependencies one for each parameter of the constructor
 */
public record RouteClass(
        String source, TypeElement type, @Nullable ExecutableElement constructor, List<Dependency> dependencies) {}
