package dev.treeroute.maven.check;

import dev.treeroute.maven.check.BaselineFormat.Unreadable;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.maven.routes.SealedFolder;
import dev.treeroute.processor.problem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;

/**
 * The committed file of the routes that a module has promised to keep.
 *
 * @param path how findings name it
 */
public record Baseline(Path file, String path) {
    private static final String UPDATE = "mvn treeroute:check -Dtreeroute.updateBaseline";

    /** What breaks the baseline, or what is wrong with the file. */
    public List<Finding> check(List<ListedRoute> routes, List<SealedFolder> seals, Consumer<String> notes)
            throws IOException {
        Promises now = Promises.of(routes, seals);
        if (!Files.isRegularFile(file)) {
            return List.of(Finding.of(
                    "baseline-missing",
                    true,
                    "The baseline does not exist",
                    List.of(Location.of(path)),
                    "Correct the path, or write the file with " + UPDATE));
        }
        try {
            Promises before = BaselineFormat.read(text(), path);
            List<Finding> findings = RouteChanges.between(before, now);
            if (findings.isEmpty() && !BaselineFormat.write(before).equals(BaselineFormat.write(now))) {
                notes.accept("Nothing in " + path
                        + " is broken, but it is out of date. To have it protect what is new, run " + UPDATE);
            }
            return findings;
        } catch (Unreadable e) {
            return unreadable(e, "Restore it from version control, or delete it and run " + UPDATE);
        }
    }

    /** Writes the routes, and tells which breaks that accepts. A file that is not a baseline, or a newer one, stays. */
    public List<Finding> update(List<ListedRoute> routes, List<SealedFolder> seals, Consumer<String> notes)
            throws IOException {
        Promises now = Promises.of(routes, seals);
        if (Files.exists(file)) {
            String text = "";
            try {
                text = text();
                for (Finding accepted : RouteChanges.between(BaselineFormat.read(text, path), now)) {
                    notes.accept("Accepted: " + accepted.text().replaceFirst("(?s):\n.*", ""));
                }
            } catch (Unreadable e) {
                // A merge conflict in a baseline is best resolved by writing it anew.
                boolean damagedBaseline =
                        text.lines().anyMatch(line -> line.matches("format: [1-" + BaselineFormat.VERSION + "]"));
                if (e.newer || (!damagedBaseline && Files.size(file) > 0)) {
                    return unreadable(e, "It was left as it is. Delete it first, or name another file.");
                }
            }
        }
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Files.createDirectories(target.getParent());
        Path written = target.resolveSibling(target.getFileName() + ".tmp");
        Files.writeString(written, BaselineFormat.write(now));
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
        notes.accept("Wrote " + path);
        return List.of();
    }

    private String text() throws IOException, Unreadable {
        if (Files.size(file) > BaselineFormat.MAX_SIZE) {
            throw new Unreadable("it is larger than " + (BaselineFormat.MAX_SIZE >> 20) + " MiB", null);
        }
        return BaselineFormat.decode(Files.readAllBytes(file));
    }

    private List<Finding> unreadable(Unreadable cause, String fix) {
        return List.of(Finding.of(
                "baseline-format",
                true,
                "The baseline cannot be read, as " + cause.getMessage(),
                List.of(Location.of(path, cause.line)),
                cause.newer ? "Upgrade treeroute-maven-plugin." : fix));
    }
}
