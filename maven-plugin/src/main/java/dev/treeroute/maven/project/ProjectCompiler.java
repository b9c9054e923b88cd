package dev.treeroute.maven.project;

import dev.treeroute.processor.Analysis;
import dev.treeroute.processor.FileRoutesProcessor;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.scan.LayoutScanner;
import java.io.IOException;
import java.io.Writer;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a module in this JVM, with its own compiler settings and annotation processors, and leaves the real build's
 * output alone. One instance serves any number of compilations, one at a time.
 */
public final class ProjectCompiler {
    private final Path project;
    private final @Nullable Layout layout;
    private final List<Path> sourceRoots;
    private final List<Path> classPath;
    private final List<Path> processorPath;
    private final CompilerSettings settings;
    private final JavaCompiler javac;
    private Path shownFrom;

    ProjectCompiler(
            Path project,
            @Nullable Layout layout,
            List<Path> sourceRoots,
            List<Path> classPath,
            List<Path> processorPath,
            CompilerSettings settings)
            throws MojoFailureException {
        this.project = project;
        this.shownFrom = project;
        this.layout = layout;
        this.sourceRoots = List.copyOf(sourceRoots);
        this.classPath = classPath;
        this.processorPath = processorPath;
        this.settings = settings;
        this.javac = ToolProvider.getSystemJavaCompiler();
        if (javac == null) {
            throw new MojoFailureException("Maven runs on a Java without a compiler. Set JAVA_HOME to a JDK.");
        }
    }

    /** A compiler with javac's default settings, for a project that Maven does not describe. */
    public static ProjectCompiler of(Layout layout, List<Path> sourceRoots, List<Path> classPath)
            throws MojoFailureException {
        CompilerSettings settings = CompilerSettings.of(null, Map.of("encoding", "UTF-8"));
        return new ProjectCompiler(layout.project(), layout, sourceRoots, classPath, List.of(), settings);
    }

    /** Has javac's findings name their files from another module's folder. */
    public void showPathsFrom(Path folder) {
        shownFrom = folder;
    }

    /** The folders whose Java files are compiled. They need not exist. */
    public List<Path> sourceRoots() {
        return sourceRoots;
    }

    /** Compiles all sources as they are now. Whatever the output folder holds is deleted first. */
    public Compilation compile(Path output) throws IOException, MojoFailureException {
        // Processors keep state in static fields, and count on a class loader for each compilation.
        try (URLClassLoader processorLoader = ClassPaths.loader(processorPath)) {
            return compile(output, processorLoader);
        }
    }

