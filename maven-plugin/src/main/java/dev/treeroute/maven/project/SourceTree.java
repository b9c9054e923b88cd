package dev.treeroute.maven.project;

import dev.treeroute.processor.scan.BaseFile;
import dev.treeroute.processor.scan.Listing;
import dev.treeroute.processor.scan.SavedText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The folders and files below a root, in a fixed order and without editors' litter. What cannot be read is passed
 * over: the compiler and the processor report it, with more to say.
 */
public record SourceTree(List<Path> folders, List<Path> files) {
    public static SourceTree of(Path root) {
        SourceTree tree = new SourceTree(new ArrayList<>(), new ArrayList<>());
        tree.add(root, new HashSet<>());
        return tree;
    }

    private void add(Path folder, Set<Path> ancestors) {
        Path real;
        Listing listing;
        try {
            real = folder.toRealPath();
            listing = Listing.of(folder);
        } catch (IOException e) {
            return;
        }
        if (ancestors.add(real)) {
            folders.add(folder);
            listing.files().forEach(file -> files.add(file.path()));
            listing.folders().forEach(child -> add(child.path(), ancestors));
            ancestors.remove(real);
        }
    }

    public List<Path> javaFiles() {
        return files.stream().filter(SourceTree::isJava).toList();
    }

    static boolean isJava(Path file) {
        return file.toString().endsWith(".java");
    }

    /** Whether the processor reads a file, though the compiler does not. */
    static boolean isSettings(Path file) {
        return BaseFile.NAMES.contains(file.getFileName().toString())
                || file.getFileName().toString().toLowerCase(Locale.ROOT).matches("segment\\.ya?ml");
    }

    /** A file's text in whichever encoding it was saved, or nothing if it cannot be read. */
    public static String text(Path file) {
        return SavedText.decode(bytes(file));
    }

    static byte[] bytes(Path file) {
        try {
            return Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
        } catch (IOException e) {
            return new byte[0];
        }
    }

    static String digest(List<String> parts) {
        return digest(String.join("\0", parts).getBytes(StandardCharsets.UTF_8));
    }

    static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /** Deletes a folder with all that it holds. Links are deleted, not followed. */
    public static void delete(Path root) throws IOException {
        if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
