package dev.treeroute.processor.emit;

import static dev.treeroute.processor.emit.JavaText.JOINT;
import static dev.treeroute.processor.emit.JavaText.SPACE;
import static java.util.Objects.requireNonNull;

import dev.treeroute.ParamNext;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.generated.Calls;
import dev.treeroute.generated.InputErrors;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.CompiledTable.Use;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Writes calls of the user's methods in one file: it gathers the arguments and converts the result. */
final class CallWriter {
    /** The runtime's class that is in scope in each subclass of {@link Calls}, and hides any other of its name. */
    static final String CHAIN = "RouteChain";

    /** What has to run for a call, and the expression of its result. */
    record Code(List<String> statements, String value) {}

    private final RouterFiles files;
    private final JavaTypes types;
    private final SourceWriter out;
    private final UniqueNames variables;
    private final ArgumentWriter inputs;
    private final ConstraintWriter constraints;
    private final String request;
    private final String chain;
    private final String next;
    private final String name;
    private final String failure;
    private final String problem;
    private final UniqueNames constants = new UniqueNames();
    private final Map<Integer, String> slots = new TreeMap<>();

    CallWriter(RouterFiles files, SourceWriter out, UniqueNames variables) {
        this.files = files;
        this.types = files.types();
        this.out = out;
        this.variables = variables;
        request = variables.member("request", "");
        chain = variables.member("chain", "");
        next = variables.member("next", "");
        name = variables.member("name", "");
        failure = variables.member("failure", "");
        problem = variables.member("problem", "");
        inputs = new ArgumentWriter(types, out, request, name);
        constraints = new ConstraintWriter(files.validation(), out, constants);
    }

    /** The declaration of a method that makes calls of one kind, with some parameters before the usual ones. */
    String signature(Use use, String method, String... first) {
        List<String> parameters = new ArrayList<>(List.of(first));
        parameters.add(out.type(Request.class) + " " + request);
        parameters.addAll(
                switch (use) {
                    case HANDLER -> List.of(CHAIN + " " + chain);
                    case MIDDLEWARE -> List.of(CHAIN + " " + next);
                    case PARAM_MIDDLEWARE ->
                        List.of(
                                CHAIN + " " + chain,
                                out.type(String.class) + " " + name,
                                out.type(ParamNext.class) + "<" + out.type(Object.class) + "> " + next);
                    case ERROR_HANDLER -> List.of(out.type(Throwable.class) + " " + failure);
                    case PROBLEM_HANDLER -> List.of(out.type(dev.treeroute.Problem.class) + " " + problem);
                });
        String result = out.type(use == Use.MIDDLEWARE || use == Use.PARAM_MIDDLEWARE ? Response.class : Object.class);
        return JavaText.call(result + " " + method, parameters) + SPACE + "throws " + out.type(Throwable.class);
    }

    /** The usual parameters, to pass on to a method with the same {@link #signature}. */
    List<String> forwarded(Use use) {
        return switch (use) {
            case HANDLER -> List.of(request, chain);
            case MIDDLEWARE -> List.of(request, next);
            case PARAM_MIDDLEWARE -> List.of(request, chain, name, next);
            case ERROR_HANDLER -> List.of(request, failure);
            case PROBLEM_HANDLER -> List.of(request, problem);
        };
    }

    /** The call on a class or an instance. */
    Code call(Entry entry, String receiver) {
        Call call = entry.call();
        List<String> statements = new ArrayList<>();
        Map<Argument, String> gathered = gather(entry, statements);
        // An error handler has several public methods of the name, and code in a class's own package sees others too.
        boolean overloaded = types.isOverloaded(call.owner().type(), call.method());
        List<String> arguments = new ArrayList<>();
        String caught = "";
        for (Argument argument : call.arguments()) {
            String value = gathered.containsKey(argument) ? gathered.get(argument) : argument(entry, argument);
            if (argument.origin() == Origin.FAILURE && !JavaTypes.is(argument.type(), "java.lang.Throwable")) {
                caught = JavaText.call("caught", List.of(failure, out.type(argument.type()) + ".class"));
                value = caught;
            }
            boolean exact = argument.origin() == Origin.REQUEST
                    || argument.origin() == Origin.FAILURE
                    || argument.origin() == Origin.PROBLEM;
            arguments.add(overloaded && !exact ? cast(argument, value) : value);
        }
        String value = JavaText.call(receiver + JOINT + "." + call.name(), arguments);
        if (call.result().getKind() == TypeKind.VOID) {
            statements.add(value + ";");
            value = "null";
        }
        String conversion = entry.route() == null ? "" : directConversion(call.result());
        if (!conversion.isEmpty() && (call.status() == 0 || conversion.equals("response"))) {
            value = conversion + "(" + request + "," + SPACE + value + ")";
        }
        if (call.status() != 0 && !entry.isMiddleware()) {
            value = "status(" + call.status() + "," + SPACE + value + ")";
        }
        return new Code(
                statements, caught.isEmpty() ? value : caught + " != null" + SPACE + "? " + value + SPACE + ": null");
    }

