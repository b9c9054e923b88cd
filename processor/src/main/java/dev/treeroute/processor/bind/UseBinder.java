package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.bind.HookBinder.Hook;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Scope;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.OtherFile;
import dev.treeroute.processor.scan.References;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.scan.SourceOutline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Puts the middleware that {@code @Use} names before a handler. */
final class UseBinder {
    private static final String USE = "dev.treeroute.Use";

    private final JavaTypes types;
    private final HookBinder hooks;
    private final References references;
    private final Problems problems;
    private final Map<TypeElement, Optional<Hook>> known = new HashMap<>();

    /** Routes that bind a class alike share its call, and those below one folder its scope. */
    private final Map<Call, Call> calls = new HashMap<>();

    private final Map<Scope, Scope> scopes = new HashMap<>();

    UseBinder(JavaTypes types, HookBinder hooks, References references, Problems problems) {
        this.types = types;
        this.hooks = hooks;
        this.references = references;
        this.problems = problems;
    }

    /** The scope of a handler's method, inside that of its folder. */
    Scope scopeOf(TypeElement handler, ExecutableElement method, Location location, Surroundings folder) {
        Scope scope = requireNonNull(folder.scope());
        Set<Element> seen = new HashSet<>();
        for (Element annotated : annotatedFor(handler, method, types)) {
            for (Object value : valuesOn(annotated)) {
                TypeElement used = value instanceof TypeMirror mirror
                        ? JavaTypes.element(mirror).orElse(null)
                        : null;
                if (used == null) {
                    problems.report(
                            value instanceof TypeMirror mirror && mirror.getKind() != TypeKind.ERROR
                                    ? Tag.SIGNATURE
                                    : Tag.UNRESOLVED_TYPE,
                            "@Use names no class that the compiler knows",
                            location,
                            "Name a class of middleware, and import it.");
                } else if (seen.add(used)) {
                    scope = inside(scope, used, location, folder);
                }
            }
        }
        return scope;
    }

    private Scope inside(Scope outer, TypeElement used, Location location, Surroundings folder) {
        Hook hook = known.computeIfAbsent(used, type -> read(type, location)).orElse(null);
        if (hook == null) {
            return outer;
        }
        Call call = calls.computeIfAbsent(hooks.applied(hook, folder.inside(outer), location), same -> same);
        return scopes.computeIfAbsent(new Scope(outer, outer.folder(), call, null, null), same -> same);
    }

    private Optional<Hook> read(TypeElement type, Location location) {
        if (!types.isVisible(types.erasure(type.asType()), types.packageOf(type))) {
            problems.report(
                    Tag.SIGNATURE,
                    "Generated code cannot see " + type + ", which @Use names",
                    location,
                    "Remove its private.");
            return Optional.empty();
        }
        OtherFile file = fileOf(type, types, references);
        if (types.methods(type).stream()
                .noneMatch(method -> method.getSimpleName().contentEquals(HandlerFinder.HANDLE))) {
            problems.report(
                    Tag.SIGNATURE,
                    type + ", which @Use names, has no method named handle",
                    location,
                    "Name a class of middleware.");
            return Optional.empty();
        }
        // An outline has the lines of top-level classes only.
        SourceOutline outline =
                type.getEnclosingElement() instanceof TypeElement ? SourceOutline.of("") : file.outline();
        return hooks.middleware(
                new SourceFile(
                        file.path(),
                        Role.MIDDLEWARE,
                        "",
                        type.getQualifiedName().toString(),
                        outline),
                true);
    }

    static OtherFile fileOf(TypeElement type, JavaTypes types, References references) {
        return type.getEnclosingElement() instanceof TypeElement outer
                ? fileOf(outer, types, references)
                : references.fileOf(types.packageOf(type), type.getSimpleName().toString());
    }

    /** The classes and methods whose annotations count for a handler's method, the most general first. */
    static List<Element> annotatedFor(TypeElement handler, ExecutableElement method, JavaTypes types) {
        List<Element> all = new ArrayList<>(types.lineage(method, handler));
        all.addAll(JavaTypes.lineage(handler));
        Collections.reverse(all);
        return all;
    }

    /** What {@code @Use} names on an element, or on its annotations. What the compiler does not know is no type. */
    static List<Object> valuesOn(Element element) {
        List<Object> values = new ArrayList<>();
        collect(element, new HashSet<>(), values);
        return values;
    }

    private static void collect(Element element, Set<Element> opened, List<Object> values) {
        for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
            collect(annotation, opened, values);
        }
    }

    private static void collect(AnnotationMirror annotation, Set<Element> opened, List<Object> values) {
        String name = JavaTypes.nameOf(annotation.getAnnotationType());
        if (name.startsWith("java.")) {
            return;
        }
        Object value = JavaTypes.valueOf(annotation, "value").orElse("");
        List<Object> items = value instanceof List<?> several
                ? several.stream()
                        .map(item -> ((AnnotationValue) item).getValue())
                        .toList()
                : List.of(value);
        if (name.equals(USE)) {
            values.addAll(items);
            return;
        }
        // A repeated annotation stands inside its container.
        items.stream()
                .filter(AnnotationMirror.class::isInstance)
                .forEach(item -> collect((AnnotationMirror) item, opened, values));
        if (opened.add(annotation.getAnnotationType().asElement())) {
            collect(annotation.getAnnotationType().asElement(), opened, values);
        }
    }
}
