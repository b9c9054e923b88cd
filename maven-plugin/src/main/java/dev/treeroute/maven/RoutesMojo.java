package dev.treeroute.maven;

import dev.treeroute.maven.project.Compilation;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.project.ProjectModel;
import dev.treeroute.maven.routes.Explanation;
import dev.treeroute.maven.routes.JsonListing;
import dev.treeroute.maven.routes.RouteIndex;
import dev.treeroute.maven.routes.TextListing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Lists the routes with their middleware and sources, or explains what happens to one request. */
@Mojo(name = "routes", threadSafe = true)
@Execute(phase = LifecyclePhase.PROCESS_SOURCES)
public final class RoutesMojo extends LayoutMojo {
    /** A request to explain, such as <code>GET /users/7</code>. */
    @Parameter(property = "match")
    private @Nullable String match;

    /** <code>table</code> or <code>json</code>. */
    @Parameter(property = "format", defaultValue = "table")
    private String format = "table";

    /** A file to write instead of standard output, relative to the module. */
    @Parameter(property = "output")
    private @Nullable String output;

    @Override
    protected void run(ProjectModel model, Layout layout) throws IOException, MojoFailureException {
        boolean json = format.equalsIgnoreCase("json");
        if (!json && !format.equalsIgnoreCase("table")) {
            throw new MojoFailureException("There is no format \"" + format + "\". Use table or json.");
        }

        ProjectCompiler compiler = model.compiler(layout);
        Compilation compilation = compiler.compile(model.workDirectory().resolve("routes"));
        if (!compilation.succeeded()) {
            compilation.errors().forEach(this::log);
            throw new MojoFailureException("The routes cannot be listed until the errors above are fixed.");
        }
        RouteIndex index = new RouteIndex(compilation.table());
        TextListing text = new TextListing(layout.folderPath());
        String result;
        if (match == null) {
            result = json ? JsonListing.of(index) : text.of(index);
        } else {
            Explanation explanation = explain(index, match);
            result = json ? JsonListing.of(explanation) : text.of(explanation);
        }
        if (output == null) {
            // Not through the log, which would put a level before it and drop it under --quiet.
            System.out.print(result);
            System.out.flush();
        } else {
            Path file = model.directory().resolve(output);
            Files.createDirectories(file.getParent());
            Files.writeString(file, result);
            getLog().info("Wrote " + output);
        }
    }

    private static Explanation explain(RouteIndex index, String request) throws MojoFailureException {
        try {
            return index.explain(request);
        } catch (IllegalArgumentException e) {
            throw new MojoFailureException(e.getMessage(), e);
        }
    }
}
