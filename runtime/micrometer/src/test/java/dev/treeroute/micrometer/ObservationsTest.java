package dev.treeroute.micrometer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.Router;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.handler.PropagatingReceiverTracingObservationHandler;
import io.micrometer.tracing.otel.bridge.OtelCurrentTraceContext;
import io.micrometer.tracing.otel.bridge.OtelPropagator;
import io.micrometer.tracing.otel.bridge.OtelTracer;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ObservationsTest {
    private final ObservationRegistry registry = ObservationRegistry.create();

    private Endpoint app() {
        Router router = new Router();
        router.get("/users/:id", request -> "" + 1 / Integer.parseInt(request.param("id")));
        router.get("/trace", request -> Span.current().getSpanContext().getTraceId());
        return Observations.of(registry).then(router);
    }

    @Test
    void noClientCanAddALabel() {
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        registry.observationConfig()
                .observationHandler(
                        DefaultMeterObservationHandler.builder(meters).build());
        Endpoint app = app();
        for (int i = 0; i < 20; i++) {
            app.handle(Request.get("/users/" + i));
            app.handle(Request.get("/scan/" + i));
            app.handle(Request.of("ODD" + i, "/users/1"));
            app.handle(Request.get("/%zz" + i));
        }

        assertThat(meters.find("http.server.requests").timers())
                .map(timer -> Stream.of("method", "uri", "status", "outcome", "exception")
                                .map(timer.getId()::getTag)
                                .collect(Collectors.joining(" "))
                        + " " + timer.count())
                .containsExactlyInAnyOrder(
                        "GET /users/{id} 200 SUCCESS none 19",
                        "GET /users/{id} 500 SERVER_ERROR ArithmeticException 1",
                        "GET NOT_FOUND 404 CLIENT_ERROR none 20",
                        "UNKNOWN /users/{id} 405 CLIENT_ERROR none 20",
                        "GET UNKNOWN 400 CLIENT_ERROR none 20");
    }

    @Test
    void aSpanContinuesTheCallersTrace() {
        InMemorySpanExporter spans = InMemorySpanExporter.create();
        try (SdkTracerProvider provider = SdkTracerProvider.builder()
                .addSpanProcessor(SimpleSpanProcessor.create(spans))
                .build()) {
            var tracer = provider.get("test");
            registry.observationConfig()
                    .observationHandler(new PropagatingReceiverTracingObservationHandler<>(
                            new OtelTracer(tracer, new OtelCurrentTraceContext(), event -> {}),
                            new OtelPropagator(
                                    ContextPropagators.create(W3CTraceContextPropagator.getInstance()), tracer)));
            String trace = "0af7651916cd43dd8448eb211c80319c";

            Response response = app().handle(
                            Request.get("/trace").withHeader("traceparent", "00-" + trace + "-b7ad6b7169203331-01"));

            assertThat(response.text()).isEqualTo(trace);
            assertThat(spans.getFinishedSpanItems()).singleElement().satisfies(span -> {
                assertThat(span.getName()).isEqualTo("GET /trace");
                assertThat(span.getKind()).isEqualTo(SpanKind.SERVER);
            });
        }
    }
}
