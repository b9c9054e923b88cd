package dev.treeroute.maven.scaffold;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.maven.scaffold.TypedPattern.Part;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.Listing;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import dev.treeroute.processor.scan.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import org.apache.maven.plugin.MojoFailureException;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * The folder for a pattern: as far down the layout as folders exist, and new ones from there.
 *
 * @param existing the folders on the way, from the root
 * @param added the new folders below the last of those
 * @param settings the {@code segment.yaml} files that the new folders need
 */
record Destination(Path directory, List<Folder> existing, List<String> added, Map<Path, String> settings) {
    /** Names that every file system, archive and locale can hold, and that no tool takes for litter. */
    private static final String PORTABLE =
            "(?!(?i:con|prn|aux|nul|com\\d|lpt\\d|cvs|rcs|sccs|\\.(git|svn|hg|idea|vscode"
                    + "|settings|history|bzr))(\\.|$))[\\w\\[\\]().$@+,=-]*[\\w\\])]";

    private record Descent(List<Folder> folders, int matched) {
        Folder last() {
            return folders.get(folders.size() - 1);
        }

        /** Whether the path could as well go through this folder, where it would meet other guards than in the best. */
        boolean isTwinOf(Descent best) {
            return last().kind() instanceof Folder.Step
                    && !best.folders().contains(last())
                    && (matched == best.matched()
                            ? !guards().equals(best.guards())
                            : !best.guards().containsAll(guards()));
        }

        private Set<String> guards() {
            return folders.stream()
                    .flatMap(folder -> folder.files().stream())
                    .filter(file -> file.role() == Role.MIDDLEWARE || file.role() == Role.PARAM_MIDDLEWARE)
                    .map(SourceFile::path)
                    .collect(Collectors.toSet());
        }
    }

    static Destination find(Path root, Folder layout, List<Part> typed, boolean plain)
            throws IOException, MojoFailureException {
        List<Part> parts = typed.stream()
                .filter(part -> !part.equals(TypedPattern.noGroup()))
                .toList();
        int groupsEnd = typed.contains(TypedPattern.noGroup()) ? typed.indexOf(TypedPattern.noGroup()) : parts.size();
        List<Descent> descents = new ArrayList<>();
        descend(new Descent(List.of(layout), 0), parts, groupsEnd, descents);
        Comparator<Descent> order = Comparator.<Descent>comparingInt(each -> -each.matched())
                .thenComparingInt(each -> each.folders().size());
        descents.sort(order);
        Descent best = descents.get(0);
        List<Descent> tied = descents.stream()
                .filter(each -> order.compare(each, best) == 0 || each.isTwinOf(best))
                .toList();
        if (tied.size() > 1) {
            throw new MojoFailureException("The path leads to several folders, which may have different middleware: "
                    + tied.stream().map(each -> each.last().path()).collect(Collectors.joining(", "))
                    + ". Say which you mean: name its group, as in /(admin)/users, or write /()/users to stay out of"
                    + " groups from there on, or give its expression.");
        }
        if (best.matched() < parts.size()) {
            refuseSecondName(best.last(), parts.get(best.matched()));
        }
        Destination destination = new Destination(root, List.of(layout), List.of(), Map.of());
        for (Folder folder : best.folders().subList(1, best.folders().size())) {
            destination = destination.enter(folder);
        }
        for (Part part : parts.subList(best.matched(), parts.size())) {
            destination = destination.add(part, plain);
        }
        return destination;
    }

    /** A second name for a guarded parameter would make an open twin of its folder. */
    private static void refuseSecondName(Folder parent, Part part) throws MojoFailureException {
        if (part.expression() != null
                || !(part.kind() instanceof Folder.Step wanted && wanted.segment() instanceof Segment.Param)) {
            return;
        }
        for (Folder child : parent.children()) {
            if (child.kind() instanceof Folder.Step step
                    && step.segment() instanceof Segment.Param param
                    && (child.file(Role.MIDDLEWARE).isPresent()
                            || parent.files().stream().anyMatch(file -> Names.alike(file.parameter(), param.name())))) {
                throw new MojoFailureException(child.path()
                        + " has a parameter in that place, with middleware that the new route would skip. Write "
                        + param + " for " + wanted.segment() + ", or give an expression that sets it apart.");
            }
        }
    }

    /** A group that the pattern does not name is entered too, since the path may go on inside it, up to a {@code ()}. */
    private static void descend(Descent descent, List<Part> parts, int groupsEnd, List<Descent> all) {
        all.add(descent);
        for (Folder child : descent.matched() < parts.size() ? descent.last().children() : List.<Folder>of()) {
            boolean matches = matches(child, parts.get(descent.matched()));
            if (matches || (child.kind() == Folder.Silent.GROUP && descent.matched() < groupsEnd)) {
                List<Folder> folders = new ArrayList<>(descent.folders());
                folders.add(child);
                descend(new Descent(folders, descent.matched() + (matches ? 1 : 0)), parts, groupsEnd, all);
            }
        }
    }

