package dev.treeroute.maven.project;

import dev.treeroute.FileRoutes;
import dev.treeroute.processor.scan.SourceOutline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A {@code @FileRoutes} in the project's own sources, read from their text because nothing is compiled yet. One whose
 * values are not plain literals is left to the processor.
 *
 * @param router qualified
 */
public record OwnAnnotation(Path file, String folder, String router, String openApi) {
    /** Those in the Java files below some folders. */
    public static List<OwnAnnotation> findIn(List<Path> roots) {
        List<OwnAnnotation> found = new ArrayList<>();
        for (Path root : roots) {
            for (Path file : SourceTree.of(root).javaFiles()) {
                String source = SourceTree.text(file);
                if (source.contains("FileRoutes")) {
                    read(file, source).ifPresent(found::add);
                }
            }
        }
        return found;
    }

    static Optional<OwnAnnotation> read(Path file, String source) {
        String packageName = SourceOutline.of(source).packageName();
        return SourceOutline.textArguments(source, FileRoutes.class)
                .map(values -> new OwnAnnotation(
                        file,
                        values.getOrDefault("value", Layout.DEFAULT_FOLDER),
                        (packageName.isEmpty() ? "" : packageName + ".")
                                + values.getOrDefault("router", Layout.DEFAULT_ROUTER),
                        values.getOrDefault("openApi", "")));
    }
}
