package dev.treeroute.processor.scan;

import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.scan.Folder.Silent;
import dev.treeroute.processor.scan.Listing.Item;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Walks a layout and reads it into {@link Folder}s. */
public final class LayoutScanner {
    static final int MAX_DEPTH = 64;
    private static final int MAX_FOLDERS = 200_000;
    private static final Set<String> SEGMENT_FILES = Set.of("segment.yaml", "segment.yml");

    private static final Pattern ROUTED_FILES = Pattern.compile("(?i)(handler|all|middleware)\\.java");

    private final Expressions expressions;
    private final Problems problems;
    private final SourceReader sources;
    private final References references;
    private final List<Path> ancestors = new ArrayList<>();

    /** Of folders without settings, by name. Most names of a large layout repeat. */
    private final Map<String, FolderMeaning> plainMeanings = new HashMap<>();

    private int folders;

    private LayoutScanner(Path root, String rootPath, Expressions expressions, Problems problems) {
        this.expressions = expressions;
        this.problems = problems;
        this.references = new References(root, rootPath);
        this.sources = new SourceReader(rootPath, problems);
    }

    /**
     * Reads the layout at a root, and reports what is wrong with it as far as names and YAML tell.
     *
     * @param rootPath how the root is shown: relative to the project, with forward slashes
     * @return empty if the root cannot be read
     */
    public static Optional<Folder> scan(Path root, String rootPath, Expressions expressions, Problems problems) {
        if (!Files.isDirectory(root)) {
            problems.report(
                    Tag.LAYOUT_MISSING,
                    "The folder of routes does not exist",
                    Location.of(rootPath),
                    "Create it, or correct the path in @FileRoutes or in the plugin's configuration.");
            return Optional.empty();
        }
        LayoutScanner scanner = new LayoutScanner(root, rootPath, expressions, problems);
        Optional<Folder> layout = scanner.read(new Item(root, "", false), rootPath);
        scanner.sources.reportPackageLines();
        layout.ifPresent(folder -> new NestingRules(problems).check(folder));
        return layout;
    }

    /** What a scan alone finds, for where the compiler starts no processor, as after a copied package line. */
    public static List<Problem> problemsOf(Path root, String rootPath) {
        Problems problems = new Problems();
        scan(root, rootPath, new Expressions(), problems);
        return problems.sorted();
    }

    private Optional<Folder> read(Item directory, String path) {
        try {
            return mayEnter(directory, path) ? enter(directory, path) : Optional.empty();
        } catch (IOException e) {
            unreadable(path, e, problems);
            return Optional.empty();
        }
    }

    private Optional<Folder> enter(Item directory, String path) throws IOException {
        Listing listing = Listing.of(directory.path());
        SegmentFile settings = readSettings(listing, path);
        FolderMeaning meaning = ancestors.isEmpty()
                ? FolderMeaning.ofRoot(settings, problems)
                : meaningOf(directory.name(), path, settings);
        if (meaning.kind() == Silent.PRIVATE) {
            if (!settings.has(SettingKey.NAME)) {
                findUnrouted(directory.path(), path);
            }
            return Optional.empty();
        }
        NameChecker.check(listing, path, directory.name().isEmpty(), problems);
        if (meaning.kind() != Silent.INVALID && !settings.has(SettingKey.LITERAL)) {
            NameChecker.checkSyntax(meaning.name(), path, problems);
        }
        List<Item> readable = new ArrayList<>();
        for (Item file : listing.files()) {
            if (Role.of(file.name()).isPresent() && isLegible(file, path + "/" + file.name())) {
                readable.add(file);
            }
        }
        List<SourceFile> files = sources.read(readable, path);
        List<Folder> children = new ArrayList<>();
        ancestors.add(directory.path());
        for (Item child : listing.folders()) {
            String childPath = path + "/" + child.name();
            if (child.name().startsWith("_") || isLegible(child, childPath)) {
                read(child, childPath).ifPresent(children::add);
            }
        }
        ancestors.remove(ancestors.size() - 1);
        return Optional.of(new Folder(
                path,
                meaning.name(),
                meaning.kind(),
                meaning.settings(),
                files,
                SourceReader.readOthers(listing, path),
                List.copyOf(children)));
    }