    private String cast(Argument argument, String value) {
        return "(" + out.type(argument.type()) + ")" + SPACE + value;
    }

    /** Where one 400 may have several things to name, reads the arguments into variables first, and gives their names. */
    private Map<Argument, String> gather(Entry entry, List<String> statements) {
        List<Argument> checked = files.validation().checked(entry.call());
        List<Argument> wanted = new ArrayList<>(entry.call().arguments());
        // A body may be large, so it is left unread for a request that is refused anyway.
        wanted.removeIf(each -> !checked.contains(each) && (!each.canBeRefused() || each.origin() == Origin.BODY));
        if (checked.isEmpty()
                && wanted.size() < 2
                && entry.call().typeOf(Origin.RECORD).isEmpty()) {
            return Map.of();
        }
        UniqueNames locals = variables.copy();
        String errors = locals.member("errors", "");
        statements.add("var " + errors + " = new " + out.type(InputErrors.class) + "(" + request + ");");
        Map<Argument, String> names = new HashMap<>();
        for (Argument argument : wanted) {
            List<Argument> parts = new ArrayList<>(argument.components());
            parts.add(argument);
            for (Argument each : parts) {
                String reading = each.origin() == Origin.RECORD
                        ? construction(each, errors, names)
                        : JavaText.call(errors + ".read", List.of("() -> " + inputs.read(entry, each)));
                names.put(each, locals.member(each.parameter().getSimpleName().toString(), "value"));
                statements.add("var " + names.get(each) + " =" + SPACE + reading + ";");
            }
        }
        List<String> values = new ArrayList<>(List.of(errors));
        // A lone array would be taken for all the arguments.
        checked.forEach(
                each -> values.add((each.type().getKind() == TypeKind.ARRAY ? "(Object) " : "") + names.get(each)));
        statements.add(
                checked.isEmpty()
                        ? errors + ".check();"
                        : JavaText.call(constraints.declare(entry.call(), checked) + ".check", values) + ";");
        return names;
    }

    private String construction(Argument record, String errors, Map<Argument, String> names) {
        boolean overloaded = ElementFilter.constructorsIn(
                                JavaTypes.element(record.type()).orElseThrow().getEnclosedElements())
                        .size()
                > 1;
        List<String> parts = new ArrayList<>();
        List<String> arguments = new ArrayList<>();
        for (Argument component : record.components()) {
            String variable = requireNonNull(names.get(component));
            parts.add(variable);
            arguments.add(overloaded ? cast(component, variable) : variable);
        }
        parts.add(0, "() -> " + JavaText.call("new " + out.type(record.type()), arguments));
        return JavaText.call(errors + ".construct", parts);
    }

    private String argument(Entry entry, Argument argument) {
        return switch (argument.origin()) {
            case REQUEST -> request;
            case NEXT -> next;
            case NEXT_WITH -> fromChain(next, "providing", argument);
            case PROVIDED -> fromChain(entry.use() == Use.MIDDLEWARE ? next : chain, "provided", argument);
            case PARAM_NEXT -> next + "::handle";
            case FAILURE -> failure;
            case PROBLEM -> problem;
            case CREDENTIALS -> out.type(argument.valueType()) + ".from(" + request + ")";
            case PATH, QUERY, HEADER, COOKIE, RECORD, BODY -> inputs.read(entry, argument);
        };
    }

    private String fromChain(String variable, String method, Argument argument) {
        TypeMirror type = types.boxed(argument.valueType());
        String slot =
                slots.computeIfAbsent(files.slotOf(type), number -> constants.constant(JavaTypes.shown(type), "SLOT"));
        return variable + ".<" + out.type(type) + ">" + JOINT + method + "(" + slot + ")";
    }

    /** The statements that have to run for some calls when the router is created. */
    List<String> startChecks(List<Entry> entries) {
        Set<String> checks = new LinkedHashSet<>();
        entries.forEach(entry -> checks.addAll(inputs.defaultChecks(entry.call())));
        return List.copyOf(checks);
    }

    /** Declares the constants that the calls so far have used. */
    void writeConstants() {
        if (!slots.isEmpty()) {
            out.gap();
        }
        slots.forEach((number, slot) -> out.line("private static final int " + slot + " = " + number + ";"));
        constraints.write();
    }

    /** The method of {@link Calls} that a declared type settles, or empty if the value has to be looked at. */
    private String directConversion(TypeMirror result) {
        TypeElement type = JavaTypes.element(result).orElse(null);
        String declared = JavaTypes.nameOf(result);
        boolean plainRecord = type != null
                && type.getKind() == ElementKind.RECORD
                && type.getInterfaces().isEmpty()
                && types.methods(type).stream()
                        .noneMatch(method -> method.getSimpleName().contentEquals("toJson"));
        if (plainRecord || declared.equals("java.util.List") || declared.equals("java.util.Map")) {
            return "json";
        }
        return declared.equals("dev.treeroute.Response") ? "response" : "";
    }
}
