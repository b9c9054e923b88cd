package dev.treeroute.generated;

import dev.treeroute.Link;
import dev.treeroute.UrlSearchParams;
import dev.treeroute.internal.convert.ValueText;
import dev.treeroute.internal.routing.RouteEntry;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step of a typed link that has routes. */
public class RouteLink extends LinkStep implements Link {
    private final List<RouteEntry> routes;
    private final String path;
    private final String query;

    /** Whether the path leads to another route is left until it is read: a longer one may well not. */
    protected RouteLink(LinkValues values, String... patterns) {
        super(values);
        this.routes = values.routesOf(patterns);
        this.path = values.path(routes.get(0));
        this.query = "";
    }

    private RouteLink(RouteLink base, String query) {
        super(base.values);
        this.routes = base.routes;
        this.path = base.path;
        this.query = query;
    }

    /** A link that has no further steps, and so is checked at once. */
    static Link last(LinkValues values, String... patterns) {
        RouteLink link = new RouteLink(values, patterns);
        values.requireLeadsBack(link.path, link.routes);
        return link;
    }

    @Override
    public final Link withQuery(String name, Object value) {
        return withQuery(UrlSearchParams.of(ValueText.allOf(value).stream()
                .flatMap(text -> Stream.of(name, text))
                .toArray(String[]::new)));
    }

    @Override
    public final Link withQuery(UrlSearchParams more) {
        return new RouteLink(this, more.size() == 0 ? query : query + (query.isEmpty() ? "?" : "&") + more);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof RouteLink link && path.equals(link.path) && query.equals(link.query);
    }

    @Override
    public final int hashCode() {
        return path.hashCode() * 31 + query.hashCode();
    }

    @Override
    public final String toString() {
        values.requireLeadsBack(path, routes);
        return path + query;
    }
}
