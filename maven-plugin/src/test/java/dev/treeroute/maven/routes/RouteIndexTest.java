package dev.treeroute.maven.routes;

import static dev.treeroute.maven.Sources.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.maven.Sources;
import dev.treeroute.maven.UserProject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class RouteIndexTest {
    private static final TextListing TEXT = new TextListing("src/main/app");
    private static RouteIndex index;

    @BeforeAll
    static void compile(@TempDir Path directory) throws Exception {
        new UserProject(directory)
                .write(APP + "Middleware.java", Sources.middleware("app"))
                .write(APP + "users/Middleware.java", Sources.middleware("app.users"))
                .write(
                        APP + "users/NotFound.java",
                        Sources.handler("app.users", "handle").replace("Handler", "NotFound"))
                .write(APP + "users/id.middleware.java", Sources.idMiddleware("app.users"))
                .write(APP + "users/[[id]]/segment.yaml", "expression: '(\\d+)'")
                .write(APP + "users/[[id]]/(get)/Handler.java", Sources.handler("app.get", "handle"))
                .write(APP + "users/[[id]]/(put)/Handler.java", Sources.handler("app.put", "handle"))
                .write(APP + "users/[[id]]/(put)/Middleware.java", Sources.middleware("app.put"))
                .write(APP + "users/0/Handler.java", Sources.handler("app.zero", "get"))
                .write("src/main/java/lib/Middleware.java", Sources.middleware("lib"))
                .write(
                        APP + "users-old/[...path]/Handler.java",
                        Sources.handler("app.old", "handle")
                                .replace("public class", "@Use(lib.Middleware.class) public class"));
        index = new RouteIndex(Sources.compile(Sources.layout(directory, APP)).table());
    }

    @Test
    void listsRoutesByPathWithTheirMiddlewareInOrder() {
        assertThat(TEXT.of(index.routes()).replaceAll(" {2,}", " | ")).isEqualTo("""
                METHOD | PATTERN | MIDDLEWARE | SOURCE
                GET | /users/0 | Middleware.java > users/Middleware.java | src/main/app/users/0/Handler.java:4
                GET | /users/{id?} where id=(\\d+) | Middleware.java > users/Middleware.java > users/id.middleware.java \
                | src/main/app/users/[[id]]/(get)/Handler.java:4
                PUT | /users/{id?} where id=(\\d+) | Middleware.java > users/Middleware.java \
                > users/[[id]]/(put)/Middleware.java > users/id.middleware.java | src/main/app/users/[[id]]/(put)/Handler.java:4
                ALL | /users-old/{path+} | Middleware.java > @Use(Middleware) | src/main/app/users-old/[...path]/Handler.java:4
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /users/7                         | ROUTE              | {id=7}          | 3
            put http://localhost:8080/users/7?a=b | ROUTE             | {id=7}          | 4
            HEAD /users/%37/ HTTP/1.1            | ROUTE              | {id=7}          | 3
            /users                               | ROUTE              | {id=null}       | 2
            PROPFIND /users-old/a%2Fb/c          | ROUTE              | {path=[a/b, c]} | 2
            GET /users/x                         | NOT_FOUND          | {}              | 2
            http://localhost                     | NOT_FOUND          | {}              | 1
            POST /users/7                        | METHOD_NOT_ALLOWED | {}              | 2
            OPTIONS /users/7                     | OPTIONS            | {}              | 2
            GET /users/../x                      | BAD_PATH           | {}              | 1
            """)
    void explainsWhatRuns(String request, Explanation.Outcome outcome, String values, int middleware) {
        Explanation explanation = index.explain(request);
        assertThat(explanation.outcome()).isEqualTo(outcome);
        assertThat(explanation.values()).hasToString(values);
        assertThat(explanation.middleware()).hasSize(middleware);
    }

    @Test
    void saysWhoLostAndWhoAnswersAMiss() {
        assertThat(TEXT.of(index.explain("GET /users/0"))).isEqualTo("""
                GET /users/0 -> GET /users/0
                  middleware  src/main/app/Middleware.java:4
                  middleware  src/main/app/users/Middleware.java:4
                  handler     src/main/app/users/0/Handler.java:4
                  wins over   GET /users/{id?} where id=(\\d+) in src/main/app/users/[[id]]/(get)/Handler.java:4
                """);
        assertThat(TEXT.of(index.explain("POST /users/7"))).contains("-> 405", "GET, HEAD, OPTIONS, PUT");
        assertThat(TEXT.of(index.explain("/users/x")))
                .contains("-> 404", "answered by  src/main/app/users/NotFound.java");
        assertThat(TEXT.of(index.explain("/users-old/%1B%0A"))).contains("path = [\\x1B\\x0A]");
    }

    @Test
    void writesJson() {
        JsonMapper json = JsonMapper.shared();
        assertThat(json.readTree(JsonListing.of(index)).at("/routes/1")).isEqualTo(json.readTree("""
                {"method": "GET", "pattern": "/users/{id?}", "expressions": {"id": "(\\\\d+)"},
                 "middleware": [
                   {"class": "app.Middleware", "source": "src/main/app/Middleware.java", "line": 4},
                   {"class": "app.users.Middleware", "source": "src/main/app/users/Middleware.java", "line": 4},
                   {"class": "app.users.IdMiddleware", "source": "src/main/app/users/id.middleware.java", "line": 4,
                    "parameter": "id"}],
                 "handler": {"class": "app.get.Handler", "source": "src/main/app/users/[[id]]/(get)/Handler.java", "line": 4}}
                """));
        assertThat(json.readTree(JsonListing.of(index.explain("/users-old/a/b")))
                        .get("parameters"))
                .hasToString("{\"path\":[\"a\",\"b\"]}");
        assertThat(JsonListing.of(index.explain("POST /users")))
                .contains("\"outcome\": \"method-not-allowed\"", "\"route\": null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GET", "users/7", "GET users", "G(T /users"})
    void refusesWhatIsNoRequest(String typed) {
        assertThatThrownBy(() -> index.explain(typed)).hasMessageContaining("as in \"GET /users/7\"");
    }

    @Test
    void showsWhatASealedFolderKeepsOut(@TempDir Path directory) throws Exception {
        new UserProject(directory)
                .write(APP + "[...all]/Handler.java", Sources.handler("app.all", "handle"))
                .write(APP + "staff/segment.yaml", "sealed: true")
                .write(APP + "staff/Middleware.java", Sources.middleware("app.staff"));
        RouteIndex sealed =
                new RouteIndex(Sources.compile(Sources.layout(directory, APP)).table());

        assertThat(TEXT.of(sealed)).contains("SEALED", "/staff  src/main/app/staff");
        assertThat(TEXT.of(sealed.explain("/staff/pay.csv")).replaceAll(" +", " "))
                .contains(
                        "404",
                        "middleware src/main/app/staff/Middleware.java",
                        "sealed src/main/app/staff keeps",
                        "wins over ALL /{all+}");
        assertThat(JsonListing.of(sealed.explain("/staff/x"))).contains("\"src/main/app/staff\"");
        assertThat(sealed.explain("/staffing").seal()).isNull();
    }
}
