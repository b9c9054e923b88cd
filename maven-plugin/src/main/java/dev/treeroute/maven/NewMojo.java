package dev.treeroute.maven;

import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.project.ProjectModel;
import dev.treeroute.maven.scaffold.Scaffolder;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Writes a route, middleware or parameter middleware, in the project's spelling. It overwrites nothing. */
@Mojo(name = "new", threadSafe = true)
public final class NewMojo extends LayoutMojo {
    /** The route to write, such as <code>GET /users/{id:long}</code>. */
    @Parameter(property = "route")
    private @Nullable String route;

    /** The path to write middleware for, such as <code>/admin</code> or <code>POST /users</code>. */
    @Parameter(property = "middleware")
    private @Nullable String middleware;

    /** Makes it middleware for this path parameter, such as <code>id</code> or <code>id:uuid</code>. */
    @Parameter(property = "param")
    private @Nullable String param;

    @Override
    protected void run(ProjectModel model, Layout layout) throws IOException, MojoFailureException {
        if (modulesWithLayouts().size() > 1) {
            throw new MojoFailureException("Several modules have routes: "
                    + modulesWithLayouts().stream()
                            .map(MavenProject::getArtifactId)
                            .collect(Collectors.joining(", "))
                    + ". Choose one, as with -pl :" + project.getArtifactId() + " -am");
        }
        if ((route == null) == (middleware == null && param == null)) {
            throw new MojoFailureException("""
                    Say one thing to write:
                      mvn treeroute:new -Droute="GET /users/{id:long}"
                      mvn treeroute:new -Dmiddleware=/admin
                      mvn treeroute:new -Dmiddleware=/users -Dparam=id
                    """);
        }
        ProjectCompiler compiler = model.compiler(layout);
        Scaffolder scaffolder = new Scaffolder(
                layout, model.sourceRoots(), compiler, model.workDirectory().resolve("new"));
        String path = Objects.requireNonNullElse(middleware, "/");
        List<String> report = route != null
                ? scaffolder.route(route)
                : param != null ? scaffolder.paramMiddleware(path, param) : scaffolder.middleware(path);
        report.forEach(getLog()::info);
    }
}
