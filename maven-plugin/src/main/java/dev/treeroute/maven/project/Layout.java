package dev.treeroute.maven.project;

import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Tag;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import javax.lang.model.SourceVersion;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/**
 * Where a module's routes are, and what is generated from them.
 *
 * @param project the module's folder, absolute
 * @param folder the root of the layout, absolute
 * @param router the qualified name of the generated class
 * @param openApi a class-path resource, or empty
 * @param ownAnnotation whether the project's own {@code @FileRoutes} names the folder, so that the plugin writes none
 * @param strict whether every finding is an error
 */
public record Layout(Path project, Path folder, String router, String openApi, boolean ownAnnotation, boolean strict) {
    static final String DEFAULT_FOLDER = "src/main/app";
    static final String DEFAULT_ROUTER = "AppRouter";

    /** The layout that the plugin's parameters and the project's own annotations describe together. */
    public static Layout of(
            Path project,
            @Nullable String folder,
            @Nullable String router,
            @Nullable String openApi,
            List<OwnAnnotation> annotations)
            throws MojoFailureException {
        Path root = resolve(project, folder == null ? DEFAULT_FOLDER : folder);
        if (project.startsWith(root)) {
            throw new MojoFailureException("[plugin-setup] <folder> is \"" + folder
                    + "\", which holds the whole module. Name a folder of routes, such as " + DEFAULT_FOLDER + ".");
        }
        if (router != null && (!SourceVersion.isName(router) || !router.contains("."))) {
            throw new MojoFailureException("[plugin-setup] <router> is \"" + router
                    + "\", which is not a class name with its package. Write it like com.example.AppRouter.");
        }
        for (OwnAnnotation own : annotations) {
            if (!resolve(project, own.folder()).equals(root)) {
                continue;
            }
            if ((router != null && !router.equals(own.router()))
                    || (openApi != null && !openApi.equals(own.openApi()))) {
                throw new MojoFailureException("[plugin-setup] The plugin and the @FileRoutes in "
                        + relative(project, own.file()) + " set different routers or OpenAPI files for one folder."
                        + " Remove the annotation, or the plugin's <router> and <openApi>.");
            }
            return new Layout(project, root, own.router(), own.openApi(), true, false);
        }
        return new Layout(
                project,
                root,
                router == null ? "app." + DEFAULT_ROUTER : router,
                openApi == null ? "" : openApi,
                false,
                false);
    }

    private static Path resolve(Path project, String folder) throws MojoFailureException {
        try {
            return project.resolve(folder.replace('\\', '/')).normalize();
        } catch (InvalidPathException e) {
            throw new MojoFailureException("[plugin-setup] The folder of routes is not a path: " + e.getMessage(), e);
        }
    }

    /** A path as problems show it: relative to the project, with forward slashes. */
    public static String relative(Path project, Path path) {
        boolean sameDrive = path.isAbsolute() && path.getRoot().equals(project.getRoot());
        return (sameDrive ? project.relativize(path) : path)
                .toString()
                .replace(path.getFileSystem().getSeparator(), "/");
    }

    public Layout withStrict(boolean on) {
        return new Layout(project, folder, router, openApi, ownAnnotation, on);
    }

    /** The folder, relative to the project. */
    public String folderPath() {
        return relative(project, folder);
    }

    public String routerPackage() {
        return router.substring(0, Math.max(0, router.lastIndexOf('.')));
    }

    public String routerName() {
        return router.substring(router.lastIndexOf('.') + 1);
    }

    /** Fails, naming the path, unless the folder exists. */
    public void requireFolder() throws MojoFailureException {
        if (!Files.isDirectory(folder)) {
            throw new MojoFailureException(new Problem(
                            Tag.LAYOUT_MISSING,
                            "The folder of routes does not exist",
                            List.of(Location.of(folderPath())),
                            "Create it, as mvn treeroute:new -Droute=\"GET /\" does, or set the plugin's <folder>.")
                    .format());
        }
    }
}
