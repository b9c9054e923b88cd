package dev.treeroute.processor.emit;

import dev.treeroute.generated.Calls;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.CompiledTable.Use;
import dev.treeroute.processor.model.RouteClass;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/** Writes the class through which a router reaches, from another package, a class of the user's that is not public. */
final class BridgeWriter {
    private BridgeWriter() {}

    /** Whether some part of the calls of one class cannot be named from everywhere. */
    static boolean isNeeded(JavaTypes types, List<Entry> entries) {
        RouteClass owner = entries.get(0).call().owner();
        boolean visible = types.isVisible(owner.type().asType(), null)
                && (owner.constructor() == null
                        || owner.constructor().getModifiers().contains(Modifier.PUBLIC));
        for (Entry entry : entries) {
            visible &= types.isVisible(entry.call().result(), null);
            for (Argument argument : entry.call().arguments()) {
                visible &= types.isVisible(argument.type(), null)
                        && (argument.conversion() == null
                                || argument.conversion().isPublic());
            }
        }
        return !visible;
    }

    /** What the bridge calls the method for one of the entries. Parameter middleware has one for each type of value. */
    static String methodFor(Entry entry, List<Entry> entries) {
        int index = entries.indexOf(entry);
        return entry.call().name() + (entry.use() == Use.PARAM_MIDDLEWARE && index > 0 ? index + 1 : "");
    }

    /** Writes the bridge for the calls of one class, and returns its qualified name. It is constructed as that class is. */
    static String write(RouterFiles files, List<Entry> entries) {
        RouteClass owner = entries.get(0).call().owner();
        String packageName = files.types().packageOf(owner.type());
        String name = files.table().name() + "_" + owner.type().getSimpleName();
        SourceWriter out = files.add(packageName, name, nested -> false);
        String type = out.type(owner.type());
        UniqueNames variables = files.variables();
        CallWriter calls = new CallWriter(files.types(), out, variables);
        String instance = variables.member("instance", "");
        boolean auxiliary = !owner.source().endsWith("/" + owner.type().getSimpleName() + ".java");
        out.javadoc("Lets " + files.table().name() + " reach what is not public in " + JavaText.doc(owner.source())
                        + ".")
                .generated()
                .open("public final class " + name + JavaText.SPACE + "extends " + out.type(Calls.class));
        if (owner.constructor() == null) {
            if (entries.get(0).isMiddleware()) {
                out.open("static").line("initialize(" + type + ".class);").close();
            }
            out.gap().line("private " + name + "() {}");
        } else {
            List<String> parameters = new ArrayList<>();
            List<String> arguments = new ArrayList<>();
            for (VariableElement parameter : owner.constructor().getParameters()) {
                arguments.add(variables.member(parameter.getSimpleName().toString(), "value"));
                parameters.add(out.type(parameter.asType()) + JavaText.SPACE + arguments.get(arguments.size() - 1));
            }
            if (auxiliary) {
                out.comment("Under -Xlint, javac warns of a field whose class lies in a file of another name.");
            }
            out.line("private final " + (auxiliary ? out.type(Object.class) : type) + " " + instance + ";")
                    .gap()
                    .open(JavaText.call("public " + name, parameters) + JavaText.SPACE + "throws "
                            + out.type(Throwable.class))
                    .line(instance + " = " + JavaText.call("new " + type, arguments) + ";")
                    .close();
        }
        for (Entry entry : entries) {
            boolean isStatic = entry.call().isStatic();
            String call =
                    calls.call(entry, isStatic ? type : auxiliary ? "((" + type + ") " + instance + ")" : instance);
            out.gap()
                    .open("public " + (isStatic ? "static " : "")
                            + calls.signature(entry.use(), methodFor(entry, entries)));
            if (entry.call().result().getKind() == TypeKind.VOID) {
                out.line(call + ";").line("return null;").close();
            } else {
                out.line("return " + call + ";").close();
            }
        }
        out.close();
        return SourceWriter.qualified(packageName, name);
    }
}
