package sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.FormData;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole app with no server: a router is a function from a request to a response. */
class ApiTest {
    private static final String PARTNER = "https://partner.example";
    private static final User ADA = new User(1, "Ada", 36, 0);
    private static final byte[] GIF = "GIF89a and so on".getBytes(ISO_8859_1);

    private Database database;
    private Endpoint app;
    private Endpoint apiAlone;

    @BeforeEach
    void createApp(@TempDir Path directory) throws Exception {
        database = Database.open(directory);
        Feed feed = new Feed();
        Users users = new Users(database, feed);
        users.create(new UserInput(ADA.name(), ADA.age()));
        app = AppRouter.create(Main.cors(PARTNER), feed, new Token("secret"), users);
        apiAlone = ApiRouter.create(Main.cors(PARTNER), feed, new Token("secret"), users);
    }

    @AfterEach
    void closeDatabase() {
        database.close();
    }

    private Response get(String path) {
        return app.handle(Request.get(path));
    }

    private Response authorized(Request request) {
        return app.handle(request.withHeader("Authorization", "Bearer secret"));
    }

    private Response upload(String field, byte[] content) {
        FormData form = FormData.of()
                .with(field, Blob.of(content, MimeType.parse("image/png")).named("me.png"));
        return authorized(Request.put("/api/users/1/avatar").withBody(form.toBlob()));
    }

    @Test
    void createsAUserAtItsLocation() {
        String name = "Zoë'); <b>🌳</b> --";
        Response created = authorized(Request.json("/api/users", Map.of("name", " " + name + " ", "age", 0)));
        User zoe = new User(2, name, 0, 0);

        assertThat(created.status()).isEqualTo(201);
        assertThat(created.json(User.class)).isEqualTo(zoe);
        assertThat(created.header("Location")).hasValue("/api/users/2");
        assertThat(get("/api/users/2").json(User.class)).isEqualTo(zoe);
        assertThat(get("/api/users").json(User[].class)).containsExactly(ADA, zoe);
        assertThat(get("/api/users?after=1").json(User[].class)).containsExactly(zoe);
    }

    @Test
    void updatesAUser() {
        Response updated = authorized(Request.put("/api/users/1").withJson(new UserInput("Ada L.", 37)));
        assertThat(updated.json(User.class)).isEqualTo(new User(1, "Ada L.", 37, 0));
        assertThat(get("/api/users/1").json(User.class)).isEqualTo(new User(1, "Ada L.", 37, 0));
    }

    @Test
    void deletesAUser() {
        assertThat(authorized(Request.delete("/api/users/1")).status()).isEqualTo(204);
        assertThat(get("/api/users/1").status()).isEqualTo(404);
        assertThat(get("/api/users").text()).isEqualTo("[]");
    }

    @ParameterizedTest
    @CsvSource({
        "POST, /api/users",
        "PUT, /api/users/1",
        "DELETE, /api/users/1",
        "PUT, /api/users/1/avatar",
        "DELETE, /api/users/99",
        "DELETE, /api/%75sers/1/"
    })
    void aChangeNeedsTheToken(String method, String path) {
        Request request = Request.of(method, path).withJson(new UserInput("Eve", 30));
        assertThat(app.handle(request).header("WWW-Authenticate")).hasValue("Bearer");
        for (String wrong :
                new String[] {"Bearer", "Bearer secre", "Bearer secret2", "Bearer SECRET", "Basic secret", "secret"}) {
            assertThat(app.handle(request.withHeader("Authorization", wrong)).status())
                    .as(wrong)
                    .isEqualTo(401);
        }
        assertThat(get("/api/users").json(User[].class)).containsExactly(ADA);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"age": 1}                       | name
            {"name": " ", "age": 1}          | name
            {"name": "a\\nb", "age": 1}      | name
            {"name": "Eve"}                  | age
            {"name": "Eve", "age": -1}       | age
            {"name": "Eve", "age": 151}      | age
            {"name": "Eve", "age": 1.5}      | age
            {"name": "Eve", "age": "old"}    | age
            {"name": "Eve",                  | JSON
            null                             | null
            """)
    void badInputIsA400ThatSaysWhy(String json, String reason) {
        Response response = authorized(Request.post("/api/users").withBody(Blob.of(json, MimeType.JSON)));
        assertThat(response.status()).isEqualTo(400);
        assertThat(response.text()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"100, 201", "101, 400", "5000, 413"})
    void aNameHasALimit(int length, int status) {
        assertThat(authorized(Request.json("/api/users", new UserInput("🌳".repeat(length), 1)))
                        .status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"99", "ada", "-1", "99999999999999999999", "1/avatar"})
    void whatIsNotThereIsA404(String rest) {
        assertThat(get("/api/users/" + rest).status()).isEqualTo(404);
    }

    @Test
    void anAvatarIsServedAsWhatItReallyIs() {
        assertThat(upload("avatar", GIF).json(User.class).avatarVersion()).isEqualTo(1);
        Response avatar = get("/api/users/1/avatar");
        assertThat(avatar.header("Content-Type")).hasValue("image/gif");
        assertThat(avatar.bytes()).isEqualTo(GIF);
    }

    @Test
    void aRefusedAvatarLeavesTheOldOne() {
        upload("avatar", GIF);
        assertThat(upload("avatar", "<svg onload='x()'/>".getBytes(ISO_8859_1)).status())
                .isEqualTo(415);
        assertThat(upload("avatar", Arrays.copyOf(GIF, 3 << 20)).status()).isEqualTo(413);
        assertThat(upload("photo", GIF).status()).isEqualTo(400);
        assertThat(get("/api/users/1/avatar").bytes()).isEqualTo(GIF);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, 302, false",
        "GET, /assets, 301, false",
        "GET, /assets/, 200, false",
        "GET, /nope, 404, false",
        "GET, /api/users, 200, true",
        "GET, /api/nope, 404, true",
        "POST, /api/users, 401, true",
        "DELETE, /api/users, 405, true"
    })
    void helmetIsOnEverythingAndCorsOnTheApi(String method, String path, int status, boolean cors) {
        Response response = app.handle(Request.of(method, path).withHeader("Origin", PARTNER));
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Content-Security-Policy")).isPresent();
        assertThat(response.header("Access-Control-Allow-Origin").isPresent()).isEqualTo(cors);
    }

    @Test
    void aPreflightNeedsNoToken() {
        Request preflight = Request.options("/api/users/1")
                .withHeader("Access-Control-Request-Method", "DELETE")
                .withHeader("Access-Control-Request-Headers", "authorization");
        assertThat(app.handle(preflight.withHeader("Origin", PARTNER)).status()).isEqualTo(204);
        assertThat(app.handle(preflight.withHeader("Origin", "https://other.example"))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void theApiIsAlsoARouterOfItsOwn() {
        Response response = apiAlone.handle(Request.get("/users/1"));
        assertThat(response.json(User.class)).isEqualTo(ADA);
        assertThat(response.header("Content-Security-Policy")).isEmpty();
        assertThat(apiAlone.handle(Request.delete("/users/1")).status()).isEqualTo(401);
    }
}
