package dev.treeroute.processor.json;

import static java.util.Objects.requireNonNull;

import com.sun.source.util.Trees;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Tells where references are never null unless they say so. */
public final class Nullability {
    private final @Nullable Trees trees;

    public Nullability(ProcessingEnvironment environment) {
        trees = treesOf(environment);
    }

    /** Null in any compiler but javac. */
    public static @Nullable Trees treesOf(ProcessingEnvironment environment) {
        try {
            return Trees.instance(environment);
        } catch (IllegalArgumentException | LinkageError e) {
            return null;
        }
    }

    /** Before release 22, javac hides the annotations on types in a class file, {@code @Nullable} among them. */
    public boolean showsTypeAnnotations(Element member) {
        return trees == null || trees.getTree(classOf(member)) != null;
    }

    public static boolean isNullMarked(Element member) {
        for (Element scope = member; scope != null; scope = scope.getEnclosingElement()) {
            if (Annotations.named(scope, "NullMarked", "NullUnmarked")) {
                return !Annotations.named(scope, "NullUnmarked");
            }
        }
        return false;
    }

    public static Element classOf(Element member) {
        return member instanceof TypeElement ? member : classOf(requireNonNull(member.getEnclosingElement()));
    }
}
