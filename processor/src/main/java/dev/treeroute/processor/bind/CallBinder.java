package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;

/** Binds all parameters of a method, and checks them against each other. */
final class CallBinder {
    private static final String NON_BLOCKING = "dev.treeroute.NonBlocking";

    private final JavaTypes types;
    private final Providers providers;
    private final Problems problems;

    CallBinder(JavaTypes types, Providers providers, Problems problems) {
        this.types = types;
        this.providers = providers;
        this.problems = problems;
    }

    ArgumentBinder argumentsOf(RouteClass owner) {
        return new ArgumentBinder(types, providers, types.packageOf(owner.type()));
    }

    /**
     * A call without the arguments that were refused, so that its route still takes part in the other checks.
     *
     * @param places where to report; the last is the method's own
     * @param given the arguments that the method's role decides, by their index
     */
    Call bind(
            RouteClass owner,
            ExecutableElement method,
            List<Location> places,
            Surroundings around,
            Map<Integer, Argument> given) {
        ExecutableType signature = types.signature(owner.type(), method);
        ArgumentBinder arguments = argumentsOf(owner);
        List<Argument> bound = new ArrayList<>();
        for (int i = 0; i < method.getParameters().size(); i++) {
            try {
                TypeMirror type = signature.getParameterTypes().get(i);
                if (!given.containsKey(i) && (owner.used() || !owner.type().equals(method.getEnclosingElement()))) {
                    requireName(method, i, type, around);
                }
                bound.add(
                        given.containsKey(i)
                                ? given.get(i)
                                : arguments.bind(method.getParameters().get(i), type, around));
            } catch (Refusal refusal) {
                problems.add(refusal.at(places));
            }
        }
        int status = 0;
        for (ExecutableElement each : types.lineage(method, owner.type())) {
            status = status == 0 ? JavaTypes.statusOn(each) : status;
        }
        boolean promised = JavaTypes.annotation(method, NON_BLOCKING).isPresent()
                || JavaTypes.annotation(owner.type(), NON_BLOCKING).isPresent();
        Call call = new Call(
                owner,
                method,
                places.get(places.size() - 1).line(),
                List.copyOf(bound),
                signature.getReturnType(),
                status,
                promised,
                promised && types.isFuture(signature.getReturnType()));
        int bodies = 0;
        for (Argument argument : bound) {
            bodies += argument.origin() == Origin.BODY ? 1 : 0;
            if (argument.origin() == Origin.PROVIDED) {
                checkProvided(argument, call, places, around);
            }
        }
        if (bodies > 1) {
            problems.report(
                    Tag.SIGNATURE,
                    "A request has one body, but " + method.getSimpleName() + " has several @Body parameters",
                    places,
                    "Take one record with all the fields.");
        }
        return call;
    }

    /** The same for a method that ends a chain. */
    Call bindLast(SourceFile file, RouteClass owner, ExecutableElement method, Surroundings around) {
        Location location = file.location(method.getSimpleName().toString());
        Call call = bind(owner, method, List.of(location), around, Map.of());
        if (call.typeOf(Origin.NEXT).isPresent()
                || call.typeOf(Origin.NEXT_WITH).isPresent()) {
            problems.report(
                    Tag.SIGNATURE,
                    call.name() + " ends the chain, so it has no next to call",
                    location,
                    "Remove that parameter. Middleware belongs in Middleware.java, or in a class that @Use names.");
        }
        return call;
    }

    /** A provided value goes by its type alone, so a slip of the name would get it in silence. */
    private void checkProvided(Argument argument, Call call, List<Location> places, Surroundings around) {
        String name = argument.parameter().getSimpleName().toString();
        String gets = "\"" + name + "\" gets the " + JavaTypes.shown(argument.type()) + " that middleware provides";
        for (Argument earlier : call.arguments().subList(0, call.arguments().indexOf(argument))) {
            if (earlier.origin() == Origin.PROVIDED && types.key(earlier.type()).equals(types.key(argument.type()))) {
                problems.report(
                        Tag.AMBIGUOUS_PARAMETER,
                        gets + ", and so does \"" + earlier.parameter() + "\"",
                        places,
                        "Give the other @Param, @Query, @Header or @Body.");
                return;
            }
        }
        for (PathValue value : around.values()) {
            boolean taken = call.arguments().stream()
                    .anyMatch(
                            each -> each.origin() == Origin.PATH && each.name().equals(value.name()));
            if (!taken && resembles(name, ArgumentBinder.javaName(value.name())) && couldTake(argument, value, call)) {
                problems.report(
                        Tag.AMBIGUOUS_PARAMETER,
                        gets + ", and not the path parameter {" + value.name() + "}",
                        places,
                        "For the path's value, write @Param(\"" + value.name()
                                + "\"). Otherwise choose a name less like it.");
            }
        }
    }

    private static boolean resembles(String name, String other) {
        return Spelling.nearest(name, List.of(other), other.length() > 4 ? 2 : 1)
                        .isPresent()
                || name.endsWith(Names.capitalize(other))
                || other.endsWith(Names.capitalize(name));
    }

    private boolean couldTake(Argument argument, PathValue value, Call call) {
        try {
            return argumentsOf(call.owner())
                                    .fromPath(argument.parameter(), argument.type(), value)
                                    .conversion()
                            != null
                    || types.key(argument.type()).startsWith("java.");
        } catch (Refusal refusal) {
            return false;
        }
    }

    /** For a class file without the names of parameters, the compiler makes up arg0, which no client would send. */
    private void requireName(ExecutableElement method, int index, TypeMirror type, Surroundings around) {
        VariableElement parameter = method.getParameters().get(index);
        if (!parameter.getSimpleName().contentEquals("arg" + index)) {
            return;
        }
        boolean needsNone = SourceAnnotation.on(List.of(parameter))
                .map(source -> source.origin() == Origin.BODY || !source.name().isEmpty())
                .orElseGet(() -> JavaTypes.nameOf(JavaTypes.argumentOf(type, ArgumentBinder.OPTIONAL)
                                        .orElse(type))
                                .startsWith("dev.treeroute.")
                        || (providers.of(type, around).isPresent()
                                && (around.values().isEmpty()
                                        || new Conversions(types).to(type, "").isEmpty())));
        if (!needsNone) {
            throw new Refusal(
                    Tag.SIGNATURE,
                    "The class file of " + method.getEnclosingElement() + " has no name for parameter " + (index + 1)
                            + " of " + method.getSimpleName(),
                    "Compile that class with -parameters, or give the name in its annotation, as in @Query(\"page\").");
        }
    }
}
