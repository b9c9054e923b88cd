package dev.treeroute.spring;

import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.codecs.JacksonCodec;
import dev.treeroute.servlet.EndpointServlet;
import dev.treeroute.spring.generated.RouterBeans;
import dev.treeroute.validation.Validators;
import jakarta.validation.ValidatorFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerMapping;
import tools.jackson.databind.json.JsonMapper;

/** Serves the generated router with the application's beans, mapper and validator. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import(RouterSelector.class)
final class TreerouteAutoConfiguration {
    @Bean
    Routes treerouteRoutes(
            RouterBeans beans, ObjectProvider<DispatcherServletPath> servlet, ObjectProvider<HandlerMapping> mappings) {
        String prefix = servlet.stream()
                .map(DispatcherServletPath::getPrefix)
                .findFirst()
                .orElse("");
        return new Routes(
                beans.router(),
                prefix,
                SingletonSupplier.of(() -> mappings.orderedStream().toList())::obtain);
    }

    @Bean
    RouteMapping treerouteHandlerMapping(
            Routes routes, ObjectProvider<JsonMapper> mappers, ObjectProvider<ValidatorFactory> validators) {
        Endpoint app = routes.router();
        // With several and no primary one, these fail: a default in their place would go unnoticed.
        JsonMapper mapper = mappers.getIfAvailable();
        app = mapper == null ? app : Filter.using(JacksonCodec.of(mapper)).then(app);
        ValidatorFactory validator = validators.getIfAvailable();
        app = validator == null ? app : Validators.using(validator).then(app);
        return new RouteMapping(routes, new EndpointServlet(app));
    }

    @Bean
    FilterRegistrationBean<SpellingFilter> treerouteSpellingFilter(Routes routes) {
        FilterRegistrationBean<SpellingFilter> registration = new FilterRegistrationBean<>(new SpellingFilter(routes));
        // After the filter for proxies' headers, which changes the path, and before any that guards paths.
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 2);
        return registration;
    }
}
