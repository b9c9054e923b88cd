package dev.treeroute.processor.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the text of a project's sources whether a name is used, since a processor sees no method bodies. It reads
 * files only when it is asked, which a correct layout rarely causes.
 */
public final class References {
    private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|scala|groovy)");

    private static final Pattern HANDLER = Pattern.compile("(?i)(handler|all)\\.java");

    private final Path root;
    private final String rootPath;
    private final Path project;
    private final Map<Path, String> texts = new HashMap<>();
    private @Nullable Set<Path> sources;

    /** For the layout at a root, which is shown as {@code rootPath}. */
    public References(Path root, String rootPath) {
        this.root = root;
        this.rootPath = rootPath;
        project = root.resolve("../".repeat(rootPath.split("/", -1).length)).normalize();
    }

    /** Whether a file names one of its own methods or classes more often than it declares it. */
    public boolean isUsedWithin(String path, String name, int declarations) {
        String text = text(fileAt(path));
        List<String> words = SourceOutline.words(text);
        List<String> ownTypes = SourceOutline.of(text).types();
        int mentions = 0;
        for (int i = 2; i < words.size(); i++) {
            String owner = words.get(i - 2);
            boolean own = !words.get(i - 1).equals(".") || owner.equals("this") || ownTypes.contains(owner);
            mentions += own && words.get(i).equals(name) ? 1 : 0;
        }
        return mentions > declarations;
    }

    /** Whether another file of the main sources names a top-level class, and also a member of it unless that is empty. */
    public boolean isUsedElsewhere(String path, String packageName, String className, String member) {
        return isUsedElsewhere(path, packageName, className, member, List.of());
    }

    /** The same, where it does not count to name the class only to reach one of these static members. */
    public boolean isUsedElsewhere(
            String path, String packageName, String className, String member, List<String> beside) {
        for (Path source : sources()) {
            String text = text(source);
            if (!source.equals(fileAt(path)) && text.contains(className) && text.contains(packageName)) {
                SourceOutline outline = SourceOutline.of(text);
                String code = String.join(" ", SourceOutline.words(text)) + " ";
                String inPackage = packageName.replace(".", " . ") + " . ";
                String imported = "import " + inPackage + className + " ; ";
                boolean visible = !outline.types().contains(className)
                        && (outline.packageName().equals(packageName)
                                || code.contains(imported)
                                || code.contains(inPackage + "* "));
                // An import alone is no use.
                String rest = " " + code.replace(imported, "");
                for (String other : beside) {
                    rest = rest.replace(" " + className + " . " + other + " ", " ");
                }
                if (rest.contains(" " + (visible ? "" : inPackage) + className + " ")
                        && (member.isEmpty() || rest.contains(" " + member + " "))) {
                    return true;
                }
            }
        }
        return false;
    }

    private Path fileAt(String path) {
        return path.startsWith(rootPath + "/")
                ? root.resolve(path.substring(rootPath.length() + 1))
                : project.resolve(path);
    }

    /** The Java files of that name in {@code src/main/java}, but not in the layout. */
    public List<OtherFile> outsideLayout(String fileName) {
        return filesIn(project.resolve("src/main/java"), Pattern.compile(Pattern.quote(fileName))).stream()
                .filter(file -> !file.startsWith(root))
                .map(this::outlined)
                .toList();
    }

    /** Whether the folder of a file, or one below it, has a handler's file. */
    public boolean hasHandlersBelow(OtherFile file) {
        return !filesIn(fileAt(file.path()).resolveSibling("."), HANDLER).isEmpty();
    }

    /** The Java files of the main sources whose text has a word. */
    public List<OtherFile> mentioning(String word) {
        return sources().stream()
                .filter(file -> file.toString().endsWith(".java") && text(file).contains(word))
                .map(this::outlined)
                .toList();
    }

    /** The file of a top-level class. One that is not among the sources gets the path that it would have in a jar. */
    public OtherFile fileOf(String packageName, String className) {
        return Stream.<Supplier<Stream<OtherFile>>>of(
                        () -> sources().stream()
                                .filter(file -> file.endsWith(className + ".java"))
                                .filter(file -> text(file).contains(packageName))
                                .map(this::outlined),
                        () -> mentioning(className).stream())
                .flatMap(Supplier::get)
                .filter(file -> file.outline().packageName().equals(packageName)
                        && file.outline().types().contains(className))
                .findFirst()
                .orElseGet(() ->
                        new OtherFile(packageName.replace('.', '/') + "/" + className + ".java", SourceOutline.of("")));
    }

    private OtherFile outlined(Path file) {
        String path = file.startsWith(root) ? rootPath + "/" + shown(root, file) : shown(project, file);
        return new OtherFile(path, SourceOutline.of(text(file)));
    }

    /** A file's path from a folder, with forward slashes. */
    static String shown(Path folder, Path file) {
        return folder.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
    }

    /** Those of the layout and of the source set around it, such as {@code src/main}. */
    private Set<Path> sources() {
        if (sources == null) {

            sources = new LinkedHashSet<>();
            for (Path folder : List.of(root, project.resolve("src/main"))) {
                sources.addAll(filesIn(folder, SOURCE));
            }
        }
        return sources;
    }

    /** The files below a folder whose names match, in order. What cannot be read is passed over. */
    static List<Path> filesIn(Path folder, Pattern name) {
        try (Stream<Path> paths = Files.find(
                folder,
                LayoutScanner.MAX_DEPTH,
                (path, attributes) -> !attributes.isDirectory()
                        && name.matcher(String.valueOf(path.getFileName())).matches())) {
            return paths.sorted().toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    String text(Path file) {
        return texts.computeIfAbsent(file, key -> {
            try {
                return SavedText.decode(Files.readAllBytes(file));
            } catch (IOException unreadable) {
                return "";
            }
        });
    }
}
