package dev.treeroute.processor.emit;

import static dev.treeroute.processor.emit.JavaText.SPACE;
import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Dependency;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.validation.Constraints;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.TypeElement;

/** Writes how a router is created: the values that its classes' constructors ask for, and their way there. */
final class DependencyWriter {
    static final String HOLDER = "Given";
    static final String INTERFACE = "Dependencies";

    /** The JVM's limit, less one for the instance. */
    private static final int MAX_PARAMETERS = 254;

    private final RouterFiles files;

    /** One for each key, in an order that moving a folder never changes. */
    private final List<Dependency> dependencies;

    /** What the interface's method and the holder's field are called, by key. */
    private final Map<String, String> names = new HashMap<>();

    /** What each parameter of {@code create} stands for, by type. */
    private final Map<String, List<Dependency>> byType = new LinkedHashMap<>();

    private final boolean shared;
    private final boolean hasCreate;

    DependencyWriter(RouterFiles files, CompiledTable table, boolean strict) {
        this.files = files;
        Map<String, Dependency> byKey = new HashMap<>();
        boolean twiceInOne = false;
        for (List<CompiledTable.Entry> part : table.parts()) {
            for (CompiledTable.Entry entry : part) {
                Set<String> types = new HashSet<>();
                for (Dependency dependency : entry.call().owner().dependencies()) {
                    byKey.putIfAbsent(dependency.key(), dependency);
                    twiceInOne |= !types.add(JavaTypes.qualified(dependency.type()));
                }
            }
        }
        dependencies = new ArrayList<>(byKey.values());
        if (dependencies.size() > 1) {
            dependencies.sort(Comparator.comparing(DependencyWriter::simpleType, String.CASE_INSENSITIVE_ORDER)
                    .thenComparing(each -> JavaTypes.qualified(each.type()))
                    .thenComparing(Dependency::key));
        }
        Map<String, Integer> wishes = new HashMap<>();
        for (Dependency each : dependencies) {
            wishes.merge(each.name(), 1, Integer::sum);
            byType.computeIfAbsent(JavaTypes.qualified(each.type()), type -> new ArrayList<>())
                    .add(each);
        }
        Set<String> taken = new HashSet<>(List.of(LinkNames.OBJECT_METHODS));
        for (Dependency each : dependencies) {
            // Where two want one name neither gets it, so that one cannot quietly take over the other's value.
            String type = wishes.getOrDefault(each.name(), 0) > 1
                    ? " " + JavaTypes.qualified(each.type()).replace("java.lang.", "")
                    : "";
            String name = Names.identifier(type.isEmpty() ? each.name() : Names.camelCase(each.name() + type), "value");
            while (!taken.add(name)) {
                name += "_";
            }
            names.put(each.key(), name);
        }
        shared = byType.size() < dependencies.size();
        hasCreate = !(shared && (strict || twiceInOne)) && byType.size() < MAX_PARAMETERS;
    }

    private static String simpleType(Dependency dependency) {
        return JavaTypes.spell(dependency.type(), type -> type.getSimpleName().toString());
    }

    List<Dependency> all() {
        return dependencies;
    }

    String nameOf(Dependency dependency) {
        return requireNonNull(names.get(dependency.key()));
    }

    /** How a file names the class that holds the values. */
    String holder(SourceWriter out) {
        return (out.simpleName().equals(files.table().name())
                        ? ""
                        : files.table().name() + ".")
                + files.nested(HOLDER);
    }

    /** The arguments of a class's constructor, from a variable that is the {@link #holder}. */
    List<String> arguments(RouteClass owner, String holder) {
        return owner.dependencies().stream()
                .map(each -> holder + "." + nameOf(each))
                .toList();
    }

