package dev.treeroute.processor;

import com.google.auto.service.AutoService;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.treeroute.processor.LayoutLocator.Layout;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.scan.LayoutScanner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.tools.Diagnostic;

/**
 * Reports a layout's problems when javac will not let the processor do it. javac starts no processor once two files
 * declare one class, which is just what copying a handler leads to, but it does start plugins on the processor path.
 */
@AutoService(Plugin.class)
public final class DuplicateClassExplainer implements Plugin {
    private record Trigger(CompilationUnitTree unit, AnnotationTree annotation) {}

    /** The plugin as javac loads it. */
    public DuplicateClassExplainer() {}

    @Override
    public String getName() {
        return "Treeroute";
    }

    @Override
    public boolean autoStart() {
        return true;
    }

    @Override
    public void init(JavacTask task, String... arguments) {
        task.addTaskListener(new TaskListener() {
            private final List<CompilationUnitTree> units = new ArrayList<>();
            private boolean processed;

            @Override
            public void finished(TaskEvent event) {
                if (event.getKind() == TaskEvent.Kind.ANNOTATION_PROCESSING_ROUND) {
                    processed = true;
                    units.clear();
                } else if (event.getKind() == TaskEvent.Kind.PARSE && !processed) {
                    units.add(event.getCompilationUnit());
                } else if (event.getKind() == TaskEvent.Kind.COMPILATION) {
                    triggersIfDuplicated(units).forEach(trigger -> explain(trigger, Trees.instance(task)));
                }
            }
        });
    }

    private static List<Trigger> triggersIfDuplicated(List<CompilationUnitTree> units) {
        Set<String> classes = new HashSet<>();
        List<Trigger> triggers = new ArrayList<>();
        boolean duplicate = false;
        for (CompilationUnitTree unit : units) {
            for (Tree declaration : unit.getTypeDecls()) {
                if (declaration instanceof ClassTree type) {
                    duplicate |= !classes.add(unit.getPackageName() + "." + type.getSimpleName());
                    for (AnnotationTree annotation : type.getModifiers().getAnnotations()) {
                        String name = annotation.getAnnotationType().toString();
                        if (name.equals("FileRoutes") || name.equals("dev.treeroute.FileRoutes")) {
                            triggers.add(new Trigger(unit, annotation));
                        }
                    }
                }
            }
        }
        return duplicate ? triggers : List.of();
    }

    private static void explain(Trigger trigger, Trees trees) {
        String folder = "src/main/app";
        for (ExpressionTree argument : trigger.annotation().getArguments()) {
            AssignmentTree named = argument instanceof AssignmentTree assignment ? assignment : null;
            if (named == null || named.getVariable().toString().equals("value")) {
                ExpressionTree value = named == null ? argument : named.getExpression();
                if (!(value instanceof LiteralTree literal && literal.getValue() instanceof String text)) {
                    return;
                }
                folder = text;
            }
        }
        Layout layout =
                LayoutLocator.locate(folder, trigger.unit().getSourceFile().toUri());
        for (Problem problem : LayoutScanner.problemsOf(layout.root(), layout.shown())) {
            Diagnostic.Kind kind = problem.error() ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
            trees.printMessage(kind, problem.format(), trigger.annotation(), trigger.unit());
        }
    }
}
