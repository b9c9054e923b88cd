package dev.treeroute.maven;

import dev.treeroute.Request;
import dev.treeroute.maven.project.Compilation;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;

/** Route classes in one line each, and their compilation without Maven. */
public final class Sources {
    public static final String APP = "src/main/app/";

    private Sources() {}

    /** A public class that may use the runtime's types by their simple names. */
    public static String type(String packageName, String name, String members) {
        return "package %s;\nimport dev.treeroute.*;\npublic class %s {\n%s\n}\n".formatted(packageName, name, members);
    }

    /** A handler whose one method, on line 4, has this name. */
    public static String handler(String packageName, String method) {
        return type(packageName, "Handler", "public String " + method + "() { return \"" + packageName + "\"; }");
    }

    public static String middleware(String packageName) {
        return type(
                packageName, "Middleware", "public Response handle(Request r, Next next) { return next.handle(r); }");
    }

    /** A package-private {@code IdMiddleware} that passes on a {@code Long}. */
    public static String idMiddleware(String packageName) {
        return type(
                        packageName,
                        "IdMiddleware",
                        "public Response handle(Request r, String id, ParamNext<Long> next) { return next.handle(1L); }")
                .replace("public class", "class");
    }

    public static Layout layout(Path project, String folder) {
        return new Layout(project, project.resolve(folder), "app.AppRouter", "", false, false);
    }

    public static ProjectCompiler compiler(Layout layout) throws Exception {
        return ProjectCompiler.of(
                layout,
                List.of(layout.project().resolve("src/main/java"), layout.folder()),
                List.of(locationOf(Request.class)));
    }

    public static Compilation compile(Layout layout) throws Exception {
        ProjectCompiler compiler = compiler(layout);
        return compiler.compile(layout.project().resolve("target/test"));
    }

    public static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
