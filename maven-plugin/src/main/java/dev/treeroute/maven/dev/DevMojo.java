package dev.treeroute.maven.dev;

import dev.treeroute.maven.LayoutMojo;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.project.ProjectModel;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.cli.CommandLineUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs the app, and reloads it after each save while its port stays open. <code>TREEROUTE_HOTRELOAD=false</code> turns
 * watching off.
 */
@Mojo(name = "dev", threadSafe = true)
@Execute(phase = LifecyclePhase.GENERATE_RESOURCES)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class DevMojo extends LayoutMojo {
    /** The class to run. By default the project's only main class, or else the only one that uses the server. */
    @Parameter(property = "treeroute.mainClass")
    private @Nullable String mainClass;

    /** The arguments of the main method, separated by spaces. Quotes keep a space in an argument. */
    @Parameter(property = "treeroute.args")
    private @Nullable String args;

    /** Options of the app's JVM, such as system properties or a debugger's agent, written like <code>args</code>. */
    @Parameter(property = "treeroute.jvmArgs")
    private @Nullable String jvmArgs;

    /** Environment variables of the app, beside those of Maven's process. */
    @Parameter
    private @Nullable Map<String, @Nullable String> environment;

    @Inject
    private LifecycleExecutor lifecycles;

    @Inject
    private BuildPluginManager plugins;

    /** For Maven. */
    public DevMojo() {}

    @Override
    protected void run(ProjectModel model, Layout layout) throws IOException, MojoFailureException {
        if (!project.equals(app())) {
            getLog().info("Skipped");
            return;
        }
        Map<String, String> variables = new HashMap<>();
        if (environment != null) {
            environment.forEach((name, value) -> variables.put(name, Objects.toString(value, "")));
        }
        boolean watching = watches(System.getenv("TREEROUTE_HOTRELOAD"));
        List<String> jvmArguments = new ArrayList<>(split("jvmArgs", jvmArgs));
        if (model.compilerSettings().enablesPreview()) {
            jvmArguments.add("--enable-preview");
        }
        Path folder = Files.createDirectories(model.workDirectory().resolve("dev"));
        List<Path> libraries = new ArrayList<>(model.runtimeClassPath());
        requireServer(libraries);
        try (FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new MojoFailureException("Dev mode is already running for this module. Stop that one first.");
            }
            ModuleBuild app = buildOf(model, model.compiler(layout), folder.resolve("compiled"), folder);

            List<Path> reloaded = new ArrayList<>(List.of(app.installed()));
            List<ModuleBuild> modules = new ArrayList<>();
            for (ProjectModel library : model.libraries()) {
                ProjectCompiler compiler = library.libraryCompiler();
                compiler.showPathsFrom(model.directory());
                ModuleBuild module =
                        buildOf(library, compiler, library.libraryOutput(), folder.resolve("module-" + modules.size()));
                modules.add(module);
                // One that is only a processor is not among them.
                if (libraries.removeIf(entry -> entry.startsWith(library.libraryOutput()))) {
                    libraries.removeAll(library.resourceFolders());
                    reloaded.add(module.installed());
                }
            }
            modules.add(app);
            warnOfBuiltModules();
            Launch launch = new Launch(
                    model.directory(),
                    folder,
                    reloaded,
                    libraries,
                    jvmArguments,
                    variables,
                    Objects.toString(mainClass, "").strip(),
                    split("args", args),
                    System.out);
            runToTheEnd(new DevLoop(launch, new DevBuild(modules), poms(), watching, getLog()));
        }
    }

    private ModuleBuild buildOf(ProjectModel module, ProjectCompiler compiler, Path compiled, Path folder)
            throws MojoFailureException {
        ProjectResources resources = new ProjectResources(module.project(), session, lifecycles, plugins);
        Snapshot.Roots roots = new Snapshot.Roots(
                // Generated sources change only in another build, which reloading would race with.
                compiler.sourceRoots().stream()
                        .filter(root -> !root.startsWith(module.buildDirectory()))
                        .toList(),
                // With the module itself for a root, as for a licence file, the app's own writes would reload it.
                module.resourceFolders().stream()
                        .filter(root -> !module.directory().startsWith(root))
                        .toList(),
                module.buildDirectory());
        return new ModuleBuild(compiler, resources, roots, compiled, folder);
    }

    private void warnOfBuiltModules() {
        for (MavenProject module : session.getProjectDependencyGraph().getUpstreamProjects(project, true)) {
            if (module.hasLifecyclePhase("compile") && !module.getPackaging().equals("pom")) {
                getLog().warn("The module " + module.getArtifactId()
                        + " was built by this command, so it is not watched."
                        + " To have it reloaded, run treeroute:dev alone.");
            }
        }
    }

    /** Those of all modules, and of their parents. */
    private List<Path> poms() {
        return session.getAllProjects().stream()
                .flatMap(module -> Stream.iterate(module, Objects::nonNull, MavenProject::getParent))
                .map(MavenProject::getFile)
                .filter(Objects::nonNull)
                .map(File::toPath)
                .toList();
    }

    private static void runToTheEnd(DevLoop loop) throws IOException, MojoFailureException {
        Thread hook = new Thread(loop::close, "treeroute-dev-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            loop.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException exiting) {
                // The hook is what ended the loop.
            }
        }
    }

    static boolean watches(@Nullable String variable) throws MojoFailureException {
        return switch (Objects.toString(variable, "").strip().toLowerCase(Locale.ROOT)) {
            case "", "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off" -> false;
            default ->
                throw new MojoFailureException(
                        "TREEROUTE_HOTRELOAD is \"" + variable + "\". Set it to true or false, or unset it.");
        };
    }

    static List<String> split(String parameter, @Nullable String line) throws MojoFailureException {
        try {
            // The library splits at spaces alone, and a POM may break the line.
            return List.of(CommandLineUtils.translateCommandline(
                    Objects.toString(line, "").replaceAll("\\s*\\R\\s*", " ")));
        } catch (Exception e) {
            throw new MojoFailureException(
                    "treeroute." + parameter + " has a quote that is not closed: " + line + ". Close or remove it.", e);
        }
    }

    /** The module with routes that no other such module depends on. */
    private MavenProject app() throws MojoFailureException {
        List<MavenProject> apps = new ArrayList<>(modulesWithLayouts());
        for (MavenProject module : modulesWithLayouts()) {
            apps.removeAll(session.getProjectDependencyGraph().getUpstreamProjects(module, true));
        }
        if (apps.size() > 1) {
            List<String> names = apps.stream().map(MavenProject::getArtifactId).toList();
            throw new MojoFailureException("Dev mode runs one app, but these modules have routes: "
                    + String.join(", ", names) + ". Choose one, as with -pl :" + names.get(0) + " -am.");
        }
        return apps.get(0);
    }

    private static void requireServer(List<Path> libraries) throws IOException, MojoFailureException {
        if (ProjectModel.hasClass(libraries, "dev/treeroute/spring/generated/RouterBeans.class")) {
            throw new MojoFailureException(
                    "[plugin-setup] Spring Boot starts this app, and dev mode cannot. Run mvn spring-boot:run."
                            + " With the dependency spring-boot-devtools, it restarts after each mvn compile.");
        } else if (!ProjectModel.hasClass(libraries, "dev/treeroute/jetty/internal/Reloader.class")) {
            throw new MojoFailureException("[plugin-setup] Dev mode runs a main class that calls Server.run, and"
                    + " the module has no server. Add the dependency dev.treeroute:treeroute-jetty.");
        }
    }
}
