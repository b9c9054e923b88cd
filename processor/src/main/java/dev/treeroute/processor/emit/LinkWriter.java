package dev.treeroute.processor.emit;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Link;
import dev.treeroute.generated.LinkStep;
import dev.treeroute.generated.LinkValues;
import dev.treeroute.generated.RouteLink;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Writes typed links: a class for each step that has steps below it, with a method for each of those. */
final class LinkWriter {
    /** A class holds 65,535 constants, so a wide step is a chain of subclasses and a file holds only so many. */
    private static final int METHODS_PER_CLASS = 1000;

    private static final int METHODS_PER_FILE = 2000;
    private static final String STEP = "Step";

    /** A class of steps, inside the top-level class of a file. */
    private record StepClass(String file, String name) {
        String in(SourceWriter out) {
            return out.simpleName().equals(file) ? name : file + "." + name;
        }
    }

    /** The way to one child. A child without steps of its own has no class. */
    private record Step(
            Segment segment,
            String name,
            LinkTree node,
            @Nullable StepClass type) {}

    private final RouterFiles files;
    private final CompiledTable table;
    private final List<SourceWriter> written = new ArrayList<>();
    private final UniqueNames classNames = new UniqueNames(LinkStep.class.getSimpleName());
    private int methodsInFile = METHODS_PER_FILE;

    LinkWriter(RouterFiles files, CompiledTable table) {
        this.files = files;
        this.table = table;
    }

    /** Writes the classes, and returns the name of the root's. */
    String write() {
        StepClass root = writeClass(LinkTree.of(files), "");
        written.forEach(SourceWriter::close);
        return root.file() + "." + root.name();
    }

    private StepClass writeClass(LinkTree node, String path) {
        Map<Segment, String> names = LinkNames.of(node.children().keySet());
        List<Step> steps = new ArrayList<>();
        node.children()
                .forEach((segment, child) -> steps.add(new Step(
                        segment,
                        requireNonNull(names.get(segment)),
                        child,
                        child.children().isEmpty() ? null : writeClass(child, path + "/" + segment))));
        StepClass type = null;
        for (int from = 0; type == null || from < steps.size(); from += METHODS_PER_CLASS) {
            List<Step> own = steps.subList(from, Math.min(steps.size(), from + METHODS_PER_CLASS));
            SourceWriter out = fileFor(own.size());
            String parent =
                    type != null ? type.in(out) : out.type(node.routes().isEmpty() ? LinkStep.class : RouteLink.class);
            List<String> arguments = new ArrayList<>(List.of("values"));
            arguments.addAll(type == null ? patterns(node) : List.of());
            type = new StepClass(out.simpleName(), classNames.type(path + " " + STEP, STEP));
            out.gap()
                    .open("public static class " + type.name() + JavaText.SPACE + "extends " + parent)
                    .open(type.name() + "(" + JavaText.JOINT + out.type(LinkValues.class) + " values)")
                    .line(JavaText.call("super", arguments) + ";")
                    .close();
            own.forEach(step -> writeMethods(out, step));
            out.close();
        }
        return type;
    }

    private SourceWriter fileFor(int methods) {
        if (methodsInFile >= METHODS_PER_FILE) {
            String file = files.name("Paths", written.size());
            written.add(files.add(file, name -> name.contains(STEP) && !name.equals(LinkStep.class.getSimpleName()))
                    .javadoc("The steps of {@link " + table.source().name() + "#paths}. Chain them or use {@code var}:"
                            + " the names of these classes follow the layout.")
                    .generated()
                    .open("public final class " + file)
                    .line("private " + file + "() {}"));
            methodsInFile = 0;
        }
        methodsInFile += methods;
        return written.get(written.size() - 1);
    }

    private void writeMethods(SourceWriter out, Step step) {
        Segment segment = step.segment();
        if (segment instanceof Segment.Literal) {
            writeMethod(out, step, step.name(), List.of(), "values");
            return;
        }
        UniqueNames locals = new UniqueNames("values", "java");
        if (segment.names().size() > 1) {
            List<String> parameters = new ArrayList<>();
            StringBuilder values = new StringBuilder("values");
            for (String name : segment.names()) {
                String value = locals.member(name, "value");
                parameters.add(
                        step.node().typeOf(name).map(type -> unboxed(out, type)).orElseGet(() -> out.type(Object.class))
                                + " " + value);
                values.append(JavaText.JOINT).append(".with(").append(value).append(')');
            }
            writeMethod(out, step, step.name(), parameters, values.toString());
            return;
        }
        String value = locals.member(segment.names().get(0), "segments");
        Optional<TypeMirror> type = step.node().typeOf(segment.names().get(0));
        if (segment instanceof Segment.Rest) {
            String element = type.isPresent() ? out.type(type.get()) : out.type(String.class);
            String asList = out.type(Arrays.class) + ".asList(" + value + ")";
            writeMethod(out, step, step.name(), List.of(element + "... " + value), "values.withAll(" + asList + ")");
            String list = out.type(List.class) + "<" + element + "> " + value;
            writeMethod(out, step, step.name(), List.of(list), "values.withAll(" + value + ")");
            return;
        }
        for (String each :
                type.isPresent() ? List.of(unboxed(out, type.get())) : List.of(out.type(String.class), "long")) {
            writeMethod(out, step, step.name(), List.of(each + " " + value), "values.with(" + value + ")");
        }
        if (segment.optional()) {
            writeMethod(out, step, LinkNames.without(step.name()), List.of(), "values.without()");
        }
    }

    private void writeMethod(SourceWriter out, Step step, String name, List<String> parameters, String values) {
        StringJoiner handlers = new StringJoiner(", ");
        for (Route route : step.node().routes()) {
            handlers.add(route.methodName() + " " + reference(route.handler()));
        }
        if (handlers.length() > 0) {
            out.javadoc(handlers.toString());
        } else {
            out.gap();
        }
        String type = step.type() == null ? out.type(Link.class) : step.type().in(out);
        String result = step.type() == null
                ? JavaText.call(values + ".link", patterns(step.node()))
                : JavaText.call("new " + type, List.of(values));
        out.open(JavaText.call("public " + type + JavaText.SPACE + name, parameters))
                .line("return " + result + ";")
                .close();
    }

    /** Javadoc that leads to a method of the user's. */
    private static String reference(Call call) {
        return call.owner().type().getModifiers().contains(Modifier.PUBLIC)
                ? "{@link " + call.owner().type().getQualifiedName() + "#" + call.name() + "}"
                : JavaText.doc(call.owner().source());
    }

    private List<String> patterns(LinkTree node) {
        Set<String> patterns = new LinkedHashSet<>();
        for (Route route : node.routes()) {
            patterns.add(JavaText.literal(table.label(route.pattern())));
        }
        return List.copyOf(patterns);
    }

    private String unboxed(SourceWriter out, TypeMirror type) {
        return out.type(files.types().unboxed(type));
    }
}
