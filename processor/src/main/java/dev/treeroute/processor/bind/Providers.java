package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.OtherFile;
import dev.treeroute.processor.scan.References;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Knows which middleware provides which type, and explains why a method cannot have one. */
final class Providers {
    static final String NEXT_WITH = "dev.treeroute.NextWith";

    /** A class whose {@code handle} hands a type on, wherever it runs, if it does at all. */
    private record Provider(String source, TypeElement owner, TypeMirror type) {
        boolean isOfFolder() {
            return source.endsWith("/Middleware.java");
        }
    }

    private final JavaTypes types;
    private final References references;
    private @Nullable List<Provider> inSources;

    Providers(JavaTypes types, References references) {
        this.types = types;
        this.references = references;
    }

    /** The innermost middleware above that provides exactly this type. */
    Optional<Call> of(TypeMirror type, Surroundings around) {
        return around.above().stream()
                .filter(call -> call.typeOf(Origin.NEXT_WITH)
                        .filter(given -> isSame(given, type))
                        .isPresent())
                .reduce((outer, inner) -> inner);
    }

    /** Why a parameter lacks a type that is provided elsewhere, or one much like it; empty if none is. */
    Optional<Refusal> explain(VariableElement parameter, TypeMirror type, Surroundings around) {
        List<Provider> near = new ArrayList<>();
        for (Call call : around.above()) {
            call.typeOf(Origin.NEXT_WITH)
                    .filter(given -> isAlike(given, type))
                    .ifPresent(given -> near.add(
                            0, new Provider(call.owner().source(), call.owner().type(), given)));
        }
        List<Provider> exact = inSources().stream()
                .filter(each -> isSame(each.type(), type)
                        && !each.owner()
                                .equals(requireNonNull(parameter.getEnclosingElement())
                                        .getEnclosingElement()))
                .toList();
        List<Provider> elsewhere = exact.isEmpty() && near.isEmpty()
                ? inSources().stream()
                        .filter(each -> isAlike(each.type(), type) && !isSame(each.type(), type))
                        .toList()
                : exact;
        if (near.isEmpty() && elsewhere.isEmpty()) {
            return Optional.empty();
        }
        List<Location> places = new ArrayList<>();
        List<String> fixes = new ArrayList<>();
        for (Provider each : elsewhere) {
            places.add(Location.of(each.source())
                    .noting("provides " + shown(each.type(), type) + ", but does not run before this"));
        }
        elsewhere.stream()
                .filter(each -> !each.isOfFolder())
                .findFirst()
                .ifPresent(first -> fixes.add("Put @Use("
                        + JavaTypes.shown(first.owner().asType()) + ".class) on the handler, before what needs it."));
        if (elsewhere.stream().anyMatch(Provider::isOfFolder)) {
            fixes.add((fixes.isEmpty() ? "Move" : "Or move")
                    + " this into or below the folder of such a Middleware.java, or that file up.");
        }
        for (Provider each : near) {
            places.add(Location.of(each.source()).noting("provides " + shown(each.type(), type)));
        }
        near.stream()
                .findFirst()
                .ifPresent(first -> fixes.add(
                        "What is provided here has to be taken by its exact type, " + shown(first.type(), type) + "."));
        return Optional.of(new Refusal(
                Tag.NOT_PROVIDED,
                "\"" + parameter.getSimpleName() + "\" is no path parameter, and no middleware above provides its type "
                        + JavaTypes.shown(type),
                places,
                String.join(" ", fixes) + " A value from the client needs @Query, @Header or @Body."));
    }

    /** Two classes of one name are told apart by their packages. */
    private String shown(TypeMirror given, TypeMirror wanted) {
        return !isSame(given, wanted) && JavaTypes.shown(given).equals(JavaTypes.shown(wanted))
                ? JavaTypes.qualified(given)
                : JavaTypes.shown(given);
    }

    private boolean isSame(TypeMirror a, TypeMirror b) {
        return types.key(a).equals(types.key(b));
    }

    private boolean isAlike(TypeMirror given, TypeMirror wanted) {
        TypeMirror a = types.erasure(
                types.boxed(JavaTypes.argumentOf(given, ArgumentBinder.OPTIONAL).orElse(given)));
        TypeMirror b = types.erasure(types.boxed(
                JavaTypes.argumentOf(wanted, ArgumentBinder.OPTIONAL).orElse(wanted)));
        return types.isAssignable(a, b)
                || types.isAssignable(b, a)
                || JavaTypes.shown(a).equals(JavaTypes.shown(b));
    }

    /** From the text, since the one that was meant may be a class that nothing uses yet. */
    private List<Provider> inSources() {
        if (inSources == null) {
            List<Provider> found = new ArrayList<>();
            for (OtherFile file : references.mentioning("NextWith")) {
                String prefix = file.outline().packageName().isEmpty()
                        ? ""
                        : file.outline().packageName() + ".";
                file.outline()
                        .types()
                        .forEach(
                                name -> types.find(prefix + name).ifPresent(type -> collect(file.path(), type, found)));
            }
            inSources = found;
        }
        return inSources;
    }

    private static void collect(String source, TypeElement owner, List<Provider> found) {
        for (Element member : owner.getEnclosedElements()) {
            if (member instanceof TypeElement nested) {
                collect(source, nested, found);
            } else if (member instanceof ExecutableElement method
                    && method.getSimpleName().contentEquals(HandlerFinder.HANDLE)) {
                method.getParameters()
                        .forEach(each -> JavaTypes.argumentOf(each.asType(), NEXT_WITH)
                                .ifPresent(type -> found.add(new Provider(source, owner, type))));
            }
        }
    }
}
