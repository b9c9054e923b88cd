package dev.treeroute.maven.routes;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A route as plain data, which keeps nothing of the compiler alive.
 *
 * @param method {@code ALL} for every method
 * @param middleware in the order in which they run
 */
public record ListedRoute(String method, PathPattern pattern, List<Code> middleware, Code handler) {
    public static final String ALL = "ALL";

    /** By pattern, so that a path comes right before those below it, and then by method. */
    public static final Comparator<ListedRoute> ORDER = Comparator.<ListedRoute, String>comparing(
                    route -> route.pattern.toString().replace('/', '\0'))
            .thenComparing(route -> route.expressions().toString())
            .thenComparing(ListedRoute::method);

    /**
     * A method of the user's.
     *
     * @param className qualified
     * @param source relative to the project
     * @param line 0 if the method is inherited
     * @param parameter the path parameter, for parameter middleware
     * @param use how {@code @Use} names it; null for a special file
     */
    public record Code(
            String className,
            String source,
            int line,
            @Nullable String parameter,
            @Nullable String use) {
        static Code of(Call call, @Nullable String parameter) {
            return new Code(
                    call.owner().type().getQualifiedName().toString(),
                    call.owner().source(),
                    call.line(),
                    parameter,
                    call.owner().used() ? call.owner().asUsed() : null);
        }

        Code appliedTo(String name) {
            return new Code(className, source, line, name, use);
        }

        public String position() {
            return line > 0 ? source + ":" + line : source;
        }
    }

    static ListedRoute of(Route route) {
        return new ListedRoute(
                route.methodName(),
                route.pattern(),
                Stream.concat(
                                route.scope().chain().stream().map(call -> Code.of(call, null)),
                                route.paramSteps().stream().map(step -> Code.of(step.call(), step.name())))
                        .toList(),
                Code.of(route.handler(), null));
    }

    /** The expression of each parameter that has one, from the left. */
    public Map<String, String> expressions() {
        return expressionsOf(pattern);
    }

    public static Map<String, String> expressionsOf(PathPattern pattern) {
        Map<String, String> expressions = new LinkedHashMap<>();
        for (Segment segment : pattern.segments()) {
            for (Segment part : segment instanceof Segment.Mixed mixed ? mixed.params() : List.of(segment)) {
                if (part instanceof Segment.Param param && param.expression() != null) {
                    expressions.put(param.name(), param.expression().source());
                } else if (part instanceof Segment.Rest rest && rest.expression() != null) {
                    expressions.put(rest.name(), rest.expression().source());
                }
            }
        }
        return expressions;
    }

    /** What follows the pattern where it has expressions, such as " where id=(\d+)"; else empty. */
    public String conditions() {
        return conditionsOf(pattern);
    }

    public static String conditionsOf(PathPattern pattern) {
        String all = expressionsOf(pattern).entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", "));
        return all.isEmpty() ? "" : " where " + all;
    }

    @Override
    public String toString() {
        return method + " " + pattern;
    }
}
