package dev.treeroute.bench.lookup;

import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Router;
import dev.treeroute.bench.table.Part;
import dev.treeroute.bench.table.RouteSpec;
import dev.treeroute.bench.table.Table;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RoutingTable;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The calls that a router and a handler's arguments make. */
final class TreerouteContender implements Contender {
    private final RoutingTable table;
    private final boolean readsValues;

    private TreerouteContender(Object dispatcher, boolean readsValues) throws ReflectiveOperationException {
        this.table = (RoutingTable) field(dispatcher, "table");
        this.readsValues = readsValues;
    }

    static Contender generated(Path classes, boolean readsValues) throws IOException, ReflectiveOperationException {
        ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, Router.class.getClassLoader());
        Object router = loader.loadClass("app.AppRouter").getMethod("create").invoke(null);
        return new TreerouteContender(router, readsValues);
    }

    static Contender handBuilt(Table table) throws ReflectiveOperationException {
        Router router = new Router();
        for (RouteSpec route : table.routes()) {
            String pattern =
                    route.parts().stream().map(TreerouteContender::syntax).collect(Collectors.joining("/", "/", ""));
            router.route(route.method(), pattern, request -> null);
        }
        // The first request builds the table.
        router.handle(Request.get("/"));
        return new TreerouteContender(field(field(router, "registry"), "dispatcher"), true);
    }

    /** A router has no public way to look a path up without answering it. */
    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    private static String syntax(Part part) {
        return switch (part.kind()) {
            case LITERAL -> part.text().replaceAll("[:*+?()<>|]", "\\\\$0");
            case CONSTRAINED -> ":" + part.text() + "(" + part.expression() + ")";
            case PARAMETER -> ":" + part.text();
            case REST -> ":" + part.text() + "+";
        };
    }

    @Override
    public Object method(String name) {
        return HttpMethod.of(name);
    }

    @Override
    public @Nullable Object find(Object method, String rawPath, Consumer<@Nullable Object> values) {
        Match match = table.match(((HttpMethod) method).name(), rawPath);
        if (match == null) {
            return null;
        }
        if (readsValues) {
            for (int slot = 0; slot < match.size(); slot++) {
                values.accept(match.value(slot));
            }
        }
        // A request carries its match, so the JIT must not be able to do away with the object here.
        return match;
    }

    @Override
    public String shape(Object match) {
        RouteEntry route = ((Match) match).route();
        return ((PathPattern) route.path())
                .segments().stream()
                        .map(segment -> segment instanceof Segment.Literal literal
                                ? literal.text()
                                : segment instanceof Segment.Rest ? "*" : ":")
                        .collect(Collectors.joining("/", route.method() + " /", ""));
    }
}
