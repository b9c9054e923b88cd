package dev.treeroute.processor.scan;

import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Listing.Item;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the class of each special Java file, and sees to it that no two have one name. */
final class SourceReader {
    /** A file that needs a new package line, and the file whose class name it shares, if any. */
    private record Unnamed(SourceFile file, @Nullable SourceFile twin) {}

    private final String rootPath;
    private final Problems problems;
    private final Map<String, SourceFile> byClassName = new HashMap<>();
    private final Set<String> packages = new HashSet<>();
    private final List<Unnamed> unnamed = new ArrayList<>();

    SourceReader(String rootPath, Problems problems) {
        this.rootPath = rootPath;
        this.problems = problems;
    }

    List<SourceFile> read(List<Item> entries, String folder) {
        List<SourceFile> files = new ArrayList<>();
        for (Item entry : entries) {
            String path = folder + "/" + entry.name();
            Role role = Role.of(entry.name()).orElseThrow();
            String parameter = role == Role.PARAM_MIDDLEWARE ? Role.parameterOf(entry.name()) : "";
            SourceFile rival = null;
            for (SourceFile file : files) {
                rival = file.role() == role && Names.alike(file.parameter(), parameter) ? file : rival;
            }
            if (rival != null) {
                problems.report(
                        Tag.DUPLICATE_ROLE,
                        "Two files of one folder have the same role",
                        List.of(rival.location(), Location.of(path)),
                        "Merge them into one, or rename the one that is a helper.");
                continue;
            }
            try {
                SourceOutline outline = SourceOutline.of(SavedText.decode(Files.readAllBytes(entry.path())));
                files.add(named(new SourceFile(path, role, parameter, null, outline), entry.name()));
            } catch (IOException e) {
                LayoutScanner.unreadable(path, e, problems);
            }
        }
        return List.copyOf(files);
    }

    /** The Java files of a folder that have no special name. The compiler reports those that cannot be read. */
    static List<OtherFile> readOthers(Listing listing, String folder) throws IOException {
        List<OtherFile> files = new ArrayList<>();
        for (Item entry : listing.files()) {
            if (entry.name().endsWith(".java") && Role.of(entry.name()).isEmpty() && Files.isReadable(entry.path())) {
                files.add(new OtherFile(
                        folder + "/" + entry.name(),
                        SourceOutline.of(SavedText.decode(Files.readAllBytes(entry.path())))));
            }
        }
        return files;
    }

    private SourceFile named(SourceFile file, String fileName) {
        SourceOutline outline = file.outline();
        String namesake = fileName.substring(0, fileName.length() - ".java".length());
        List<String> types = outline.types();
        if (!types.contains(namesake) && types.size() != 1) {
            problems.report(
                    Tag.MISSING_CLASS,
                    types.isEmpty()
                            ? "The file declares no class"
                            : "The file declares several classes and is named for none: " + String.join(", ", types),
                    file.location(),
                    "Declare one top-level class in it, and move helpers into that class or into files of their own.");
            return file;
        }
        if (outline.packageName().isEmpty()) {
            unnamed.add(new Unnamed(file, null));
            return file;
        }
        packages.add(outline.packageName().toLowerCase(Locale.ROOT));
        String className = outline.packageName() + "." + (types.contains(namesake) ? namesake : types.get(0));
        SourceFile twin = byClassName.putIfAbsent(className, file);
        if (twin != null) {
            unnamed.add(new Unnamed(file, twin));
            return file;
        }
        return new SourceFile(file.path(), file.role(), file.parameter(), className, outline);
    }

    /** Left until every file is read, so that the package it suggests is one that no file has. */
    void reportPackageLines() {
        for (Unnamed each : unnamed) {
            SourceFile twin = each.twin();
            if (twin == null) {
                problems.report(
                        Tag.MISSING_PACKAGE,
                        "The file has no package line",
                        Location.of(each.file().path(), 1),
                        "Any package will do that makes its class unique. Write: " + packageLine("", each.file()));
                continue;
            }
            // The original is the one whose package ends as its folder does; the copy keeps what comes before that.
            String shared = twin.outline().packageName();
            boolean twinIsCopy = follows(shared, each.file());
            SourceFile copy = twinIsCopy ? twin : each.file();
            SourceFile original = twinIsCopy ? each.file() : twin;
            String prefix = follows(shared, original)
                    ? shared.substring(
                            0, shared.length() - naturalPackage(original).length())
                    : "";
            problems.report(
                    Tag.DUPLICATE_CLASS,
                    "Two files declare the same class in package "
                            + twin.outline().packageName(),
                    List.of(packageLocation(copy), packageLocation(original)),
                    "In the first, write: " + packageLine(prefix, copy));
        }
    }

    private static Location packageLocation(SourceFile file) {
        return Location.of(file.path(), file.outline().packageLine());
    }

    private boolean follows(String packageName, SourceFile file) {
        return ("." + packageName).endsWith("." + naturalPackage(file));
    }

    private String packageLine(String prefix, SourceFile file) {
        String natural = prefix + naturalPackage(file);
        String free = natural;
        for (int number = 2; !packages.add(free.toLowerCase(Locale.ROOT)); number++) {
            free = natural + number;
        }
        return "package " + free + ";";
    }

    private String naturalPackage(SourceFile file) {
        return PackageNames.of(rootPath, file.path().substring(0, file.path().lastIndexOf('/')));
    }
}
