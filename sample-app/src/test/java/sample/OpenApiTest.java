package sample;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.FormData;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The description that the app serves, against what the app really answers. */
class OpenApiTest {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final Set<String> tried = new TreeSet<>();
    private Database database;
    private Endpoint app;
    private String served;
    private JsonNode description;

    @BeforeEach
    void createApp(@TempDir Path directory) throws Exception {
        database = Database.open(directory);
        Feed feed = new Feed();
        app = AppRouter.create(
                Main.cors("https://partner.example"), feed, new Token("secret"), new Users(database, feed));
        served = app.handle(Request.get("/api/openapi.json")).text();
        description = JsonMapper.shared().readTree(served);
    }

    @AfterEach
    void closeDatabase() {
        database.close();
    }

    @Test
    void isValidOpenApi31() {
        SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(served);

        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.isOpenapi31()).isTrue();
        assertThat(parsed.getOpenAPI()
                        .getPaths()
                        .get("/api/users/{id}")
                        .getGet()
                        .getSummary())
                .isNotBlank();
    }

    @Test
    void everyListedStatusIsAnsweredAsDescribed() {
        UserInput ada = new UserInput("Ada", 36);
        Blob avatar = FormData.of()
                .with("avatar", Blob.of("GIF89a and so on", MimeType.BINARY).named("a.gif"))
                .toBlob();

        check(201, signed(Request.json("/api/users", ada)));
        check(200, Request.get("/api/users"));
        check(400, Request.get("/api/users?after=Ada"));
        check(200, Request.get("/api/users/1"));
        check(404, Request.get("/api/users/2"));
        check(200, signed(Request.put("/api/users/1").withJson(ada)));
        check(404, signed(Request.put("/api/users/2").withJson(ada)));
        for (String line : List.of("POST /api/users", "PUT /api/users/1")) {
            Supplier<Request> change = () -> Request.of(line.split(" ", 2)[0], line.split(" ", 2)[1]);
            check(401, change.get().withJson(ada));
            check(400, signed(change.get().withJson(Map.of("age", "old"))));
            check(400, signed(change.get().withJson(Map.of("age", -1))));
            check(413, signed(change.get().withJson("x".repeat(20_000))));
            check(415, signed(change.get().withBody("Ada")));
        }
        check(404, Request.get("/api/users/1/avatar"));
        check(200, signed(Request.put("/api/users/1/avatar").withBody(avatar)));
        check(
                400,
                signed(Request.put("/api/users/1/avatar").withBody(FormData.of().toBlob())));
        check(401, Request.put("/api/users/1/avatar").withBody(avatar));
        check(404, signed(Request.put("/api/users/2/avatar").withBody(avatar)));
        check(413, signed(Request.put("/api/users/1/avatar").withBody(Blob.of(new byte[3 << 20], avatar.type()))));
        check(415, signed(Request.put("/api/users/1/avatar").withBody("a picture")));
        check(200, Request.get("/api/users/1/avatar"));
        check(206, Request.get("/api/users/1/avatar").withHeader("Range", "bytes=0-2"));
        check(416, Request.get("/api/users/1/avatar").withHeader("Range", "bytes=99-"));
        check(401, Request.delete("/api/users/1"));
        check(204, signed(Request.delete("/api/users/1")));
        check(404, signed(Request.delete("/api/users/1")));
        check(200, Request.get("/api/events"));

        Set<String> described = new TreeSet<>();
        description
                .get("paths")
                .forEachEntry((path, item) ->
                        item.forEachEntry((method, operation) -> operation.get("responses").propertyNames().stream()
                                .filter(status -> !status.equals("default"))
                                .forEach(status -> described.add(method + " " + path + " " + status))));
        assertThat(tried).isEqualTo(described);
    }

    @Test
    void wouldNoticeAUserOfAnotherShape() {
        JsonNode user = description.at("/components/schemas/User");

        assertThat(violations(user, "{\"id\":1,\"name\":\"Ada\",\"age\":36,\"avatarVersion\":0}"))
                .isEmpty();
        assertThat(violations(user, "{\"id\":\"1\",\"name\":null,\"age\":36}")).hasSize(3);
    }

    private static Request signed(Request request) {
        return request.withHeader("Authorization", "Bearer secret");
    }

    private void check(int status, Request request) {
        Response response = app.handle(request);
        String path = request.route().orElseThrow();
        String method = request.method().name().toLowerCase(Locale.ROOT);
        tried.add(method + " " + path + " " + status);
        JsonNode responses =
                description.get("paths").required(path).required(method).get("responses");

        assertThat(response.status()).as("%s", request).isEqualTo(status);
        assertThat(description.at("/paths").get(path).get(method).has("security"))
                .isEqualTo(!method.equals("get"));
        JsonNode content = responses.required("" + status).path("content");
        String type = response.header("Content-Type").orElse("").replaceFirst(";.*", "");
        if (type.isEmpty()) {
            assertThat(content).isEmpty();
        } else if (type.endsWith("json") && content.has(type)) {
            assertThat(violations(content.get(type).get("schema"), response.text()))
                    .isEmpty();
        } else {
            assertThat(content.propertyNames()).containsAnyOf(type, "*/*");
        }
    }

    private List<?> violations(JsonNode schema, String json) {
        ObjectNode root = ((ObjectNode) schema.deepCopy()).set("components", description.get("components"));
        return SCHEMAS.getSchema(root).validate(JsonMapper.shared().readTree(json));
    }
}
