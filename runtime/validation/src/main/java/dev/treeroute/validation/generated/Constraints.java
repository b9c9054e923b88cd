package dev.treeroute.validation.generated;

import dev.treeroute.HttpException;
import dev.treeroute.Problem;
import dev.treeroute.generated.Input;
import dev.treeroute.generated.InputErrors;
import dev.treeroute.internal.convert.InvalidInput;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the arguments of one call have to satisfy. Providers validate no static method, so generated code repeats the
 * parameters with their annotations on a method of an object, and says here what clients call each, in order.
 */
public final class Constraints {
    /** What a client calls a value outside the body. */
    private record Name(Input.Source source, String text) {}

    /** A parameter: a value with a name, a record whose components have names, or the body. */
    private record Parameter(@Nullable Name name, Map<String, Name> components, boolean isBody) {}

    private static final String METHOD = "check";
    private static final List<Object> ABSENT =
            List.of(Optional.empty(), OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty());

    private final Object holder;
    private final Method method;
    private final List<Parameter> parameters = new ArrayList<>();
    private final NullRules nulls = new NullRules();

    private Constraints(Object holder, Method method) {
        this.holder = holder;
        this.method = method;
    }

    /** For the parameters of the holder's method {@code check}. */
    public static Constraints of(Object holder) {
        return new Constraints(
                holder,
                Arrays.stream(holder.getClass().getDeclaredMethods())
                        .filter(each -> each.getName().equals(METHOD))
                        .findFirst()
                        .orElseThrow());
    }

    /** The next parameter is one value or list. */
    public Constraints value(Input.Source source, String name) {
        parameters.add(new Parameter(new Name(source, name), Map.of(), false));
        return this;
    }

    /** The next parameter is a query record. */
    public Constraints record() {
        parameters.add(new Parameter(null, new LinkedHashMap<>(), false));
        return this;
    }

    /** Names a component of that record. */
    public Constraints component(String component, Input.Source source, String name) {
        parameters.get(parameters.size() - 1).components().put(component, new Name(source, name));
        return this;
    }

    /** The next parameter is the body, which has these {@linkplain NullRules marks}. */
    public Constraints body(String marks) {
        parameters.add(new Parameter(null, Map.of(), true));
        nulls.ofBody(marks);
        return this;
    }

    /** The properties of a class in that body, between spaces, each followed by its marks. */
    public Constraints nulls(String className, String properties) {
        nulls.ofClass(className, properties);
        return this;
    }

    /** Ends the request if an argument is refused here, or was before. One that could not be bound is null. */
    public void check(InputErrors errors, @Nullable Object... arguments) {
        List<String> missing = new ArrayList<>();
        for (int i = 0; i < arguments.length; i++) {
            if (parameters.get(i).isBody()) {
                nulls.check(arguments[i], errors, missing);
            }
        }
        Set<ConstraintViolation<Object>> violations;
        try {
            violations = Provider.validatorFor(errors.request())
                    .forExecutables()
                    .validateParameters(holder, method, arguments);
        } catch (ValidationException failure) {
            // The application's own checks may count on what has already been found wanting.
            missing.forEach(each -> errors.add(required(each)));
            errors.check();
            throw failure.getCause() instanceof HttpException refusal ? refusal : failure;
        }
        List<Problem> found = new ArrayList<>();
        violations.forEach(violation -> problemOf(violation, arguments, errors).ifPresent(found::add));
        Set<String> named = found.stream().map(Constraints::fieldOf).collect(Collectors.toSet());
        missing.stream().filter(each -> !named.contains(each)).forEach(each -> found.add(required(each)));
        // A provider gives them in no order. Among names that differ only in an index, the shorter has the lower one.
        found.stream()
                .map(problem -> Map.entry(fieldOf(problem).replaceAll("\\[\\d+]", ""), problem))
                .sorted(Map.Entry.<String, Problem>comparingByKey()
                        .thenComparingInt(each -> fieldOf(each.getValue()).length())
                        .thenComparing(each -> each.getValue().toString()))
                .forEach(each -> errors.add(each.getValue()));
        errors.check();
    }

    /** An {@code Optional} says that a value may be absent, so no constraint can demand it. */
    private static boolean isAbsent(@Nullable Object value) {
        return value != null && ABSENT.contains(value);
    }

    private static Problem required(String field) {
        return InvalidInput.ofField(field, "is required", "");
    }

    private static String fieldOf(Problem problem) {
        return problem.errors().get(0).field();
    }

    private Optional<Problem> problemOf(
            ConstraintViolation<Object> violation, @Nullable Object[] arguments, InputErrors errors) {
        List<Path.Node> nodes = new ArrayList<>();
        violation.getPropertyPath().forEach(nodes::add);
        String message = violation.getMessage();

        int index = nodes.get(1).as(Path.ParameterNode.class).getParameterIndex();
        Parameter parameter = parameters.get(index);
        Object argument = arguments[index];
        List<Path.Node> inside = nodes.subList(2, nodes.size());
        if (argument == null || isAbsent(argument)) {
            return Optional.empty();
        } else if (parameter.isBody()) {
            Fields.Place place = Fields.at(argument, inside, violation.getLeafBean(), errors);
            return isAbsent(place.value())
                    ? Optional.empty()
                    : Optional.of(InvalidInput.ofField(place.field(), message, ""));
        }
        Name name = parameter.name() != null || inside.isEmpty()
                ? parameter.name()
                : parameter.components().get(inside.get(0).getName());
        if (name == null) {
            // It is on the record, or on a getter that sums several components up.
            String rule = inside.isEmpty() ? null : inside.get(0).getName();
            return Optional.of(
                    rule == null || !message.matches("must be (true|false)")
                            ? InvalidInput.ofQuery(message)
                            : InvalidInput.ofQuery("must " + (message.endsWith("false") ? "not " : "") + "be " + rule));
        }
        // Outside the body, it is for the type to say whether a value may be absent.
        return violation.getInvalidValue() == null
                ? Optional.empty()
                : Optional.of(name.source().problem(name.text(), message));
    }
}
