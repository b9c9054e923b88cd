package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.OtherFile;
import dev.treeroute.processor.scan.References;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.scan.SourceOutline;
import dev.treeroute.processor.scan.Verbs;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds code in a layout that looks like a route or a guard, but that neither the router nor other code calls. */
public final class UnusedCodeFinder {
    private static final String FILTER = "dev.treeroute.Filter";
    private static final Pattern HANDLERS_ELSEWHERE =
            Pattern.compile("(?i)routes?|index|page|endpoint|controller|get|post|put|patch|delete");
    private static final Pattern HANDLER_ENDINGS = Pattern.compile(".+(Handler|Controller|Resource|Routes?|Endpoint)");

    private final JavaTypes types;
    private final References references;
    private final Problems problems;

    public UnusedCodeFinder(JavaTypes types, References references, Problems problems) {
        this.types = types;
        this.references = references;
        this.problems = problems;
    }

    public void check(Folder root) {
        checkFolder(root);
        for (OtherFile file : references.outsideLayout("Middleware.java")) {
            // One that has an unrelated package and handlers below it may belong to another layout.
            String prefix = file.outline().packageName() + ".";
            if (!references.hasHandlersBelow(file)
                    || root.tree()
                            .flatMap(folder -> folder.files().stream())
                            .anyMatch(own -> (own.outline().packageName() + ".").startsWith(prefix))) {
                checkClasses(file.path(), file.outline(), null);
            }
        }
    }

    private void checkFolder(Folder folder) {
        for (SourceFile file : folder.files()) {
            TypeElement own = file.className() == null
                    ? null
                    : types.find(file.className()).orElse(null);
            if (own != null) {
                checkMethods(folder, file, own);
                checkClasses(file.path(), file.outline(), own);
            }
        }
        for (OtherFile file : folder.otherFiles()) {
            checkClasses(file.path(), file.outline(), null);
            if (folder.file(Role.HANDLER).isEmpty()) {
                checkHandlerName(file);
            }
        }
        for (Folder child : folder.children()) {
            checkFolder(child);
        }
    }

    private void checkHandlerName(OtherFile file) {
        String stem = file.path().replaceAll(".*/|\\.java$", "");
        boolean meant = HANDLERS_ELSEWHERE.matcher(stem).matches()
                || (HANDLER_ENDINGS.matcher(stem).matches() && file.outline().hasRouteMethod());
        if (meant && !references.isUsedElsewhere(file.path(), file.outline().packageName(), stem, "")) {
            problems.report(
                    Tag.MISSPELT_FILE,
                    "\"" + stem + ".java\" is not a special file, so routing ignores it",
                    Location.of(file.path()),
                    "If you meant Handler.java, rename it. If not, move it to a folder whose name starts with _.");
        }
    }

    private void checkMethods(Folder folder, SourceFile file, TypeElement type) {
        boolean handler = file.role() == Role.HANDLER;
        boolean guard = file.role() == Role.MIDDLEWARE || file.role() == Role.PARAM_MIDDLEWARE;
        List<ExecutableElement> methods = ElementFilter.methodsIn(type.getEnclosedElements());
        // A lone method that is wrong is an error already.
        for (ExecutableElement method : types.methods(type).size() > 1 ? methods : List.<ExecutableElement>of()) {
            String name = method.getSimpleName().toString();
            boolean isPublic = method.getModifiers().contains(Modifier.PUBLIC);
            boolean verb = Verbs.COMMON.contains(name.toUpperCase(Locale.ROOT));
            boolean routable = name.equals(HandlerFinder.HANDLE) || (verb && !(folder.kind() instanceof Folder.Verb));
            if (types.isAccessor(method) || (isPublic && name.equals(HandlerFinder.HANDLE))) {
                continue;
            }
            if (file.role() == Role.ERROR_HANDLER
                    && takesError(method)
                    && (isPublic || name.equals(HandlerFinder.HANDLE))
                    && !isUsed(file, type, method)) {
                problems.report(
                        Tag.UNROUTED_METHOD,
                        "Only the public methods named handle get errors, so " + name + "("
                                + method.getParameters().stream()
                                        .map(each -> JavaTypes.shown(each.asType()))
                                        .collect(Collectors.joining(", "))
                                + ") gets none",
                        file.location(name),
                        "Make it one. There can be one for each type of exception, and one for Problem.");
            }
            if ((takesNext(method) || (guard && verb && isPublic)) && !isUsed(file, type, method)) {
                problems.report(
                        Tag.UNROUTED_METHOD,
                        "Only the public handle of a Middleware.java runs as middleware, so " + name
                                + " guards nothing",
                        file.location(name),
                        verb
                                ? "Move it to the handle of a Middleware.java in a (" + name
                                        + ") folder, or call it from handle."
                                : "Call it from there, or delete it.");
            } else if (handler && routable && !hasRoute(type, name) && !isUsed(file, type, method)) {
                problems.report(
                        Tag.UNROUTED_METHOD,
                        name + " is not " + (isPublic ? "in lower case" : "public") + ", so it answers nothing",
                        file.location(name),
                        "Make it a public method named " + name.toLowerCase(Locale.ROOT)
                                + ". A helper needs another name.");
            }
        }
    }

