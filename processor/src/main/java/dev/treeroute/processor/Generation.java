package dev.treeroute.processor;

import dev.treeroute.FileRoutes;
import dev.treeroute.processor.LayoutLocator.Layout;
import dev.treeroute.processor.bind.AnnotationChecker;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.bind.LayoutBinder;
import dev.treeroute.processor.bind.UnusedCodeFinder;
import dev.treeroute.processor.check.HiddenPackages;
import dev.treeroute.processor.check.ParameterNames;
import dev.treeroute.processor.check.TableChecks;
import dev.treeroute.processor.emit.GeneratedFile;
import dev.treeroute.processor.emit.RouterWriter;
import dev.treeroute.processor.emit.SpringWriter;
import dev.treeroute.processor.json.Nullability;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.openapi.OpenApiResource;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.LayoutScanner;
import dev.treeroute.processor.scan.References;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.validation.Validation;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The work for one {@code @FileRoutes}: scan once, then bind, check and write in the first round that allows it. */
final class Generation {
    private final ProcessingEnvironment environment;
    private final String annotatedName;
    private final String routerName;
    private final String openApi;
    private final Path layoutRoot;
    private final String shownRoot;
    private final Expressions expressions = new Expressions();
    private final Problems scanProblems = new Problems();
    private final @Nullable Folder root;
    private final References references;
    private final Set<String> springClasses;
    private boolean firstRound = true;

    /** @param springClasses gets the name of the class that is written for the Spring Boot starter, if one is */
    Generation(
            ProcessingEnvironment environment,
            TypeElement annotated,
            FileRoutes settings,
            Layout layout,
            Set<String> springClasses) {
        this.springClasses = springClasses;
        this.environment = environment;
        annotatedName = annotated.getQualifiedName().toString();
        routerName = settings.router();
        openApi = settings.openApi();
        layoutRoot = layout.root();
        shownRoot = layout.shown();
        references = new References(layout.root(), shownRoot);
        root = LayoutScanner.scan(layout.root(), shownRoot, expressions, scanProblems)
                .orElse(null);
        if (!SourceVersion.isName(routerName) || routerName.contains(".")) {
            scanProblems.report(
                    Tag.ROUTER_NAME,
                    "\"" + routerName + "\" cannot be the name of the router",
                    Location.of(shownRoot),
                    "Give it the simple name of a class, such as AppRouter.");
        }
    }

    /**
     * Empty while types are missing that another processor may still generate.
     *
     * @param annotatedClasses the top-level classes to look through for {@code @Use} and {@code @Status}
     */
    Optional<Analysis> attempt(boolean lastRound, boolean strict, Collection<String> annotatedClasses) {
        Problems problems = new Problems();
        problems.addAll(scanProblems);
        if (root == null) {
            return Optional.of(new Analysis(List.of(), problems.sorted()));
        }
        // Elements do not outlive their round.
        TypeElement annotated = environment.getElementUtils().getTypeElement(annotatedName);
        JavaTypes types = new JavaTypes(environment.getElementUtils(), environment.getTypeUtils(), annotated);
        String packageName = types.packageOf(annotated);
        List<RouteTable> tables =
                new LayoutBinder(types, references, packageName, firstRound).bind(routerName, root, problems);
        firstRound = false;
        if (!lastRound && problems.sorted().stream().anyMatch(problem -> problem.tag() == Tag.UNRESOLVED_TYPE)) {
            return Optional.empty();
        }
        new UnusedCodeFinder(types, references, problems).check(root);
        HiddenPackages.check(tables, root, packageName, types, problems);
        Validation validation = new Validation(types, new Nullability(environment));
        Optional<CompiledTable> checked =
                TableChecks.run(tables.get(0), root, types, validation, expressions, problems);
        // After an error the table may lack the methods that the annotations are on.
        if (!annotatedClasses.isEmpty() && !problems.hasErrors()) {
            new AnnotationChecker(checked.orElseThrow(), types, references, problems).check(annotatedClasses);
        }
        // The description has findings of its own, which a strict build must have before it judges.
        OpenApiResource description = new OpenApiResource(environment, annotated, openApi, problems);
        if (!problems.hasErrors()) {
            description.describe(tables.get(0), layoutRoot, types, validation);
        }
        ParameterNames.watch(environment, tables.get(0), problems, strict);
        if (problems.verdict(strict).stream().noneMatch(Problem::error)) {
            for (CompiledTable table : Stream.concat(
                            checked.stream(), tables.stream().skip(1).map(CompiledTable::new))
                    .toList()) {
                boolean whole = table.source().name().equals(routerName);
                RouterWriter.write(
                                table,
                                packageName,
                                types,
                                validation,
                                strict,
                                whole ? openApi : "",
                                whole && types.hasSpringStarter())
                        .forEach(file -> write(file, annotated, problems));
            }

            description.write(tables.get(0));
            if (types.hasSpringStarter()) {
                springClasses.add(Names.qualified(packageName, routerName + SpringWriter.SUFFIX));
            }
        }
        List<Problem> verdict = problems.verdict(strict);
        return Optional.of(new Analysis(verdict.stream().anyMatch(Problem::error) ? List.of() : tables, verdict));
    }

