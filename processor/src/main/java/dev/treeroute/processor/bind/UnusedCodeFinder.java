package dev.treeroute.processor.bind;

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
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds code in a layout that looks like a route or a guard, but that neither the router nor other code calls. */
public final class UnusedCodeFinder {
    private static final String FILTER = "dev.treeroute.Filter";

    private final JavaTypes types;
    private final References references;
    private final Problems problems;

    public UnusedCodeFinder(JavaTypes types, References references, Problems problems) {
        this.types = types;
        this.references = references;
        this.problems = problems;
    }

    public void check(Folder folder) {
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
        }
        for (Folder child : folder.children()) {
            check(child);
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
            boolean routable = name.equals(HandlerBinder.HANDLE) || (verb && !(folder.kind() instanceof Folder.Verb));
            if (types.isAccessor(method) || (isPublic && name.equals(HandlerBinder.HANDLE))) {
                continue;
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
            types.find(outline.packageName().isEmpty() ? name : outline.packageName() + "." + name)
                    .ifPresent(top -> checkClass(path, top, top, routed));
        }
    }

    private void checkClass(String path, TypeElement top, TypeElement type, @Nullable TypeElement routed) {
        if (!type.equals(routed) && isMiddleware(type) && !isUsed(path, top, type)) {
            problems.report(
                    Tag.STRAY_MIDDLEWARE,
                    type.getSimpleName() + " has the shape of middleware, but nothing uses it, so it never runs",
                    Location.of(path),
                    "Only a Middleware.java runs by itself. Rename the file and its class, or call it from one.");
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
                || references.isUsedElsewhere(path, types.packageOf(top), topName, type.equals(top) ? "" : name);
    }

    private boolean isMiddleware(TypeElement type) {
        return type.getEnclosedElements().stream()
                .anyMatch(member -> member instanceof ExecutableElement method
                        ? !method.getModifiers().contains(Modifier.ABSTRACT)
                                && (takesNext(method) || types.isA(method.getReturnType(), FILTER))
                        : member.getKind() == ElementKind.FIELD && types.isA(member.asType(), FILTER));
    }

    private static boolean takesNext(ExecutableElement method) {
        for (VariableElement parameter : method.getParameters()) {
            if (JavaTypes.is(parameter.asType(), "dev.treeroute.Next")
                    || JavaTypes.is(parameter.asType(), "dev.treeroute.ParamNext")) {
                return true;
            }
        }
        return false;
    }
}
