package dev.treeroute.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The processor under compilers as users run them. */
class CompilersTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String PROCESSOR = FileRoutesProcessor.class.getName();

    @TempDir
    Path project;

    private TestLayout layout;
    private Path classes;

    @BeforeEach
    void layOut() throws IOException {
        layout = new TestLayout(project);
        classes = Files.createDirectories(project.resolve("out"));
    }

    /** Runs javac away from the project, and gives what it printed. */
    private String javac(String locale, String processors, List<Path> sources)
            throws IOException, InterruptedException {
        return run(
                locale,
                "javac",
                sources,
                "-J-XX:TieredStopAtLevel=1",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString(),
                "-cp",
                CLASS_PATH,
                "-processor",
                processors);
    }

    private static String run(String locale, String tool, List<Path> sources, String... options)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", tool).toString()));
        command.addAll(List.of(options));
        sources.forEach(source -> command.add(source.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("LC_ALL", locale);
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return printed + "exit " + process.waitFor();
    }

    private String answer(String factory, String path) throws Exception {
        return answer(factory, Request.get(path));
    }

    private String answer(String factory, Request request) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            return ((Endpoint) loader.loadClass(factory).getMethod("create").invoke(null))
                    .handle(request)
                    .text();
        }
    }

    @Test
    void plainJavacFindsAPlainLayoutAndSaysNothing() throws Exception {
        layout.file(
                        "/src/main/java/demo/Main.java",
                        "package demo; @dev.treeroute.FileRoutes(\"src/main/java/demo/app\") class Main {}")
                .java(
                        "/src/main/java/demo/app/$id/Handler.java",
                        "demo.app.$id",
                        "class Handler { public String get(int id) { return \"n\" + id; } }");

        assertThat(javac("C.UTF-8", PROCESSOR, layout.sources())).isEqualTo("exit 0");
        assertThat(answer("demo.AppRouter", "/4")).isEqualTo("n4");
    }

    @Test
    void aCopiedPackageLineIsExplainedAlthoughJavacStopsBeforeProcessing() throws Exception {
        for (String folder : List.of("a", "b")) {
            layout.java(folder + "/Handler.java", "app.a", "class Handler { public void get() {} }");
        }

        assertThat(javac("C.UTF-8", PROCESSOR, layout.sources()))
                .containsOnlyOnce("[duplicate-class]")
                .contains("package app.b;")
                .endsWith("exit 1");
    }

    @Test
    void lomboksConstructorsAndFactoriesWork() throws Exception {
        layout.java("[id]/Handler.java", """
                        @lombok.RequiredArgsConstructor public class Handler {
                            @lombok.Value(staticConstructor = "of") public static class Id { String text; }
                            private final String greeting;
                            @lombok.Getter @lombok.Setter @lombok.experimental.Accessors(fluent = true)
                            private String options = "secret";
                            public String get(Id id) { return greeting + id.getText(); }
                        }""")
                .probe("public static Endpoint create() { return AppRouter.create(\"hi \"); }");
        String lombok = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

        for (String order : List.of(PROCESSOR + "," + lombok, lombok + "," + PROCESSOR)) {
            classes = Files.createTempDirectory(project, "out");
            assertThat(javac("C.UTF-8", order, layout.sources()))
                    .doesNotContain("warning:")
                    .endsWith("exit 0");
            assertThat(answer("demo.Probe", "/x")).isEqualTo("hi x");
            assertThat(answer("demo.Probe", Request.options("/x"))).isEmpty();
        }
    }

    @Test
    void anInheritedParameterWithoutANameIsAnError() throws Exception {
        Path base = layout.file(
                        "/lib/Base.java",
                        "package lib; public class Base { public String get(@dev.treeroute.Query java.util.Optional<String> page) { return \"\"; } }")
                .resolve("/lib/Base.java");
        assertThat(run("C.UTF-8", "javac", List.of(base), "-proc:none", "-d", classes.toString(), "-cp", CLASS_PATH))
                .isEqualTo("exit 0");
        layout.java("Handler.java", "public class Handler extends lib.Base {}");

        assertThat(run(
                        "C.UTF-8",
                        "javac",
                        layout.sources(),
                        "-d",
                        classes.toString(),
                        "-cp",
                        CLASS_PATH + File.pathSeparator + classes,
                        "-processor",
                        PROCESSOR))
                .contains("[signature]", "lib.Base", "-parameters")
                .endsWith("exit 1");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLocaleThatGarblesANameIsAnError() throws Exception {
        List<Path> sources = layout.echo(".").sources();
        layout.echo("café");

        assertThat(javac("C", PROCESSOR, sources))
                .contains("[garbled-name]", "LC_ALL=C.UTF-8")
                .endsWith("exit 1");
    }

    @Test
    void aModuleServesThroughTheExportedPackagesAlone() throws Exception {
        layout.java("[id]/Handler.java", "class Handler { public List<Long> get(long id) { return List.of(id); } }")
                .file("/src/main/java/module-info.java", "module shop { requires dev.treeroute.jetty; }")
                .probe("""
public static void main(String[] args) throws Exception {
    try (var server = dev.treeroute.jetty.Server.start(AppRouter.create());
            var in = server.uri().resolve("/7").toURL().openStream()) {
        System.out.println(new String(in.readAllBytes()));
    }
    for (String name : List.of("", ".codecs", ".jetty", ".servlet")) {
        ModuleLayer.boot().findModule("dev.treeroute" + name).orElseThrow().getDescriptor().exports()
                .stream().filter(each -> !each.isQualified()).map(each -> each.source()).sorted()
                .forEach(System.out::println);
    }
}""");
        String modules = Stream.of(CLASS_PATH.split(File.pathSeparator))
                .filter(
                        entry -> entry.replace('\\', '/')
                                .matches(
                                        ".*(/runtime/\\w+/target|/treeroute-(runtime|codecs|jetty|servlet)/|/jetty/|/tools/jackson/|jackson-annotations|slf4j-api|servlet-api).*"))
                .collect(Collectors.joining(File.pathSeparator));

        assertThat(run(
                        "C.UTF-8",
                        "javac",
                        layout.sources(),
                        "-d",
                        classes.toString(),
                        "-p",
                        modules,
                        "-processorpath",
                        CLASS_PATH,
                        "-processor",
                        PROCESSOR))
                .isEqualTo("exit 0");
        assertThat(run(
                                "C.UTF-8",
                                "java",
                                List.of(),
                                "-p",
                                modules + File.pathSeparator + classes,
                                "--add-modules",
                                "dev.treeroute.servlet",
                                "-m",
                                "shop/demo.Probe")
                        .lines())
                .containsExactly(
                        "[7]",
                        "dev.treeroute",
                        "dev.treeroute.assets",
                        "dev.treeroute.filter",
                        "dev.treeroute.generated",
                        "dev.treeroute.codecs",
                        "dev.treeroute.jetty",
                        "dev.treeroute.servlet",
                        "exit 0");
    }

    @Test
    void ecjCompilesALayout() throws Exception {
        layout.signing(".")
                .java(
                        "users/id.middleware.java",
                        "class Id { public Response handle(Request r, int v, ParamNext<List<Integer>> n) { return n.handle(List.of(v)); } }")
                .handler(
                        "users/[id]/(get)",
                        "public String handle(List<Integer> id, @Query(\"d\") Optional<java.time.DayOfWeek> day) { return id + \" \" + day; }")
                .yaml("users/[id]", "expression: \\d+")
                .echo("[a].json", "files/[...path]");
        JavaCompiler ecj = new EclipseCompiler();
        StringWriter printed = new StringWriter();
        try (StandardJavaFileManager files = ecj.getStandardFileManager(null, null, UTF_8)) {
            JavaCompiler.CompilationTask task = ecj.getTask(
                    printed,
                    files,
                    null,
                    List.of(
                            "-source",
                            "17",
                            "-target",
                            "17",
                            "-nowarn",
                            "-d",
                            classes.toString(),
                            "-s",
                            classes.toString(),
                            "-cp",
                            CLASS_PATH),
                    null,
                    files.getJavaFileObjectsFromFiles(
                            layout.sources().stream().map(Path::toFile).toList()));
            task.setProcessors(List.of(new FileRoutesProcessor()));

            assertThat(task.call()).as(printed::toString).isTrue();
        }
        assertThat(answer("demo.AppRouter", "/users/7?d=friday")).isEqualTo("[7] Optional[FRIDAY]");
    }
}
