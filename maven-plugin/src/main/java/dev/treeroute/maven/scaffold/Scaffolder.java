package dev.treeroute.maven.scaffold;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.maven.project.Compilation;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.maven.routes.RouteIndex;
import dev.treeroute.maven.routes.TextListing;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.LayoutScanner;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SegmentFile;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.scan.Verbs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/**
 * Adds one class to a layout. The project is compiled with it, and what would break the build is taken back. Each
 * method returns the lines to show; an instance serves one call.
 */
public final class Scaffolder {
    private final Layout layout;
    private final ProjectCompiler compiler;
    private final Path output;
    private final Folder root;
    private final Packages packages;
    private final Conventions conventions;
    private final List<String> notes = new ArrayList<>();

    /** The source roots are the module's own, without the layout; the output folder takes the trial compilations. */
    public Scaffolder(Layout layout, List<Path> sourceRoots, ProjectCompiler compiler, Path output) {
        this.layout = layout;
        this.compiler = compiler;
        this.output = output;
        SegmentFile none = new SegmentFile(Map.of(), true);
        root = LayoutScanner.scan(layout.folder(), layout.folderPath(), new Expressions(), new Problems())
                .orElse(new Folder(layout.folderPath(), "", Folder.Silent.ROOT, none, List.of(), List.of(), List.of()));
        packages = new Packages(layout, sourceRoots);
        conventions = Conventions.of(root, packages.holdLayout());
    }

    public List<String> route(String typed) throws IOException, MojoFailureException {
        TypedPattern pattern = TypedPattern.parse(typed);
        String method = Objects.requireNonNullElse(pattern.method(), "GET");
        String route = method + " " + new PathPattern(pattern.segments());
        String methodName = method.equals("ALL") ? "handle" : method.toLowerCase(Locale.ROOT);
        Destination folder = destinationOf(pattern);
        Destination verbFolder = folder.verb(method, conventions.plain());
        Optional<SourceFile> handler = fileAt(folder, Role.HANDLER);
        requireAbsent(
                route,
                fileAt(verbFolder, Role.HANDLER)
                        .or(() -> handler.filter(
                                file -> file.outline().memberLines().containsKey(methodName))));
        boolean endsInGroup = !pattern.parts().isEmpty()
                && pattern.parts().get(pattern.parts().size() - 1).kind() == Folder.Silent.GROUP;
        boolean direct = handler.isEmpty()
                && verbFolder.folder().isEmpty()
                && (method.equals("ALL") ? !endsInGroup : conventions.verbMethods() && Verbs.COMMON.contains(method));
        Destination destination = direct ? folder : verbFolder;

        Compilation before = compiler.compile(output);
        String source = ClassTemplates.handler(
                packages.choose(destination, "Handler"),
                direct ? methodName : "handle",
                route,
                parameters(pattern, destination, PassedTypes.of(before)));
        return add(destination, "Handler.java", source, before);
    }

    public List<String> middleware(String typed) throws IOException, MojoFailureException {
        Destination destination = middlewareDestination(TypedPattern.parse(typed));
        requireAbsent("Middleware for " + typed, fileAt(destination, Role.MIDDLEWARE));
        String source = ClassTemplates.middleware(packages.choose(destination, "Middleware"));
        return add(destination, "Middleware.java", source, compiler.compile(output));
    }

    /** The parameter is a name, with or without a type after a colon. */
    public List<String> paramMiddleware(String typed, String parameter) throws IOException, MojoFailureException {
        TypedPattern pattern = TypedPattern.parse(typed);
        String[] parts = parameter.strip().replaceAll("^[{\\[]|[}\\]]$", "").split(":", 2);
        String name = parts[0];
        String className = Names.capitalize(Names.camelCase(name)) + "Middleware";
        if (!className.matches("\\p{L}.*Middleware") || !name.matches("[\\p{L}\\p{N}_ .-]+")) {
            throw new MojoFailureException("\"" + parameter + "\" is not a parameter. Write it like id or id:long.");
        }
        ValueType type =
                parts.length > 1 ? ValueType.named(parts[1]) : pattern.types().getOrDefault(name, ValueType.STRING);
        Destination destination = middlewareDestination(pattern);
        Optional<SourceFile> outer = PassedTypes.middlewareFor(name, destination);
        requireAbsent(
                "Middleware for {" + name + "}",
                outer.filter(file -> destination.folder().stream()
                        .anyMatch(folder -> folder.files().contains(file))));

        Compilation before = compiler.compile(output);
        TypeName taken = takesList(name, destination) ? listOf(ValueType.STRING) : ValueType.STRING.typeName();
        if (outer.isPresent()) {
            taken = PassedTypes.of(before).passedBy(outer.get()).orElse(ClassName.OBJECT);
        }
        if (type != ValueType.STRING && !taken.equals(ValueType.STRING.typeName())) {
            throw new MojoFailureException(
                    "{" + name + "} arrives there as " + taken + ", not as text to parse. Leave the type out.");
        }
        ClassName qualified = ClassName.get(packages.choose(destination, className), className);
        boolean dotted = conventions.dottedFiles() && !name.startsWith(".");
        String source = type == ValueType.STRING
                ? ClassTemplates.passingMiddleware(qualified, !dotted, taken)
                : ClassTemplates.parsingMiddleware(qualified, !dotted, name, type);
        return add(destination, dotted ? name + ".middleware.java" : className + ".java", source, before);
    }

