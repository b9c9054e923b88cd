package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Binds the special files that have one {@code handle} method: middleware, error handlers and 404 pages. */
final class HookBinder {
    private static final String RESPONSE = "dev.treeroute.Response";
    private static final String PARAM_NEXT = "dev.treeroute.ParamNext";

    /** The {@code handle} of a file, with a signature that fits its role. */
    record Hook(SourceFile file, RouteClass owner, ExecutableElement method, ExecutableType signature) {
        TypeMirror parameter(int index) {
            return signature.getParameterTypes().get(index);
        }

        Argument argument(int index, Origin origin) {
            return Argument.of(origin, method.getParameters().get(index), parameter(index));
        }

        Call call(List<Argument> arguments) {
            return new Call(
                    owner, method, file.location(HandlerBinder.HANDLE).line(), arguments, signature.getReturnType());
        }

        boolean isMiddleware(int parameters) {
            return JavaTypes.is(signature.getReturnType(), RESPONSE)
                    && signature.getParameterTypes().size() == parameters
                    && JavaTypes.is(parameter(0), ArgumentBinder.REQUEST);
        }

        /** What parameter middleware passes on. */
        TypeMirror passedType() {
            return JavaTypes.argumentOf(parameter(2), PARAM_NEXT).orElseThrow();
        }
    }

    private final JavaTypes types;
    private final ClassReader classes;
    private final HandlerBinder handlers;
    private final ArgumentBinder values;
    private final Problems problems;

    HookBinder(JavaTypes types, ClassReader classes, HandlerBinder handlers, ArgumentBinder values, Problems problems) {
        this.values = values;
        this.types = types;
        this.classes = classes;
        this.handlers = handlers;
        this.problems = problems;
    }

    Optional<Call> middleware(SourceFile file) {
        return hook(
                        file,
                        "Response handle(Request request, Next next)",
                        hook -> hook.isMiddleware(2) && JavaTypes.is(hook.parameter(1), "dev.treeroute.Next"))
                .map(hook -> hook.call(List.of(hook.argument(0, Origin.REQUEST), hook.argument(1, Origin.NEXT))));
    }

    Optional<Hook> paramMiddleware(SourceFile file) {
        return hook(
                file,
                "Response handle(Request request, String value, ParamNext<T> next), with T the type it passes on."
                        + " Middleware for a whole folder belongs in Middleware.java",
                hook -> hook.isMiddleware(3)
                        && JavaTypes.argumentOf(hook.parameter(2), PARAM_NEXT).isPresent());
    }

    /** The call of parameter middleware on a value, which it sees only when it is there. */
    Optional<Call> applied(Hook hook, PathValue value) {
        try {
            Argument bound = values.fromPath(
                    hook.method().getParameters().get(1),
                    hook.parameter(1),
                    new PathValue(value.name(), value.type(), false, value.madeBy()));
            return Optional.of(
                    hook.call(List.of(hook.argument(0, Origin.REQUEST), bound, hook.argument(2, Origin.PARAM_NEXT))));
        } catch (Refusal refusal) {
            problems.add(refusal.at(hook.file().location(HandlerBinder.HANDLE)));
            return Optional.empty();
        }
    }

    Optional<Call> errorHandler(SourceFile file) {
        return hook(file, "Response handle(Request request, Throwable failure), or with a narrower exception", hook -> {
                    List<? extends TypeMirror> parameters = hook.signature().getParameterTypes();
                    return hasResult(hook)
                            && parameters.stream().filter(this::isThrowable).count() <= 1
                            && parameters.stream()
                                    .allMatch(type -> isThrowable(type) || JavaTypes.is(type, ArgumentBinder.REQUEST));
                })
                .map(hook -> {
                    List<Argument> arguments = new ArrayList<>();
                    for (int i = 0; i < hook.method().getParameters().size(); i++) {
                        arguments.add(
                                hook.argument(i, isThrowable(hook.parameter(i)) ? Origin.FAILURE : Origin.REQUEST));
                    }
                    return hook.call(List.copyOf(arguments));
                });
    }

    Optional<Call> notFound(SourceFile file) {
        return hook(file, "Response handle(Request request)", HookBinder::hasResult)
                .map(hook -> handlers.call(file, hook.owner(), hook.method(), "A path that no route has", List.of()));
    }

    private boolean isThrowable(TypeMirror type) {
        return types.isA(type, "java.lang.Throwable");
    }

    private static boolean hasResult(Hook hook) {
        return hook.signature().getReturnType().getKind() != TypeKind.VOID;
    }

    private Optional<Hook> hook(SourceFile file, String expected, Predicate<Hook> fits) {
        return classes.find(file).flatMap(type -> {
            List<ExecutableElement> methods = classes.methods(file, type).stream()
                    .filter(method -> method.getSimpleName().contentEquals(HandlerBinder.HANDLE)
                            && method.getModifiers().contains(Modifier.PUBLIC))
                    .toList();
            if (methods.size() != 1) {
                refuse(
                        file,
                        "has " + (methods.isEmpty() ? "no public method" : "several public methods") + " named handle",
                        expected);
                return Optional.empty();
            }
            Optional<Hook> hook = classes.owner(file, type, methods)
                    .map(owner -> new Hook(file, owner, methods.get(0), types.signature(type, methods.get(0))));
            if (hook.isPresent() && !fits.test(hook.get())) {
                refuse(file, "has a handle method that does not fit its role", expected);
                return Optional.empty();
            }
            return hook;
        });
    }

    private void refuse(SourceFile file, String what, String expected) {
        problems.report(
                Tag.SIGNATURE,
                file.path().substring(file.path().lastIndexOf('/') + 1) + " " + what,
                file.location(HandlerBinder.HANDLE),
                "Declare: public " + expected + ".");
    }
}
