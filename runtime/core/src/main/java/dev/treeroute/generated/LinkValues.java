package dev.treeroute.generated;

import dev.treeroute.Link;
import dev.treeroute.internal.convert.ValueText;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.internal.routing.RouteEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that the steps of a typed link have collected. The route's pattern supplies the text between them. */
public final class LinkValues {
    private final GeneratedRouter router;
    private final @Nullable Object[] values;

    LinkValues(GeneratedRouter router, @Nullable Object[] values) {
        this.router = router;
        this.values = values;
    }

    public LinkValues with(Object value) {
        return plus(ValueText.of(value));
    }

    public LinkValues withAll(List<?> segments) {
        return plus(segments.stream().map(ValueText::of).toList());
    }

    /** Leaves out an optional segment. */
    public LinkValues without() {
        return plus(null);
    }

    /** The link to the routes with these patterns, which have nothing below them. */
    public Link link(String... patterns) {
        return RouteLink.last(this, patterns);
    }

    List<RouteEntry> routesOf(String... patterns) {
        return Stream.of(patterns)
                .flatMap(pattern -> router.routesOf(pattern).stream())
                .toList();
    }

    private LinkValues plus(@Nullable Object value) {
        @Nullable Object[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = value;
        return new LinkValues(router, longer);
    }

    /** The encoded path, once each value is known to suit its own segment. */
    String path(RouteEntry route) {
        StringBuilder path = new StringBuilder();
        int slot = 0;
        for (Segment segment : ((PathPattern) route.path()).segments()) {
            int count = segment.names().size();
            List<@Nullable Object> own = Arrays.asList(valuesFor(route)).subList(slot, slot + count);
            for (String text : texts(segment, own, route)) {
                String encoded = "/" + RequestPath.encode(text);
                if (!RequestPath.isSegment(text) || !segment.accepts(text)) {
                    throw refusal(route, "\"" + encoded.substring(1) + "\" is not a value that " + segment + " takes");
                }
                path.append(encoded);
            }
            slot += count;
        }
        return path.length() == 0 ? "/" : path.toString();
    }

    /** A link to the folder of a mount stops one value short. */
    private @Nullable Object[] valuesFor(RouteEntry route) {
        return values.length < route.path().names().size() ? plus(List.of()).values : values;
    }

    private static List<String> texts(Segment segment, List<@Nullable Object> own, RouteEntry route) {
        if (segment instanceof Segment.Literal literal) {
            return List.of(literal.text());
        }
        List<String> texts = new ArrayList<>();
        if (segment instanceof Segment.Mixed mixed) {
            StringBuilder text = new StringBuilder(mixed.texts().get(0));
            for (int i = 0; i < own.size(); i++) {
                text.append(own.get(i)).append(mixed.texts().get(i + 1));
            }
            if (!own.equals(mixed.split(text.toString()))) {
                throw refusal(
                        route,
                        segment + " would not give these values back from " + RequestPath.encode(text.toString()));
            }
            texts.add(text.toString());
        } else if (own.get(0) instanceof List<?> segments) {
            segments.forEach(text -> texts.add((String) text));
        } else if (own.get(0) instanceof String text) {
            texts.add(text);
        }
        if (texts.isEmpty() && !segment.optional()) {
            throw refusal(route, segment + " takes at least one segment");
        }
        return texts;
    }

    /** Asks the router itself, which alone knows whether a sibling would take the request first. */
    void requireLeadsBack(String path, List<RouteEntry> routes) {
        for (RouteEntry route : values.length == 0 ? List.<RouteEntry>of() : routes) {
            Outcome outcome = router.table().resolve(Objects.requireNonNullElse(route.method(), "GET"), path, null);
            Match match = outcome instanceof Match found ? found : null;
            if (match == null || !routes.contains(match.route())) {
                throw refusal(route, path + " would be answered by " + (match == null ? "no route" : match.route()));
            }
            if (!Arrays.equals(match.values(), valuesFor(match.route()))) {
                throw refusal(route, path + " would be read as other values");
            }
        }
    }

    private static IllegalArgumentException refusal(RouteEntry route, String reason) {
        return new IllegalArgumentException("Cannot link to " + route + ": " + reason);
    }
}