    /** Writes the public ways to create a router, which hand the holder to a method named {@code start}. */
    void writeEntries(SourceWriter out) {
        String type = files.nested(INTERFACE);
        out.javadoc("What your classes' constructors ask for. A record or a Dagger component can implement it.")
                .open("public interface " + type);
        for (Dependency each : dependencies) {
            out.gap();
            each.qualifiers().forEach(qualifier -> writeQualifier(out, qualifier));
            out.line(out.type(each.type()) + SPACE + nameOf(each) + "();");
        }
        String endpoint = "public static " + out.type(Endpoint.class);
        out.close()
                .javadoc("A router, with one new instance of each class that has instance methods."
                        + (shared && !hasCreate
                                ? " There is no {@code create}, which would give one value to " + sharing() + "."
                                : ""))
                .open(endpoint + " from(" + type + " dependencies)")
                .line("return start(new " + holder(out) + "(dependencies));")
                .close();
        if (hasCreate) {
            out.javadoc(
                    shared
                            ? "@deprecated It takes one value for each type, and so gives the same one to " + sharing()
                                    + ". Use {@link #from}."
                            : "The same, with one argument for each dependency.");
            if (shared) {
                out.line("@" + out.type(Deprecated.class));
            }
            Map<String, String> variables = createVariables();
            out.open(JavaText.call(endpoint + " create", createParameters(out, variables)))
                    .line("return start(" + JavaText.call("new " + holder(out), List.copyOf(variables.values())) + ");")
                    .close();
        }
    }

    private String sharing() {
        return byType.values().stream()
                .filter(same -> same.size() > 1)
                .map(same -> same.stream()
                        .map(each -> "{@code " + nameOf(each) + "}")
                        .collect(Collectors.joining(" and ")))
                .collect(Collectors.joining(", and to "));
    }

    /** Repeated on the method, where it tells Dagger which value to give.  */
    private void writeQualifier(SourceWriter out, AnnotationMirror qualifier) {
        TypeElement type = (TypeElement) qualifier.getAnnotationType().asElement();
        Target target = type.getAnnotation(Target.class);
        if (Constraints.typesIn(qualifier).stream()
                        .allMatch(each -> files.types().isVisible(each, files.packageName()))
                && (target == null || List.of(target.value()).contains(ElementType.METHOD))) {
            out.line(AnnotationText.of(qualifier, out));
        }
    }

    void writeHolder(SourceWriter out) {
        out.gap().open("static final class " + holder(out));
        dependencies.forEach(each -> out.line("final " + out.type(each.type()) + SPACE + nameOf(each) + ";"));
        out.gap().open(holder(out) + "(" + files.nested(INTERFACE) + " dependencies)");
        dependencies.forEach(each -> writeField(out, each, "dependencies." + nameOf(each) + "()"));
        out.close();
        if (hasCreate) {
            Map<String, String> variables = createVariables();
            out.gap().open(JavaText.call(holder(out), createParameters(out, variables)));
            dependencies.forEach(
                    each -> writeField(out, each, requireNonNull(variables.get(JavaTypes.qualified(each.type())))));
            out.close();
        }
        out.close();
    }

    private void writeField(SourceWriter out, Dependency dependency, String value) {
        String name = nameOf(dependency);
        String checked = dependency.type().getKind().isPrimitive()
                ? value
                : JavaText.call(out.type(Objects.class) + ".requireNonNull", List.of(value, JavaText.literal(name)));
        out.line("this." + name + " =" + SPACE + checked + ";");
    }

    /** The name of each parameter of {@code create}, by type. */
    private Map<String, String> createVariables() {
        UniqueNames unique = files.variables();
        Map<String, String> variables = new LinkedHashMap<>();
        byType.forEach((type, same) -> variables.put(type, unique.member(nameOf(same.get(0)), "value")));
        return variables;
    }

    private List<String> createParameters(SourceWriter out, Map<String, String> variables) {
        List<String> parameters = new ArrayList<>();
        byType.forEach((type, same) -> parameters.add(out.type(same.get(0).type()) + " " + variables.get(type)));
        return parameters;
    }
}
