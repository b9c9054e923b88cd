package dev.treeroute.maven.dev;

import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Has the project's own resources plugin do the copying, so that filters, excludes and target paths all apply. */
final class ProjectResources implements ModuleBuild.Resources {

    private final MavenSession session;
    private final BuildPluginManager plugins;
    private final List<MojoExecution> executions;

    ProjectResources(
            MavenProject project, MavenSession session, LifecycleExecutor lifecycles, BuildPluginManager plugins)
            throws MojoFailureException {

        // The plugin works on the current project of a session.
        this.session = session.clone();
        this.session.setCurrentProject(project);
        this.plugins = plugins;
        // Plugins have added resources and properties to the forked project alone.
        MavenProject forked = project.getExecutionProject();
        project.getBuild().setResources(forked.getResources());
        project.getProperties().putAll(forked.getProperties());
        try {
            executions =
                    lifecycles.calculateExecutionPlan(this.session, "process-resources").getMojoExecutions().stream()
                            .filter(each -> each.getArtifactId().equals("maven-resources-plugin")
                                    && each.getGoal().equals("resources"))
                            .toList();
        } catch (Exception e) {
            throw new MojoFailureException("The module's resources plugin cannot be set up: " + e.getMessage(), e);
        }
    }

    @Override
    public void copyTo(Path folder) throws MojoExecutionException, MojoFailureException {
        for (MojoExecution execution : executions) {
            Xpp3Dom output = execution.getConfiguration().getChild("outputDirectory");
            output.setValue(folder.toString());
            try {
                plugins.executeMojo(session, execution);
            } catch (PluginConfigurationException | PluginManagerException e) {
                throw new MojoExecutionException(e.getMessage(), e);
            }
        }
    }
}
