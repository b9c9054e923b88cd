package dev.treeroute.processor.emit;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.RouteClass;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Writes how a router is created: the values that its classes' constructors ask for, and their way there. */
final class DependencyWriter {
    static final String HOLDER = "Given";

    private record Dependency(TypeMirror type, String name) {}

    private final RouterFiles files;
    private final UniqueNames variables;

    /** By type, in the order of {@code create}'s parameters. */
    private final Map<String, Dependency> dependencies = new LinkedHashMap<>();

    DependencyWriter(RouterFiles files, CompiledTable table) {
        this.files = files;
        variables = files.variables();
        Stream.of(LinkNames.OBJECT_METHODS).forEach(variables::reserve);
        // By name, so that moving a folder never reorders the arguments of create.
        table.parts().stream()
                .flatMap(List::stream)
                .map(entry -> entry.call().owner().constructor())
                .filter(Objects::nonNull)
                .<VariableElement>flatMap(constructor -> constructor.getParameters().stream())
                .sorted(Comparator.comparing(
                                (VariableElement parameter) -> simpleName(parameter), String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(DependencyWriter::key))
                .forEachOrdered(parameter -> dependencies.computeIfAbsent(
                        key(parameter),
                        key -> new Dependency(
                                parameter.asType(),
                                variables.member(parameter.getSimpleName().toString(), "value"))));
    }

    private static String key(VariableElement parameter) {
        return JavaTypes.spell(
                parameter.asType(), type -> type.getQualifiedName().toString());
    }

    private static String simpleName(VariableElement parameter) {
        return JavaTypes.spell(parameter.asType(), type -> type.getSimpleName().toString());
    }

    /** How a file names the class that holds the values. */
    String holder(SourceWriter out) {
        return out.simpleName().equals(files.table().name())
                ? HOLDER
                : files.table().name() + "." + HOLDER;
    }

    /** The arguments of a class's constructor, from a variable that is the {@link #holder}. */
    List<String> arguments(RouteClass owner, String holder) {
        return requireNonNull(owner.constructor()).getParameters().stream()
                .map(parameter -> holder + "."
                        + requireNonNull(dependencies.get(key(parameter))).name() + "()")
                .toList();
    }

    /** Writes {@code create}, which hands the holder to a method named {@code start}. */
    void writeCreate(SourceWriter out) {
        List<String> checked = dependencies.values().stream()
                .map(each -> out.type(Objects.class) + ".requireNonNull(" + each.name() + "," + JavaText.SPACE
                        + JavaText.literal(each.name()) + ")")
                .toList();
        out.javadoc("A router, with one new instance of each class that has instance methods.")
                .open(JavaText.call("public static " + out.type(Endpoint.class) + " create", parameters(out)))
                .line("return start(" + JavaText.call("new " + HOLDER, checked) + ");")
                .close();
    }

    void writeHolder(SourceWriter out) {
        out.gap().line(JavaText.call("record " + HOLDER, parameters(out)) + " {}");
    }

    private List<String> parameters(SourceWriter out) {
        return dependencies.values().stream()
                .map(each -> out.type(each.type()) + " " + each.name())
                .toList();
    }
}