    /** A private folder may hold a class of such a name for others to use, but not one that only a router would call. */
    private void findUnrouted(Path folder, String path) {
        for (Path file : References.filesIn(folder, ROUTED_FILES)) {
            String shown = path + "/" + References.shown(folder, file);
            SourceOutline outline = SourceOutline.of(references.text(file));
            if (outline.hasRouteMethod()
                    && outline.types().stream()
                            .noneMatch(type -> references.isUsedElsewhere(shown, outline.packageName(), type, ""))) {
                boolean guard = shown.toLowerCase(Locale.ROOT).endsWith("/middleware.java");
                problems.report(
                        guard ? Tag.STRAY_MIDDLEWARE : Tag.PRIVATE_HANDLER,
                        "A folder whose name starts with _ is never routed, so this "
                                + (guard ? "middleware never runs" : "handler answers nothing"),
                        Location.of(shown),
                        guard
                                ? "Move it to the folder of the routes that it is for, or call it from the Middleware.java there."
                                : "For a URL with the underscore, set literal: true in " + path
                                        + "/segment.yaml. A parameter is [id], and a folder without a URL a (group).");
            }
        }
    }

    private FolderMeaning meaningOf(String name, String path, SegmentFile settings) {
        boolean plain = settings.sound() && settings.settings().isEmpty();
        FolderMeaning meaning = plain ? plainMeanings.get(name) : null;
        if (meaning == null) {
            meaning = FolderMeaning.of(name, path, settings, expressions, problems);
            if (plain && meaning.kind() != Silent.INVALID) {
                plainMeanings.put(name, meaning);
            }
        }
        return meaning;
    }

    private boolean mayEnter(Item directory, String path) throws IOException {
        if (++folders > MAX_FOLDERS) {
            if (folders == MAX_FOLDERS + 1) {
                problems.report(
                        Tag.LIMIT,
                        "The layout has more than " + MAX_FOLDERS + " folders",
                        Location.of(path),
                        "Move what is not a route out of it, or into a folder whose name starts with _.");
            }
            return false;
        }
        if (ancestors.size() > MAX_DEPTH) {
            problems.report(
                    Tag.LIMIT,
                    "The layout is more than " + MAX_DEPTH + " folders deep",
                    Location.of(path),
                    "Flatten it, or take the rest of the path with a catch-all such as [...path].");
            return false;
        }
        if (directory.link()) {
            Path target = directory.path().toRealPath();
            for (Path ancestor : ancestors) {
                if (ancestor.toRealPath().startsWith(target)) {
                    problems.report(
                            Tag.LINK_LOOP,
                            "A link leads back to a folder that holds it",
                            Location.of(path),
                            "Remove the link.");
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isLegible(Item entry, String path) {
        boolean garbled = entry.isGarbled();
        if (garbled) {
            problems.report(
                    Tag.GARBLED_NAME,
                    "This JVM cannot read a name: it takes file names to be " + System.getProperty("sun.jnu.encoding"),
                    Location.of(path),
                    "Build in a UTF-8 locale (LC_ALL=C.UTF-8), or use an ASCII name and set name: in segment.yaml.");
        }
        return !garbled;
    }

    private SegmentFile readSettings(Listing listing, String path) {
        List<Item> found = new ArrayList<>(listing.files());
        found.removeIf(file -> !SEGMENT_FILES.contains(file.name().toLowerCase(Locale.ROOT)));
        if (found.size() > 1) {
            problems.report(
                    Tag.DUPLICATE_ROLE,
                    "One folder has several files of settings",
                    found.stream()
                            .map(file -> Location.of(path + "/" + file.name()))
                            .toList(),
                    "Merge them into one segment.yaml.");
            return SegmentFile.NONE.unsound();
        }
        if (found.isEmpty()) {
            return SegmentFile.NONE;
        }
        String filePath = path + "/" + found.get(0).name();
        try {
            return SegmentFileReader.read(found.get(0).path(), filePath, problems);
        } catch (IOException e) {
            unreadable(filePath, e, problems);
            return SegmentFile.NONE.unsound();
        }
    }

    static void unreadable(String path, IOException cause, Problems problems) {
        problems.report(
                Tag.UNREADABLE_FILE,
                "This cannot be read (" + cause.getClass().getSimpleName() + ")",
                Location.of(path),
                "Check its permissions and, if it is a link, its target.");
    }
}