    private Destination destinationOf(TypedPattern pattern) throws IOException, MojoFailureException {
        return Destination.find(layout.folder(), root, pattern.parts(), conventions.plain());
    }

    private Destination middlewareDestination(TypedPattern pattern) throws IOException, MojoFailureException {
        Destination destination = destinationOf(pattern);
        return pattern.method() == null ? destination : destination.verb(pattern.method(), conventions.plain());
    }

    private static Optional<SourceFile> fileAt(Destination destination, Role role) {
        return destination.folder().flatMap(folder -> folder.file(role));
    }

    private static void requireAbsent(String what, Optional<SourceFile> file) throws MojoFailureException {
        if (file.isPresent()) {
            throw new MojoFailureException(
                    what + " exists already, in " + file.get().path() + ". Nothing was written.");
        }
    }

    private static boolean takesList(String name, Destination destination) {
        return Stream.concat(
                        destination.existing().stream(),
                        destination.folder().stream().flatMap(Folder::tree))
                .anyMatch(folder -> folder.kind() instanceof Folder.Step step
                        && step.segment() instanceof Segment.Rest rest
                        && Names.alike(rest.name(), name));
    }

    private static TypeName listOf(ValueType type) {
        return ParameterizedTypeName.get(
                ClassName.get(List.class), type.typeName().box());
    }

    private Map<String, TypeName> parameters(TypedPattern pattern, Destination destination, PassedTypes passed) {
        Map<String, TypeName> parameters = new LinkedHashMap<>();
        for (Segment segment : pattern.segments()) {
            for (String name : segment.names()) {
                boolean many = segment instanceof Segment.Rest;
                ValueType asked = pattern.types().getOrDefault(name, ValueType.STRING);
                TypeName type = many ? listOf(asked) : asked.typeName();
                Optional<SourceFile> middleware = PassedTypes.middlewareFor(name, destination);
                if (middleware.isPresent()) {
                    Optional<TypeName> given = passed.passedBy(middleware.get());
                    if (given.isEmpty()) {
                        notes.add("The handler does not take {" + name + "}: the type that "
                                + middleware.get().path() + " passes on is not public, or does not compile.");
                        continue;
                    }
                    // Text that is passed on as text is still converted to the handler's type.
                    type = given.get().equals(ValueType.STRING.typeName()) && !many ? type : given.get();
                }
                boolean optional = segment.optional() && !many;
                parameters.put(
                        name, optional ? ParameterizedTypeName.get(ClassName.get(Optional.class), type.box()) : type);
            }
        }
        return parameters;
    }

    private List<String> add(Destination destination, String fileName, String source, Compilation before)
            throws IOException, MojoFailureException {
        Map<Path, String> files = new LinkedHashMap<>(destination.settings());
        Path file = destination.directory().resolve(fileName);
        files.put(file, source);
        List<String> paths = files.keySet().stream()
                .map(path -> Layout.relative(layout.project(), path))
                .toList();
        List<String> report =
                new ArrayList<>(paths.stream().map(path -> "Wrote " + path).toList());
        try (NewFiles written = new NewFiles()) {
            written.write(files);
            Compilation after = compiler.compile(output);
            // In a project that was broken already, only an error in a new file is surely the new files' doing.
            List<Finding> caused = after.errors().stream()
                    .filter(error -> before.succeeded()
                            || error.locations().stream().anyMatch(location -> paths.contains(location.path())))
                    .toList();
            if (!caused.isEmpty()) {
                throw new MojoFailureException("Nothing was written, since the project would not compile with it:\n"
                        + caused.stream().map(Finding::text).collect(Collectors.joining("\n")));
            }
            written.keep();
            report.addAll(notes);
            if (after.analysis().tables().isEmpty()) {
                report.add("The project has errors in other files, so the new class is not fully checked.");
            } else {
                report.addAll(routesThrough(Layout.relative(layout.project(), file), after));
            }
        }
        return report;
    }

    /** Shows which guards a new route has, or which routes a new guard has. */
    private List<String> routesThrough(String path, Compilation compilation) {
        List<ListedRoute> routes = new RouteIndex(compilation.table())
                .routes().stream()
                        .filter(route -> Stream.concat(Stream.of(route.handler()), route.middleware().stream())
                                .anyMatch(code -> code.source().equals(path)))
                        .toList();
        return routes.isEmpty()
                ? List.of()
                : new TextListing(layout.folderPath()).of(routes).lines().toList();
    }
}
