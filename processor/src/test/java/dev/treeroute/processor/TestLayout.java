package dev.treeroute.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaFileObject;

/** Lays a project out in a folder and compiles it. Paths are below {@code src/main/app} unless they start with a slash. */
final class TestLayout {
    private final Path project;
    private int packages;
    private String tolerated = "";
    private String strict = "false";
    private String leftOut = "none";

    TestLayout(Path project) {
        this.project = project;
        file("/src/main/java/demo/Main.java", "package demo;\n@dev.treeroute.FileRoutes\nclass Main {}\n");
        try {
            Files.createDirectories(resolve(""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path resolve(String path) {
        return project.resolve(path.startsWith("/") ? path.substring(1) : "src/main/app/" + path);
    }

    TestLayout file(String path, String text) {
        try {
            Files.createDirectories(resolve(path).getParent());
            Files.writeString(resolve(path), text, UTF_8);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A source file in a package of its own, whose code starts on line 2. */
    TestLayout java(String path, String code) {
        return java(path, "app.p" + packages++, code);
    }

    TestLayout java(String path, String packageName, String code) {
        return file(path, "package " + packageName + "; import dev.treeroute.*; import java.util.*;\n" + code);
    }

    /** A handler with these members, which start on line 3. */
    TestLayout handler(String folder, String members) {
        return java(in(folder, "Handler.java"), "public class Handler {\n" + members + "\npublic Handler() {} }");
    }

    /** Handlers that answer with their folder and their parameters. */
    TestLayout echo(String... folders) {
        for (String folder : folders) {
            handler(
                    folder,
                    "public static String handle(Request r) { return " + quoted(folder + " ") + " + r.params(); }");
        }
        return this;
    }

    /** Middleware that adds its folder to the {@code Trace} header. */
    TestLayout signing(String... folders) {
        for (String folder : folders) {
            middleware(folder, "return next.handle(request).withAddedHeader(\"Trace\", " + quoted(folder) + ");");
        }
        return this;
    }

    TestLayout middleware(String folder, String body) {
        return java(
                in(folder, "Middleware.java"),
                "class Middleware { public static Response handle(Request request, Next next) { " + body + " } }");
    }

    TestLayout yaml(String folder, String text) {
        return file(in(folder, "segment.yaml"), text);
    }

    /** Code in the router's package; {@link TestApp#call} runs its static methods. */
    TestLayout probe(String members) {
        return java(
                "/src/main/java/demo/Probe.java",
                "demo",
                "public final class Probe { private Probe() {}\n" + members + "}");
    }

    private static String in(String folder, String file) {
        return folder.equals(".") ? file : folder + "/" + file;
    }

    private static String quoted(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }

    List<Path> sources() {
        try (Stream<Path> files = Files.walk(project.resolve("src"))) {
            return files.filter(file -> file.getFileName().toString().matches("[^.].*\\.java"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lets {@link #build} pass over one kind of finding. */
    TestLayout tolerating(String tag) {
        tolerated = tag;
        return this;
    }

    TestLayout strict(Object value) {
        strict = value.toString();
        return this;
    }

    /** Compiles as a project would that lacks the module in this folder of the runtime. */
    TestLayout without(String module) {
        leftOut = module;
        return this;
    }

    /** Asks for the description, as {@code openapi.json}. */
    TestLayout described() {
        return file(
                "/src/main/java/demo/Main.java",
                "package demo;\n@dev.treeroute.FileRoutes(openApi = \"openapi.json\")\nclass Main {}\n");
    }

    /** Compiles with every lint on. */
    Compilation compile(Processor... others) {
        List<Processor> processors = new ArrayList<>(List.of(new FileRoutesProcessor()));
        processors.addAll(List.of(others));
        return Compiler.javac()
                .withProcessors(processors)
                .withClasspath(Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .filter(entry -> !entry.matches(".*(runtime.|treeroute-)" + leftOut + "\\b.*"))
                        .map(File::new)
                        .toList())
                .withOptions("-Xlint:all", "-Atreeroute.project=" + project, "-Atreeroute.strict=" + strict)
                .compile(sources().stream().map(TestLayout::source).toList());
    }

    private static JavaFileObject source(Path file) {
        try {
            return JavaFileObjects.forResource(file.toUri().toURL());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compiles without a single diagnostic, and loads the result. */
    TestApp build(Processor... others) {
        Compilation compilation = compile(others);
        if (compilation.diagnostics().stream()
                .map(each -> each.getMessage(Locale.ROOT))
                // No processor claims the annotations of libraries, or a test's own.
                .filter(text -> !text.startsWith("No processor claimed") || text.contains("dev.treeroute"))
                .anyMatch(text -> !text.startsWith("[" + tolerated + "]"))) {
            throw new AssertionError("The build was not silent: " + compilation.diagnostics());
        }
        return new TestApp(compilation);
    }
}