    /** The class or member that a location stands for, on which an IDE can put its marker. */
    Optional<Element> elementAt(Location location) {
        // Eclipse shows a message only in a file that it is compiling at that moment, and otherwise just logs it.
        if (environment.getClass().getName().startsWith("org.eclipse.jdt.internal.apt.pluggable.")) {
            return Optional.ofNullable(environment.getElementUtils().getTypeElement(annotatedName));
        }
        Optional<SourceFile> file = Stream.ofNullable(root)
                .flatMap(Folder::tree)
                .flatMap(folder -> folder.files().stream())
                .filter(each -> each.path().equals(location.path()))
                .findFirst();
        return file.map(SourceFile::className)
                .map(environment.getElementUtils()::getTypeElement)
                .map(type -> {
                    for (Element member : type.getEnclosedElements()) {
                        Element named = member.getKind() == ElementKind.CONSTRUCTOR ? type : member;
                        if (location.line() > 0
                                && member instanceof ExecutableElement
                                && file.orElseThrow()
                                                .location(named.getSimpleName().toString())
                                                .line()
                                        == location.line()
                                && environment.getElementUtils().getOrigin(member) == Elements.Origin.EXPLICIT) {
                            return member;
                        }
                    }
                    return type;
                });
    }

    /** Whether the class that this compilation was given under that name is the processor's own work. */
    private boolean isGenerated(String className) {
        TypeElement type = environment.getElementUtils().getTypeElement(className);
        return type != null && type.getAnnotationMirrors().toString().contains(FileRoutesProcessor.class.getName());
    }

    private void write(GeneratedFile file, TypeElement origin, Problems problems) {
        try (Writer writer = environment
                .getFiler()
                .createSourceFile(file.className(), origin)
                .openWriter()) {
            writer.write(file.source());
        } catch (FilerException e) {
            if (isGenerated(file.className())) {
                problems.report(
                        Tag.ROUTER_NAME,
                        "The router has been generated before, and is now among the sources. So the processor runs twice",
                        Location.of(shownRoot),
                        "Let only javac run it: take treeroute-processor off the processor path of kapt or any other plugin, and out of the dependencies."
                                + " If only javac does, make a clean build.");
                return;
            }
            problems.report(
                    Tag.ROUTER_NAME,
                    "The class " + file.className() + " cannot be generated, since it exists",
                    Location.of(shownRoot),
                    "Rename that class or the router. Use one @FileRoutes for a layout; the Maven plugin brings its own.");
        } catch (IOException e) {
            problems.report(
                    Tag.UNREADABLE_FILE,
                    "The source of " + file.className() + " cannot be written (" + e.getMessage() + ")",
                    Location.of(shownRoot),
                    "Check the permissions and the free space of the folder for generated sources.");
        }
    }
}