    /** Whether a method of this very name is routed, so that any other is an overload. */
    private boolean hasRoute(TypeElement type, String name) {
        return name.equals(name.toLowerCase(Locale.ROOT))
                && types.methods(type).stream()
                        .anyMatch(method -> method.getSimpleName().contentEquals(name)
                                && method.getModifiers().contains(Modifier.PUBLIC));
    }

    private boolean isUsed(SourceFile file, TypeElement type, ExecutableElement method) {
        String name = method.getSimpleName().toString();
        int declarations = (int) ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(other -> other.getSimpleName().contentEquals(name))
                .count();
        return types.overridesAny(method, type)
                || references.isUsedWithin(file.path(), name, declarations)
                || references.isUsedElsewhere(
                        file.path(), types.packageOf(type), type.getSimpleName().toString(), name);
    }

    /** The classes of a file, except the one that the router calls. */
    private void checkClasses(String path, SourceOutline outline, @Nullable TypeElement routed) {
        for (String name : outline.types()) {
            types.find(Names.qualified(outline.packageName(), name))
                    .ifPresent(top -> checkClass(path, top, top, routed));
        }
    }

    private void checkClass(String path, TypeElement top, TypeElement type, @Nullable TypeElement routed) {
        if (!type.equals(routed)
                && type.getEnclosedElements().stream().anyMatch(this::isMiddleware)
                && !isUsed(path, top, type)) {
            problems.report(
                    Tag.STRAY_MIDDLEWARE,
                    type.getSimpleName() + " has the shape of middleware, but nothing uses it, so it never runs",
                    Location.of(path),
                    "Only a Middleware.java in a folder of the layout runs by itself. Make it one, call it from one, or name it in a handler's @Use.");
        }
        for (Element member : type.getEnclosedElements()) {
            if (member instanceof TypeElement nested) {
                checkClass(path, top, nested, routed);
            }
        }
    }

    private boolean isUsed(String path, TypeElement top, TypeElement type) {
        String name = type.getSimpleName().toString();
        String topName = top.getSimpleName().toString();
        int constructors = (int) ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(types::isWritten)
                .count();
        return (!path.endsWith("/" + name + ".java") && references.isUsedWithin(path, name, 1 + constructors))
                || references.isUsedElsewhere(
                        path,
                        types.packageOf(top),
                        topName,
                        type.equals(top) ? "" : name,
                        type.equals(top) ? bystanders(path, type) : List.of());
    }

    /** The static members that other code can use, as it does an attribute's key, while the middleware never runs. */
    private List<String> bystanders(String path, TypeElement type) {
        List<? extends Element> members = type.getEnclosedElements();
        if (members.stream()
                .anyMatch(member -> isMiddleware(member)
                        && references.isUsedWithin(path, member.getSimpleName().toString(), 1))) {
            return List.of();
        }
        return members.stream()
                .filter(member -> member.getModifiers().contains(Modifier.STATIC)
                        && !isMiddleware(member)
                        && !(member instanceof TypeElement))
                .filter(member ->
                        !types.isA(typeOf(member), type.getQualifiedName().toString()))
                .map(member -> member.getSimpleName().toString())
                .toList();
    }

    private boolean isMiddleware(Element member) {
        return member instanceof ExecutableElement method
                ? !method.getModifiers().contains(Modifier.ABSTRACT)
                        && (takesNext(method) || types.isA(method.getReturnType(), FILTER))
                : member.getKind() == ElementKind.FIELD && types.isA(member.asType(), FILTER);
    }

    private static TypeMirror typeOf(Element member) {
        return member instanceof ExecutableElement method ? method.getReturnType() : member.asType();
    }

    private static boolean takesNext(ExecutableElement method) {
        for (VariableElement parameter : method.getParameters()) {
            if (JavaTypes.is(parameter.asType(), ArgumentBinder.NEXT)
                    || JavaTypes.is(parameter.asType(), Providers.NEXT_WITH)
                    || JavaTypes.is(parameter.asType(), "dev.treeroute.ParamNext")) {
                return true;
            }
        }
        return false;
    }

    private boolean takesError(ExecutableElement method) {
        return method.getParameters().stream()
                .map(VariableElement::asType)
                .anyMatch(
                        type -> types.isA(type, "java.lang.Throwable") || JavaTypes.is(type, "dev.treeroute.Problem"));
    }
}
