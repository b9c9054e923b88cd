package dev.treeroute.micrometer;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.RequestReplyReceiverContext;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Observes each request as {@code http.server.requests}, until its response is ready. The registry's handlers make a timer
 * and a span of that, and a span continues the trace that the request's headers name.
 *
 * <pre>
 * Server.run(Observations.of(registry).then(AppRouter.create()));
 * </pre>
 *
 * <p>The labels are {@code method}, {@code uri}, {@code status}, {@code outcome} and {@code exception}, as in Spring Boot. No
 * client can add a value to one: {@code uri} is the route's pattern.
 */
@NonBlocking
public final class Observations implements Filter {
    private static final Set<String> METHODS =
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE", "QUERY");
    private static final List<String> OUTCOMES =
            List.of("INFORMATIONAL", "SUCCESS", "REDIRECTION", "CLIENT_ERROR", "SERVER_ERROR");
    private static final String UNKNOWN = "UNKNOWN";

    private final ObservationRegistry registry;

    private Observations(ObservationRegistry registry) {
        this.registry = registry;
    }

    /** A filter that reports to this registry. */
    public static Observations of(ObservationRegistry registry) {
        return new Observations(requireNonNull(registry, "registry"));
    }

    @Override
    public Response handle(Request request, Next next) {
        RequestReplyReceiverContext<Request, Response> context = new RequestReplyReceiverContext<>(
                (carrier, name) -> carrier.header(name).orElse(null));
        context.setCarrier(request);
        String method =
                METHODS.contains(request.method().name()) ? request.method().name() : UNKNOWN;
        Observation observation = Observation.createNotStarted("http.server.requests", () -> context, registry)
                .lowCardinalityKeyValue("method", method)
                .highCardinalityKeyValue("url.path", request.originalPath())
                .start();
        try {
            Response response = requireNonNull(observation.scoped(() -> next.handle(request)));
            context.setResponse(response);
            describe(observation, method, request, response);
            return response;
        } finally {
            observation.stop();
        }
    }

    private static void describe(Observation observation, String method, Request request, Response response) {
        int status = response.status();
        Optional<Throwable> failure = response.cause().filter(cause -> status >= 500);
        failure.ifPresent(observation::error);
        observation
                .contextualName(
                        method + request.route().map(route -> " " + route).orElse(""))
                .lowCardinalityKeyValue("uri", request.route().orElse(status == 404 ? "NOT_FOUND" : UNKNOWN))
                .lowCardinalityKeyValue("status", Integer.toString(status))
                .lowCardinalityKeyValue("outcome", OUTCOMES.get(status / 100 - 1))
                .lowCardinalityKeyValue(
                        "exception",
                        failure.map(cause -> cause.getClass().getSimpleName()).orElse("none"));
    }
}
