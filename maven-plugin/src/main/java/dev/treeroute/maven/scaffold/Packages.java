package dev.treeroute.maven.scaffold;

import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.SourceTree;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.scan.SourceOutline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the package of a new class: the one that its neighbours suggest, made unique. */
record Packages(Layout layout, List<Path> sourceRoots) {
    String choose(Destination destination, String className) {
        // In lower case, as class files of names that differ only in case are one file on some systems.
        Set<String> taken = new HashSet<>();
        Stream.concat(sourceRoots.stream(), Stream.of(layout.folder()))
                .flatMap(root -> SourceTree.of(root).javaFiles().stream())
                .map(file -> SourceOutline.of(SourceTree.text(file)))
                .forEach(outline -> outline.types()
                        .forEach(type -> taken.add((outline.packageName() + "." + type).toLowerCase(Locale.ROOT))));
        String stem = ofDirectory(destination.directory()).orElseGet(() -> ofNeighbours(destination));
        String name = stem;
        for (int number = 2; taken.contains((name + "." + className).toLowerCase(Locale.ROOT)); number++) {
            name = stem + number;
        }
        return name;
    }

    /** Whether the layout lies among the project's packages, as it does below {@code src/main/java}. */
    boolean holdLayout() {
        return rootAboveLayout().isPresent();
    }

    private Optional<Path> rootAboveLayout() {
        return sourceRoots.stream()
                .filter(root ->
                        layout.folder().startsWith(root) && !layout.folder().equals(root))
                .findFirst();
    }

    private Optional<String> ofDirectory(Path directory) {
        return rootAboveLayout()
                .map(root -> Stream.of(Layout.relative(root, directory).split("/", -1))
                        .map(name -> Destination.isPackagePart(name) ? name : Destination.packagePart(name))
                        .collect(Collectors.joining(".")));
    }

    private String ofNeighbours(Destination destination) {
        List<String> below = new ArrayList<>(
                destination.added().stream().map(Destination::packagePart).toList());
        for (int i = destination.existing().size() - 1; i >= 0; i--) {
            Folder folder = destination.existing().get(i);
            Optional<String> known = folder.files().stream()
                    .map(file -> file.outline().packageName())
                    .filter(name -> !name.isEmpty())
                    .findFirst();
            if (known.isPresent() || i == 0) {
                below.add(0, known.orElseGet(() -> ofRoot(folder)));
                break;
            }
            below.add(0, Destination.packagePart(Conventions.nameOnDisk(folder)));
        }
        return String.join(".", below);
    }

    /** Any file's package, less one part for each folder that it lies below the root; or else the router's. */
    private String ofRoot(Folder root) {
        for (SourceFile file :
                root.tree().flatMap(folder -> folder.files().stream()).toList()) {
            List<String> parts = List.of(file.outline().packageName().split("\\.", -1));
            long depth = file.path()
                    .substring(root.path().length() + 1)
                    .chars()
                    .filter(c -> c == '/')
                    .count();
            if (parts.size() > depth && !parts.contains("")) {
                return String.join(".", parts.subList(0, parts.size() - (int) depth));
            }
        }
        return layout.routerPackage().isEmpty() ? "app" : layout.routerPackage();
    }
}
