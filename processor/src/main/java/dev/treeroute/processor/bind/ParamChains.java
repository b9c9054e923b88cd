package dev.treeroute.processor.bind;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.bind.HookBinder.Hook;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.Route.ParamStep;
import dev.treeroute.processor.model.Scope;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Tracks the parameter middleware above a walk through the layout, and threads each route's values through it. */
final class ParamChains {
    /** The middleware of one route, and its values as its handler gets them. */
    record Chain(List<ParamStep> steps, List<PathValue> values) {}

    private final class Active {
        final SourceFile file;
        final Scope scope;
        final PathPattern pattern;
        final Set<String> namesSeen = new TreeSet<>();
        final Map<String, Optional<Call>> callsByType = new HashMap<>();
        boolean used;

        Active(SourceFile file, PathPattern pattern, Scope scope) {
            this.pattern = pattern;
            this.file = file;
            this.scope = scope;
        }

        Optional<Hook> hook() {
            return hooksByFile.computeIfAbsent(file.path(), path -> hooks.paramMiddleware(file));
        }
    }

    private final JavaTypes types;
    private final HookBinder hooks;
    private final Problems problems;
    private final List<Active> active = new ArrayList<>();
    private final Map<String, Optional<Hook>> hooksByFile = new HashMap<>();

    ParamChains(JavaTypes types, HookBinder hooks, Problems problems) {
        this.types = types;
        this.hooks = hooks;
        this.problems = problems;
    }

    /** Runs a visit of a folder with its parameter middleware in force, and then reports what no route ran. */
    void within(Folder folder, PathPattern pattern, Scope scope, Runnable visit) {
        int outer = active.size();
        folder.files().stream()
                .filter(file -> file.role() == Role.PARAM_MIDDLEWARE)
                .forEach(file -> active.add(new Active(file, pattern, scope)));
        visit.run();
        List<Active> own = active.subList(outer, active.size());
        for (Active each : own) {
            if (!each.used && folder.tree().noneMatch(below -> below.kind() == Folder.Silent.INVALID)) {
                reportUnused(each);
            }
        }
        own.clear();
    }

    /** The values of a pattern as the client sent them. */
    List<PathValue> texts(PathPattern pattern) {
        List<PathValue> values = new ArrayList<>();
        for (Segment segment : pattern.segments()) {
            boolean many = segment instanceof Segment.Rest;
            for (String name : segment.names()) {
                values.add(new PathValue(
                        name, many ? types.listOfStrings() : types.string(), segment.optional() && !many, ""));
            }
        }
        return values;
    }

    Chain of(PathPattern pattern) {
        List<ParamStep> steps = new ArrayList<>();
        List<PathValue> values = new ArrayList<>();
        List<String> names = pattern.names();
        for (PathValue text : texts(pattern)) {
            PathValue value = text;
            for (Active each : active) {
                each.namesSeen.add(text.name());
                String wanted = each.file.parameter();
                if (names.contains(wanted) ? text.name().equals(wanted) : Names.alike(text.name(), wanted)) {
                    value = through(each, value, values, steps);
                }
            }
            values.add(value);
        }
        return new Chain(List.copyOf(steps), List.copyOf(values));
    }

    /** Beside its value, the middleware can take those of its own folder that come earlier, as they stand by then. */
    private PathValue through(Active middleware, PathValue value, List<PathValue> earlier, List<ParamStep> steps) {
        middleware.used = true;
        List<PathValue> seen = earlier.stream()
                .filter(each -> middleware.pattern.names().contains(each.name()))
                .toList();
        Surroundings around = new Surroundings(middleware.pattern.toString(), seen, middleware.scope);
        return middleware
                .hook()
                .map(hook -> {
                    middleware
                            .callsByType
                            .computeIfAbsent(value.type() + " " + seen, type -> hooks.applied(hook, value, around))
                            .ifPresent(call -> steps.add(new ParamStep(value.name(), middleware.scope, call)));
                    return new PathValue(value.name(), hook.passedType(), value.optional(), middleware.file.path());
                })
                .orElse(value);
    }

    private void reportUnused(Active unused) {
        String name = Names.decapitalize(unused.file.parameter());
        problems.report(
                Tag.UNUSED_MIDDLEWARE,
                "By its name this is middleware for the parameter {" + name + "}, which no route here or below has",
                unused.file.location(),
                Spelling.nearest(name, unused.namesSeen, 2)
                                .map(near -> "Did you mean " + near + ".middleware.java? ")
                                .orElse("")
                        + "To run it for every request here, name it Middleware.java. A helper needs another name.");
    }
}
