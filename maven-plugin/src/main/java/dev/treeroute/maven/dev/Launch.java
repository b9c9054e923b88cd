package dev.treeroute.maven.dev;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How to start the app.
 *
 * @param folder dev mode's own, below the build directory
 * @param classes the folders whose classes each generation loads afresh, the app's own first
 * @param libraries the rest of the class path
 * @param mainClass empty to look for it
 * @param output takes what the app prints
 */
record Launch(
        Path project,
        Path folder,
        List<Path> classes,
        List<Path> libraries,
        List<String> jvmArguments,
        Map<String, String> environment,
        String mainClass,
        List<String> arguments,
        OutputStream output) {

    // By name, since neither can be loaded in Maven's JVM, which has no server.
    private static final String HOST = "dev.treeroute.maven.dev.host.AppHost";
    private static final String RELOADER = "dev.treeroute.jetty.internal.Reloader";

    /** Writes what the JVM needs into dev mode's folder. */
    ProcessBuilder prepare(InetSocketAddress maven) throws IOException {
        Path host = writeService();
        List<Path> classPath = new ArrayList<>();
        for (Path each : classes) {
            classPath.add(Files.createDirectories(each));
        }
        classPath.addAll(libraries);
        classPath.addAll(List.of(host, pluginClasses()));

        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The app's classes never live long enough to repay the optimising compiler.
        command.add("-XX:TieredStopAtLevel=1");
        command.add("-Dtreeroute.dev=true");
        command.addAll(jvmArguments);
        command.add("@" + writeClassPath(classPath));
        command.addAll(List.of(HOST, maven.getAddress().getHostAddress(), String.valueOf(maven.getPort())));
        classes.forEach(each -> command.add(each.toString()));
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
