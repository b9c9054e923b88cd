package dev.treeroute.processor.emit;

import static dev.treeroute.processor.emit.JavaText.JOINT;
import static dev.treeroute.processor.emit.JavaText.SPACE;

import dev.treeroute.Next;
import dev.treeroute.ParamNext;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.TypeRef;
import dev.treeroute.generated.Calls;
import dev.treeroute.generated.Parser;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Arity;
import dev.treeroute.processor.model.Argument.Conversion;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.CompiledTable.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Writes calls of the user's methods in one file: it gathers the arguments and converts the result. */
final class CallWriter {
    private final JavaTypes types;
    private final SourceWriter out;
    private final String request;
    private final String next;
    private final String name;
    private final String failure;

    CallWriter(JavaTypes types, SourceWriter out, UniqueNames variables) {
        this.types = types;
        this.out = out;
        request = variables.member("request", "");
        next = variables.member("next", "");
        name = variables.member("name", "");
        failure = variables.member("failure", "");
    }

    /** The declaration of a method that makes calls of one kind, with some parameters before the usual ones. */
    String signature(Use use, String method, String... first) {
        List<String> parameters = new ArrayList<>(List.of(first));
        parameters.add(out.type(Request.class) + " " + request);
        switch (use) {
            case MIDDLEWARE -> parameters.add(out.type(Next.class) + " " + next);
            case ERROR_HANDLER -> parameters.add(out.type(Throwable.class) + " " + failure);
            case PARAM_MIDDLEWARE -> {
                parameters.add(out.type(String.class) + " " + name);
                parameters.add(out.type(ParamNext.class) + "<" + out.type(Object.class) + "> " + next);
            }
            case HANDLER -> {}
        }
        String result = out.type(use == Use.MIDDLEWARE || use == Use.PARAM_MIDDLEWARE ? Response.class : Object.class);
        return JavaText.call(result + " " + method, parameters) + SPACE + "throws " + out.type(Throwable.class);
    }

    /** The usual parameters, to pass on to a method with the same {@link #signature}. */
    List<String> forwarded(Use use) {
        return switch (use) {
            case HANDLER -> List.of(request);
            case MIDDLEWARE -> List.of(request, next);
            case PARAM_MIDDLEWARE -> List.of(request, name, next);
            case ERROR_HANDLER -> List.of(request, failure);
        };
    }

    /** The call on a class or an instance. It is an expression, unless the method is void. */
    String call(Entry entry, String receiver) {
        Call call = entry.call();
        // Only one method of the name is public, but code in the class's own package sees the others too.
        boolean overloaded = types.isOverloaded(call.owner().type(), call.method());
        List<String> arguments = new ArrayList<>();
        String caught = "";
        for (Argument argument : call.arguments()) {
            String value = argument(entry, argument);
            if (argument.origin() == Origin.FAILURE && !JavaTypes.is(argument.type(), "java.lang.Throwable")) {
                caught = JavaText.call("caught", List.of(failure, out.type(argument.type()) + ".class"));
                value = caught;
            }
            arguments.add(overloaded ? "(" + out.type(argument.type()) + ")" + SPACE + value : value);
        }
        String invocation = JavaText.call(receiver + JOINT + "." + call.name(), arguments);
        if (!caught.isEmpty()) {
            return caught + " != null" + SPACE + "? " + invocation + SPACE + ": null";
        }
        String conversion = entry.route() == null ? "" : directConversion(call.result());
        return conversion.isEmpty() ? invocation : conversion + "(" + request + "," + SPACE + invocation + ")";
    }

    private String argument(Entry entry, Argument argument) {
        return switch (argument.origin()) {
            case REQUEST -> request;
            case NEXT -> next;
            case PARAM_NEXT -> next + "::handle";
            case FAILURE -> failure;
            case BODY -> body(argument);
            case PATH, QUERY, HEADER -> {
                String key = entry.use() == Use.PARAM_MIDDLEWARE ? name : JavaText.literal(argument.name());
                Conversion conversion = argument.conversion();
                yield conversion == null ? passed(entry, argument, key) : converted(argument, conversion, key);
            }
        };
    }

    private String body(Argument argument) {
        TypeMirror type = argument.valueType();
        boolean generic = JavaTypes.mentions(
                type,
                part -> part.getKind() == TypeKind.DECLARED
                        && !((DeclaredType) part).getTypeArguments().isEmpty());
        String token = generic
                ? "new " + out.type(TypeRef.class) + "<" + out.type(type) + ">() {}"
                : out.type(type) + ".class";
        String read = request + ".body(" + (generic ? JOINT + token : token) + ")";
        return argument.arity() == Arity.OPTIONAL
                ? optional("hasBody(" + request + ")" + SPACE + "? " + read + SPACE + ": null", type)
                : read;
    }

    /** A path parameter as it stands. */
    private String passed(Entry entry, Argument argument, String key) {
        if (argument.arity() == Arity.ONE
                && JavaTypes.is(argument.valueType(), "java.lang.String")
                && entry.route() != null
                && entry.route().paramSteps().isEmpty()) {
            return request + ".param(" + key + ")";
        }
        TypeMirror type = types.boxed(argument.valueType());
        String value = out.type(Calls.class) + ".<" + out.type(type) + ">" + JOINT + "value(" + request + "," + SPACE
                + key + ")";
        return argument.arity() == Arity.OPTIONAL ? optional(value, type) : value;
    }

    private String optional(String value, TypeMirror type) {
        return JavaText.call(out.type(Optional.class) + ".<" + out.type(type) + ">ofNullable", List.of(value));
    }

    private String converted(Argument argument, Conversion conversion, String key) {
        boolean items = argument.arity() == Arity.LIST && argument.origin() != Origin.PATH;
        String source = argument.origin().name().toLowerCase(Locale.ROOT) + (items ? "Items" : "");
        String arity = switch (argument.arity()) {
            case ONE -> "required";
            case OPTIONAL -> "optional";
            case LIST -> "list";
        };
        return source + "(" + request + "," + SPACE + key + ")" + JOINT + "." + arity + "("
                + parser(argument, conversion) + ")";
    }

    private String parser(Argument argument, Conversion conversion) {
        String parser = out.type(Parser.class);
        if (conversion.kind() == Conversion.Kind.BUILT_IN) {
            return parser + "." + conversion.method();
        }
        String type = out.type(JavaTypes.element(argument.valueType()).orElseThrow());
        return conversion.kind() == Conversion.Kind.FACTORY
                ? JavaText.call(
                        parser + ".<" + out.type(argument.valueType()) + ">of",
                        List.of(type + ".class", type + "::" + conversion.method()))
                : JavaText.call(
                        parser + (conversion.kind() == Conversion.Kind.ENUM ? ".ofEnum" : ".of"),
                        List.of(type + ".class"));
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
