package dev.treeroute.processor.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;

/**
 * Finds a class in a body that needs {@code -parameters} and did not get it. No compiler tells a processor its options,
 * so this waits for javac to write the class, and looks at the result.
 */
public final class ParameterNames {
    private ParameterNames() {}

    /** The findings come after the last round, and only from javac. */
    public static void watch(ProcessingEnvironment environment, RouteTable table, Problems problems, boolean strict) {
        Map<String, Set<Problem>> byClass = new HashMap<>();
        JsonTypes jsonTypes = new JsonTypes();
        for (Route route : table.routes()) {
            for (Argument argument : route.handler().arguments()) {
                if (argument.origin() == Argument.Origin.BODY) {
                    JavaType body = JavaType.of(argument.valueType());
                    jsonTypes.in(body, Direction.IN).stream()
                            .filter(met -> BodyTypes.needsParameterNames(
                                    met, met.type().equals(body)))
                            .forEach(met -> byClass.computeIfAbsent(
                                            binaryName(environment, met.type().declaration()),
                                            name -> new LinkedHashSet<>())
                                    .add(BodyTypes.lacksParameterNames(met.type())
                                            .at(route.handler())));
                }
            }
        }
        if (byClass.isEmpty()) {
            return;
        }
        byClass.values().forEach(possible -> possible.forEach(problems::foresee));
        Consumer<Problem> findings = finding -> {
            if (!problems.isAllowed(finding)) {
                environment
                        .getMessager()
                        .printMessage(strict ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING, finding.format());
            }
        };
        try {
            JavacTask.instance(environment).addTaskListener(new Listener(environment, byClass, findings));
        } catch (IllegalArgumentException | LinkageError notJavac) {
            // Another compiler's output cannot be watched, and a finding must be certain.
        }
    }

    private static String binaryName(ProcessingEnvironment environment, TypeElement type) {
        return environment.getElementUtils().getBinaryName(type).toString();
    }

    private record Listener(
            ProcessingEnvironment environment, Map<String, Set<Problem>> byClass, Consumer<Problem> findings)
            implements TaskListener {
        @Override
        public void finished(TaskEvent event) {
            if (event.getKind() == TaskEvent.Kind.GENERATE) {
                String name = binaryName(environment, event.getTypeElement());
                Set<Problem> waiting = byClass.remove(name);
                if (waiting != null && lacksNames(name)) {
                    waiting.forEach(findings);
                }
            }
        }

        private boolean lacksNames(String className) {
            String file = className.replace('.', '/') + ".class";
            try (InputStream in = environment
                    .getFiler()
                    .getResource(StandardLocation.CLASS_OUTPUT, "", file)
                    .openInputStream()) {
                return !new String(in.readAllBytes(), ISO_8859_1).contains("MethodParameters");
            } catch (IOException unreadable) {
                return false;
            }
        }
    }
}
