package dev.treeroute.processor.bind;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.model.RouteTable.Fallback;
import dev.treeroute.processor.model.Scope;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.scan.Folder;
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

    private final HandlerBinder handlers;
    private final HookBinder hooks;
    private final ParamChains chains;
    private final Problems problems;
    private final List<Route> routes = new ArrayList<>();
    private final Map<String, Scope> scopes = new HashMap<>();
    private final Map<String, Fallback> pages = new HashMap<>();
    private final Map<String, RouteTable.Seal> seals = new LinkedHashMap<>();

    TableBuilder(JavaTypes types, String routerPackage, boolean firstRound, Problems problems) {
        ClassReader classes = new ClassReader(types, routerPackage, firstRound, problems);
        ArgumentBinder arguments = new ArgumentBinder(types);
        this.handlers = new HandlerBinder(types, classes, arguments, problems);
        this.hooks = new HookBinder(types, classes, handlers, arguments, problems);
        this.chains = new ParamChains(types, hooks, problems);
        this.problems = problems;
    }

    /** The table whose paths start below a folder. */
    RouteTable build(String name, Folder root) {
        visit(root, new Position(PathPattern.ROOT, scopeOf(root, null), root, true));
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
        chains.within(folder, position.scope(), () -> {
            folder.file(Role.NOT_FOUND)
                    .flatMap(hooks::notFound)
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
                            scopeOf(folder, above.scope()),
                            home,
                            above.sound() && folder.settings().sound()));
        }
    }

    private Scope scopeOf(Folder folder, @Nullable Scope parent) {
        Call middleware =
                folder.file(Role.MIDDLEWARE).flatMap(hooks::middleware).orElse(null);
        Call errorHandler =
                folder.file(Role.ERROR_HANDLER).flatMap(hooks::errorHandler).orElse(null);
        return parent != null && middleware == null && errorHandler == null
                ? parent
                : new Scope(parent, folder.path(), middleware, errorHandler);
    }

    private void addRoutes(Folder folder, SourceFile file, Position position) {
        boolean mount = !position.pattern().endsInRest()
                && (folder.settings().has(SettingKey.MOUNT)
                        || position.home().settings().has(SettingKey.MOUNT));
        PathPattern pattern = mount ? position.pattern().append(Segment.Rest.MOUNT) : position.pattern();
        ParamChains.Chain chain = chains.of(position.pattern());
        for (HandlerBinder.Answer answer : handlers.bind(folder, file, pattern.toString(), chain.values())) {
            if (position.sound()) {
                routes.add(new Route(
                        answer.method(),
                        pattern,
                        position.home().path(),
                        mount,
                        position.scope(),
                        chain.steps(),
                        answer.call()));
            }
        }
    }
}
