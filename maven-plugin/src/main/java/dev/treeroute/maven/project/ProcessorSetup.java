package dev.treeroute.maven.project;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoFailureException;

/**
 * Makes sure that the compiler will run the processor, and otherwise says which lines to add. What the POM does not
 * show is caught by {@link LayoutClass}, which does not compile without the router.
 *
 * @param version this plugin's
 */
public record ProcessorSetup(CompilerSettings settings, String version) {
    static final String PROCESSOR_CLASS = "dev.treeroute.processor.FileRoutesProcessor";
    private static final String GROUP = "dev.treeroute";
    private static final String PROCESSOR = "treeroute-processor";
    private static final int FIRST_JDK_WITHOUT_DISCOVERY = 23;

    /** Fails unless the processor will run and its output will compile. */
    public void require(ProjectModel model) throws MojoFailureException {
        List<Dependency> paths = settings.processorPaths();
        boolean listed = paths.stream().anyMatch(ProcessorSetup::isProcessor)
                || (!paths.isEmpty() && has(model.processorArtifacts(paths), PROCESSOR));
        // Maven 4 gives a library one type. The runtime is on the class path, and so is left off the processor path.
        Optional<String> type = model.project().getDependencies().stream()
                .filter(ProcessorSetup::isProcessor)
                .map(Dependency::getType)
                .filter(each -> each.endsWith("processor"))
                .findFirst();
        if (type.isPresent() && !listed) {
            throw missing(
                    "With <type>" + type.get()
                            + "</type>, the processor is started without treeroute-runtime, or not at all",
                    "Replace that dependency with");
        }
        require(
                model.dependencies(),
                listed,
                model.compilesWithThisJdk() ? Runtime.version().feature() : 0);
    }

    /**
     * The same, for what is known of a project.
     *
     * @param dependencies as {@code group:artifact}
     * @param listed whether {@code annotationProcessorPaths} leads to the processor
     * @param jdk the compiler's feature release, or 0 if it is not known
     */
    void require(List<String> dependencies, boolean listed, int jdk) throws MojoFailureException {
        if (!has(dependencies, "treeroute-runtime")) {
            throw new MojoFailureException("""
                    [plugin-setup] The module does not depend on Treeroute's runtime. Add to <dependencies>:

                      <dependency>
                        <groupId>dev.treeroute</groupId>
                        <artifactId>treeroute-jetty</artifactId>
                        <version>%s</version>
                      </dependency>
                    """.formatted(version));
        }
        if (settings.proc().equals(Optional.of("none"))) {
            throw missing(
                    "Annotation processing is switched off",
                    "Remove <proc>none</proc>, -proc:none or the property maven.compiler.proc, and have");
        }
        List<String> names = settings.processorNames();
        if (!names.isEmpty() && !names.contains(PROCESSOR_CLASS)) {
            throw new MojoFailureException("""
                    [processor-missing] The compiler runs only the processors that it is given by name, so no router \
                    would be generated. Add to <annotationProcessors>, or to the names after -processor:

                      <annotationProcessor>%s</annotationProcessor>
                    """.formatted(PROCESSOR_CLASS));
        }
        if (settings.processorPathArgument().isPresent()) {
            return;
        }
        boolean readsPaths = !settings.isOlderThan("3.5");
        if (readsPaths && !settings.processorPaths().isEmpty()) {
            if (!listed) {
                throw missing(
                        "<annotationProcessorPaths> does not list the processor", "Beside the paths that it has, put");
            }
        } else if (!has(dependencies, PROCESSOR)) {
            throw listed
                    ? missing(
                            "maven-compiler-plugin " + settings.version() + " ignores <annotationProcessorPaths>",
                            "Set its version, as in")
                    : missing("The compiler does not have the annotation processor", "Add");
        } else if (jdk >= FIRST_JDK_WITHOUT_DISCOVERY && !asksForProcessing()) {
            throw missing("JDK " + jdk + " does not run a processor that is only on the class path", "Add");
        }
    }

    private boolean asksForProcessing() {
        return settings.proc().isPresent()
                || !settings.processorNames().isEmpty()
                || settings.arguments().stream().anyMatch(argument -> argument.startsWith("-A"));
    }

    /** Fails if the compiler plugin would pass over the annotated class. */
    public void requireCompiled(Path annotated, List<Path> roots) throws MojoFailureException {
        if (!settings.sourcesIn(roots.stream().filter(annotated::startsWith).toList())
                .contains(annotated)) {
            throw new MojoFailureException("[processor-missing] The compiler plugin's <includes>, <excludes> or"
                    + " <compileSourceRoots> leave out the class that starts the processor, so no router would be"
                    + " generated. Let it compile " + annotated + ", as with <include>**/" + annotated.getFileName()
                    + "</include>.");
        }
    }

    /** The other goals use the plugin's own copy of the processor, and generated code suits one runtime only. */
    public Optional<String> versionWarning(Collection<Artifact> dependencies) {
        return Stream.concat(
                        settings.processorPaths().stream()
                                .filter(path -> isProcessor(path) && path.getVersion() != null)
                                .map(path -> PROCESSOR + " " + path.getVersion()),
                        dependencies.stream()
                                .filter(each -> each.getGroupId().equals(GROUP)
                                        && each.getArtifactId().startsWith("treeroute-"))
                                .map(each -> each.getArtifactId() + " " + each.getBaseVersion()))
                .filter(found -> !found.endsWith(" " + version))
                .findFirst()
                .map(found -> "[plugin-setup] The module uses " + found + " with treeroute-maven-plugin " + version
                        + ". Give them the same version.");
    }

    static boolean isProcessor(Dependency path) {
        return path.getGroupId().equals(GROUP) && path.getArtifactId().equals(PROCESSOR);
    }

    private static boolean has(List<String> artifacts, String artifactId) {
        return artifacts.contains(GROUP + ":" + artifactId);
    }

    private MojoFailureException missing(String cause, String action) {
        return new MojoFailureException(
                """
                [processor-missing] %s, so no router would be generated.
                %s these lines under <build><plugins> in pom.xml:

                  <plugin>
                    <artifactId>maven-compiler-plugin</artifactId>
                    <version>%s</version>
                    <configuration>
                      <annotationProcessorPaths>
                        <path>
                          <groupId>dev.treeroute</groupId>
                          <artifactId>treeroute-processor</artifactId>
                          <version>%s</version>
                        </path>
                      </annotationProcessorPaths>
                    </configuration>
                  </plugin>
                """.formatted(cause, action, settings.isOlderThan("3.8.1") ? "3.16.0" : settings.version(), version));
    }
}