    private Compilation compile(Path output, ClassLoader processorLoader) throws IOException, MojoFailureException {
        SourceTree.delete(output);
        Path classes = Files.createDirectories(output.resolve("classes"));
        List<Path> sources = new ArrayList<>(settings.sourcesIn(sourceRoots));
        // Everything is on the class path here, where a module's descriptor has nothing to say.
        sources.removeIf(source -> source.endsWith("module-info.java"));
        List<String> options = new ArrayList<>(settings.javacOptions());
        if (layout != null) {
            LayoutClass.write(layout, output.resolve("layout")).ifPresent(sources::add);
            options.add("-Atreeroute.project=" + project);
        }

        List<Analysis> analyses = new ArrayList<>();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = javac.getStandardFileManager(diagnostics, Locale.ROOT, null)) {
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
            files.setLocationFromPaths(
                    StandardLocation.SOURCE_OUTPUT, List.of(Files.createDirectories(output.resolve("sources"))));
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(
                    StandardLocation.SOURCE_PATH,
                    sourceRoots.stream()
                            .filter(root -> !Files.exists(root.resolve("module-info.java")))
                            .toList());
            files.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, processorPath);
            if (!sources.isEmpty()) {
                JavaCompiler.CompilationTask task = javac.getTask(
                        Writer.nullWriter(),
                        files,
                        diagnostics,
                        options,
                        null,
                        files.getJavaFileObjectsFromPaths(sources));
                task.setProcessors(processors(processorLoader, analyses::add));
                task.call();
            }
        } catch (IllegalArgumentException e) {
            throw new MojoFailureException(
                    "The compiler of JDK " + Runtime.version().feature() + ", on which Maven runs, refuses the"
                            + " module's settings (" + e.getMessage() + "). Set JAVA_HOME to the project's JDK.",
                    e);
        }
        List<Diagnostic<? extends JavaFileObject>> reported = new ArrayList<>(diagnostics.getDiagnostics());
        if (layout != null
                && analyses.isEmpty()
                && reported.stream().anyMatch(each -> "compiler.err.duplicate.class".equals(each.getCode()))) {
            // javac then starts no processor, and the scan alone tells which package line to write.
            analyses.add(new Analysis(List.of(), LayoutScanner.problemsOf(layout.folder(), layout.folderPath())));
            reported.removeIf(each -> String.valueOf(each.getCode()).endsWith(".proc.messager"));
        }
        return outcome(analyses, reported, classes);
    }

    /** The project's processors in their order, with this plugin's copy of Treeroute's last. */
    private List<Processor> processors(ClassLoader processorLoader, Consumer<Analysis> listener)
            throws MojoFailureException {
        List<Processor> processors = new ArrayList<>();
        try {
            if (!settings.processorNames().isEmpty()) {
                for (String name : settings.processorNames()) {
                    if (!name.equals(ProcessorSetup.PROCESSOR_CLASS)) {
                        processors.add(processorLoader
                                .loadClass(name)
                                .asSubclass(Processor.class)
                                .getConstructor()
                                .newInstance());
                    }
                }
            } else if (!settings.proc().orElse("").equals("none")) {
                ServiceLoader.load(Processor.class, processorLoader).stream()
                        .filter(found -> !found.type().getName().equals(ProcessorSetup.PROCESSOR_CLASS))
                        .forEach(found -> processors.add(found.get()));
            }
            processors.add(new FileRoutesProcessor(listener));
        } catch (ReflectiveOperationException | ServiceConfigurationError | LinkageError e) {
            throw new MojoFailureException("An annotation processor of the module cannot be loaded: " + e, e);
        }
        return processors;
    }

    private Compilation outcome(
            List<Analysis> analyses, List<Diagnostic<? extends JavaFileObject>> diagnostics, Path classes) {
        // A project may have more layouts, through annotations of its own.
        analyses.sort(Comparator.comparing(analysis -> !isOfLayout(analysis)));
        Analysis merged = new Analysis(
                analyses.stream().flatMap(each -> each.tables().stream()).toList(),
                analyses.stream().flatMap(each -> each.problems().stream()).toList());
        List<Finding> findings =
                new ArrayList<>(merged.problems().stream().map(Finding::of).toList());
        boolean routerMissing = findings.stream().anyMatch(Finding::error);
        for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics) {
            if (diagnostic.getKind() != Diagnostic.Kind.NOTE && !(routerMissing && missesRouter(diagnostic))) {
                findings.add(finding(diagnostic));
            }
        }
        if (layout != null && !isOfLayout(merged) && findings.stream().noneMatch(Finding::error)) {
            findings.add(Finding.of(
                    "processor-missing",
                    true,
                    "No router was generated for the layout",
                    List.of(Location.of(layout.folderPath())),
                    "List treeroute-processor before any processor that claims all annotations."));
        }
        return new Compilation(merged, diagnostics, List.copyOf(findings), classes);
    }

    private boolean isOfLayout(Analysis analysis) {
        return layout != null
                && !analysis.tables().isEmpty()
                && analysis.tables().get(0).name().equals(layout.routerName())
                && project.resolve(analysis.tables().get(0).folder())
                        .normalize()
                        .equals(layout.folder());
    }

    private boolean missesRouter(Diagnostic<? extends JavaFileObject> diagnostic) {
        String routers = "Router\\b" + (layout == null ? "" : "|" + Pattern.quote(layout.routerName()));
        return String.valueOf(diagnostic.getCode()).matches("compiler\\.err\\.(cant\\.resolve.*|doesnt\\.exist)")
                && Pattern.compile(routers)
                        .matcher(diagnostic.getMessage(Locale.ROOT))
                        .find();
    }

    private Finding finding(Diagnostic<? extends JavaFileObject> diagnostic) {
        List<Location> locations = new ArrayList<>();
        JavaFileObject source = diagnostic.getSource();
        if (source != null && "file".equals(source.toUri().getScheme())) {
            // Its name is the path as it was given, while its URI has links resolved.
            String path = Layout.relative(shownFrom, Path.of(source.getName()));
            locations.add(Location.of(path, (int) Math.max(0, diagnostic.getLineNumber())));
        }
        String[] message = (diagnostic.getMessage(Locale.ROOT) + "\n").split("\\R", 2);
        return Finding.of(
                Finding.JAVA, diagnostic.getKind() == Diagnostic.Kind.ERROR, message[0], locations, message[1]);
    }
}
