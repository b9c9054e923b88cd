package dev.treeroute.processor.emit;

import static dev.treeroute.processor.emit.JavaText.JOINT;
import static dev.treeroute.processor.emit.JavaText.SPACE;
import static java.util.Objects.requireNonNull;

import dev.treeroute.TypeRef;
import dev.treeroute.generated.Calls;
import dev.treeroute.generated.Input;
import dev.treeroute.generated.Parser;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Arity;
import dev.treeroute.processor.model.Argument.Conversion;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.CompiledTable.Use;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Writes the expressions that read a value from a request. */
final class ArgumentWriter {
    private final JavaTypes types;
    private final SourceWriter out;
    private final String request;
    private final String name;

    /** The variables hold the request, and in parameter middleware the name of its parameter. */
    ArgumentWriter(JavaTypes types, SourceWriter out, String request, String name) {
        this.types = types;
        this.out = out;
        this.request = request;
        this.name = name;
    }

    /** A body, or a value with a name. */
    String read(Entry entry, Argument argument) {
        if (argument.origin() == Origin.BODY) {
            return body(argument);
        }
        boolean own = entry.use() == Use.PARAM_MIDDLEWARE
                && argument.equals(entry.call().arguments().get(1));
        String key = own ? name : JavaText.literal(argument.name());
        Conversion conversion = argument.conversion();
        return conversion == null ? passed(entry, argument, key) : converted(argument, conversion, key);
    }

    /** The statements that try the defaults of a call which the build could not. */
    List<String> defaultChecks(Call call) {
        return call.inputs().stream()
                .filter(Argument::hasOwnDefault)
                .map(argument -> JavaText.call(
                                "checkDefault",
                                List.of(
                                        JavaText.literal(call.owner().source()),
                                        source(argument, out),
                                        JavaText.literal(argument.name()),
                                        JavaText.literal(requireNonNull(argument.defaultText())),
                                        String.valueOf(argument.arity().isMany()),
                                        parser(argument, requireNonNull(argument.conversion()))))
                        + ";")
                .toList();
    }

    static String source(Argument argument, SourceWriter out) {
        return out.type(Input.class) + ".Source." + argument.origin();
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
            return "param(" + request + ", " + key + ")";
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
        boolean items = argument.arity().isMany() && argument.origin() != Origin.PATH;
        String source = argument.origin().name().toLowerCase(Locale.ROOT) + (items ? "Items" : "");
        String arity = switch (argument.arity()) {
            case ONE -> "required";
            case OPTIONAL -> "optional";
            case OPTIONAL_NUMBER ->
                "optional" + JavaTypes.nameOf(argument.type()).replace("java.util.Optional", "");
            case LIST -> "list";
            case SET -> "set";
        };
        String or =
                argument.defaultText() == null ? "" : JOINT + ".or(" + JavaText.literal(argument.defaultText()) + ")";
        return source + "(" + request + "," + SPACE + key + ")" + or + JOINT + "." + arity + "("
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
}
