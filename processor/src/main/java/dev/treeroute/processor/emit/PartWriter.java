package dev.treeroute.processor.emit;

import static java.util.Objects.requireNonNull;

import dev.treeroute.generated.Calls;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.CompiledTable.Use;
import dev.treeroute.processor.model.RouteClass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes one of the classes that make a router's calls: a field for each instance, and a case for each call. */
final class PartWriter {
    /** How the calls of one class are made: through a bridge or not, on a class or on the field. */
    private record Receiver(List<Entry> entries, boolean bridged, String type, String field) {}

    private final RouterFiles files;
    private final SourceWriter out;
    private final List<Entry> entries;
    private final UniqueNames variables;
    private final CallWriter calls;
    private final Map<String, Receiver> receivers = new LinkedHashMap<>();

    PartWriter(RouterFiles files, SourceWriter out, List<Entry> entries) {
        this.files = files;
        this.out = out;
        this.entries = entries;
        this.variables = files.variables();
        this.calls = new CallWriter(files, out, variables);
    }

    /** Whether a part has work to do when the router is created. */
    static boolean isEager(List<Entry> entries) {
        return entries.stream().anyMatch(entry -> entry.call().owner().constructor() != null || startsEarly(entry));
    }

    /** Whether something that can fail has to be tried when the router is created. */
    static boolean startsEarly(Entry entry) {
        return entry.isMiddleware() || entry.call().inputs().stream().anyMatch(Argument::hasOwnDefault);
    }

    /** Writes the class. Its constructor takes the dependencies. */
    void write(String modifiers, String name, DependencyWriter dependencies) {
        String route = variables.member("route", "");
        String file = variables.member("file", "");
        String given = variables.member("given", "");
        findReceivers();
        out.open(modifiers + "final class " + name + " extends " + out.type(Calls.class));
        writeSwitch(Use.HANDLER, "handler", route);
        writeSwitch(Use.MIDDLEWARE, "middleware", file);
        writeSwitch(Use.PARAM_MIDDLEWARE, "parameter", file);
        writeSwitch(Use.ERROR_HANDLER, "errorHandler", file);
        writeSwitch(Use.PROBLEM_HANDLER, "problemHandler", file);
        calls.writeConstants();
        writeInstances(name, given, dependencies);
        out.close();
    }

    private void findReceivers() {
        Map<String, List<Entry>> byClass = new LinkedHashMap<>();
        for (Entry entry : entries) {
            byClass.computeIfAbsent(entry.call().owner().name(), name -> new ArrayList<>())
                    .add(entry);
        }
        byClass.forEach((name, own) -> {
            RouteClass owner = own.get(0).call().owner();
            boolean bridged = BridgeWriter.isNeeded(files, own);
            // Never imported, since most of these classes have one of a few names.
            String type = bridged
                    ? BridgeWriter.write(files, own)
                    : owner.type().getQualifiedName().toString();
            String field = owner.constructor() == null
                    ? ""
                    : variables.member(files.table().shown(owner).replace(".java", ""), "instance");
            receivers.put(name, new Receiver(own, bridged, JavaText.name(type), field));
        });
    }

    private void writeSwitch(Use use, String method, String label) {
        List<Entry> cases = entries.stream().filter(entry -> entry.use() == use).toList();
        if (cases.isEmpty()) {
            return;
        }
        out.gap()
                .line("@" + out.type(Override.class))
                .open("protected " + calls.signature(use, method, out.type(String.class) + " " + label))
                .open("return switch (" + label + ")");
        for (Entry entry : cases) {
            writeCase(entry);
        }
        out.line("default -> throw unknown(" + label + ");").close(";").close();
    }

    private void writeCase(Entry entry) {
        Call call = entry.call();
        if (entry.route() != null) {
            StringBuilder chain = new StringBuilder();
            for (Call middleware : entry.route().middleware()) {
                chain.append(JavaText.comment(files.table().shown(middleware.owner())))
                        .append(" > ");
            }
            out.comment(chain + JavaText.comment(files.table().shown(call.owner())));
        }
        Receiver receiver = requireNonNull(receivers.get(call.owner().name()));
        String on = call.isStatic() ? receiver.type() : receiver.field();
        String start = "case " + JavaText.literal(entry.target().label()) + " ->";
        if (receiver.bridged()) {
            String method = on + JavaText.JOINT + "." + BridgeWriter.methodFor(entry, receiver.entries());
            out.line(start + JavaText.FIRST_BREAK + JavaText.call(method, calls.forwarded(entry.use())) + ";");
            return;
        }
        CallWriter.Code code = calls.call(entry, on);
        if (code.statements().isEmpty()) {
            out.line(start + JavaText.FIRST_BREAK + code.value() + ";");
        } else {
            out.open(start);
            code.statements().forEach(out::line);
            out.line("yield " + code.value() + ";").close();
        }
    }

    private void writeInstances(String name, String given, DependencyWriter dependencies) {
        List<Receiver> instances = receivers.values().stream()
                .filter(each -> !each.field().isEmpty())
                .toList();
        out.gap();
        instances.forEach(each -> out.line("private final " + each.type() + JavaText.SPACE + each.field() + ";"));
        out.gap()
                .open(JavaText.call(name, List.of(dependencies.holder(out) + " " + given)) + JavaText.SPACE + "throws "
                        + out.type(Throwable.class));
        for (Receiver each : receivers.values()) {
            if (each.field().isEmpty()
                    && each.entries().stream()
                            .anyMatch(each.bridged() ? PartWriter::startsEarly : Entry::isMiddleware)) {
                out.line("initialize(" + each.type() + ".class);");
            }
            if (!each.bridged()) {
                calls.startChecks(each.entries()).forEach(out::line);
            }
        }
        for (Receiver each : instances) {
            List<String> arguments =
                    dependencies.arguments(each.entries().get(0).call().owner(), given);
            out.line(each.field() + " =" + JavaText.SPACE + JavaText.call("new " + each.type(), arguments) + ";");
        }
        out.close();
    }
}
