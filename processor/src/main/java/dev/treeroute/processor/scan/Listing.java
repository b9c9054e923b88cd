package dev.treeroute.processor.scan;

import dev.treeroute.internal.pattern.Nfc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The entries of one directory in the order of their names, without what editors and systems leave behind. */
public record Listing(List<Item> folders, List<Item> files) {
    private static final Set<String> LITTER_FOLDERS = Set.of(
            ".git",
            ".svn",
            ".hg",
            ".idea",
            ".vscode",
            ".settings",
            ".history",
            ".AppleDouble",
            "@eaDir",
            "$RECYCLE.BIN");
    private static final Pattern LITTER_FILE =
            Pattern.compile("[.#~].*|.*(~|___|\\.(sw.|bak|orig|rej|tmp|class)|:Zone\\.Identifier)", Pattern.DOTALL);

    private static final Comparator<Item> BY_NAME =
            Comparator.comparing(Item::name).thenComparing(Item::path);

    /** A file or folder, with its name in NFC. */
    public record Item(Path path, String name, boolean link) {
        /** Whether the JVM read this name in another encoding than it was written in. */
        boolean isGarbled() {
            String read = path.getFileName().toString();
            try {
                boolean plain = Nfc.isAscii(read) && read.indexOf('?') < 0;
                return !plain
                        && (read.indexOf('\uFFFD') >= 0
                                || !path.resolveSibling(read).equals(path)
                                || isUtf8ReadAsOther(read));
            } catch (InvalidPathException e) {
                return true;
            }
        }

        private boolean isUtf8ReadAsOther(String read) {
            // Windows stores names as UTF-16; elsewhere they are bytes, which the locale decodes.
            if (!path.getFileSystem().equals(FileSystems.getDefault())
                    || path.getFileSystem().getSeparator().equals("\\")) {
                return false;
            }
            try {
                byte[] bytes = read.getBytes(Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8")));
                return !read.contentEquals(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)));
            } catch (CharacterCodingException e) {
                return false;
            }
        }
    }

    public static Listing of(Path directory) throws IOException {
        List<Item> folders = new ArrayList<>();
        List<Item> files = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(directory)) {
            for (Path path : paths) {
                BasicFileAttributes own = attributesOf(path);
                Item entry = new Item(path, Nfc.of(path.getFileName().toString()), own != null && own.isSymbolicLink());
                if (entry.link() ? Files.isDirectory(path) : own != null && own.isDirectory()) {
                    if (!LITTER_FOLDERS.contains(entry.name())) {
                        folders.add(entry);
                    }
                } else if (!LITTER_FILE.matcher(entry.name()).matches()) {
                    files.add(entry);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }

        folders.sort(BY_NAME);
        files.sort(BY_NAME);
        return new Listing(List.copyOf(folders), List.copyOf(files));
    }

    /** Null for what has just gone or cannot be looked at. That counts as a file, and whoever reads it says why it failed. */
    private static @Nullable BasicFileAttributes attributesOf(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        } catch (IOException e) {
            return null;
        }
    }
}
