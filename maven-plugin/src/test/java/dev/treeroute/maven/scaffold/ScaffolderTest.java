package dev.treeroute.maven.scaffold;

import static dev.treeroute.maven.Sources.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.Endpoint;
import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.jetty.Server;
import dev.treeroute.maven.Snapshot;
import dev.treeroute.maven.Sources;
import dev.treeroute.maven.UserProject;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.ProjectCompiler;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaffolderTest {
    private static final String PLAIN = "src/main/java/demo/app/";

    private UserProject project;
    private Layout layout;

    @BeforeEach
    void start(@TempDir Path directory) {
        project = new UserProject(directory);
        layout = Sources.layout(directory, APP);
    }

    /** A route; or after "middleware " a path; or after "param " a parameter and a path. */
    private String add(String what) throws Exception {
        ProjectCompiler compiler = Sources.compiler(layout);
        Scaffolder scaffolder =
                new Scaffolder(layout, List.of(project.path("src/main/java")), compiler, project.path("out"));
        String[] words = what.split(" ", what.startsWith("param ") ? 3 : 2);
        return String.join(
                "\n",
                switch (words[0]) {
                    case "middleware" -> scaffolder.middleware(words[1]);
                    case "param" -> scaffolder.paramMiddleware(words[2], words[1]);
                    default -> scaffolder.route(what);
                });
    }

    /** Asks the router of the last trial compilation. */
    private String answer(String request) throws Exception {
        URL[] classes = {project.path("out/classes").toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
            Endpoint app = (Endpoint)
                    loader.loadClass("app.AppRouter").getMethod("create").invoke(null);
            String[] words = request.split(" ", 2);
            Response response = app.handle(Request.of(HttpMethod.of(words[0]), words[1]));
            return response.status() == 200 ? response.text() : String.valueOf(response.status());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /                           | (get)                        | ''                 | GET /          | GET /
            put /users/{user-id:long}/  | users/[user-id]/(put)        | long userId        | PUT /users/07  | PUT /users/{user-id}: user-id=7
            ALL /{lang?}/{path*}        | [[lang]]/[[...path]]         | Optional<String> lang, List<String> path | POST /en/a | ALL /{lang?}/{path*}: lang=Optional[en], path=[a]
            GET /{n+:int:\\d{2}}        | [...n]/(get)                 | List<Integer> n    | GET /10/7      | 404
            GET /v{a}.{class}           | v[a].[class]/(get)           | String a, @Param("class") String class_ | GET /v1.2 | GET /v{a}.{class}: a=1, class=2
            GET /:id/[tab]              | [id]/[tab]/(get)             | String id, String tab | GET /1/a    | GET /{id}/{tab}: id=1, tab=a
            PROPFIND /(dav)/404/new     | (dav)/404/new/(propfind)     | ''                 | PROPFIND /404/new | PROPFIND /404/new
            GET /_next/%5Bx%5D/con      | next/x/con_/(get)            | ''                 | GET /_next/%5Bx%5D/con | GET /_next/[x]/con
            GET /élève/a"$L\\u0022      | eleve/alu0022/(get)          | ''                 | GET /%C3%A9l%C3%A8ve/a%22$L%5Cu0022 | GET /élève/a"$L\\u0022
            """)
    void writesARouteThatAnswers(String pattern, String folder, String parameters, String request, String answer)
            throws Exception {
        add(pattern);
        assertThat(project.read(APP + folder + "/Handler.java")).contains("handle(" + parameters + ")");
        assertThat(answer(request)).isEqualTo(answer);
    }

    @Test
    void thePlainSpellingStaysInLegalPackages() throws Exception {
        layout = Sources.layout(project.directory(), PLAIN);
        add("GET /user-profiles/{id:uuid}");
        add("POST /user-profiles/{id}");
        add("GET /class/{path*}");
        add("param id /user-profiles");
        assertThat(Snapshot.of(project.path(PLAIN)).keySet())
                .filteredOn(path -> !path.endsWith("/"))
                .containsExactly(
                        "class_/$path/Handler.java",
                        "class_/$path/segment.yaml",
                        "class_/segment.yaml",
                        "userprofiles/$id/Handler.java",
                        "userprofiles/$id/post/Handler.java",
                        "userprofiles/$id/post/segment.yaml",
                        "userprofiles/IdMiddleware.java",
                        "userprofiles/segment.yaml");
        assertThat(project.read(PLAIN + "userprofiles/$id/Handler.java"))
                .contains("package demo.app.userprofiles.$id;", "Response get(UUID id)");
        assertThat(answer("POST /user-profiles/7")).isEqualTo("POST /user-profiles/{id}: id=7");
        assertThat(answer("GET /class/a/b")).isEqualTo("GET /class/{path*}: path=[a, b]");
    }

    @Test
    void followsTheProjectsFoldersHabitsAndPackages() throws Exception {
        project.write(APP + "(admin)/Middleware.java", Sources.middleware("shop.web.admin"))
                .write(APP + "(admin)/people/segment.yaml", "name: users")
                .write(APP + "(admin)/people/id.middleware.java", Sources.idMiddleware("shop.web.users"))
                .write(APP + "(admin)/people/[id]/segment.yaml", "expression: '(\\d+)'")
                .write(APP + "(admin)/people/[id]/Handler.java", Sources.handler("shop.web.users.id", "get"))
                .write(APP + "moved/Handler.java", Sources.handler("shop.web.users.id.posts", "get"));
        assertThat(add("GET /users/{id}/posts"))
                .contains("(admin)/Middleware.java > (admin)/people/id.middleware.java");
        assertThat(project.read(APP + "(admin)/people/[id]/posts/Handler.java"))
                .contains("package shop.web.users.id.posts2;", "Response get(Long id)");
        add("GET /about");
        assertThat(project.read(APP + "about/Handler.java")).contains("package shop.web.about;");
    }

    @Test
    void writesMiddlewareThatRuns() throws Exception {
        add("GET /days/{day:date}/{rest+}");
        assertThat(add("middleware GET /days/{day}/{rest+}"))
                .contains("Wrote " + APP + "days/[day]/[...rest]/(get)/Middleware.java");
        add("param day:date /days");
        add("param day /days/{day}");
        add("param rest /");
        assertThat(project.read(APP + "days/[day]/day.middleware.java"))
                .contains("LocalDate value, ParamNext<LocalDate>");
        assertThat(answer("GET /days/2026-02-28/a")).endsWith("day=2026-02-28, rest=[a]");
        assertThat(answer("GET /days/2026-02-30/a")).isEqualTo("400");
    }

    @ParameterizedTest
    @CsvSource({
        "int, 7",
        "long, 7",
        "double, 1.5",
        "boolean, true",
        "BigDecimal, 1.50",
        "instant, 2026-01-01T00:00:00Z",
        "uuid, 00000000-0000-0000-0000-000000000007"
    })
    void typedParameterMiddlewareParsesOrRefuses(String type, String value) throws Exception {
        project.write(
                APP + "[id]/Handler.java",
                Sources.type("app", "Handler", "public String get(Request r) { return \"ok\"; }"));
        add("param id:" + type + " /");
        assertThat(answer("GET /" + value)).isEqualTo("ok");
        assertThat(answer("GET /x")).isEqualTo("400");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /users/{id}        | exists already, in src/main/app/(a)/users/[id]/Handler.java
            middleware /(a)        | exists already
            GET /users/{name}      | [route-conflict]
            middleware /nothing/here | [unused-middleware]
            param key /users       | [unused-middleware]
            param ../x /users      | is not a parameter
            POST /both             | several folders
            GTE /x                 | GTE is not an HTTP method
            users                  | Write a method and a path
            GET /{id               | not balanced
            GET /{id:lng}          | "lng" is not a type
            GET /{id:(}            | is invalid
            GET /{a}/{a}           | name of its own
            GET /{a+}/b            | nothing may follow
            GET /a//b              | not a segment
            GET /../x              | No request can have
            GET /%2E%2E/x          | No folder can stand for
            GET /a?b=c             | no query
            """)
    void refusesAndLeavesNoTrace(String what, String message) throws Exception {
        project.write(APP + "(a)/Middleware.java", Sources.middleware("app.a"))
                .write(APP + "(a)/users/[id]/Handler.java", Sources.handler("app.id", "get"))
                .write(APP + "(a)/both/Handler.java", Sources.handler("app.a", "get"))
                .write(APP + "(b)/both/Handler.java", Sources.handler("app.b", "put"));
        var before = Snapshot.of(project.path("src"));
        assertThatThrownBy(() -> add(what))
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContaining(message);
        assertThat(Snapshot.of(project.path("src"))).isEqualTo(before);
    }

    @Test
    void worksInAProjectThatIsHalfWritten() throws Exception {
        project.write("src/main/java/Draft.java", "class Draft {");
        assertThat(add("GET /a")).contains("Wrote " + APP + "a/(get)/Handler.java", "not fully checked");
    }

    @Test
    void aNewPlainProjectCompilesAndAFolderInUseIsLeftAlone() throws Exception {
        ProjectTemplate template = new ProjectTemplate("org.my-co", "2fa", true, "1");
        template.writeIn(project.directory());
        var written = Snapshot.of(project.directory());
        assertThatThrownBy(() -> template.writeIn(project.directory())).hasMessageContaining("is not empty");
        assertThatThrownBy(() -> new ProjectTemplate("a", "../b", false, "1").writeIn(project.directory()))
                .hasMessageContaining("is not a Maven id");
        assertThat(Snapshot.of(project.directory())).isEqualTo(written);

        Layout plain = Layout.of(
                project.path("2fa"), "src/main/java/org/myco/n2fa/app", "org.myco.n2fa.AppRouter", null, List.of());
        List<Path> classPath = List.of(Sources.locationOf(Request.class), Sources.locationOf(Server.class));
        ProjectCompiler compiler = ProjectCompiler.of(plain, List.of(project.path("2fa/src/main/java")), classPath);
        assertThat(compiler.compile(project.path("out")).findings()).isEmpty();
    }

    @Test
    void refusesASecondNameForAGuardedParameter() throws Exception {
        project.write(APP + "orgs/[org]/Middleware.java", Sources.middleware("app.orgs.org"))
                .write(APP + "orgs/[org]/Handler.java", Sources.handler("app.orgs.org", "get"));

        assertThatThrownBy(() -> add("GET /orgs/:orgId/members")).hasMessageContaining("Write {org} for {orgId}");
    }

    @Test
    void asksWhichTwinIsMeantWhereTheirGuardsDiffer() throws Exception {
        project.write(APP + "(admin)/Middleware.java", Sources.middleware("app.admin"))
                .write(APP + "(admin)/users/Handler.java", Sources.handler("app.admin.users", "post"))
                .write(APP + "users/[id]/Handler.java", Sources.handler("app.users.id", "get"));

        assertThatThrownBy(() -> add("DELETE /users/{id}"))
                .hasMessageContainingAll("(admin)/users", "app/users/[id]", "/()/users");
        assertThat(add("DELETE /(admin)/users/{id}")).contains("Wrote " + APP + "(admin)/users/[id]/");
        assertThat(add("GET /()/users/{id}/photo")).contains("Wrote " + APP + "users/[id]/photo/");
    }
}
