package dev.treeroute.spring;

import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.routing.RouteEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The paths and methods that Spring MVC has handlers for. Unlike Spring's own look-up, asking this touches no request. */
final class Controllers {
    private static final class Mapped {
        final PathPattern pattern;
        final String handler;
        final int[] ranks;
        final String shape;

        /** Empty for all. */
        private final Set<RequestMethod> methods;

        Mapped(PathPattern pattern, Set<RequestMethod> methods, String handler) {
            this.pattern = pattern;
            this.methods = methods;
            this.handler = handler;
            ranks = ranks(pattern.getPatternString());
            shape = shapeOf(pattern.getPatternString());
        }

        boolean takes(String method) {
            return methods.isEmpty()
                    || methods.stream()
                            .anyMatch(own ->
                                    own.name().equals(method) || (own == RequestMethod.GET && method.equals("HEAD")));
        }
    }

    private final List<Mapped> all = new ArrayList<>();

    Controllers(List<HandlerMapping> mappings) {
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingInfoHandlerMapping annotated) {
                annotated
                        .getHandlerMethods()
                        .forEach((info, method) -> info.getPatternValues()
                                .forEach(pattern -> all.add(new Mapped(
                                        parse(pattern),
                                        info.getMethodsCondition().getMethods(),
                                        method.toString()))));
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                // Only whole paths count: the patterns, as for static resources, are there to take whatever is left.
                urls.getHandlerMap().forEach((path, handler) -> {
                    if (!parse(path).hasPatternSyntax()) {
                        all.add(new Mapped(parse(path), Set.of(), handler.toString()));
                    }
                });
            }
        }
    }

    private static PathPattern parse(String pattern) {
        return PathPatternParser.defaultInstance.parse(pattern.isEmpty() ? "/" : pattern);
    }

    /** For each segment of a pattern, in our syntax or Spring's: 0 for a literal, 1 for a parameter, 2 for the rest of the path. */
    private static int[] ranks(String pattern) {
        return Stream.of(pattern.split("/"))
                .mapToInt(segment -> segment.startsWith("{*")
                                || segment.equals("**")
                                || segment.equals("*")
                                || (!segment.contains(":") && (segment.endsWith("+}") || segment.endsWith("*}")))
                        ? 2
                        : segment.contains("{") || segment.contains("*") ? 1 : 0)
                .toArray();
    }

    /** Whether a handler has a raw path and a method. */
    boolean has(String method, String path) {
        return matching(all.stream(), method, path);
    }

    /** The same, for the handlers that are more specific than a route. */
    boolean outrank(RouteEntry route, String method, String path) {
        int[] ranks = ranks(route.pattern());
        return IntStream.of(ranks).sum() > 0
                && matching(all.stream().filter(each -> Arrays.compare(each.ranks, ranks) < 0), method, path);
    }

    private static boolean matching(Stream<Mapped> candidates, String method, String path) {
        if (RequestPath.segments(path) == null) {
            return false;
        }
        PathContainer parsed = PathContainer.parsePath(path);
        return candidates.anyMatch(each -> each.pattern.matches(parsed) && each.takes(method));
    }

    /** The handlers that have the path and method of a route, and so lose their requests to it. */
    List<String> shadowedBy(RouteEntry route) {
        String shape = shapeOf(route.pattern());
        String method = route.method();
        return all.stream()
                .filter(each -> (method == null || each.takes(method)) && each.shape.equals(shape))
                .map(each -> each.handler)
                .toList();
    }

    private static String shapeOf(String pattern) {
        int[] ranks = ranks(pattern);
        String[] segments = pattern.split("/", -1);
        return IntStream.range(0, ranks.length)
                .mapToObj(i -> ranks[i] == 0 ? segments[i] : "*".repeat(ranks[i]))
                .collect(Collectors.joining("/"));
    }
}
