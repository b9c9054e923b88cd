package dev.treeroute.maven;

import dev.treeroute.maven.project.CompilerSettings;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.OwnAnnotation;
import dev.treeroute.maven.project.ProjectModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/** A goal that works on a module's layout. It passes over the modules of a reactor that have none. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class LayoutMojo extends AbstractMojo {
    private static final String PLUGIN = "dev.treeroute:treeroute-maven-plugin";

    /** The root folder of the layout, relative to the module. The default is <code>src/main/app</code>. */
    @Parameter(property = "treeroute.folder")
    private @Nullable String folder;

    /** The qualified name of the generated class. The default is <code>app.AppRouter</code>. */
    @Parameter(property = "treeroute.router")
    private @Nullable String router;

    /** The class-path resource to which an OpenAPI description is written, such as <code>openapi.json</code>. */
    @Parameter(property = "treeroute.openApi")
    private @Nullable String openApi;

    /** Makes every finding of the processor an error. */
    @Parameter(property = "treeroute.strict")
    private @Nullable String strict;

    /** Does nothing in this module. */
    @Parameter(property = "treeroute.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    protected MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    protected MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    protected MojoExecution execution;

    @Inject
    private RepositorySystem repositories;

    @Inject
    private ProjectDependenciesResolver dependencies;

    protected LayoutMojo() {}

    /** Does the goal's work. The layout's folder may not exist. */
    protected abstract void run(ProjectModel model, Layout layout)
            throws IOException, MojoExecutionException, MojoFailureException;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip || !hasLayout(project)) {
            if (!skip
                    && execution.getSource() == MojoExecution.Source.CLI
                    && session.getProjects().stream().noneMatch(this::hasLayout)) {
                throw new MojoFailureException("No module of this build has routes. Run the goal in a module that"
                        + " lists treeroute-maven-plugin under <build><plugins>, or in a folder above it.");
            }
            getLog().info("Skipped");
            return;
        }
        try {
            ProjectModel model = new ProjectModel(project, session, repositories, dependencies);
            run(
                    model,
                    Layout.of(
                                    model.directory(),
                                    setting("folder", folder),
                                    setting("router", router),
                                    setting("openApi", openApi),
                                    OwnAnnotation.findIn(model.writtenSourceRoots()))
                            .withStrict(isStrict()));
        } catch (IOException | UncheckedIOException e) {
            throw new MojoExecutionException("A file could not be read or written: " + e, e);
        }
    }

    private boolean isStrict() throws MojoFailureException {
        String value = Objects.requireNonNullElse(setting("strict", strict), "false");
        if (!value.matches("(?i)true|false")) {
            throw new MojoFailureException("[plugin-setup] <strict> is \"" + value + "\". Write true or false.");
        }
        return Boolean.parseBoolean(value);
    }

    /** Logs line by line, so that each has its level in front and none can pass for a command to a CI system. */
    protected final void log(Finding finding) {
        finding.text().lines().forEach(finding.error() ? getLog()::error : getLog()::warn);
    }

    /** The modules of this build that the goal works on. */
    protected final List<MavenProject> modulesWithLayouts() {
        return session.getProjects().stream().filter(this::hasLayout).toList();
    }

    private boolean hasLayout(MavenProject module) {
        Plugin plugin = module.getPlugin(PLUGIN);
        Xpp3Dom own = plugin != null && plugin.getConfiguration() instanceof Xpp3Dom settings
                ? settings.getChild("skip")
                : null;
        String skipped = own != null ? own.getValue() : module.getProperties().getProperty("treeroute.skip");
        return !module.getPackaging().equals("pom")
                && (plugin != null || session.getProjects().size() == 1)
                // The module that the goal runs in has its own parameter, which the command line may have set.
                && (module.equals(project) ? !skip : !Boolean.parseBoolean(skipped));
    }

    /** Maven shows what is configured inside the execution of {@code generate} to no other goal, yet all must agree. */
    private @Nullable String setting(String name, @Nullable String injected) throws MojoFailureException {
        Plugin plugin = project.getPlugin(PLUGIN);
        List<PluginExecution> generating = plugin == null
                ? List.of()
                : plugin.getExecutions().stream()
                        .filter(each -> each.getGoals().contains("generate") && CompilerSettings.isBound(each))
                        .toList();
        if (generating.size() > 1) {
            throw new MojoFailureException("[plugin-setup] The goal \"generate\" has several executions, but a module"
                    + " has one layout. Keep one. For more routers, set colocation: true in a folder's segment.yaml.");
        }
        return generating.stream()
                .map(each -> (Xpp3Dom) each.getConfiguration())
                .filter(Objects::nonNull)
                .map(configuration -> configuration.getChild(name))
                .filter(Objects::nonNull)
                .map(Xpp3Dom::getValue)
                .filter(value -> value != null && !value.contains("${"))
                .findFirst()
                .orElse(injected);
    }
}
