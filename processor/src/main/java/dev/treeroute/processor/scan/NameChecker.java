package dev.treeroute.processor.scan;

import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Listing.Item;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of names that are legal, but probably not what was meant or not portable. */
final class NameChecker {

    private static final List<String> SPECIAL_STEMS = List.of("Handler", "Middleware", "NotFound", "ErrorHandler");
    private static final Pattern PARAMETER_SUFFIX = Pattern.compile("(.+\\.|.+(?=M))(\\w{8,12})");
    private static final Pattern WINDOWS_FORBIDS = Pattern.compile(
            "(?is).*[<>:\"\\\\|?*\\x00-\\x1F].*|.*[. ]|(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]) *(\\..*)?");

    private static final Pattern FOREIGN_FILE =
            Pattern.compile("(?i)(.+)\\.(?:(kts?|scala|sc|groovy|gvy|clj[cs]?)|[cm]?[jt]sx?|dart|py|rb|go|rs|cs|php)");
    private static final Pattern FOREIGN_SIGNS = Pattern.compile("[=:|<@$%+]|\\(\\.|.\\(");

    private NameChecker() {}

    static void check(Listing listing, String path, boolean isRoot, Problems problems) {
        for (Item file : listing.files()) {
            if (BaseFile.isMistaken(file.name(), isRoot)) {
                problems.report(
                        Tag.MISSPELT_FILE,
                        "\"" + file.name() + "\" is not merged into the OpenAPI description",
                        Location.of(path + "/" + file.name()),
                        "If it should be, name it openapi.base.yaml and keep it in the root of the layout.");
            }
            if (Role.of(file.name()).isPresent() || reportForeign(file, listing, path, problems)) {
                continue;
            }
            meant(file.name())
                    .filter(meant -> listing.files().stream()
                            .noneMatch(
                                    other -> !other.equals(file) && other.name().equalsIgnoreCase(meant)))
                    .ifPresent(meant -> problems.report(
                            Tag.MISSPELT_FILE,
                            "\"" + file.name() + "\" is not a special file, so routing ignores it",
                            Location.of(path + "/" + file.name()),
                            "If you meant " + meant
                                    + ", rename it. If not, move it to a folder whose name starts with _."));
        }
        Map<String, String> byLowerCase = new HashMap<>();
        for (Item folder : listing.folders()) {
            Location location = Location.of(path + "/" + folder.name());
            String twin = byLowerCase.putIfAbsent(folder.name().toLowerCase(Locale.ROOT), folder.name());
            if (twin != null) {
                problems.report(
                        Tag.CASE_TWINS,
                        "Two folders differ only in letter case or accents' encoding; Windows and macOS merge them",
                        List.of(Location.of(path + "/" + twin), location),
                        "Rename one. To keep its URL, set name: in its segment.yaml.");
            }
            if (WINDOWS_FORBIDS.matcher(folder.name()).matches()) {
                problems.report(
                        Tag.WINDOWS_NAME,
                        "Windows forbids the name \"" + folder.name()
                                + "\", so the project cannot be checked out there",
                        location,
                        "Rename the folder. To keep its URL, set name: in its segment.yaml.");
            }
        }
    }

    /** Checks a folder's name, as it is read. */
    static void checkSyntax(String name, String path, Problems problems) {
        if (FOREIGN_SIGNS.matcher(name).find()) {
            ForeignSyntax.advice(name)
                    .ifPresent(advice -> problems.report(
                            Tag.FOREIGN_SYNTAX,
                            "\"" + name + "\" is another framework's syntax, and means something else here",
                            Location.of(path),
                            advice));
        }
    }

    private static boolean reportForeign(Item file, Listing listing, String path, Problems problems) {
        Matcher foreign = FOREIGN_FILE.matcher(file.name());
        if (!foreign.matches() || Role.of(foreign.group(1) + ".java").isEmpty()) {
            return false;
        }
        // A script beside a Java file of its name may well be one that a page loads.
        if (foreign.group(2) != null
                || listing.files().stream()
                        .noneMatch(other -> other.name().equalsIgnoreCase(foreign.group(1) + ".java"))) {
            problems.report(
                    Tag.FOREIGN_FILE,
                    "Only Java files are routed, so \"" + file.name() + "\" never runs",
                    Location.of(path + "/" + file.name()),
                    "Write " + foreign.group(1) + ".java in its place. That may call code in any language of the JVM.");
        }
        return true;
    }

    /** The special file that a name resembles without being one. */
    private static Optional<String> meant(String name) {
        if (name.matches("(?i)segment\\.ya?ml")) {
            return Optional.empty();
        }
        if (!name.endsWith(".java")) {
            String source = name.replaceFirst("(?i)(\\.java)?\\.(txt|jav|java)$", "") + ".java";
            if (Role.of(source).isPresent()) {
                return Optional.of(source);
            }
            return Spelling.nearest(name.replaceFirst("\\..*", ""), List.of("segment"), 2)
                    .map(stem -> "segment.yaml");
        }
        String stem = name.substring(0, name.length() - ".java".length());
        Matcher suffixed = PARAMETER_SUFFIX.matcher(stem);
        if (suffixed.matches()
                && Spelling.nearest(suffixed.group(2), List.of("middleware"), 2).isPresent()) {
            return Optional.of(suffixed.group(1) + (suffixed.group(1).endsWith(".") ? "m" : "M") + "iddleware.java");
        }
        return Spelling.nearest(stem, SPECIAL_STEMS, stem.length() > 8 ? 2 : 1).map(special -> special + ".java");
    }
}