    /** A parameter that is typed without an expression stands for the folder of its name, whatever that accepts. */
    private static boolean matches(Folder folder, Part part) {
        if (!(part.kind() instanceof Folder.Step wanted)) {
            return folder.kind() == Folder.Silent.GROUP && folder.name().equals(part.name());
        }
        if (!(folder.kind() instanceof Folder.Step step)) {
            return false;
        }
        Segment segment = step.segment();
        String expression = folder.settings()
                .get(SettingKey.EXPRESSION)
                .map(setting -> setting.value())
                .orElse("");
        String bare = expression.replaceFirst("^\\((.*)\\)[?*+]?$", "$1");
        return segment.getClass() == wanted.segment().getClass()
                && segment.toString().equals(wanted.segment().toString())
                && (part.expression() == null
                        || List.of(expression, bare, "(" + bare + ")").contains(part.expression()));
    }

    /** The folder that this is, unless it is new. */
    Optional<Folder> folder() {
        return added.isEmpty() ? Optional.of(existing.get(existing.size() - 1)) : Optional.empty();
    }

    /** The verb folder below this one, new or not. */
    Destination verb(String method, boolean plain) throws IOException {
        Folder.Verb verb = new Folder.Verb(method.equals("ALL") ? null : method);
        Optional<Folder> found = folder().stream()
                .flatMap(folder -> folder.children().stream())
                .filter(child -> child.kind().equals(verb))
                .findFirst();
        return found.isPresent()
                ? enter(found.get())
                : add(new Part("(" + method.toLowerCase(Locale.ROOT) + ")", verb, null, false), plain);
    }

    private Destination enter(Folder child) throws IOException {
        List<Folder> longer = new ArrayList<>(existing);
        longer.add(child);
        // The model has names in NFC, which the disk may not.
        Path path = Listing.of(directory).folders().stream()
                .filter(entry -> entry.name().equals(Conventions.nameOnDisk(child)))
                .findFirst()
                .orElseThrow()
                .path();
        return new Destination(path, longer, added, settings);
    }

    private Destination add(Part part, boolean plain) throws IOException {
        String meant = plain && part.name().matches("\\[\\w+]") && !part.literal()
                ? "$" + part.name().substring(1, part.name().length() - 1)
                : part.name();
        boolean usable = !part.literal() && meant.matches(PORTABLE) && (!plain || isPackagePart(meant));
        boolean parameter = part.kind() instanceof Folder.Step step
                && !step.segment().names().isEmpty();
        String stem = usable ? meant : (plain && parameter ? "$" : "") + packagePart(meant);
        String name = stem.matches(PORTABLE) ? stem : stem + "_";
        for (int number = 2; isTaken(name); number++) {
            name = stem + number;
        }
        Map<String, Object> keys = new LinkedHashMap<>();
        if (!name.equals(meant)) {
            keys.put("name", part.name());
        }
        if (part.literal()) {
            keys.put("literal", true);
        }
        if (part.expression() != null) {
            // In parentheses, a final ? or + cannot be read as making the segment optional or repeated.
            keys.put("expression", "(" + part.expression() + ")");
        }
        Map<Path, String> files = new LinkedHashMap<>(settings);
        if (!keys.isEmpty()) {
            DumperOptions options = new DumperOptions();
            options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
            options.setSplitLines(false);
            options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
            files.put(directory.resolve(name).resolve("segment.yaml"), new Yaml(options).dump(keys));
        }
        List<String> longer = new ArrayList<>(added);
        longer.add(name);
        return new Destination(directory.resolve(name), existing, longer, files);
    }

    /** In any letter case, since a checkout on Windows or macOS would merge the two. */
    private boolean isTaken(String name) throws IOException {
        return Files.exists(directory.resolve(name))
                || (Files.isDirectory(directory)
                        && Listing.of(directory).folders().stream()
                                .anyMatch(entry -> entry.name().equalsIgnoreCase(name)));
    }

    static boolean isPackagePart(String name) {
        return SourceVersion.isName(name) && !name.contains(".");
    }

    /** A folder's name as part of a package, in ASCII, and never with the underscore that makes a folder private. */
    static String packagePart(String name) {
        String letters = Normalizer.normalize(Names.camelCase(name), Normalizer.Form.NFD)
                .replaceAll("[^A-Za-z0-9]", "")
                .toLowerCase(Locale.ROOT);
        return Names.identifier(letters.matches("\\d.*") ? "n" + letters : letters, "x");
    }
}
