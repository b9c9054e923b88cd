package dev.treeroute.maven.dev;

import static java.util.Objects.requireNonNull;

import dev.treeroute.maven.dev.host.access.PrivateFields;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/**
 * How to start the app.
 *
 * @param folder dev mode's own, below the build directory
 * @param libraries the runtime class path, without the project's own classes
 * @param mainClass empty to look for it
 * @param output takes what the app prints
 */
record Launch(
        Path project,
        Path folder,
        List<Path> libraries,
        List<String> jvmArguments,
        Map<String, String> environment,
        String mainClass,
        List<String> arguments,
        OutputStream output) {
    private static final String ACCESS_MODULE = "dev.treeroute.dev.access";
    // By name, since neither can be loaded in Maven's JVM, which has no server.
    private static final String HOST = "dev.treeroute.maven.dev.host.AppHost";
    private static final String RELOADER = "dev.treeroute.jetty.internal.Reloader";

    /** The classes and resources of the running generation. */
    Path classes() {
        return folder.resolve("classes");
    }

    /** Writes what the JVM needs into dev mode's folder. */
    ProcessBuilder prepare(InetSocketAddress maven) throws IOException {
        Path host = writeService();
        List<Path> classPath = new ArrayList<>(List.of(Files.createDirectories(classes())));
        classPath.addAll(libraries);
        classPath.addAll(List.of(host, pluginClasses()));

        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The app's classes never live long enough to repay the optimising compiler.
        command.add("-XX:TieredStopAtLevel=1");
        command.addAll(List.of("--module-path", writeAccessModule().toString(), "--add-modules", ACCESS_MODULE));
        for (String opened : List.of("java.lang", "java.util", "java.util.concurrent")) {
            command.add("--add-opens=java.base/" + opened + "=" + ACCESS_MODULE);
        }
        command.add("-Dtreeroute.dev=true");
        command.addAll(jvmArguments);
        command.add("@" + writeClassPath(classPath));
        command.addAll(List.of(
                HOST,
                maven.getAddress().getHostAddress(),
                String.valueOf(maven.getPort()),
                classes().toString()));
        ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
        builder.environment().putAll(environment);
        return builder;
    }

    /** Returns the entry of the class path through which the server finds dev mode. It looks at each start. */
    Path writeService() throws IOException {
        Path host = folder.resolve("host");
        Path services = Files.createDirectories(host.resolve("META-INF/services"));
        Files.writeString(services.resolve(RELOADER), HOST + "$Service\n");
        return host;
    }

    /** In a file, because Windows limits the length of a command. */
    private Path writeClassPath(List<Path> classPath) throws IOException {
        String joined = classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        String quoted = '"' + joined.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        Charset launcher = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
        return Files.write(folder.resolve("class-path.txt"), ("-cp " + quoted + "\n").getBytes(launcher));
    }

    private Path writeAccessModule() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Automatic-Module-Name", ACCESS_MODULE);
        String entry = PrivateFields.class.getName().replace('.', '/') + ".class";
        Path jar = folder.resolve("access.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream in = requireNonNull(PrivateFields.class.getResourceAsStream("/" + entry))) {
            out.putNextEntry(new JarEntry(entry));
            in.transferTo(out);
        }
        return jar;
    }

    private static Path pluginClasses() throws IOException {
        try {
            return Path.of(Launch.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
