package dev.treeroute.spring;

import dev.treeroute.internal.routing.Match;
import dev.treeroute.internal.routing.Outcome;
import dev.treeroute.servlet.EndpointServlet;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Decides whether the router or Spring MVC answers a request. As a mapping, it runs after every servlet filter. */
final class RouteMapping implements HandlerMapping, Ordered, ApplicationListener<ContextClosedEvent> {
    /** Before the actuator's, which is the first of Spring's own. */
    private static final int ORDER = -200;

    private final Routes routes;
    private final EndpointServlet servlet;
    private final HttpRequestHandler handler;

    RouteMapping(Routes routes, EndpointServlet servlet) {
        this.routes = routes;
        this.servlet = servlet;
        handler = (request, response) -> servlet.service(new RoutedRequest(request), response);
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
        if (!routes.takes(request, path, outcome) || (!routes.isSealed(path) && isForFunction(request, outcome))) {
            return null;
        }
        String pattern = outcome instanceof Match match ? match.route().pattern() : null;
        ServerHttpObservationFilter.findObservationContext(request)
                .ifPresent(context -> context.setPathPattern(pattern));
        return intercepted(request);
    }

    /** Functional endpoints have no list of patterns, so they have to be asked. They come before all but a literal route. */
    private boolean isForFunction(HttpServletRequest request, Outcome outcome) throws Exception {
        if (!(outcome instanceof Match match && match.route().path().names().isEmpty())) {
            for (HandlerMapping mapping : routes.mappings()) {
                if (mapping instanceof RouterFunctionMapping && mapping.getHandler(request) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** With the controllers' interceptors, which may be guarding the path that a route has taken over. */
    private HandlerExecutionChain intercepted(HttpServletRequest request) {
        HandlerExecutionChain chain = new HandlerExecutionChain(handler);
        routes.mappings().stream()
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
