package dev.treeroute.processor.emit;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.validation.Validation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Collects the files of one router, and knows what they have to agree on. */
final class RouterFiles {
    private final JavaTypes types;
    private final String packageName;
    private final RouteTable table;
    private final List<SourceWriter> files = new ArrayList<>();

    /** The first word of each qualified name in an expression: a variable called {@code app} would hide that package. */
    private final Set<String> packageRoots = new HashSet<>(List.of("java", "dev"));

    private final Set<String> routePackages = new HashSet<>();

    private final Validation validation;
    private final Map<String, Integer> slots = new HashMap<>();

    RouterFiles(JavaTypes types, Validation validation, String packageName, CompiledTable table) {
        this.types = types;
        this.validation = validation;
        this.packageName = packageName;
        this.table = table.source();
        for (List<CompiledTable.Entry> part : table.parts()) {
            for (CompiledTable.Entry entry : part) {
                routePackages.add(types.packageOf(entry.call().owner().type()));
                addRoot(entry.call().owner().type());
                for (Argument argument : entry.call().inputs()) {
                    if (argument.conversion() != null) {
                        JavaTypes.element(argument.valueType()).ifPresent(this::addRoot);
                    }
                }
            }
        }
    }

    private void addRoot(TypeElement type) {
        String name = type.getQualifiedName() + ".";
        packageRoots.add(name.substring(0, name.indexOf('.')));
    }

    JavaTypes types() {
        return types;
    }

    Validation validation() {
        return validation;
    }

    /** Where a chain holds the provided value of a type. */
    int slotOf(TypeMirror type) {
        return slots.computeIfAbsent(types.key(type), key -> slots.size());
    }

    RouteTable table() {
        return table;
    }

    String packageName() {
        return packageName;
    }

    /** Whether a special file of the layout is in a package. */
    boolean isRoutePackage(String name) {
        return routePackages.contains(name);
    }

    /** Names for variables that hide no package. */
    UniqueNames variables() {
        return new UniqueNames(packageRoots.toArray(new String[0]));
    }

    /** The name of one of a series of support classes, counted from 0. */
    String name(String role, int index) {
        return table.name() + role + (index == 0 ? "" : index + 1);
    }

    /** The name of a class inside the router's, which cannot be the router's own, nor hide a package. */
    String nested(String name) {
        return name.equals(table.name()) || packageRoots.contains(name) ? name + name : name;
    }

    /** A file beside the router's. */
    SourceWriter add(String simpleName, Predicate<String> declared) {
        return add(packageName, simpleName, declared);
    }

    SourceWriter add(String inPackage, String simpleName, Predicate<String> declared) {
        // An import of that name would hide a package.
        Predicate<String> reserved =
                name -> packageRoots.contains(name) && !types.exists(Names.qualified(inPackage, name));
        SourceWriter file = new SourceWriter(types, inPackage, simpleName, declared.or(reserved));
        files.add(file);
        return file;
    }

    List<GeneratedFile> finish() {
        return files.stream().map(file -> file.finish(table.folder())).toList();
    }
}
