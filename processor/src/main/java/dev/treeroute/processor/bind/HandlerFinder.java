package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.SourceFile;
import dev.treeroute.processor.scan.Verbs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds the route methods of a {@code Handler.java}. */
final class HandlerFinder {
    static final String HANDLE = "handle";
    private static final List<String> VERB_METHODS = lowerCase(Verbs.COMMON.stream());
    private static final List<String> VERB_FOLDERS =
            lowerCase(Stream.of(Verbs.COMMON, List.of("ALL"), Verbs.REGISTERED).flatMap(List::stream));

    /** A route method, and the HTTP method that it answers; null for all. */
    record Answer(@Nullable String verb, RouteClass owner, ExecutableElement method) {}

    private final JavaTypes types;
    private final ClassReader classes;

    private final Problems problems;

    HandlerFinder(JavaTypes types, ClassReader classes, Problems problems) {
        this.types = types;
        this.classes = classes;

        this.problems = problems;
    }

    List<Answer> find(Folder folder, SourceFile file) {
        Optional<TypeElement> type = classes.find(file);
        if (type.isEmpty()) {
            return List.of();
        }
        List<ExecutableElement> methods = routeMethods(folder, file, type.get());
        List<Answer> answers = new ArrayList<>();
        classes.owner(file, type.get(), methods, false).ifPresent(owner -> {
            for (ExecutableElement method : methods) {
                String name = method.getSimpleName().toString();
                String verb = folder.kind() instanceof Folder.Verb own
                        ? own.method()
                        : name.equals(HANDLE) ? null : name.toUpperCase(Locale.ROOT);
                if (types.isAccessor(method)) {
                    problems.report(
                            Tag.GETTER_ROUTE,
                            name
                                    + " looks like the getter of a field, but it is a route, which shows its value to clients",
                            file.location(name),
                            "Rename the getter, or the field if the method is meant as a route.");
                }
                answers.add(new Answer(verb, owner, method));
            }
        });
        return answers;
    }

    private List<ExecutableElement> routeMethods(Folder folder, SourceFile file, TypeElement type) {
        boolean inVerbFolder = folder.kind() instanceof Folder.Verb;
        Map<String, ExecutableElement> byName = new TreeMap<>();
        String hidden = null;
        String ignored = null;
        for (ExecutableElement method : classes.methods(file, type)) {
            String name = method.getSimpleName().toString();
            boolean routed = name.equals(HANDLE) || (!inVerbFolder && VERB_METHODS.contains(name));
            if (!method.getModifiers().contains(Modifier.PUBLIC)) {
                hidden = routed ? name : hidden;
            } else if (!routed) {
                ignored = VERB_METHODS.contains(name) ? name : ignored;
            } else if (byName.put(name, method) != null) {
                problems.report(
                        Tag.SIGNATURE,
                        "Several public methods are named " + name,
                        file.location(name),
                        "Keep one of them public.");
            }
        }
        if (byName.isEmpty()) {
            reportNoMethod(file, inVerbFolder, hidden);
        } else if (ignored != null) {
            problems.report(
                    Tag.UNROUTED_METHOD,
                    "In a verb folder only handle is routed, so " + ignored + " answers nothing",
                    file.location(ignored),
                    "Move it to a Handler.java in the folder above, or make it private.");
        }
        if (folder.kind() == Folder.Silent.GROUP && byName.remove(HANDLE) != null) {
            reportUnknownVerb(folder, file);
        }
        return List.copyOf(byName.values());
    }

    private void reportNoMethod(SourceFile file, boolean inVerbFolder, @Nullable String hidden) {
        String add = inVerbFolder
                ? "In a verb folder, the handler is a public method named handle."
                : "Add a public method named handle, or one of " + String.join(", ", VERB_METHODS) + ".";
        problems.report(
                Tag.NO_ROUTE_METHOD,
                "The handler has no route method",
                hidden == null ? file.location() : file.location(hidden),
                hidden == null ? add : "Make " + hidden + " public.");
    }

    private void reportUnknownVerb(Folder folder, SourceFile file) {
        String word = folder.name().substring(1, folder.name().length() - 1);
        problems.report(
                Tag.UNKNOWN_VERB,
                folder.name() + " is not an HTTP method, so it is a group, and handle would answer every method",
                file.location(HANDLE),
                Spelling.nearest(word, VERB_FOLDERS, 2)
                                .map(verb -> "Did you mean (" + verb + ")? ")
                                .orElse("")
                        + "In a group, use a verb folder such as (get) or (all), or a method named get or post.");
    }

    private static List<String> lowerCase(Stream<String> words) {
        return words.map(word -> word.toLowerCase(Locale.ROOT)).toList();
    }
}
