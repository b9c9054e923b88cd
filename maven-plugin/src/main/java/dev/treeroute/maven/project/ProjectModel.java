package dev.treeroute.maven.project;

import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/**
 * One module as the goals see it. Dependencies are resolved on demand, so a goal asks Maven for no resolution: Maven
 * would fail on a module of the same reactor that has not been built.
 */
public final class ProjectModel {
    private static final Set<String> COMPILE_SCOPES = Set.of("compile", "provided", "system");

    private final MavenProject project;
    private final MavenSession session;
    private final ClassPaths classPaths;

    public ProjectModel(
            MavenProject project,
            MavenSession session,
            RepositorySystem repositories,
            ProjectDependenciesResolver resolver) {
        this(project, session, new ClassPaths(session, repositories, resolver));
    }

    ProjectModel(MavenProject project, MavenSession session, ClassPaths classPaths) {
        this.project = project;
        this.session = session;
        this.classPaths = classPaths;
    }

    public Path directory() {
        return project.getBasedir().toPath().toAbsolutePath().normalize();
    }

    public Path buildDirectory() {
        return resolve(project.getBuild().getDirectory());
    }

    /** Where the goals keep their own files. */
    public Path workDirectory() {
        return buildDirectory().resolve("treeroute");
    }

    /** The source root of the class that {@code generate} writes. */
    public Path layoutClassRoot() {
        return buildDirectory().resolve("generated-sources/treeroute");
    }

    /** Where the compiler plugin has annotation processors write their sources. */
    public Path processorOutput() {
        return compilerSettings()
                .value("generatedSourcesDirectory")
                .map(this::resolve)
                .orElse(buildDirectory().resolve("generated-sources/annotations"));
    }

    /** What the compiler plugin would compile, with the roots that a forked lifecycle has added. */
    public List<Path> sourceRoots() {
        List<String> configured = compilerSettings().values("compileSourceRoots");
        Stream<String> roots = configured.isEmpty() || configured.toString().contains("${")
                ? Stream.concat(
                        project.getCompileSourceRoots().stream(),
                        project.getExecutionProject().getCompileSourceRoots().stream())
                : configured.stream();
        Path processorOutput = processorOutput();
        return roots.map(this::resolve)
                .filter(root -> !root.equals(processorOutput))
                .distinct()
                .toList();
    }

    /** The source roots that no tool has generated. */
    public List<Path> writtenSourceRoots() {
        return sourceRoots().stream()
                .filter(root -> !root.startsWith(buildDirectory()))
                .toList();
    }

    public CompilerSettings compilerSettings() {
        Map<String, String> properties = new HashMap<>();
        for (Properties source :
                List.of(project.getProperties(), session.getSystemProperties(), session.getUserProperties())) {
            source.stringPropertyNames().forEach(name -> properties.put(name, source.getProperty(name)));
        }
        return CompilerSettings.of(project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin"), properties);
    }

    /** The folders of the plugin's layout and of the module's own {@code @FileRoutes} that are in no source root yet. */
    public List<Path> layoutsOutsideSourceRoots(Layout layout) {
        List<Path> roots = sourceRoots();
        return Stream.concat(
                        Stream.of(layout.folder()),
                        OwnAnnotation.findIn(writtenSourceRoots()).stream()
                                .map(own -> resolve(own.folder()))
                                .filter(Files::isDirectory))
                .distinct()
                // A second root above the same files would have the IDEs, and some plugins, see them twice.
                .filter(folder -> roots.stream().noneMatch(root -> folder.startsWith(root) || root.startsWith(folder)))
                .toList();
    }

    /** A compiler for the module's main sources and its layout. */
    public ProjectCompiler compiler(Layout layout) throws IOException, MojoFailureException {
        List<Path> roots = new ArrayList<>(sourceRoots());
        roots.remove(layoutClassRoot());
        roots.addAll(layoutsOutsideSourceRoots(layout));
        return compiler(roots, layout);
    }

    /** A compiler for a module that another one needs. */
    public ProjectCompiler libraryCompiler() throws IOException, MojoFailureException {
        return compiler(sourceRoots(), null);
    }

    /** Where {@link #libraryCompiler} has to write, for the other modules to find its classes. */
    public Path libraryOutput() {
        return workDirectory().resolve("module");
    }

    /** The other modules that this one's class paths have had compiled from their sources, in the order of the build. */
    public List<ProjectModel> libraries() {
        return classPaths.compiledModules().stream()
                .filter(module -> !module.equals(project))
                .map(module -> new ProjectModel(module, session, classPaths))
                .toList();
    }

    public MavenProject project() {
        return project;
    }

    public List<Path> resourceFolders() {
        return project.getResources().stream()
                .map(each -> resolve(each.getDirectory()))
                .toList();
    }

    /** The class path and the processor path of the real build. */
    List<Path> compilerPaths() throws IOException, MojoFailureException {
        CompilerSettings settings = compilerSettings();
        List<Path> paths = new ArrayList<>(classPaths.of(project, COMPILE_SCOPES));
        paths.addAll(processorPath(settings, settings.processorPaths()));
        return paths;
    }

    private List<Path> processorPath(CompilerSettings settings, List<Dependency> paths)
            throws IOException, MojoFailureException {
        return settings.processorPathArgument().isPresent()
                ? Stream.of(settings.processorPathArgument().get().split(File.pathSeparator))
                        .map(this::resolve)
                        .toList()
                : classPaths.processors(project, paths);
    }

    private ProjectCompiler compiler(List<Path> roots, @Nullable Layout layout)
            throws IOException, MojoFailureException {
        CompilerSettings settings = compilerSettings();
        List<Path> classPath = classPaths.of(project, COMPILE_SCOPES);
        List<Dependency> paths = settings.processorPaths();
        List<Path> processorPath =
                paths.isEmpty() && settings.processorPathArgument().isEmpty()
                        ? classPath
                        : processorPath(
                                settings,
                                paths.stream()
                                        .filter(path -> !ProcessorSetup.isProcessor(path))
                                        .toList());
        return new ProjectCompiler(directory(), layout, roots, classPath, processorPath, settings);
    }

    /** The libraries that the module runs with, provided ones included; not its own classes or resources. */
    public List<Path> runtimeClassPath() throws IOException, MojoFailureException {
        return classPaths.of(project, Set.of("compile", "provided", "system", "runtime"));
    }

    /** Whether a class path has a class, such as {@code java/lang/String.class}. */
    public static boolean hasClass(List<Path> classPath, String classFile) throws IOException {
        try (URLClassLoader libraries = ClassPaths.loader(classPath)) {
            return libraries.findResource(classFile) != null;
        }
    }

    /** The compile-time dependencies as {@code group:artifact}, for a goal that has had Maven collect them. */
    List<String> dependencies() {
        return project.getArtifacts().stream()
                .map(artifact -> artifact.getGroupId() + ":" + artifact.getArtifactId())
                .toList();
    }

    List<String> processorArtifacts(List<Dependency> paths) throws MojoFailureException {
        return classPaths.processorArtifacts(project, paths);
    }

    boolean compilesWithThisJdk() {
        CompilerSettings settings = compilerSettings();
        return project.getPlugin("org.apache.maven.plugins:maven-toolchains-plugin") == null
                && !settings.has("jdkToolchain")
                && settings.value("executable").isEmpty()
                && settings.value("compilerId").orElse("javac").equals("javac");
    }

    private Path resolve(String path) {
        return directory().resolve(path).normalize();
    }
}
