package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.model.Scope;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.SourceFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Binds the classes whose methods are named {@code handle}: middleware, error handlers and 404 pages. */
final class HookBinder {
    private static final String RESPONSE = "dev.treeroute.Response";
    private static final String PARAM_NEXT = "dev.treeroute.ParamNext";
    private static final String PROBLEM = "dev.treeroute.Problem";

    /** Those for which a handler of {@code Problem} goes first, from the most specific on. */
    private static final List<String> GENERAL =
            List.of("java.lang.RuntimeException", "java.lang.Exception", "java.lang.Throwable");

    /** A {@code handle} with a signature that fits its role. */
    record Hook(SourceFile file, RouteClass owner, ExecutableElement method, ExecutableType signature) {
        List<? extends TypeMirror> parameters() {
            return signature.getParameterTypes();
        }

        Argument argument(int index, Origin origin) {
            return Argument.of(
                    origin, method.getParameters().get(index), parameters().get(index));
        }

        Location location() {
            return file.location(HandlerFinder.HANDLE);
        }

        /** Whether it returns a response, and takes exactly one rest of the chain, which is of one of these classes. */
        boolean isMiddleware(String... nexts) {
            List<String> taken = parameters().stream()
                    .map(JavaTypes::nameOf)
                    .filter(List.of(ArgumentBinder.NEXT, Providers.NEXT_WITH, PARAM_NEXT)::contains)
                    .toList();
            return JavaTypes.is(signature.getReturnType(), RESPONSE)
                    && taken.size() == 1
                    && List.of(nexts).containsAll(taken);
        }

        int indexOf(String className) {
            return parameters().stream().map(JavaTypes::nameOf).toList().indexOf(className);
        }

        /** What parameter middleware passes on. */
        TypeMirror passedType() {
            return JavaTypes.argumentOf(parameters().get(indexOf(PARAM_NEXT)), PARAM_NEXT)
                    .orElseThrow();
        }
    }

    private final JavaTypes types;
    private final ClassReader classes;
    private final CallBinder calls;
    private final Problems problems;

    HookBinder(JavaTypes types, ClassReader classes, CallBinder calls, Problems problems) {
        this.types = types;
        this.classes = classes;
        this.calls = calls;
        this.problems = problems;
    }

    /** The {@code handle} of a {@code Middleware.java}, or of a class that {@code @Use} names. */
    Optional<Hook> middleware(SourceFile file, boolean used) {
        return single(
                file,
                used,
                "Response handle(Request request, Next next), or with NextWith<T> to provide a T",
                hook -> hook.isMiddleware(ArgumentBinder.NEXT, Providers.NEXT_WITH));
    }

    /** The call of middleware in one place. Problems are reported at the places before its own too. */
    Call applied(Hook hook, Surroundings around, Location... before) {
        return withoutBody(
                hook,
                calls.bind(
                        hook.owner(),
                        hook.method(),
                        Stream.concat(Stream.of(before), Stream.of(hook.location()))
                                .toList(),
                        around,
                        Map.of()));
    }

    Optional<Hook> paramMiddleware(SourceFile file) {
        return single(
                file,
                false,
                "Response handle(Request request, String value, ParamNext<T> next), with T the type it passes on."
                        + " Middleware for a whole folder belongs in Middleware.java",
                hook -> hook.isMiddleware(PARAM_NEXT)
                        && hook.indexOf(ArgumentBinder.REQUEST) == 0
                        && hook.indexOf(PARAM_NEXT) > 1
                        && JavaTypes.argumentOf(hook.parameters().get(hook.indexOf(PARAM_NEXT)), PARAM_NEXT)
                                .isPresent());
    }

    /** The call of parameter middleware on a value, which it sees only when it is there. */
    Optional<Call> applied(Hook hook, PathValue value, Surroundings around) {
        try {
            VariableElement second = hook.method().getParameters().get(1);
            if (SourceAnnotation.on(List.of(second))
                    .filter(each -> each.origin() != Origin.PATH)
                    .isPresent()) {
                throw new Refusal(
                        Tag.SIGNATURE,
                        "The second parameter of parameter middleware is the path's value, but \"" + second
                                + "\" says that it comes from elsewhere",
                        "Take it after the value.");
            }
            Argument bound = calls.argumentsOf(hook.owner())
                    .fromPath(
                            second,
                            hook.parameters().get(1),
                            new PathValue(value.name(), value.type(), false, value.madeBy()));
            int next = hook.indexOf(PARAM_NEXT);
            Map<Integer, Argument> given = Map.of(1, bound, next, hook.argument(next, Origin.PARAM_NEXT));
            return Optional.of(withoutBody(
                    hook, calls.bind(hook.owner(), hook.method(), List.of(hook.location()), around, given)));
        } catch (Refusal refusal) {
            problems.add(refusal.at(hook.location()));
            return Optional.empty();
        }
    }

    private Call withoutBody(Hook hook, Call call) {
        if (call.typeOf(Origin.BODY).isPresent()) {
            problems.report(
                    Tag.SIGNATURE,
                    "A body is read once, so with @Body in middleware the handler would have none",
                    hook.location(),
                    "Take the Request, and read request.copy().");
        }
        return call;
    }

