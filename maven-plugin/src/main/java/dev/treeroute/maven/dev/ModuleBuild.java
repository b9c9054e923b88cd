package dev.treeroute.maven.dev;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.treeroute.maven.project.Compilation;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.project.SourceTree;
import dev.treeroute.maven.routes.RouteIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** Builds one module beside the running app, and never where Maven's own build writes. */
final class ModuleBuild {
    /** Does what the resources plugin does, into another folder. */
    interface Resources {
        void copyTo(Path folder) throws IOException, MojoExecutionException, MojoFailureException;
    }

    private final ProjectCompiler compiler;
    private final Resources resources;
    private final Snapshot.Roots roots;
    private final Path compiled;
    private final Path copied;
    private final Path installed;
    private @Nullable Status compilation;
    private boolean resourcesCopied;

    /**
     * @param compiled the compiler's output
     * @param folder dev mode's own for this module
     */
    ModuleBuild(ProjectCompiler compiler, Resources resources, Snapshot.Roots roots, Path compiled, Path folder) {
        this.compiler = compiler;
        this.resources = resources;
        this.roots = roots;
        this.compiled = compiled;
        copied = folder.resolve("resources");
        installed = folder.resolve("classes");
    }

    Snapshot.Roots roots() {
        return roots;
    }

    /** The classes and resources of the running generation. */
    Path installed() {
        return installed;
    }

    /** Forgets each step that has failed or that the changes touch. Returns whether the module will be compiled again. */
    boolean forget(Collection<Path> changes, boolean libraryChanges) {
        // A "mvn clean" beside dev mode takes both folders away.
        boolean cleaned = !Files.isDirectory(compiled) || !Files.isDirectory(copied);
        if (cleaned
                || libraryChanges
                || touch(changes, roots.sources())
                || (compilation != null && compilation.isBroken())) {
            compilation = null;
        }
        resourcesCopied &= !cleaned && !touch(changes, roots.resources());
        return compilation == null;
    }

    /**
     * Redoes the forgotten steps from nothing, so that what is deleted is gone.
     *
     * @throws MojoFailureException if no edit of a source could help
     */
    Status build() throws MojoFailureException {
        if (compilation == null) {
            compilation = compile();
        }
        Status status = compilation;
        if (!resourcesCopied) {
            try {
                SourceTree.delete(copied);
                resources.copyTo(Files.createDirectories(copied));
                resourcesCopied = true;
            } catch (IOException | MojoExecutionException | MojoFailureException e) {
                return status.with(failure("resources", "The resources cannot be copied", e));
            }
        }
        return status;
    }

    /** Makes {@link #installed} hold the last build's output and nothing else. No generation may be running from it. */
    void install() throws IOException {
        Map<Path, Path> wanted = new HashMap<>();
        for (Path from : List.of(copied, compiled.resolve("classes"))) {
            below(from).forEach(source -> wanted.put(installed.resolve(from.relativize(source)), source));
        }
        for (Path present : below(Files.createDirectories(installed))) {
            Path source = wanted.get(present);
            if (source == null || !isCopy(present, source)) {
                SourceTree.delete(present);
            }
        }
        for (Path target : wanted.keySet().stream().sorted().toList()) {
            if (!Files.exists(target)) {
                Files.copy(wanted.get(target), target, COPY_ATTRIBUTES);
            }
        }
    }

    private Status compile() throws MojoFailureException {
        try {
            Compilation outcome = compiler.compile(compiled);
            boolean routed = outcome.succeeded() && !outcome.analysis().tables().isEmpty();
            return new Status(outcome.findings(), routed ? new RouteIndex(outcome.table()) : null);
        } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
            return new Status(List.of(failure("compiler-failed", "The compiler or a processor failed", e)), null);
        }
    }

    static Finding failure(String tag, String message, Throwable thrown) {
        List<String> causes = new ArrayList<>();
        for (Throwable cause = thrown; cause != null && causes.size() < 5; cause = cause.getCause()) {
            causes.add(cause.toString());
        }
        return Finding.of(tag, true, message, List.of(), String.join("\nCaused by: ", causes));
    }

    private static boolean touch(Collection<Path> changes, List<Path> roots) {
        return changes.stream().anyMatch(change -> roots.stream().anyMatch(change::startsWith));
    }

    private static boolean isCopy(Path present, Path source) throws IOException {
        return Files.isDirectory(source)
                ? Files.isDirectory(present)
                : Files.isRegularFile(present)
                        && Files.size(present) == Files.size(source)
                        && Files.getLastModifiedTime(present).equals(Files.getLastModifiedTime(source));
    }

    private static List<Path> below(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.skip(1).toList();
        }
    }
}
