package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.model.Dependency;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.validation.Constraints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds the class of a special file, and checks that generated code can construct it and name its methods' types. */
final class ClassReader {
    private final JavaTypes types;
    private final String routerPackage;
    private final boolean awaitLombok;
    private final Problems problems;

    ClassReader(JavaTypes types, String routerPackage, boolean firstRound, Problems problems) {
        this.types = types;
        this.routerPackage = routerPackage;
        this.awaitLombok = firstRound && types.exists("lombok.Data");
        this.problems = problems;
    }

    Optional<TypeElement> find(SourceFile file) {
        String name = file.className();
        if (name == null) {
            return Optional.empty();
        }
        Optional<TypeElement> found = types.find(name);
        if (found.isEmpty()) {
            problems.report(
                    Tag.NOT_COMPILED,
                    "The compiler was not given " + name,
                    file.location(),
                    "Make the layout a source folder: add the plugin's generate goal, or pass its files to javac."
                            + " If dev mode has been running since before this layout was added, restart it.");
        }
        return found.filter(type -> {
            List<TypeMirror> named = new ArrayList<>(type.getInterfaces());
            named.add(type.getSuperclass());
            named.add(type.asType());
            return areResolved(named, file.location());
        });
    }

    /** A class's methods without the accessors of a record or of Lombok, whatever those are called. */
    List<ExecutableElement> methods(SourceFile file, TypeElement type) {
        List<ExecutableElement> methods = new ArrayList<>(types.methods(type));
        methods.removeIf(method -> types.isAccessor(method)
                && (requireNonNull(method.getEnclosingElement()).getKind() == ElementKind.RECORD
                        || !requireNonNull(method.getEnclosingElement()).equals(type)
                        || !file.outline()
                                .memberLines()
                                .containsKey(method.getSimpleName().toString())
                        || (JavaTypes.usesLombok(type) && types.isOverloaded(type, method))));
        return methods;
    }

    /** The class as the owner of some of its methods, or empty if they cannot be called. */
    Optional<RouteClass> owner(SourceFile file, TypeElement type, List<ExecutableElement> methods, boolean used) {
        boolean callable = true;
        for (ExecutableElement method : methods) {
            ExecutableType signature = types.signature(type, method);
            Location location = file.location(method.getSimpleName().toString());
            callable &= areResolved(List.of(signature.getReturnType()), location)
                    && areNameable(signature.getParameterTypes(), types.packageOf(type), Tag.SIGNATURE, location);
        }
        if (!callable) {
            return Optional.empty();
        }
        if (methods.stream().allMatch(method -> method.getModifiers().contains(Modifier.STATIC))) {
            return Optional.of(new RouteClass(file.path(), type, null, List.of(), used));
        }
        // Without a constructor the methods are still checked; the error keeps the class from being generated.
        ExecutableElement constructor = constructor(file, type).orElse(null);
        List<Dependency> dependencies = constructor == null
                ? List.of()
                : constructor.getParameters().stream()
                        .map(each -> new Dependencies(types).of(each, type))
                        .toList();
        if (types.hasSpringStarter()) {
            // Spring reads the qualifiers from generated code.
            List<TypeMirror> repeated = dependencies.stream()
                    .flatMap(each -> each.qualifiers().stream())
                    .flatMap(qualifier -> Constraints.typesIn(qualifier).stream())
                    .toList();
            var unused = areNameable(
                    repeated,
                    routerPackage,
                    Tag.CONSTRUCTOR,
                    file.location(type.getSimpleName().toString()));
        }
        if (dependencies.stream().map(Dependency::key).distinct().count() < dependencies.size()) {
            problems.report(
                    Tag.CONSTRUCTOR,
                    "The constructor has two parameters of one type, which would get one value",
                    file.location(type.getSimpleName().toString()),
                    "Tell them apart with a qualifier such as @Named, or wrap them in a record and take that.");
        }
        return Optional.of(new RouteClass(file.path(), type, constructor, dependencies, used));
    }

    private Optional<ExecutableElement> constructor(SourceFile file, TypeElement type) {
        Location location = file.location(type.getSimpleName().toString());
        List<ExecutableElement> usable = ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(constructor -> !constructor.getModifiers().contains(Modifier.PRIVATE))
                .toList();
        List<ExecutableElement> chosen = usable.size() == 1
                ? usable
                : usable.stream()
                        .filter(constructor -> constructor.getModifiers().contains(Modifier.PUBLIC))
                        .toList();
        boolean concrete = (type.getKind() == ElementKind.CLASS || type.getKind() == ElementKind.RECORD)
                && !type.getModifiers().contains(Modifier.ABSTRACT)
                && (type.getNestingKind() == NestingKind.TOP_LEVEL
                        || type.getModifiers().contains(Modifier.STATIC)
                        || type.getKind() == ElementKind.RECORD);
        if (!concrete || chosen.size() != 1) {
            String why = !concrete
                    ? "is not a concrete class, or is an inner class that is not static"
                    : usable.isEmpty() ? "has only private constructors" : "has several constructors";
            problems.report(
                    Tag.CONSTRUCTOR,
                    type.getSimpleName() + " has an instance method for the router to call, but " + why,
                    location,
                    "Make the method static, or make it a class with exactly one public constructor.");
            return Optional.empty();
        }
        List<TypeMirror> parameters = chosen.get(0).getParameters().stream()
                .map(VariableElement::asType)
                .toList();
        return areNameable(parameters, routerPackage, Tag.CONSTRUCTOR, location)
                ? Optional.of(chosen.get(0))
                : Optional.empty();
    }

    private boolean areNameable(List<? extends TypeMirror> parameters, String from, Tag tag, Location location) {
        if (!areResolved(parameters, location)) {
            return false;
        }
        for (TypeMirror type : parameters) {
            if (JavaTypes.mentions(type, part -> part.getKind() == TypeKind.TYPEVAR)) {
                problems.report(
                        tag, "The parameter type " + type + " has a type variable", location, "Use a concrete type.");
                return false;
            }
            if (!types.isVisible(type, from)) {
                problems.report(
                        tag,
                        "Generated code cannot see the parameter type " + JavaTypes.shown(type),
                        location,
                        "Make that type public.");
                return false;
            }
        }
        return true;
    }

    /** The processor waits for another round on this problem, and reports it only when there is none. */
    private boolean areResolved(List<? extends TypeMirror> named, Location location) {
        for (TypeMirror type : named) {
            if (JavaTypes.mentions(type, part -> part.getKind() == TypeKind.ERROR || isLombokPending(part))) {
                problems.report(
                        Tag.UNRESOLVED_TYPE,
                        "A type is unknown to the compiler: " + type,
                        location,
                        "Import it, or add the dependency or the annotation processor that provides it.");
                return false;
            }
        }
        return true;
    }

    /** The constructors and factories that Lombok adds show only in the round after the first. */
    private boolean isLombokPending(TypeMirror type) {
        return awaitLombok
                && JavaTypes.element(type).filter(JavaTypes::usesLombok).isPresent();
    }
}
