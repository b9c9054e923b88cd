package dev.treeroute.maven.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.fail;

import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.project.SourceTree;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.SystemStreamLog;

/** A project under dev mode, with this JVM in the place of Maven's. */
final class DevApp implements AutoCloseable {
    static final String MAIN_FILE = "src/main/java/demo/Main.java";

    final DevClient client = new DevClient(this::log);
    final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Path project;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private DevLoop loop;

    DevApp(Path project) throws IOException {
        this.project = project;
        main("Server.run(AppRouter.create());");
        route("", "\"home\"");
    }

    /** The class path of the tests, less what only the plugin has. */
    static List<Path> libraries() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(
                        entry -> entry.replace('\\', '/')
                                .matches(
                                        ".*(/runtime/\\w+/target/|/treeroute-(runtime|codecs|jetty)|jetty|jackson|slf4j|/h2).*"))
                .map(Path::of)
                .toList();
    }

    static String handler(String name, String expression) {
        return """
                package routes.%s;

                public class Handler {
                    public static Object get(dev.treeroute.Request request) throws Exception {
                        return %s;
                    }
                }
                """.formatted("p" + name.replaceAll("\\W", "_"), expression);
    }

    DevApp start() throws Exception {
        return start(true, "");
    }

    DevApp start(boolean watching, String mainClass, String... arguments) throws Exception {
        Layout layout = new Layout(project, file("src/main/app"), "app.AppRouter", "", false, false);
        List<Path> sources = List.of(file("src/main/java"), layout.folder());
        Path resources = file("src/main/resources");
        Snapshot.Roots roots = new Snapshot.Roots(sources, List.of(resources), file("target"));
        Path folder = Files.createDirectories(file("target/dev"));
        ProjectCompiler compiler = ProjectCompiler.of(layout, sources, libraries());
        ModuleBuild build =
                new ModuleBuild(compiler, to -> copy(resources, to), roots, folder.resolve("compiled"), folder);
        Map<String, String> environment = Map.of("TREEROUTE_PORT", "0", "TREEROUTE_ADDRESS", "localhost");
        Launch launch = new Launch(
                project,
                folder,
                List.of(build.installed()),
                libraries(),
                List.of("-XX:+UseSerialGC"),
                environment,
                mainClass,
                List.of(arguments),
                output);
        loop = new DevLoop(launch, new DevBuild(List.of(build)), List.of(), watching, new CapturedLog());
        new Thread(() -> {
                    try {
                        loop.run();
                        ended.complete(null);
                    } catch (Exception | LinkageError e) {
                        e.printStackTrace(new PrintStream(output, true, UTF_8));
                        ended.completeExceptionally(e);
                    }
                })
                .start();
        return this;
    }

    Path file(String path) {
        return project.resolve(path);
    }

    void write(String path, String text) throws IOException {
        Files.createDirectories(file(path).getParent());
        Files.writeString(file(path), text);
    }

    void route(String folder, String expression) throws IOException {
        write("src/main/app/" + folder + "/Handler.java", handler(folder, expression));
    }

    /** The body starts in line 9. */
    void main(String body) throws IOException {
        write(MAIN_FILE, """
                package demo;

                import app.AppRouter;
                import dev.treeroute.jetty.Server;

                public class Main {
                    public static volatile Object shared;
                    public static void main(String[] args) throws Exception {
                        %s
                    }
                }
                """.formatted(body));
    }

    String log() {
        return output.toString(UTF_8);
    }

    @Override
    public void close() {
        if (loop != null) {
            loop.close();
            try {
                ended.exceptionally(failure -> null)
                        .orTimeout(1, TimeUnit.MINUTES)
                        .join();
            } catch (RuntimeException e) {
                fail("Dev mode did not stop:\n" + log(), e);
            }
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : SourceTree.of(from).files()) {
            Path target = to.resolve(from.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
    }

    private final class CapturedLog extends SystemStreamLog {
        @Override
        public void info(CharSequence text) {
            output.writeBytes(("[INFO] " + text + "\n").getBytes(UTF_8));
        }

        @Override
        public void warn(CharSequence text) {
            output.writeBytes(("[WARNING] " + text + "\n").getBytes(UTF_8));
        }

        @Override
        public void error(CharSequence text) {
            output.writeBytes(("[ERROR] " + text + "\n").getBytes(UTF_8));
        }
    }
}
