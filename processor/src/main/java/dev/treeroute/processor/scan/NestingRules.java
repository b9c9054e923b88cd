package dev.treeroute.processor.scan;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder.Silent;
import dev.treeroute.processor.scan.Folder.Step;
import dev.treeroute.processor.scan.Folder.Verb;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks what may stand below what. */
final class NestingRules {
    private final Problems problems;

    NestingRules(Problems problems) {
        this.problems = problems;
    }

    void check(Folder root) {
        check(root, PathPattern.ROOT);
        if (!root.holds(Role.HANDLER) && !problems.hasErrors()) {
            problems.report(
                    Tag.NO_ROUTES,
                    "The layout has no handler, so every request is a 404",
                    Location.of(root.path()),
                    "Add a Handler.java to it.");
        }
    }

    private void check(Folder folder, PathPattern above) {
        PathPattern pattern = above;
        if (folder.kind() instanceof Step step) {
            if (!mayFollow(above, step.segment(), folder)) {
                return;
            }
            pattern = above.append(step.segment());
        }
        checkMount(folder, pattern);
        checkMiddlewareRuns(folder);
        if (folder.kind() instanceof Verb) {
            checkVerbFolder(folder);
            return;
        }
        for (Folder child : folder.children()) {
            if (child.kind() != Silent.INVALID) {
                check(child, pattern);
            }
        }
    }

    private boolean mayFollow(PathPattern above, Segment segment, Folder folder) {
        if (above.endsInRest()) {
            refuseSpecialFiles(
                    folder,
                    Tag.BELOW_CATCH_ALL,
                    "No request reaches below " + above + ", whose catch-all takes the rest of the path",
                    "Move the folder \"" + folder.name() + "\" up, or make the catch-all a plain parameter.");
            return false;
        }
        Set<String> names = new HashSet<>(above.names());
        for (String name : segment.names()) {
            if (!names.add(name)) {
                problems.report(
                        Tag.DUPLICATE_PARAMETER,
                        above.append(segment) + " has two parameters named \"" + name + "\"",
                        Location.of(folder.path()),
                        "Rename one of them.");
            }
        }
        if (segment.optional() && above.optionalSegments() >= PathPattern.MAX_OPTIONAL_SEGMENTS) {
            problems.report(
                    Tag.LIMIT,
                    "The path has more than " + PathPattern.MAX_OPTIONAL_SEGMENTS + " optional segments",
                    Location.of(folder.path()),
                    "Use a catch-all such as [[...path]], or query parameters.");
            return false;
        }
        return true;
    }

    private void checkVerbFolder(Folder folder) {
        for (Folder child : folder.children()) {
            refuseSpecialFiles(
                    child,
                    Tag.BELOW_VERB,
                    "The verb folder " + folder.name() + " ends its path, but has routes below it",
                    "Move \"" + child.name() + "\" out of it, or rename it if you meant a group.");
        }
        folder.file(Role.NOT_FOUND)
                .ifPresent(file -> problems.report(
                        Tag.BELOW_VERB,
                        "No 404 happens in the verb folder " + folder.name(),
                        file.location(),
                        "Move the file to the folder above."));
        if (folder.files().isEmpty() && folder.children().stream().noneMatch(child -> child.holds(Role.HANDLER))) {
            problems.report(
                    Tag.EMPTY_VERB_FOLDER,
                    "The verb folder has no handler, so it answers nothing",
                    Location.of(folder.path()),
                    "Add a Handler.java to it, or delete it.");
        }
    }

    private void checkMount(Folder folder, PathPattern pattern) {
        folder.settings().get(SettingKey.MOUNT).ifPresent(mount -> {
            boolean handled = folder.file(Role.HANDLER).isPresent()
                    || folder.children().stream()
                            .anyMatch(child -> child.kind() instanceof Verb && child.holds(Role.HANDLER));
            if (!handled) {
                problems.report(
                        Tag.MISPLACED_KEY,
                        "\"mount\" means nothing on a folder without a handler",
                        mount.location(),
                        "Add a Handler.java that returns what is mounted, or remove the key.");
            } else if (pattern.endsInRest()) {
                problems.report(
                        Tag.MISPLACED_KEY,
                        "\"mount\" means nothing on " + pattern + ", which takes the rest of the path already",
                        mount.location(),
                        "Remove the key, or mount on a folder without a catch-all.");
            }
        });
    }

    /** Whether a request can reach what is there is judged later, on the table. */
    private void checkMiddlewareRuns(Folder folder) {
        folder.file(Role.MIDDLEWARE).ifPresent(file -> {
            if (folder.kind() != Silent.ROOT
                    && !folder.holds(Role.HANDLER)
                    && !folder.holds(Role.NOT_FOUND)
                    && folder.tree().noneMatch(Folder::isSealed)) {
                problems.report(
                        Tag.UNUSED_MIDDLEWARE,
                        "No route runs this middleware, since there is no handler in or below its folder",
                        file.location(),
                        "Move it to the folder of the routes that it is for, or delete it. To guard the URLs here against a mount, set sealed: true in segment.yaml.");
            }
        });
    }

    private void refuseSpecialFiles(Folder folder, Tag tag, String message, String fix) {
        List<Location> files = folder.tree()
                .flatMap(each -> each.files().stream())
                .map(SourceFile::location)
                .toList();
        if (!files.isEmpty()) {
            problems.report(tag, message, files, fix);
        }
    }
}
