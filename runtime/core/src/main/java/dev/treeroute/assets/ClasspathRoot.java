package dev.treeroute.assets;

import dev.treeroute.internal.io.ByteSource;
import dev.treeroute.internal.pattern.Nfc;
import dev.treeroute.internal.pattern.RequestPath;
import java.io.IOException;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The resources below a folder of the class path: first those in directories, then those in jars.
 *
 * <p>Reproducible builds give every resource one date, so the version of each is the CRC-32 of its content. A jar has
 * that on record, and a resource keeps its ETag when it is packed.
 */
final class ClasspathRoot implements Root {
    /** A smaller file is summed at each request, which notices even an edit that keeps its size and date. */
    private static final long LARGE_FILE = 1 << 20;

    private static final Pattern ESCAPED_HALVES = Pattern.compile("(?i)%ed%a.%..%ed%b.%..");

    private final ClassLoader loader;
    private final String folder;
    private final List<DirectoryRoot> directories = new ArrayList<>();
    private final List<URL> archives = new ArrayList<>();
    /** Size, time of modification and checksum. */
    private final Map<Path, long[]> largeFiles = new ConcurrentHashMap<>();

    ClasspathRoot(ClassLoader loader, String folder) throws IOException {
        this.loader = loader;
        this.folder = folder;
        for (URL location : Collections.list(loader.getResources(folder))) {
            if (location.getProtocol().equals("file")) {
                directories.add(new DirectoryRoot(pathOf(location)));
            } else {
                archives.add(location);
            }
        }
    }

    /** Whether the folder is known to exist. It can exist unseen, in a jar that has no entries for its directories. */
    boolean isVisible() {
        return !directories.isEmpty() || !archives.isEmpty();
    }

    /** The packages at and below the folder whose resources their module keeps from the class loader. */
    List<String> encapsulated() {
        String top = folder.replace('/', '.');
        List<String> hidden = new ArrayList<>();
        for (Module module : ModuleLayer.boot().modules()) {
            for (String name :
                    module.getClassLoader() == loader && !module.getName().startsWith("jdk.")
                            ? module.getPackages()
                            : Set.<String>of()) {
                if ((name + ".").startsWith(top + ".") && !module.isOpen(name)) {
                    hidden.add(name);
                }
            }
        }
        Collections.sort(hidden);
        return hidden;
    }

    @Override
    public @Nullable Asset find(List<String> path) throws IOException {
        for (DirectoryRoot directory : directories) {
            Path file = directory.locate(path);
            Asset asset = file == null ? null : DirectoryRoot.describe(file);
            if (file != null && asset != null) {
                return asset.isDirectory() ? asset : new Asset(asset.source, asset.size, checksum(file, asset), null);
            }
        }
        String name = resourceName(path);
        URL url = loader.getResource(name);
        if (url == null && !Nfc.isAscii(name)) {
            url = loader.getResource(Nfc.of(name));
            url = url != null ? url : loader.getResource(Normalizer.normalize(name, Normalizer.Form.NFD));
        }
        // A file that the directories above did not give is one that they refuse, such as a link that leaves them.
        return url == null || url.getProtocol().equals("file") ? null : describe(repaired(url));
    }

    @Override
    public void list(List<String> path, Set<String> names) throws IOException {
        for (DirectoryRoot directory : directories) {
            directory.list(path, names);
        }
        for (URL archive : archives) {
            if (connect(archive) instanceof JarURLConnection connection) {
                String top = connection.getEntryName().replaceFirst("/$", "");
                String prefix = Nfc.of(top + resourceName(path).substring(folder.length()) + "/");
                try (JarFile jar = connection.getJarFile()) {
                    for (JarEntry entry : Collections.list(jar.entries())) {
                        addChild(prefix, Nfc.of(entry.getName()), names);
                    }
                }
            }
        }
    }

    private static void addChild(String prefix, String entry, Set<String> names) {
        if (entry.startsWith(prefix)) {
            int slash = entry.indexOf('/', prefix.length());
            String name = entry.substring(prefix.length(), slash < 0 ? entry.length() : slash);
            if (Root.mayServe(name)) {
                names.add(slash < 0 ? name : name + "/");
            }
        }
    }

    private String resourceName(List<String> path) {
        return path.isEmpty() ? folder : folder + "/" + String.join("/", path);
    }

    private long checksum(Path file, Asset asset) throws IOException {
        long[] known = largeFiles.get(file);
        if (known != null && known[0] == asset.size && known[1] == asset.version) {
            return known[2];
        }
        long checksum = measure(asset.source).version;
        if (asset.size > LARGE_FILE) {
            largeFiles.put(file, new long[] {asset.size, asset.version, checksum});
        }
        return checksum;
    }

    private static Asset describe(URL url) throws IOException {
        ByteSource source = offset -> ByteSource.skip(connect(url).getInputStream(), offset);
        if (connect(url) instanceof JarURLConnection connection) {
            try (JarFile jar = connection.getJarFile()) {
                JarEntry entry = jar.getJarEntry(connection.getEntryName());
                if (entry == null || entry.isDirectory()) {
                    return Asset.DIRECTORY;
                } else if (entry.getSize() >= 0 && entry.getCrc() >= 0) {
                    return new Asset(source, entry.getSize(), entry.getCrc(), null);
                }
            }
        }
        return url.getPath().endsWith("/") ? Asset.DIRECTORY : measure(source);
    }

    /** Java 17's class loaders escape each half of a surrogate pair alone, which its own URLs then refuse to read. */
    private static URL repaired(URL url) throws IOException {
        Matcher halves = ESCAPED_HALVES.matcher(url.toString());
        if (!halves.find()) {
            return url;
        }
        String text = halves.replaceAll(pair -> {
            byte[] bytes = HexFormat.of().parseHex(pair.group().replace("%", ""));
            char high = (char) (0xD000 | (bytes[1] & 0x3F) << 6 | (bytes[2] & 0x3F));
            char low = (char) (0xD000 | (bytes[4] & 0x3F) << 6 | (bytes[5] & 0x3F));
            return RequestPath.encode(new String(new char[] {high, low}));
        });
        return URI.create(text).toURL();
    }

    private static Asset measure(ByteSource source) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(source.open(0), new CRC32())) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return new Asset(source, size, in.getChecksum().getValue(), null);
        }
    }

    private static URLConnection connect(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        // The JDK's cache would keep the jar open, and serve it, after its class loader has gone.
        connection.setUseCaches(false);
        return connection;
    }

    private static Path pathOf(URL location) {
        try {
            return Path.of(location.toURI());
        } catch (URISyntaxException notEscaped) {
            return Path.of(location.getPath());
        }
    }
}
