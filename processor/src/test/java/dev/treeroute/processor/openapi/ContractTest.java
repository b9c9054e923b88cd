package dev.treeroute.processor.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the description says of guards, statuses, inputs and errors, against what the router answers. */
class ContractTest {
    private static DescribedApp app;

    private static String guard(String takes, String provides) {
        return "public class Middleware { public static Response handle(Request r, %s, %s next) { return Response.problem(401); } }"
                .formatted(takes, provides);
    }

    @BeforeAll
    static void build(@TempDir Path project) throws IOException {
        String open = "public static void get() {}";
        app = new DescribedApp.Layout()
                .file(
                        "bearer/Middleware.java",
                        guard("Optional<BearerToken> token, @Header Optional<String> xTenant", "Next"))
                .handler("bearer", open)
                .file("bearer/both/Middleware.java", guard("@Header(\"X-Api-Key\") String key", "NextWith<Long>"))
                .handler("bearer/both", open)
                .file(
                        "either/Middleware.java",
                        guard(
                                "Optional<BasicCredentials> sent, @CookieValue Optional<String> session",
                                "NextWith<Long>"))
                .handler("either", open)
                .file("signed/Middleware.java", guard("@Query Optional<String> sig", "Next"))
                .handler("signed", open)
                .file(
                        "viewer/Middleware.java",
                        guard("@Header Optional<String> authorization", "NextWith<Optional<Long>>"))
                .handler(
                        "viewer",
                        open + "public static "
                                + guard("Optional<Long> viewer", "NextWith<Long>")
                                        .substring(7) + "@Use(Middleware.class) public static void post() {}")
                .handler("api/v1/pets", """
                    public record Pet(@NotBlank @Size(max = 9) String name, @Email String mail, @Size(min = 1) List<@Pattern(regexp = "[a-z]+") String> tags,
                            @PositiveOrZero @Max(30) int age, @NotNull(groups = Pet.class) String later) {}
                    public enum Order { UP, DOWN }
                    /** @param limit how many */
                    public record Page(@Query(defaultValue = "20") @Max(100) int limit, @Query(defaultValue = "up") Order order) {}
                    public static WithHeaders<List<Integer>> get(@Query Page page, @Query(defaultValue = "1,2") Set<Long> ids, @CookieValue OptionalInt size) {
                        return WithHeaders.of(List.of(page.limit())).withHeader("X-Total", "1");
                    }
                    public static Created<Pet> post(@Body @Valid Pet pet) { return Created.at("/pets/\u00e9", pet); }
                    @Status(202) public static void put() {}
                    @Status(202) public static Optional<String> patch(@Query Optional<String> q) { return q; }""")
                .expression("api/v1/pets/[id]", "\\d{1,18}")
                .handler("api/v1/pets/[id]", """
                    public sealed interface Result {}
                    public record Found(long id) implements Result {}
                    @Status(410) public sealed interface Gone extends Result {}
                    public record Adopted(String by) implements Gone {}
                    @Status(204) public record Hidden() implements Result {}
                    @Status(409) public static class Busy extends Exception {}
                    /** @throws HttpException 403 it is not yours */
                    public static CompletionStage<Result> get(long id) throws Busy {
                        if (id == 4) throw new Busy();
                        if (id == 5) throw new HttpException(403);
                        return CompletableFuture.completedFuture(id == 1 ? new Found(1) : id == 2 ? new Adopted("Ada") : new Hidden());
                    }""")
                .file("own/ErrorHandler.java", """
                    public class ErrorHandler {
                        public sealed interface ApiError {}
                        @Status(422) public record Invalid(List<Problem.FieldError> errors) implements ApiError {}
                        public record Other(int code) implements ApiError {}
                        public static ApiError handle(Problem p) { return p.errors().isEmpty() ? new Other(p.status()) : new Invalid(p.errors()); }
                        @Status(503) public static String handle(java.io.IOException e) { return "later"; }
                    }""")
                .handler("own", """
                    public static Optional<String> get() { return Optional.empty(); }
                    public static void put(@Query int n) throws java.io.IOException { throw new java.io.IOException(); }""")
                .file("openapi.base.yaml", """
                    info: {title: Pets, version: 1.10}
                    servers:
                      - url: /shop
                    tags:
                      - {name: pets, description: Animals}
                    components:
                      securitySchemes:
                        signature: {type: apiKey, in: query, name: sig}
                    paths:
                      /api/v1/pets:
                        get:
                          operationId: listPets
                          parameters:
                            - {name: ids, description: Only these}
                          responses:
                            default: null
                    """)
                .build(project);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        get  | /bearer      | [{"bearer":[]}]                       | 204 401 default     | header x-tenant?: string
        get  | /bearer/both | [{"bearer":[],"X-Api-Key":[]}]        | 204 400 401 default | header x-tenant?: string
        get  | /either      | [{"basic":[]},{"session":[]}]         | 204 401 default     | ''
        get  | /signed      | [{"signature":[]}]                    | 204 401 default     | ''
        get  | /viewer      | [{"Authorization":[]},{}]             | 204 default         | ''
        post | /viewer      | [{"Authorization":[]}]                | 204 401 default     | ''
        get  | /own         | ''                                    | 200 404 default     | ''
        put  | /own         | ''                                    | 204 400 422 503 default | query n: int32
        put  | /api/v1/pets | ''                                    | 202 default         | ''
        get  | /api/v1/pets/{id} | ''                               | 200 204 403 409 410 default | path id: int64 ^\\d{1,18}$
        """)
    void listsSecurityStatusesAndParameters(
            String method, String path, String security, String statuses, String parameters) {
        JsonNode operation = app.operation(method, path);

        assertThat(operation.path("security")).hasToString(security);
        assertThat(String.join(" ", operation.get("responses").propertyNames())).isEqualTo(statuses);
        assertThat(Sketch.parameters(operation)).isEqualTo(parameters);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /api/v1/pets, 200", "GET, /api/v1/pets?limit=101, 400", "PUT, /api/v1/pets, 202",
                "PATCH, /api/v1/pets?q=a, 202", "PATCH, /api/v1/pets, 404",
        "GET, /api/v1/pets/1, 200", "GET, /api/v1/pets/2, 410", "GET, /api/v1/pets/3, 204", "GET, /api/v1/pets/4, 409",
                "GET, /api/v1/pets/5, 403",
        "GET, /own, 404", "PUT, /own, 422", "PUT, /own?n=1, 503", "GET, /bearer, 401"
    })
    void answersAsItSays(String method, String url, String status) {
        app.assertAnswers(
                Request.of(method, url), url.replaceFirst("\\?.*", "").replaceFirst("/\\d$", "/{id}"), status);
    }

    @Test
    void typedResultsKeepTheirHeaders() {
        Request create = Request.json("/api/v1/pets", Map.of("name", "Rex"));

        assertThat(app.handle(create).header("Location")).hasValue("/pets/%C3%A9");
        assertThat(app.handle(Request.get("/api/v1/pets")).header("X-Total")).hasValue("1");
        app.assertAnswers(Request.json("/api/v1/pets", Map.of("name", "Rex")), "/api/v1/pets", "201");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /info                                                   | {"title":"Pets","version":"1.10"}
        /servers                                                | [{"url":"/shop"}]
        /tags/0                                                 | {"name":"pets","description":"Animals"}
        /components/securitySchemes/bearer                      | {"type":"http","scheme":"bearer"}
        /components/securitySchemes/session                     | {"type":"apiKey","in":"cookie","name":"session"}
        /components/schemas/Pet-Input/required                  | ["name"]
        /components/schemas/Pet-Input/properties/name           | {"type":"string","minLength":1,"pattern":"\\\\S","maxLength":9}
        /components/schemas/Pet-Input/properties/mail/format    | "email"
        /components/schemas/Pet-Input/properties/tags/minItems  | 1
        /components/schemas/Pet-Input/properties/tags/items/pattern | "^[a-z]+$"
        /components/schemas/Pet-Input/properties/age            | {"type":"integer","format":"int32","minimum":0,"maximum":30}
        ~/get/tags                                              | ["pets"]
        ~/get/operationId                                       | "listPets"
        ~/get/responses/default                                 | ''
        ~/get/parameters/0/description                          | "Only these"
        ~/get/parameters/0/schema/default                       | [1,2]
        ~/get/parameters/1/description                          | "how many"
        ~/get/parameters/1/schema                               | {"type":"integer","format":"int32","maximum":100,"default":20}
        ~/get/parameters/2/schema/default                       | "UP"
        ~/get/parameters/3/in                                   | "cookie"
        ~/post/responses/201/headers/Location/schema/type       | "string"
        ~~1{id}/get/responses/403/description                   | "It is not yours"
        """)
    void says(String pointer, String json) {
        assertThat(app.document().at(pointer.replaceFirst("^~", "/paths/~1api~1v1~1pets")))
                .hasToString(json);
    }

    @Test
    void listsOnlyTheAppsOwnFormatWhereItHasOne() {
        assertThat(app.path("/own").toString()).doesNotContain("problem+json").doesNotContain("*/*");
    }

    @Test
    void theRouterServesIt() throws ReflectiveOperationException {
        Endpoint served = (Endpoint)
                app.loader().loadClass("app.AppRouter").getMethod("openApi").invoke(null);

        assertThat(served.handle(Request.get("/")).text()).isEqualTo(app.text());
    }
}
