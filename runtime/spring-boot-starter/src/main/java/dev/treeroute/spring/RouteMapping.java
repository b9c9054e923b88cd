package dev.treeroute.spring;

import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Miss;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.servlet.EndpointServlet;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Decides whether the router or Spring MVC answers a request. As a mapping, it runs after every servlet filter. */
final class RouteMapping implements HandlerMapping, Ordered, ApplicationListener<ContextClosedEvent> {
    /** Before the actuator's, which is the first of Spring's own. */
    private static final int ORDER = -200;

    private static final String ANY_PATH = "/**";

    private final Routes routes;
    private final EndpointServlet servlet;
    private final HttpRequestHandler handler;
    private final Supplier<List<HandlerMapping>> others;

    RouteMapping(Routes routes, EndpointServlet servlet, ObjectProvider<HandlerMapping> mappings) {
        this.routes = routes;
        this.servlet = servlet;
        handler = (request, response) -> servlet.service(new RoutedRequest(request), response);
        others = SingletonSupplier.of(() -> mappings.orderedStream()
                .filter(each -> !(each instanceof RouteMapping))
                .toList())::obtain;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }

    @Override
    public boolean usesPathPatterns() {
        return true;
    }

    /** Comes before the graceful stop, which would otherwise wait for every event stream. */
    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
        servlet.destroy();
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        String path = routes.pathOf(request);
        DispatcherType dispatch = request.getDispatcherType();
        if (path == null || (dispatch != DispatcherType.REQUEST && dispatch != DispatcherType.FORWARD)) {
            return null;
        }
        Outcome outcome = routes.resolve(request, path);
        // The filters have then judged another spelling than the router would read.
        if (outcome instanceof Match && !SpellingFilter.normalized(path).equals(path)) {
            return null;
        }
        if (!routes.isSealed(path) && !isOurs(outcome, request)) {
            return null;
        }
        String pattern = outcome instanceof Match match ? match.route().pattern() : null;
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(context -> context.setPathPattern(pattern));
        return intercepted(request);
    }

    private boolean isOurs(Outcome outcome, HttpServletRequest request) throws Exception {
        if (outcome instanceof Match match) {
            int[] ranks = ranks(match.route().pattern());
            return IntStream.of(ranks).sum() == 0
                    || springsPattern(request)
                            .filter(theirs -> Arrays.compare(ranks(theirs), ranks) < 0)
                            .isEmpty();
        }
        return switch (((Miss) outcome).reason()) {
            case BAD_PATH, NOT_FOUND -> false;
            case PREFLIGHT, METHOD_NOT_ALLOWED, OPTIONS ->
                springsPattern(request).isEmpty();
        };
    }

    /** For each segment of a pattern, in our syntax or Spring's: 0 for a literal, 1 for a parameter, 2 for the rest of the path. */
    private static int[] ranks(String pattern) {
        return Stream.of(pattern.split("/"))
                .mapToInt(segment ->
                        segment.matches("\\*+|\\{\\*.*|\\{[^:]*[+*]}") ? 2 : segment.matches(".*[{*].*") ? 1 : 0)
                .toArray();
    }

    /** That of the controller or other handler which takes a request's path and method. */
    private Optional<String> springsPattern(HttpServletRequest request) throws Exception {
        for (HandlerMapping mapping : others.get()) {
            try {
                request.removeAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE);
                if (mapping instanceof AbstractUrlHandlerMapping urls) {
                    // Only whole paths count here: the patterns, as for static resources, take whatever else is left.
                    if (urls.getHandlerMap().containsKey(routes.pathOf(request))) {
                        return Optional.ofNullable(routes.pathOf(request));
                    }
                } else if (mapping.getHandler(request) != null) {
                    return Optional.of(
                            Objects.toString(request.getAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE), ANY_PATH));
                }
            } catch (HttpRequestMethodNotSupportedException otherMethod) {
                return Optional.empty();
            } catch (ServletException refused) {
                // A controller has the path and the method, and objects to a header. Spring does not say which one it
                // is.
                return Optional.of(ANY_PATH);
            }
        }
        return Optional.empty();
    }

    /** With the controllers' interceptors, which may be guarding the path that a route has taken over. */
    private HandlerExecutionChain intercepted(HttpServletRequest request) {
        HandlerExecutionChain chain = new HandlerExecutionChain(handler);
        others.get().stream()
                .flatMap(each -> Stream.ofNullable(
                        each instanceof RequestMappingHandlerMapping controllers
                                ? controllers.getAdaptedInterceptors()
                                : null))
                .flatMap(Stream::of)
                .distinct()
                .filter(each -> !(each instanceof MappedInterceptor mapped) || mapped.matches(request))
                .forEach(chain::addInterceptor);
        return chain;
    }
}
