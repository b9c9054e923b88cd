package dev.treeroute.maven.dev;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;

/**
 * Builds the app and the modules of the same build that it needs.
 *
 * @param modules each after those that it needs, so the app is last
 */
record DevBuild(List<ModuleBuild> modules) {
    Snapshot.Roots roots() {
        return new Snapshot.Roots(
                modules.stream()
                        .flatMap(module -> module.roots().sources().stream())
                        .toList(),
                modules.stream()
                        .flatMap(module -> module.roots().resources().stream())
                        .toList(),
                modules.get(modules.size() - 1).roots().output());
    }

    /** The status of the first module that is broken, or else the app's. */
    Status build(Collection<Path> changes) throws MojoFailureException {
        boolean compiles = false;
        for (ModuleBuild module : modules) {
            compiles = module.forget(changes, compiles);
        }
        Status status = new Status(List.of(), null);
        for (int i = 0; i < modules.size() && !status.isBroken(); i++) {
            status = modules.get(i).build();
        }
        return status;
    }

    void install() throws IOException {
        for (ModuleBuild module : modules) {
            module.install();
        }
    }
}
