package dev.treeroute.maven;

import dev.treeroute.maven.check.Baseline;
import dev.treeroute.maven.check.GitHubAnnotations;
import dev.treeroute.maven.check.RepositoryPaths;
import dev.treeroute.maven.check.SarifReport;
import dev.treeroute.maven.project.Compilation;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.project.ProjectModel;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.maven.routes.RouteIndex;
import dev.treeroute.maven.routes.SealedFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Fails on every error in the routes, and on every change that breaks the baseline. It needs no earlier build. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@Execute(phase = LifecyclePhase.PROCESS_SOURCES)
public final class CheckMojo extends LayoutMojo {
    private static final String DEFAULT_BASELINE = "treeroute-baseline.yaml";

    /** Fails on the layout's warnings too. */
    @Parameter(property = "treeroute.failOnWarning", defaultValue = "false")
    private boolean failOnWarning;

    /**
     * The baseline, relative to the module. If it is set, the file must exist; if not, <code>treeroute-baseline.yaml
     * </code> is used where there is one.
     */
    @Parameter(property = "treeroute.baseline")
    private @Nullable String baseline;

    /** Writes the routes as they are now to the baseline, instead of failing on how they differ from it. */
    @Parameter(property = "treeroute.updateBaseline", defaultValue = "false")
    private boolean updateBaseline;

    /** Prints each problem as a GitHub annotation. It is on by default in GitHub Actions. */
    @Parameter(property = "treeroute.github", defaultValue = "${env.GITHUB_ACTIONS}")
    private boolean github;

    /** A SARIF 2.1.0 file to write, relative to the module; <code>true</code> for <code>target/treeroute.sarif</code>. */
    @Parameter(property = "treeroute.sarif")
    private @Nullable String sarif;

    @Override
    protected void run(ProjectModel model, Layout layout) throws IOException, MojoFailureException {

        ProjectCompiler compiler = model.compiler(layout);
        Compilation compilation = compiler.compile(model.workDirectory().resolve("check"));
        List<Finding> findings = new ArrayList<>(compilation.findings());
        // Which of javac's warnings matter is for the project's own build to say.
        findings.removeIf(finding -> !finding.error() && finding.tag().equals(Finding.JAVA));
        List<ListedRoute> routes = List.of();
        if (compilation.succeeded()) {
            RouteIndex index = new RouteIndex(compilation.table());
            routes = index.routes();
            findings.addAll(compareWithBaseline(model.directory(), routes, index.seals()));
        }
        findings.forEach(this::log);
        report(model.directory(), findings);

        long errors = findings.stream().filter(Finding::error).count();
        String totals = count(errors, "error") + " and " + count(findings.size() - errors, "warning");
        if (errors > 0 || (failOnWarning && !findings.isEmpty())) {
            throw new MojoFailureException(
                    "The routes have " + totals + (errors > 0 ? "." : ", and failOnWarning is set."));
        }
        getLog().info("Checked " + count(routes.size(), "route") + ": " + totals);
    }

    private List<Finding> compareWithBaseline(Path directory, List<ListedRoute> routes, List<SealedFolder> seals)
            throws IOException {
        Path path = directory.resolve(baseline == null ? DEFAULT_BASELINE : baseline);
        Baseline file = new Baseline(path, Layout.relative(directory, path));
        if (baseline == null && !updateBaseline && !Files.exists(path)) {
            getLog().info("There is no baseline. -Dtreeroute.updateBaseline writes " + DEFAULT_BASELINE);
            return List.of();
        }
        return updateBaseline ? file.update(routes, seals, getLog()::info) : file.check(routes, seals, getLog()::info);
    }

    private void report(Path directory, List<Finding> findings) throws IOException {
        RepositoryPaths paths = RepositoryPaths.of(directory, Path.of(session.getExecutionRootDirectory()));
        if (github && !findings.isEmpty()) {
            // A command counts only at the start of a line, where Maven may have left an escape code.
            System.out.writeBytes(("\n" + GitHubAnnotations.of(findings, paths)).getBytes(StandardCharsets.UTF_8));
            System.out.flush();
        }
        if (sarif != null) {
            Path file = directory.resolve(
                    sarif.equals("true") ? project.getBuild().getDirectory() + "/treeroute.sarif" : sarif);
            Files.createDirectories(file.getParent());
            Files.writeString(file, SarifReport.of(findings, paths, project.getArtifactId(), execution.getVersion()));
        }
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
