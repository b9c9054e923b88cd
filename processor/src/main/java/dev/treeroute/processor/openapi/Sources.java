package dev.treeroute.processor.openapi;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.Trees;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Nullability;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.regex.Overlaps;
import dev.treeroute.processor.validation.Validation;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** What the description can ask about the code that is being compiled. */
final class Sources {
    private final Elements elements;
    private final @Nullable Trees trees;

    private final JavaTypes types;
    private final Validation validation;
    private final Expressions expressions = new Expressions();
    private final Overlaps overlaps = new Overlaps(expressions);

    Sources(ProcessingEnvironment environment, JavaTypes types, Validation validation) {
        elements = environment.getElementUtils();
        trees = Nullability.treesOf(environment);
        this.types = types;
        this.validation = validation;
    }

    JavaTypes types() {
        return types;
    }

    Validation validation() {
        return validation;
    }

    /** Whether some value of a parameter may match an expression. */
    boolean overlaps(Segment.Param parameter, String expression) {
        Segment required = new Segment.Param("", parameter.expression(), false);
        return overlaps.segment(required, new Segment.Param("", expressions.compile(expression), false))
                .isPresent();
    }

    Javadoc javadoc(Element element) {
        return Javadoc.of(elements.getDocComment(element));
    }

    String binaryName(TypeElement type) {
        return elements.getBinaryName(type).toString();
    }

    /** Whether a reference that is declared here is never null unless it says so, and what it says can be seen. */
    boolean isNullMarked(Element member) {
        return validation.nullability().showsTypeAnnotations(member) && Nullability.isNullMarked(member);
    }

    /** Whether a field is known to be null until something sets it. */
    boolean startsAsNull(Element field) {
        return trees != null
                && trees.getTree(field) instanceof VariableTree variable
                && variable.getInitializer() == null;
    }

    /** Whether an enum constant may have a body with a {@code toString}. An enum with no such bodies is final. */
    boolean mayHaveOwnText(Element constant) {
        if (trees == null || !(trees.getTree(constant) instanceof VariableTree variable)) {
            return !Nullability.classOf(constant).getModifiers().contains(Modifier.FINAL);
        }
        return variable.getInitializer() instanceof NewClassTree creation
                && creation.getClassBody() != null
                && creation.getClassBody().getMembers().stream()
                        .anyMatch(member -> member instanceof MethodTree method
                                && method.getName().contentEquals("toString"));
    }
}
