package dev.treeroute.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.treeroute.FileRoutes;
import dev.treeroute.processor.emit.SpringWriter;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Tag;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.annotation.AnnotationTypeMismatchException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Messager;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Checks the layout that {@link FileRoutes} names, and generates its router.
 *
 * <pre>
 * javac -processorpath "$PROCESSOR" -cp "$RUNTIME" -d classes $(find src/main -name '*.java')
 * </pre>
 */
@AutoService(Processor.class)
public final class FileRoutesProcessor extends AbstractProcessor {
    private static final String STRICT_OPTION = "treeroute.strict";
    private static final String USE = "dev.treeroute.Use";
    private static final String STATUS = "dev.treeroute.Status";
    private static final String STRICT_BUILD = "dev.treeroute.generated.StrictBuild";

    private final @Nullable Consumer<Analysis> listener;
    private final List<Generation> pending = new ArrayList<>();
    private final Set<String> annotatedClasses = new TreeSet<>();
    private final Set<String> springClasses = new TreeSet<>();
    private boolean strict;

    /** The processor as compilers load it. */
    public FileRoutesProcessor() {
        listener = null;
    }

    /** For tools that run the compiler themselves: the listener gets the problems, and the compiler does not. */
    public FileRoutesProcessor(Consumer<Analysis> listener) {
        this.listener = listener;
    }

    /** Those on parameters and on generated classes are claimed too, or {@code -Xlint:processing} would warn of each. */
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return Set.of(
                "dev.treeroute.FileRoutes",
                "dev.treeroute.Param",
                "dev.treeroute.Query",
                "dev.treeroute.Header",
                "dev.treeroute.Body",
                "dev.treeroute.CookieValue",
                "dev.treeroute.NonBlocking",
                USE,
                STATUS,
                STRICT_BUILD,
                "javax.annotation.processing.Generated");
    }

    @Override
    public Set<String> getSupportedOptions() {
        return Set.of(LayoutLocator.PROJECT_OPTION, STRICT_OPTION);
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // They are ours, and unclaimed ones fail -Xlint:all -Werror.
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        for (TypeElement annotation : annotations) {
            strict |= annotation.getQualifiedName().contentEquals(STRICT_BUILD);
            if (annotation.getQualifiedName().contentEquals(USE)
                    || annotation.getQualifiedName().contentEquals(STATUS)) {
                // All of them, since @Use may be on an annotation that they have.
                ElementFilter.typesIn(round.getRootElements())
                        .forEach(type ->
                                annotatedClasses.add(type.getQualifiedName().toString()));
            } else if (annotation.getQualifiedName().contentEquals(FileRoutes.class.getName())) {
                ElementFilter.typesIn(round.getElementsAnnotatedWith(annotation))
                        .forEach(this::begin);
            }
        }
        for (Iterator<Generation> each = pending.iterator(); each.hasNext(); ) {
            Generation generation = each.next();
            Optional<Analysis> analysis = generation.attempt(round.processingOver(), strict, annotatedClasses);
            if (analysis.isPresent()) {
                each.remove();
                report(analysis.get(), generation::elementAt);
            }
        }
        if (round.processingOver() && !springClasses.isEmpty()) {
            writeSpringIndex();
        }
        return true;
    }

    private void writeSpringIndex() {
        try (Writer index = new OutputStreamWriter(
                processingEnv
                        .getFiler()
                        .createResource(StandardLocation.CLASS_OUTPUT, "", SpringWriter.INDEX)
                        .openOutputStream(),
                UTF_8)) {
            index.write(String.join("\n", springClasses) + "\n");
        } catch (IOException e) {
            Problem problem = new Problem(
                    Tag.UNREADABLE_FILE,
                    "The list of routers cannot be written (" + e.getMessage() + ")",
                    List.of(Location.of(SpringWriter.INDEX)),
                    "Check the permissions and the free space of the folder for classes.");
            report(new Analysis(List.of(), List.of(problem)), location -> Optional.empty());
        }
    }

    private void begin(TypeElement annotated) {
        FileRoutes settings = annotated.getAnnotation(FileRoutes.class);
        if (settings == null) {
            return;
        }
        // As for javac's own switches, the name alone means on.
        String option =
                Objects.requireNonNullElse(processingEnv.getOptions().getOrDefault(STRICT_OPTION, "false"), "true");
        strict |= option.equalsIgnoreCase("true");
        if (!option.equalsIgnoreCase("true") && !option.equalsIgnoreCase("false")) {
            Problem problem = new Problem(
                    Tag.PROCESSOR_OPTION,
                    "-A" + STRICT_OPTION + " is set to \"" + option + "\"",
                    List.of(Location.of(annotated.getQualifiedName().toString())),
                    "Write true or false.");
            report(new Analysis(List.of(), List.of(problem)), location -> Optional.of(annotated));
            return;
        }
        try {
            LayoutLocator.Layout layout = new LayoutLocator(processingEnv).locate(settings.value(), annotated);
            pending.add(new Generation(processingEnv, annotated, settings, layout, springClasses));
        } catch (InvalidPathException e) {
            Problem problem = new Problem(
                    Tag.LAYOUT_MISSING,
                    "The folder of routes has no path that this JVM can use (" + e.getReason() + ")",
                    List.of(Location.of(settings.value())),
                    "Correct it in @FileRoutes, or build in a UTF-8 locale (LC_ALL=C.UTF-8).");
            report(new Analysis(List.of(), List.of(problem)), location -> Optional.of(annotated));
        } catch (AnnotationTypeMismatchException e) {
            Problem problem = new Problem(
                    Tag.UNRESOLVED_TYPE,
                    "@FileRoutes has a value that the compiler does not know",
                    List.of(Location.of(annotated.getQualifiedName().toString())),
                    "Give it a string, or a constant that exists.");
            report(new Analysis(List.of(), List.of(problem)), location -> Optional.of(annotated));
        }
    }

    private void report(Analysis analysis, Function<Location, Optional<Element>> elements) {
        if (listener != null) {
            listener.accept(analysis);
            return;
        }
        for (Problem problem : analysis.problems()) {
            Diagnostic.Kind kind = problem.error() ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
            Messager messager = processingEnv.getMessager();
            elements.apply(problem.locations().get(0))
                    .ifPresentOrElse(
                            element -> messager.printMessage(kind, problem.format(), element),
                            () -> messager.printMessage(kind, problem.format()));
        }
    }
}
