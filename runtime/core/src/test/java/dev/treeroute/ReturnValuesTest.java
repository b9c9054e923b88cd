package dev.treeroute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.CharBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReturnValuesTest {
    private record Money(int cents) {}

    private record Raw(String json) {
        @SuppressWarnings({"unused", "EffectivelyPrivate"})
        public String toJson() {
            return json;
        }
    }

    private static Response resolve(Object value) throws Exception {
        return ReturnValues.resolve(Request.get("/here"), value);
    }

    static Stream<Arguments> valuesAreRefinedToResponses() {
        return Stream.of(
                Arguments.of(null, 204, null, ""),
                Arguments.of("é", 200, "text/plain", "é"),
                Arguments.of(CharBuffer.wrap("<b>"), 200, "text/plain", "<b>"),
                Arguments.of(new byte[] {65}, 200, "application/octet-stream", "A"),
                Arguments.of(new ByteArrayInputStream(new byte[] {65}), 200, "application/octet-stream", "A"),
                Arguments.of((BodyWriter) out -> out.write(65), 200, "application/octet-stream", "A"),
                Arguments.of(Blob.of("<p>", MimeType.HTML), 200, "text/html", "<p>"),
                Arguments.of(UrlSearchParams.of("a", "b c"), 200, "application/x-www-form-urlencoded", "a=b+c"),
                Arguments.of(new Raw("[1]"), 200, "application/json", "[1]"),
                Arguments.of(Optional.empty(), 404, "application/problem+json", "Not Found"),
                Arguments.of(OptionalLong.empty(), 404, "application/problem+json", "Not Found"),
                Arguments.of(CompletableFuture.completedStage(Optional.of("deep")), 200, "text/plain", "deep"),
                Arguments.of(CompletableFuture.runAsync(() -> {}), 204, null, ""),
                Arguments.of((Endpoint) request -> Response.text(request.path()), 200, "text/plain", "/here"),
                Arguments.of((EventStream) events -> events.send("hi"), 200, "text/event-stream", "data: hi\n\n"));
    }

    @ParameterizedTest
    @MethodSource
    void valuesAreRefinedToResponses(Object value, int status, String type, String text) throws Exception {
        Response response = resolve(value);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.contentType().map(MimeType::essence).orElse(null)).isEqualTo(type);
        assertThat(response.text()).matches(status == 404 ? ".*" + text + ".*" : Pattern.quote(text));
    }

    @Test
    void aFailedStageThrowsItsOwnException() {
        HttpException thrown = new HttpException(409);
        assertThatThrownBy(() -> resolve(CompletableFuture.supplyAsync(() -> {
                            throw thrown;
                        })
                        .thenApply(Object::toString)))
                .isSameAs(thrown);
        assertThatThrownBy(() -> resolve(thrown)).isSameAs(thrown);
    }

    @Test
    void resolversApplyInnermostFirstAndOnlyBelowTheirFilter() throws Exception {
        Filter outer = Filter.resolving(Money.class, (request, money) -> money.cents() + " cents");
        Filter inner =
                Filter.resolving(Money.class, (request, money) -> money.cents() == 0 ? Optional.of("free") : money);
        Request request = Request.get("/");
        assertThat(outer.then(inner).applyTo(new Money(0)).handle(request).text())
                .isEqualTo("free");
        assertThat(outer.then(inner)
                        .applyTo(Optional.of(new Money(5)))
                        .handle(request)
                        .text())
                .isEqualTo("5 cents");
        assertThat(outer.applyTo(new Money(0)).handle(request).text()).isEqualTo("0 cents");
        assertThatIllegalStateException()
                .isThrownBy(() -> ReturnValues.resolve(request, new Money(1)))
                .withMessageContaining("codec");
    }

    @Test
    void aResolverThatNeverSettlesIsStopped() throws Exception {
        Filter.resolving(Money.class, (request, money) -> new Money(1)).handle(Request.get("/"), request -> {
            assertThatIllegalStateException()
                    .isThrownBy(() -> ReturnValues.resolveJson(request, new Money(1)))
                    .withMessageContaining("Money");
            return Response.of(204);
        });
    }
}
