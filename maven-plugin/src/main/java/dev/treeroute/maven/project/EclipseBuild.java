package dev.treeroute.maven.project;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What {@code generate} does inside Eclipse and its language server, which compile by themselves. */
public record EclipseBuild(BuildContext context, Log log) {
    private static final String RESOURCES = "org.eclipse.core.resources.";

    /** False for a Maven that Eclipse has merely launched, which is an ordinary build. */
    public boolean isRunning() {
        return context.getClass().getName().startsWith("org.eclipse.m2e.");
    }

    /**
     * Writes the annotated class and the copies. The layout itself is made no source root, since Eclipse would mark
     * every file whose folder is not its package.
     *
     * @return the source roots to add
     */
    public List<Path> prepare(ProjectModel model, Layout layout) throws IOException {
        Path copies = model.workDirectory().resolve("ide");
        Path annotated = model.layoutClassRoot();
        Optional<Path> sourceRoot =
                model.sourceRoots().stream().filter(layout.folder()::startsWith).findFirst();
        boolean copied = IdeSources.update(layout, sourceRoot.orElse(null), copies);
        List<String> before = texts(annotated);
        if (LayoutClass.write(layout, annotated).isPresent()) {
            LayoutClass.pointToProject(layout, model.buildDirectory());
        }
        if (copied || !texts(annotated).equals(before)) {
            context.refresh(copies.toFile());
            context.refresh(annotated.toFile());
            Stream.of(annotated, copies)
                    .flatMap(root -> SourceTree.of(root).files().stream())
                    .findFirst()
                    .ifPresent(this::touchLater);
        }
        return layout.ownAnnotation() && !layout.strict() ? List.of(copies) : List.of(copies, annotated);
    }

    private static List<String> texts(Path root) {
        return SourceTree.of(root).files().stream().map(SourceTree::text).toList();
    }

    /**
     * Eclipse compiles before it runs Maven's goals, and what they write starts no new build, so the router would be one
     * save behind. A change from another thread does start one, after the present one. Asking for a build outright would
     * make Eclipse skip the automatic build of a save that follows within a second.
     */
    private void touchLater(Path file) {
        Thread thread = new Thread(() -> touch(file), "treeroute-touch");
        thread.setDaemon(true);
        thread.start();
    }

    /** By reflection on Eclipse's public API, since the build context offers no way and a plugin cannot link to it. */
    private void touch(Path file) {
        try {
            ClassLoader eclipse = context.getClass().getClassLoader();
            Class<?> monitor = eclipse.loadClass("org.eclipse.core.runtime.IProgressMonitor");
            Class<?> resource = eclipse.loadClass(RESOURCES + "IResource");
            Object workspace = eclipse.loadClass(RESOURCES + "ResourcesPlugin")
                    .getMethod("getWorkspace")
                    .invoke(null);
            Object root = eclipse.loadClass(RESOURCES + "IWorkspace")
                    .getMethod("getRoot")
                    .invoke(workspace);
            Object[] handles = (Object[]) eclipse.loadClass(RESOURCES + "IWorkspaceRoot")
                    .getMethod("findFilesForLocationURI", URI.class)
                    .invoke(root, file.toUri());
            for (Object handle : handles) {
                resource.getMethod("refreshLocal", int.class, monitor).invoke(handle, 0, null);
                resource.getMethod("touch", monitor).invoke(handle, (Object) null);
            }
        } catch (ReflectiveOperationException e) {
            log.warn("The router is brought up to date by the next build, as none could be started", e);
        }
    }
}
