package dev.treeroute.processor.bind;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.model.RouteTable.Fallback;
import dev.treeroute.processor.model.Scope;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.scan.References;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import dev.treeroute.processor.scan.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks a layout and builds the model of one router. */
final class TableBuilder {
    /**
     * Where the walk stands.
     *
     * @param home the last folder that is not a verb folder
     * @param sound false below a refused setting, where conflicts would only be guesses
     */
    private record Position(PathPattern pattern, Scope scope, Folder home, boolean sound) {}

    private final HandlerFinder handlers;
    private final CallBinder calls;
    private final HookBinder hooks;
    private final UseBinder uses;
    private final ParamChains chains;
    private final Problems problems;
    private final List<Route> routes = new ArrayList<>();
    private final Map<String, Scope> scopes = new HashMap<>();
    private final Map<String, Fallback> pages = new HashMap<>();
    private final Map<String, RouteTable.Seal> seals = new LinkedHashMap<>();

    TableBuilder(JavaTypes types, References references, String routerPackage, boolean firstRound, Problems problems) {
        ClassReader classes = new ClassReader(types, routerPackage, firstRound, problems);
        this.calls = new CallBinder(types, new Providers(types, references), problems);
        this.handlers = new HandlerFinder(types, classes, problems);
        this.hooks = new HookBinder(types, classes, calls, problems);
        this.uses = new UseBinder(types, hooks, references, problems);
        this.chains = new ParamChains(types, hooks, problems);
        this.problems = problems;
    }

    /** The table whose paths start below a folder. */
    RouteTable build(String name, Folder root) {
        visit(root, new Position(PathPattern.ROOT, scopeOf(root, PathPattern.ROOT, null), root, true));
        Fallbacks fallbacks = new Fallbacks(scopes, pages, problems);
        return new RouteTable(
                name,
                root.path(),
                List.copyOf(routes),
                fallbacks.folders(root, seals),
                fallbacks.pages(root, seals),
                seals.values().stream().toList());
    }

    private void visit(Folder folder, Position position) {
        scopes.put(folder.path(), position.scope());
        chains.within(folder, position.pattern(), position.scope(), () -> {
            folder.file(Role.NOT_FOUND)
                    .flatMap(file -> hooks.notFound(file, position.scope()))
                    .ifPresent(page -> pages.put(
                            folder.path(),
                            new Fallback(
                                    position.pattern(),
                                    position.scope(),
                                    chains.of(position.pattern()).steps(),
                                    page)));
            if (folder.isSealed() && position.sound()) {
                Fallback own = new Fallback(
                        position.pattern(),
                        position.scope(),
                        chains.of(position.pattern()).steps(),
                        null);
                seals.put(folder.path(), new RouteTable.Seal(folder.path(), own));
            }
            folder.file(Role.HANDLER).ifPresent(file -> addRoutes(folder, file, position));
            if (!(folder.kind() instanceof Folder.Verb)) {
                folder.children().forEach(child -> enter(child, position));
            }
        });
    }

    private void enter(Folder folder, Position above) {
        PathPattern pattern = above.pattern();
        if (folder.kind() instanceof Folder.Step step) {
            pattern = pattern.append(step.segment());
            // The scanner has reported both.
            if (above.pattern().endsInRest() || pattern.optionalSegments() > PathPattern.MAX_OPTIONAL_SEGMENTS) {
                return;
            }
        }
        if (folder.kind() != Folder.Silent.INVALID) {
            Folder home = folder.kind() instanceof Folder.Verb ? above.home() : folder;
            visit(
                    folder,
                    new Position(
                            pattern,
                            scopeOf(folder, pattern, above.scope()),
                            home,
                            above.sound() && folder.settings().sound()));
        }
    }

    private Scope scopeOf(Folder folder, PathPattern pattern, @Nullable Scope parent) {
        Call middleware = folder.file(Role.MIDDLEWARE)
                .flatMap(file -> hooks.middleware(file, false))
                .map(hook -> hooks.applied(hook, new Surroundings(pattern.toString(), chains.texts(pattern), parent)))
                .orElse(null);
        Scope scope = parent;
        List<Call> errorHandlers =
                folder.file(Role.ERROR_HANDLER).map(hooks::errorHandlers).orElse(List.of());
        for (Call each : errorHandlers) {
            boolean formats = each.typeOf(Argument.Origin.PROBLEM).isPresent();
            scope = new Scope(scope, folder.path(), null, formats ? null : each, formats ? each : null);
        }
        return scope != null && middleware == null ? scope : new Scope(scope, folder.path(), middleware, null, null);
    }

    private void addRoutes(Folder folder, SourceFile file, Position position) {
        boolean mount = !position.pattern().endsInRest()
                && (folder.settings().has(SettingKey.MOUNT)
                        || position.home().settings().has(SettingKey.MOUNT));
        PathPattern pattern = mount ? position.pattern().append(Segment.Rest.MOUNT) : position.pattern();
        ParamChains.Chain chain = chains.of(position.pattern());
        String place = pattern.toString();
        Surroundings beforeSteps = new Surroundings(place, chains.texts(position.pattern()), position.scope());
        for (HandlerFinder.Answer answer : handlers.find(folder, file)) {
            Location location = file.location(answer.method().getSimpleName().toString());
            Scope scope = uses.scopeOf(answer.owner().type(), answer.method(), location, beforeSteps);
            Call call = calls.bindLast(
                    file, answer.owner(), answer.method(), new Surroundings(place, chain.values(), scope));
            if (position.sound()) {
                routes.add(
                        new Route(answer.verb(), pattern, position.home().path(), mount, scope, chain.steps(), call));
            }
        }
    }
}
