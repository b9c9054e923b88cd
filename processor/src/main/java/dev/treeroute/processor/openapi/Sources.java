package dev.treeroute.processor.openapi;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.Trees;
import dev.treeroute.processor.json.Annotations;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** What is known only of code that is being compiled. */
final class Sources {
    private final Elements elements;
    private final @Nullable Trees trees;

    Sources(ProcessingEnvironment environment) {
        elements = environment.getElementUtils();
        trees = treesOf(environment);
    }

    private static @Nullable Trees treesOf(ProcessingEnvironment environment) {
        try {
            return Trees.instance(environment);
        } catch (IllegalArgumentException | LinkageError e) {
            return null;
        }
    }

    Javadoc javadoc(Element element) {
        return Javadoc.of(elements.getDocComment(element));
    }

    String binaryName(TypeElement type) {
        return elements.getBinaryName(type).toString();
    }

    /**
     * Whether a reference that is declared here is never null unless it says so. Before release 22, javac hides the
     * {@code @Nullable} of a class file, so a library's {@code @NullMarked} cannot be taken at its word.
     */
    boolean isNullMarked(Element member) {
        if (trees != null && trees.getTree(classOf(member)) == null) {
            return false;
        }
        for (Element scope = member; scope != null; scope = scope.getEnclosingElement()) {
            if (Annotations.named(scope, "NullMarked", "NullUnmarked")) {
                return !Annotations.named(scope, "NullUnmarked");
            }
        }
        return false;
    }

    private static Element classOf(Element member) {
        return member instanceof TypeElement ? member : classOf(requireNonNull(member.getEnclosingElement()));
    }

    /** Whether an enum constant may have a body with a {@code toString}. An enum with no such bodies is final. */
    boolean mayHaveOwnText(Element constant) {
        if (trees == null || !(trees.getTree(constant) instanceof VariableTree variable)) {
            return !classOf(constant).getModifiers().contains(Modifier.FINAL);
        }
        return variable.getInitializer() instanceof NewClassTree creation
                && creation.getClassBody() != null
                && creation.getClassBody().getMembers().stream()
                        .anyMatch(member -> member instanceof MethodTree method
                                && method.getName().contentEquals("toString"));
    }
}
