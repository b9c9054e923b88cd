package dev.treeroute.processor.emit;

import dev.treeroute.generated.Calls;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.validation.Constraints;
import dev.treeroute.processor.validation.Validation;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Writes the class through which a router reaches, from another package, a class of the user's that is not public. */
final class BridgeWriter {
    private BridgeWriter() {}

    /** Whether some part of the calls of one class cannot be named from everywhere. */
    static boolean isNeeded(RouterFiles files, List<Entry> entries) {
        JavaTypes types = files.types();
        RouteClass owner = entries.get(0).call().owner();
        boolean visible = types.isVisible(owner.type().asType(), null)
                && (owner.constructor() == null
                        || owner.constructor().getModifiers().contains(Modifier.PUBLIC));
        for (Entry entry : entries) {
            visible &= types.isVisible(entry.call().result(), null);
            for (Argument argument : files.validation().checked(entry.call())) {
                visible &= Validation.annotationsOf(argument).stream()
                        .flatMap(annotation -> Constraints.typesIn(annotation).stream())
                        .allMatch(type -> types.isVisible(type, null));
            }
            for (Argument argument : entry.call().inputs()) {
                visible &= types.isVisible(argument.type(), null)
                        && (argument.conversion() == null
                                || argument.conversion().isPublic());
            }
        }
        return !visible;
    }

    /** What the bridge calls the method for one of the entries. Several may be of methods named {@code handle}. */
    static String methodFor(Entry entry, List<Entry> entries) {
        long earlier = entries.subList(0, entries.indexOf(entry)).stream()
                .filter(other -> other.call().name().equals(entry.call().name()))
                .count();
        return entry.call().name() + (earlier > 0 ? earlier + 1 : "");
    }

    /** Writes the bridge for the calls of one class, and returns its qualified name. It is constructed as that class is. */
    static String write(RouterFiles files, List<Entry> entries) {
        RouteClass owner = entries.get(0).call().owner();
        String packageName = files.types().packageOf(owner.type());
        String name = files.table().name() + "_"
                + owner.name()
                        .substring(packageName.isEmpty() ? 0 : packageName.length() + 1)
                        .replace('.', '_');
        SourceWriter out = files.add(packageName, name, nested -> false);
        String type = out.type(owner.type());
        UniqueNames variables = files.variables();
        CallWriter calls = new CallWriter(files, out, variables);
        String instance = variables.member("instance", "");
        boolean auxiliary = !(owner.type().getEnclosingElement() instanceof TypeElement)
                && !owner.source().endsWith("/" + owner.type().getSimpleName() + ".java");
        out.javadoc("Lets " + files.table().name() + " reach what is not public in " + JavaText.doc(owner.source())
                        + ".")
                .generated()
                .open("public final class " + name + JavaText.SPACE + "extends " + out.type(Calls.class));
        List<String> atStart = new ArrayList<>(calls.startChecks(entries));
        if (owner.constructor() == null && entries.stream().anyMatch(Entry::isMiddleware)) {
            atStart.add(0, "initialize(" + type + ".class);");
        }
        if (!atStart.isEmpty()) {
            out.open("static");
            atStart.forEach(out::line);
            out.close().gap();
        }
        if (owner.constructor() == null) {

            out.line("private " + name + "() {}");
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
            CallWriter.Code code =
                    calls.call(entry, isStatic ? type : auxiliary ? "((" + type + ") " + instance + ")" : instance);
            out.gap()
                    .open("public " + (isStatic ? "static " : "")
                            + calls.signature(entry.use(), methodFor(entry, entries)));
            code.statements().forEach(out::line);
            out.line("return " + code.value() + ";").close();
        }
        calls.writeConstants();
        out.close();
        return Names.qualified(packageName, name);
    }
}
