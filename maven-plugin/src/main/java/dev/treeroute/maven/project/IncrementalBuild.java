package dev.treeroute.maven.project;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/**
 * Has the compiler start from nothing when an input has changed, and do nothing when none has.
 *
 * <p>The compiler plugin looks for a source's class by the source's path, so it takes all in a folder such as {@code [id]} for
 * new. Only skipping it helps, and that is safe only while all that it would read is known here.
 */
public record IncrementalBuild(ProjectModel model, MavenSession session, LifecycleExecutor lifecycles) {
    private static final String SKIP = "maven.main.skip";
    private static final String SKIPPED = IncrementalBuild.class.getName();

    /** Returns whether the last build's classes are kept, and the compiler will be skipped. */
    public boolean prepare(Layout layout) throws IOException {
        MavenProject project = model.project();
        if (project.getContextValue(SKIPPED) != null) {
            // From an earlier pass of this command, as in "mvn compile clean compile".
            project.getProperties().remove(SKIP);
            project.setContextValue(SKIPPED, null);
        }
        if (!mayCompileNext()) {
            return false;
        }
        CompilerSettings settings = model.compilerSettings();
        List<String> circumstances = new ArrayList<>(List.of(
                layout.toString(), settings.toString(), Runtime.version().toString()));
        circumstances.addAll(new TreeSet<>(
                project.getArtifacts().stream().map(Object::toString).toList()));
        Optional<List<String>> stamps = stampsOfOtherInputs(settings);
        stamps.ifPresent(circumstances::addAll);
        Path classes = Path.of(project.getBuild().getOutputDirectory());
        StaleOutput output =
                new StaleOutput(model.workDirectory().resolve("last-build.txt"), classes, model.processorOutput());
        // The resources plugin would copy such a file over the description, which then has to be written again.
        boolean overwritten = model.resourceFolders().stream()
                .anyMatch(folder -> Files.isRegularFile(folder.resolve(layout.openApi())));
        if (output.removeIfChanged(
                        layout,
                        model.writtenSourceRoots(),
                        circumstances,
                        overwritten || settings.recompilesGeneratedSources())
                || stamps.isEmpty()
                || project.getProperties().containsKey(SKIP)
                || !model.compilesWithThisJdk()
                || !onlyCompilerFollows()
                || !output.isComplete(settings.sourcesIn(model.sourceRoots()), layout)) {
            return false;
        }
        project.getProperties().setProperty(SKIP, "true");
        project.setContextValue(SKIPPED, true);
        // What the compiler plugin would have told later goals.
        project.addCompileSourceRoot(model.processorOutput().toString());
        project.getArtifact().setFile(classes.toFile());
        return true;
    }

    /**
     * Classes may be deleted only where the compiler follows. Other plugins fork this phase after compiling, and
     * this plugin's other goals compile elsewhere.
     */
    private boolean mayCompileNext() {
        boolean ownGoalsOnly = !session.getGoals().isEmpty()
                && session.getGoals().stream().allMatch(goal -> goal.matches("(dev\\.)?treeroute:.*"));
        return !ownGoalsOnly && !model.project().hasLifecyclePhase("compile");
    }

    /** Of the libraries, the processors and what earlier goals have generated. Empty if a library is not there yet. */
    private Optional<List<String>> stampsOfOtherInputs(CompilerSettings settings) throws IOException {
        if (!session.getProjectDependencyGraph().getUpstreamProjects(model.project(), true).stream()
                .allMatch(module -> module.getPackaging().equals("pom") || module.hasLifecyclePhase("compile"))) {
            return Optional.empty();
        }
        List<String> stamps = new ArrayList<>();
        try {
            for (Path entry : model.compilerPaths()) {
                try (Stream<Path> paths =
                        Files.exists(entry) ? Files.walk(entry, FileVisitOption.FOLLOW_LINKS) : Stream.empty()) {
                    // Not a folder's resources, which each build copies anew.
                    paths.filter(path -> Files.isRegularFile(path)
                                    && (path.equals(entry) || path.toString().endsWith(".class")))
                            .sorted()
                            .map(Path::toFile)
                            .forEach(file -> stamps.add(file + " " + file.length() + " " + file.lastModified()));
                }
            }
        } catch (MojoFailureException unresolved) {
            // The compiler plugin reports it, if the build gets that far.
            return Optional.empty();
        }
        List<Path> generated = new ArrayList<>(model.sourceRoots());
        generated.removeAll(model.writtenSourceRoots());
        List<Path> files = new ArrayList<>(settings.sourcesIn(generated));
        for (Path folder = model.directory(); folder != null; folder = folder.getParent()) {
            files.add(folder.resolve("lombok.config"));
        }
        files.forEach(file -> stamps.add(file + SourceTree.digest(SourceTree.bytes(file))));
        return Optional.of(stamps);
    }

    /** Any other goal up to the end of the phase might write sources, or obey the same property. */
    private boolean onlyCompilerFollows() {
        List<MojoExecution> plan;
        try {
            plan = lifecycles.calculateExecutionPlan(session, false, "compile").getMojoExecutions();
        } catch (Exception unknown) {
            return false;
        }
        long compilations = Stream.ofNullable(
                        model.project().getPlugin("org.apache.maven.plugins:maven-compiler-plugin"))
                .flatMap(plugin -> plugin.getExecutions().stream())
                .filter(each -> each.getGoals().contains("compile") && CompilerSettings.isBound(each))
                .count();
        return compilations == 1
                && plan.stream()
                        .map(MojoExecution::getArtifactId)
                        .dropWhile(plugin -> !plugin.equals("treeroute-maven-plugin"))
                        .filter(plugin ->
                                !plugin.equals("treeroute-maven-plugin") && !plugin.equals("maven-resources-plugin"))
                        .toList()
                        .equals(List.of("maven-compiler-plugin"));
    }
}
