package dev.treeroute.maven;

import dev.treeroute.maven.project.CompilerSettings;
import dev.treeroute.maven.project.EclipseBuild;
import dev.treeroute.maven.project.IncrementalBuild;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.LayoutClass;
import dev.treeroute.maven.project.LibraryVersions;
import dev.treeroute.maven.project.ProcessorSetup;
import dev.treeroute.maven.project.ProjectModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Makes the layout a source root, and has the annotation processor generate its router during <code>compile</code>. */
@Mojo(
        name = "generate",
        defaultPhase = LifecyclePhase.GENERATE_SOURCES,
        requiresDependencyCollection = ResolutionScope.COMPILE,
        threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class GenerateMojo extends LayoutMojo {
    @Inject
    private BuildContext context;

    @Inject
    private LifecycleExecutor lifecycles;

    @Override
    protected void run(ProjectModel model, Layout layout) throws IOException, MojoFailureException {
        layout.requireFolder();
        CompilerSettings settings = model.compilerSettings();
        ProcessorSetup setup = new ProcessorSetup(settings, execution.getVersion());
        setup.require(model);
        LibraryVersions.require(project.getArtifacts());
        setup.versionWarning(project.getArtifacts()).ifPresent(getLog()::warn);

        EclipseBuild eclipse = new EclipseBuild(context, getLog());
        if (eclipse.isRunning()) {
            eclipse.prepare(model, layout).forEach(root -> project.addCompileSourceRoot(root.toString()));
            return;
        }
        model.layoutsOutsideSourceRoots(layout).forEach(folder -> project.addCompileSourceRoot(folder.toString()));
        Optional<Path> annotated = LayoutClass.write(layout, model.layoutClassRoot());
        if (annotated.isPresent()) {
            project.addCompileSourceRoot(model.layoutClassRoot().toString());
            LayoutClass.pointToProject(layout, model.buildDirectory());
            setup.requireCompiled(annotated.get(), model.sourceRoots());
        }
        if (new IncrementalBuild(model, session, lifecycles).prepare(layout)) {
            getLog().info("Nothing has changed since the last build, so nothing will be compiled");
        }
    }
}
