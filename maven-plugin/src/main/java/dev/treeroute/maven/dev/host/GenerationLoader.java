package dev.treeroute.maven.dev.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.MalformedURLException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Defines the app's own classes afresh. Their folders are on the JVM's class path too, so that libraries find the app's
 * resources and services there; that is why this loader looks before its parent does.
 */
final class GenerationLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final Map<Path, ProtectionDomain> folders = new LinkedHashMap<>();
    private volatile @Nullable String classWithHook;

    GenerationLoader(int number, List<Path> classes) {
        super("reload-" + number, getSystemClassLoader());
        for (Path folder : classes) {
            try {
                // Without a loader in it: on Java 17 a new thread keeps the domains of all classes on its creator's
                // stack.
                folders.put(
                        folder,
                        new ProtectionDomain(new CodeSource(folder.toUri().toURL(), (CodeSigner[]) null), null));
            } catch (MalformedURLException e) {
                throw new IllegalArgumentException(e);
            }
        }
    }

    /** A loaded class that names {@link Runtime#addShutdownHook}. The JDK has no way to list hooks, or to run one early. */
    Optional<String> classWithHook() {
        return Optional.ofNullable(classWithHook);
    }

    /** A service that the app provides. The library that has looked it up may keep it in a static field. */
    Optional<String> providedService() {
        return folders.keySet().stream()
                .flatMap(folder -> Stream.ofNullable(
                        folder.resolve("META-INF/services").toFile().list()))
                .flatMap(Stream::of)
                .sorted()
                .findFirst();
    }

    boolean defined(@Nullable Object instance) {
        return instance instanceof StackTraceElement frame
                ? getName().equals(frame.getClassLoaderName())
                : instance != null && instance.getClass().getClassLoader() == this;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            try {
                for (Map.Entry<Path, ProtectionDomain> folder : folders.entrySet()) {
                    Path file = folder.getKey().resolve(name.replace('.', '/') + ".class");
                    // On a file system that ignores case, "Foo.class" would also be found for "foo".
                    if (file.startsWith(folder.getKey()) && Files.isRegularFile(file) && isSpeltAs(file)) {
                        byte[] bytes = Files.readAllBytes(file);
                        if (new String(bytes, ISO_8859_1).contains("addShutdownHook")) {
                            classWithHook = name;
                        }
                        return defineClass(name, bytes, 0, bytes.length, folder.getValue());
                    }
                }
                return super.loadClass(name, resolve);
            } catch (IOException | InvalidPathException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    private static boolean isSpeltAs(Path file) throws IOException {
        String asked = file.getFileName().toString();
        String real = file.toRealPath().getFileName().toString();
        return real.equals(asked) || !real.equalsIgnoreCase(asked);
    }
}
