package dev.treeroute.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.generated.Input;
import dev.treeroute.generated.InputErrors;
import dev.treeroute.validation.generated.Constraints;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Future;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What generated routers do with this module is tested with the processor. */
class ValidatorsTest {
    /** As generated code repeats a handler's parameters. */
    public static final class Parameters {
        public void check(@Future Optional<Instant> when) {}
    }

    private final Constraints rules = Constraints.of(new Parameters()).value(Input.Source.QUERY, "when");
    private final Endpoint handler = request -> {
        rules.check(new InputErrors(request), Optional.of(Instant.parse("2000-01-01T00:00:00Z")));
        return Response.of(204);
    };

    @Test
    void theApplicationsFactoryReplacesTheDefault() {
        Filter nothing = (request, next) -> next.handle(request);
        try (ValidatorFactory in1970 = Validation.byDefaultProvider()
                .configure()
                .clockProvider(() -> Clock.fixed(Instant.EPOCH, ZoneOffset.UTC))
                .buildValidatorFactory()) {
            assertThat(nothing.then(handler).handle(Request.get("/")).text())
                    .contains("The query parameter 'when' must be a future date.");
            assertThat(Validators.using(in1970)
                            .then(handler)
                            .handle(Request.get("/"))
                            .status())
                    .isEqualTo(204);
        }
    }
}