    /** The methods of an error handler, the least specific first. */
    List<Call> errorHandlers(SourceFile file) {
        Predicate<TypeMirror> isError = type -> isThrowable(type) || JavaTypes.is(type, PROBLEM);
        List<Hook> hooks = hooks(
                file,
                false,
                "Response handle(Request request, Throwable failure). It may take a narrower exception or a Problem, but nothing else, and return any value but void",
                hook -> hasResult(hook)
                        && hook.parameters().stream().filter(isError).count() <= 1
                        && hook.parameters().stream()
                                .allMatch(isError.or(type -> JavaTypes.is(type, ArgumentBinder.REQUEST))));
        Map<String, Call> byType = new HashMap<>();
        for (Hook hook : hooks) {
            Map<Integer, Argument> given = new HashMap<>();
            String taken = "java.lang.Throwable";
            for (int i = 0; i < hook.parameters().size(); i++) {
                TypeMirror type = hook.parameters().get(i);
                if (isError.test(type)) {
                    given.put(i, hook.argument(i, isThrowable(type) ? Origin.FAILURE : Origin.PROBLEM));
                    taken = JavaTypes.nameOf(type);
                }
            }
            Call call = calls.bind(
                    hook.owner(),
                    hook.method(),
                    List.of(hook.location()),
                    new Surroundings("", List.of(), null),
                    given);
            if (byType.put(taken, call) != null) {
                problems.report(
                        Tag.SIGNATURE,
                        "Several public methods named handle take " + taken,
                        hook.location(),
                        "Keep one of them.");
            }
        }
        return byType.keySet().stream()
                .sorted(Comparator.comparingInt(this::specificity).thenComparing(Comparator.reverseOrder()))
                .map(name -> requireNonNull(byType.get(name)))
                .toList();
    }

    /** A body's constructor refuses with an exception inside an {@code HttpException}, and the former says more. */
    private int specificity(String className) {
        if (GENERAL.contains(className)) {
            return -1 - GENERAL.indexOf(className);
        } else if (className.equals(PROBLEM) || className.equals("dev.treeroute.HttpException")) {
            return className.equals(PROBLEM) ? 0 : 1;
        }
        return JavaTypes.lineage(types.find(className).orElseThrow()).size();
    }

    Optional<Call> notFound(SourceFile file, Scope scope) {
        return single(file, false, "Response handle(Request request)", HookBinder::hasResult)
                .map(hook -> calls.bindLast(
                        file,
                        hook.owner(),
                        hook.method(),
                        new Surroundings("A path that no route has", List.of(), scope)));
    }

    private boolean isThrowable(TypeMirror type) {
        return types.isA(type, "java.lang.Throwable");
    }

    private static boolean hasResult(Hook hook) {
        return hook.signature().getReturnType().getKind() != TypeKind.VOID;
    }

    private Optional<Hook> single(SourceFile file, boolean used, String expected, Predicate<Hook> fits) {
        List<Hook> hooks = hooks(file, used, expected, hook -> true);
        if (hooks.size() > 1) {
            refuse(file, used, "has several public methods named handle", expected);
        } else if (!hooks.isEmpty() && !fits.test(hooks.get(0))) {
            refuse(file, used, misfit(hooks.get(0)), expected);
        } else {
            return hooks.stream().findFirst();
        }
        return Optional.empty();
    }

    private List<Hook> hooks(SourceFile file, boolean used, String expected, Predicate<Hook> fits) {
        TypeElement type = classes.find(file).orElse(null);
        if (type == null) {
            return List.of();
        }
        List<ExecutableElement> methods = classes.methods(file, type).stream()
                .filter(method -> method.getSimpleName().contentEquals(HandlerFinder.HANDLE)
                        && method.getModifiers().contains(Modifier.PUBLIC))
                .toList();
        if (methods.isEmpty()) {
            refuse(file, used, "has no public method named handle", expected);
            return List.of();
        }
        List<Hook> hooks = classes.owner(file, type, methods, used).stream()
                .flatMap(owner ->
                        methods.stream().map(method -> new Hook(file, owner, method, types.signature(type, method))))
                .toList();
        hooks.stream().filter(fits.negate()).forEach(hook -> refuse(file, used, misfit(hook), expected));
        return hooks.stream().filter(fits).toList();
    }

    private static String misfit(Hook hook) {
        return "has a method that does not fit its role, "
                + JavaTypes.shown(hook.signature().getReturnType()) + " handle("
                + hook.parameters().stream().map(JavaTypes::shown).collect(Collectors.joining(", ")) + ")";
    }

    private void refuse(SourceFile file, boolean used, String what, String expected) {
        String name = used
                ? file.className() + ", which @Use names,"
                : file.path().substring(file.path().lastIndexOf('/') + 1);
        problems.report(
                Tag.SIGNATURE,
                name + " " + what,
                file.location(HandlerFinder.HANDLE),
                "Declare: public " + expected + ".");
    }
}
