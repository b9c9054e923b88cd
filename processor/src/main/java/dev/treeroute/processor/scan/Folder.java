package dev.treeroute.processor.scan;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of the layout, with everything below it in the order of names. Private folders are left out.
 *
 * @param path relative to the project, with forward slashes
 * @param name as it is read, which {@code segment.yaml} may have changed
 */
public record Folder(
        String path,
        String name,
        Kind kind,
        SegmentFile settings,
        List<SourceFile> files,
        List<OtherFile> otherFiles,
        List<Folder> children) {

    /** What a folder's name says. */
    public sealed interface Kind {}

    /** It adds a segment to the URL. */
    public record Step(Segment segment) implements Kind {}

    /** It holds the handler of one method, or of all if that is null. */
    public record Verb(@Nullable String method) implements Kind {}

    /** It is not part of the URL. */
    public enum Silent implements Kind {
        ROOT,
        GROUP,
        PRIVATE,
        /** Its name was refused. */
        INVALID
    }

    /** The file with a role that a folder has at most once. */
    public Optional<SourceFile> file(Role role) {
        for (SourceFile file : files) {
            if (file.role() == role) {
                return Optional.of(file);
            }
        }
        return Optional.empty();
    }

    /** Its pattern, given that of the folder above. */
    public PathPattern pattern(PathPattern above) {
        return kind instanceof Step step ? above.append(step.segment()) : above;
    }

    /** Whether it has every URL at and below it. */
    public boolean isSealed() {
        return kind instanceof Step && settings.has(SegmentFile.SettingKey.SEALED);
    }

    /** This folder and all below it, parents first. */
    public Stream<Folder> tree() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Folder::tree));
    }

    /** Whether this folder or one below it has a file with a role. */
    public boolean holds(Role role) {
        return file(role).isPresent() || children.stream().anyMatch(child -> child.holds(role));
    }
}
