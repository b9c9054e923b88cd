package dev.treeroute.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.treeroute.Headers;
import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorsTest {
    private static final String APP = "https://app.example.com";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String PREFLIGHT_VARY =
            "Origin, Access-Control-Request-Method, Access-Control-Request-Headers";
    private static final Cors CORS = Cors.origins(APP);

    private static Response call(Cors cors, String origin, Response inner) {
        return cors.applyTo(inner).handle(Request.get("/").withHeader("Origin", origin));
    }

    private static Response preflight(Cors cors, String origin, String method, String headers) {
        return cors.applyTo(Response.of(401))
                .handle(Request.options("/")
                        .withHeader("Origin", origin)
                        .withHeader("Access-Control-Request-Method", method)
                        .withHeader("Access-Control-Request-Headers", headers));
    }

    @Test
    void answersAPreflightBeforeTheGuardInside() {
        Cors cors = CORS.withMethods(HttpMethod.DELETE)
                .withHeaders("Authorization", "X-Trace")
                .withExposedHeaders("Location")
                .withCredentials()
                .withMaxAge(Duration.ofMinutes(10));
        Response response = preflight(cors, APP, "DELETE", "authorization, x-trace");
        assertThat(response.status()).isEqualTo(204);
        assertThat(response.headers())
                .isEqualTo(Headers.of(ALLOW_ORIGIN, APP)
                        .with("Access-Control-Allow-Methods", "GET, HEAD, POST, DELETE")
                        .with("Access-Control-Allow-Headers", "Authorization, X-Trace")
                        .with("Access-Control-Allow-Credentials", "true")
                        .with("Access-Control-Max-Age", "600")
                        .with("Vary", PREFLIGHT_VARY));
    }

    @Test
    void byDefaultRepeatsTheRequestedHeaders() {
        Response response = preflight(Cors.anyOrigin(), APP, "PATCH", "authorization,content-type");
        assertThat(response.header("Access-Control-Allow-Headers")).hasValue("authorization,content-type");
        assertThat(response.header(ALLOW_ORIGIN)).hasValue("*");
        assertThat(preflight(CORS, APP, "PUT", "a b").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({
        "https://other.example.com, PUT, ''",
        "https://app.example.com, PROPFIND, ''",
        "https://app.example.com, patch, ''",
        "https://app.example.com, PUT, 'x-trace,x-other'"
    })
    void refusesAPreflight(String origin, String method, String headers) {
        Response response = preflight(CORS.withHeaders("X-Trace"), origin, method, headers);
        assertThat(response.status()).isEqualTo(403);
        assertThat(response.headers().names()).noneMatch(name -> name.startsWith("access-control"));
        assertThat(response.header("Vary")).hasValue(PREFLIGHT_VARY);
    }

    @Test
    void anOptionsRequestThatIsNoPreflightGoesOn() {
        for (String header : new String[] {"Origin", "Access-Control-Request-Method"}) {
            Request request = Request.options("/").withHeader(header, "PUT");
            assertThat(CORS.applyTo(Response.of(401)).handle(request).status()).isEqualTo(401);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 304, 401, 404, 405, 500})
    void addsItsHeadersWhateverTheStatus(int status) {
        Response response =
                call(CORS.withCredentials().withExposedHeaders("Location", "ETag"), APP, Response.of(status));
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.headers())
                .isEqualTo(Headers.of(ALLOW_ORIGIN, APP, "Vary", "Origin")
                        .with("Access-Control-Allow-Credentials", "true")
                        .with("Access-Control-Expose-Headers", "Location, ETag"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://app.example.com",
                "https://app.example.com:8443",
                "https://app.example.com.other.test",
                "https://app.example.com, https://other.test",
                "null",
                ""
            })
    void anotherOriginGetsOnlyVary(String origin) {
        assertThat(call(CORS.withCredentials(), origin, Response.of(200)).headers())
                .isEqualTo(Headers.of("Vary", "Origin"));
    }

    @Test
    void aRequestWithoutAnOriginIsCachedCorrectly() {
        Request plain = Request.get("/");
        assertThat(CORS.applyTo(Response.of(200)).handle(plain).headers()).isEqualTo(Headers.of("Vary", "Origin"));
        assertThat(Cors.anyOrigin().applyTo(Response.of(200)).handle(plain).headers())
                .isEqualTo(Headers.of(ALLOW_ORIGIN, "*"));
    }

    @ParameterizedTest
    @CsvSource({"Accept, 'Accept, Origin'", "'Accept, origin', 'Accept, origin'", "*, *", "X-Origin, 'X-Origin, Origin'"
    })
    void keepsWhatVaryAlreadyNames(String before, String after) {
        assertThat(call(CORS, APP, Response.of(200).withHeader("Vary", before)).header("Vary"))
                .hasValue(after);
    }

    @Test
    void anInnerWildcardNeverGainsCredentials() {
        Response open = Response.of(200).withHeader(ALLOW_ORIGIN, "*");
        assertThat(call(CORS.withCredentials(), APP, open).headers())
                .isEqualTo(Headers.of(ALLOW_ORIGIN, "*", "Vary", "Origin"));
    }

    @ParameterizedTest
    @CsvSource({
        "HTTPS://App.Example.com:443/, https://app.example.com",
        "http://localhost:80, http://localhost",
        "http://localhost:443, http://localhost:443",
        "http://[::1]:3000, http://[::1]:3000",
        "https://bücher.example, https://xn--bcher-kva.example",
        "https://straße.example, https://xn--strae-oqa.example",
        "https://βόλος.example, https://xn--nxasmm1c.example",
        "https://ΒΌΛΟΣ.example, https://xn--nxasmq6b.example",
        "capacitor://localhost, capacitor://localhost"
    })
    void comparesOriginsAsBrowsersWriteThem(String configured, String sent) {
        assertThat(call(Cors.origins(configured), sent, Response.of(200)).header(ALLOW_ORIGIN))
                .hasValue(sent);
    }

    @ParameterizedTest
    @CsvSource({
        "https://a.example.com, true",
        "https://a.test, false",
        "https://a.test/.example.com, false",
        "null, false"
    })
    void aTestSeesOnlyWellFormedOrigins(String origin, boolean allowed) {
        Cors cors = Cors.originsMatching(o -> o.endsWith(".example.com") || o.equals("null"))
                .withCredentials();
        assertThat(call(cors, origin, Response.of(200)).headers().has(ALLOW_ORIGIN))
                .isEqualTo(allowed);
    }

    @Test
    void refusesAnyOriginWithCredentials() {
        assertThatIllegalStateException()
                .isThrownBy(Cors.anyOrigin()::withCredentials)
                .withMessageContaining("Cors.origins");
        assertThatIllegalStateException().isThrownBy(Cors.originsMatching(origin -> true)::withCredentials);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"*", "null", "", "example.com", "https://*.example.com", "https://a.test/app", "https://u@a.test"
            })
    void refusesWhatIsNotAnOrigin(String origin) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cors.origins(origin))
                .withMessageContaining("not an origin");
    }

    @Test
    void refusesOtherSlips() {
        assertThatIllegalArgumentException().isThrownBy(() -> CORS.withHeaders("A, B"));
        assertThatIllegalArgumentException().isThrownBy(() -> CORS.withExposedHeaders("*"));
        assertThatIllegalArgumentException().isThrownBy(() -> CORS.withMaxAge(Duration.ofSeconds(-1)));
    }

    @Test
    void aSharpSIsNotTwoLetters() {
        assertThat(call(Cors.origins("https://straße.example"), "https://strasse.example", Response.of(200))
                        .header(ALLOW_ORIGIN))
                .isEmpty();
    }
}
