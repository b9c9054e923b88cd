package dev.treeroute.maven;

import static dev.treeroute.maven.Sources.APP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.dev.DevClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The starter in a packaged app, beside controllers and Spring Security. */
class SpringBootIT {
    private static final String[] ADMIN = {
        "Authorization", "Basic " + Base64.getEncoder().encodeToString("admin:secret".getBytes(UTF_8))
    };
    private static final String MAIN = """
            package demo;
            import jakarta.servlet.http.*;
            import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
            import org.springframework.context.annotation.Bean;
            import org.springframework.security.config.annotation.web.builders.HttpSecurity;
            import org.springframework.security.web.csrf.*;
            import org.springframework.web.bind.annotation.*;
            import org.springframework.web.servlet.config.annotation.*;

            @org.springframework.boot.autoconfigure.SpringBootApplication @RestController
            public class Main implements WebMvcConfigurer {
                public record Store(String name) {}
                public static void main(String[] args) {
                    var context = org.springframework.boot.SpringApplication.run(Main.class, args);
                    System.out.println("Listening on http://localhost:" + context.getEnvironment().getProperty("local.server.port"));
                }
                @Bean Store live() { return new Store("live"); }
                @Bean Store archive() { return new Store("old"); }
                @Bean String jwtSecret() { return "hush"; }
                @Bean @ConditionalOnProperty(name = "unnamed", matchIfMissing = true) String siteName() { return "Pets"; }
                @Bean org.springframework.security.web.SecurityFilterChain security(HttpSecurity http) {
                    return http.httpBasic(basic -> {})
                        .csrf(csrf -> csrf.csrfTokenRepository(new CookieCsrfTokenRepository())
                            .csrfTokenRequestHandler(new CsrfTokenRequestAttributeHandler()).ignoringRequestMatchers("/users", "/pets"))
                        .authorizeHttpRequests(rules -> rules
                            .requestMatchers("/secret", "/KYC", "/café", "/files/pay.csv", "/users/7").authenticated().anyRequest().permitAll())
                        .build();
                }
                public void addInterceptors(InterceptorRegistry registry) {
                    registry.addInterceptor(new org.springframework.web.servlet.HandlerInterceptor() {
                        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                            response.setStatus(403);
                            return false;
                        }
                    }).addPathPatterns("/users/13");
                }
                @GetMapping({"/legacy", "/users/me", "/files/report", "/staff/me", "/users", "/users/old/"}) String get() { return "controller"; }
                @Bean org.springframework.web.servlet.function.RouterFunction<?> function() {
                    return org.springframework.web.servlet.function.RouterFunctions.route()
                        .GET("/users/fn", request -> org.springframework.web.servlet.function.ServerResponse.ok().body("function")).build();
                }
                @PostMapping("/users") String post() { return "controller"; }
            }""";
    private static final String KNOWN = """
            package demo;
            import jakarta.validation.*;
            @Constraint(validatedBy = Known.Check.class) @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
            public @interface Known {
                String message() default "is not known";
                Class<?>[] groups() default {};
                Class<? extends Payload>[] payload() default {};
                record Check(@org.springframework.beans.factory.annotation.Qualifier("live") Main.Store store) implements ConstraintValidator<Known, String> {
                    public boolean isValid(String value, ConstraintValidatorContext context) { return store.name().equals(value); }
                }
            }""";

    private static UserProject project;
    private static RunningApp app;
    private static DevClient client;

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        String guide = Files.readString(StagedRepository.ROOT.resolve("docs/spring-boot.md"));
        String lines = guide.substring(guide.indexOf("```xml") + 6, guide.indexOf("```", guide.indexOf("```xml") + 6));
        project = new UserProject(directory.resolve("shop"));
        project.write("pom.xml", UserProject.pom(project.directory(), lines))
                .inherit("org.springframework.boot:spring-boot-starter-parent:4.2.0")
                .depend("org.springframework.boot:spring-boot-starter-security:4.2.0")
                .write("src/main/java/demo/Main.java", MAIN)
                .write("src/main/java/demo/Known.java", KNOWN)
                .write("src/main/resources/application.properties", """
                        server.port=0
                        server.address=localhost
                        spring.security.user.name=admin
                        spring.security.user.password=secret
                        spring.jackson.property-naming-strategy=SNAKE_CASE
                        shop.size=20""")
                .write("src/main/resources/site/pay.csv", "route")
                .write("src/main/resources/site/docs/index.html", "index")
                .write(APP + "beans/Handler.java", """
                        package app.beans;
                        import org.springframework.beans.factory.annotation.*;
                        public record Handler(@Qualifier("archive") demo.Main.Store store, String siteName, @Value("${shop.size}") int size,
                                org.springframework.core.env.Environment environment) {
                            public String get() { return store.name() + siteName + size + environment.getProperty("shop.size"); }
                        }""")
                .write(APP + "files/segment.yaml", "mount: true")
                .write(
                        APP + "files/Handler.java",
                        Sources.type(
                                "app.files",
                                "Handler",
                                "public Endpoint handle() { return dev.treeroute.assets.Assets.classpath(\"site\"); }"))
                .write(APP + "staff/segment.yaml", "sealed: true")
                .write(APP + "pets/Handler.java", Sources.type("app.pets", "Handler", """
                        public record Pet(@demo.Known String storeName) {}
                        public Pet post(@Body @jakarta.validation.Valid Pet pet) { return pet; }"""))
                .write(APP + "forms/Handler.java", Sources.type("app.forms", "Handler", """
                        public String handle(@Body FormData form) {
                            return form.getAll("name") + form.file("photo").map(file -> file.name() + file.text()).orElse("");
                        }"""));
        int number = 0;
        for (String folder : List.of("secret", "KYC", "cafe", "users", "users/[id]", "staff/[name]")) {
            project.write(
                    APP + folder + "/Handler.java",
                    Sources.type("app.p" + number++, "Handler", "public String get() { return \"route\"; }"));
        }
        project.write(APP + "cafe/segment.yaml", "name: café");
        project.mvn("package").succeeded();
        app = RunningApp.java(project, "-jar", "target/shop-1.jar");
        client = app.client;
        client.expect("/legacy", 200);
    }

    @AfterAll
    static void stop() {
        if (app != null) {
            app.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GET    | /beans        | 200 | oldPets2020
        GET    | /legacy       | 200 | controller
        GET    | /users        | 200 | route
        GET    | /users/       | 200 | route
        POST   | /users        | 200 | controller
        DELETE | /users        | 405 | Method Not Allowed
        GET    | /users/1      | 200 | route
        GET    | /users/me     | 200 | controller
        GET    | /users/old/   | 200 | controller
        GET    | /users/fn     | 200 | function
        GET    | /users/13     | 403 | ''
        GET    | /users/13/    | 403 | ''
        GET    | /files/report | 200 | controller
        GET    | /files/docs/  | 200 | index
        GET    | /staff/me     | 200 | route
        GET    | /staff/a/b    | 404 | about:blank
        GET    | /nowhere      | 404 | timestamp
        """)
    void routesAndControllersShareThePaths(String method, String path, int status, String text) throws Exception {
        HttpResponse<String> response = client.send(method, path, "");

        assertThat(response.statusCode()).as(app.log()).isEqualTo(status);
        assertThat(response.body()).contains(text);
    }

    @ParameterizedTest
    @CsvSource({
        "/secret",
        "/secret/",
        "/%73ecret",
        "/%73ecret/",
        "/KYC",
        "/%E2%84%AAYC",
        "/%E2%84%AAYC/",
        "/caf%C3%A9",
        "/cafe%CC%81",
        "/files/pay.csv",
        "/files/pay%2Ecsv",
        "/files/pay.csv/",
        "/users/7/",
        "/users/%37",
        "/secret;a",
        "/secret/.",
        "/x/../secret",
        "/secret//",
        "/files//pay.csv",
        "/files/docs/../pay.csv",
        "/files/docs%2F..%2Fpay.csv"
    })
    void noSpellingOfAPathPassesSpringSecurity(String path) throws Exception {
        String base = client.request("/").uri().toString();
        HttpResponse<String> response = client.get(base + path.substring(1));

        assertThat(response.statusCode()).isIn(400, 401, 404);
        assertThat(response.body()).isNotEqualTo("route");
    }

    @ParameterizedTest
    @CsvSource({"/secret", "/secret/", "/%E2%84%AAYC", "/cafe%CC%81/", "/files/pay.csv"})
    void whoMayPassGetsTheRouteInAnySpelling(String path) throws Exception {
        assertThat(client.get(path, ADMIN).body()).isEqualTo("route");
    }

    @Test
    void theMapperAndTheValidatorAreTheApps() throws Exception {
        String[] json = {"Content-Type", "application/json"};

        assertThat(client.send("POST", "/pets", "{\"store_name\":\"live\"}", json)
                        .body())
                .isEqualTo("{\"store_name\":\"live\"}");
        assertThat(client.send("POST", "/pets", "{\"store_name\":\"old\"}", json)
                        .body())
                .contains("{\"field\":\"store_name\",\"message\":\"is not known\"}");
    }

    @ParameterizedTest
    @CsvSource({"POST", "PUT"})
    void aFormThatSpringHasReadArrivesWhole(String method) throws Exception {
        String fields = "_csrf=t&name=Zo%C3%AB&name=b";
        String parts = """
                --b
                Content-Disposition: form-data; name="name"

                Zoë
                --b
                Content-Disposition: form-data; name="photo"; filename="é.txt"

                hello
                --b--
                """.replace("\n", "\r\n");
        String cookie = "XSRF-TOKEN=t";

        assertThat(client.send(
                                method,
                                "/forms?name=query",
                                fields,
                                "Cookie",
                                cookie,
                                "Content-Type",
                                "application/x-www-form-urlencoded")
                        .body())
                .isEqualTo("[Zoë, b]");
        assertThat(client.send(
                                method,
                                "/forms?_csrf=t",
                                parts,
                                "Cookie",
                                cookie,
                                "Content-Type",
                                "multipart/form-data; boundary=b")
                        .body())
                .isEqualTo("[Zoë]é.txthello");
        assertThat(client.send(method, "/forms", "name=a", "Content-Type", "application/x-www-form-urlencoded")
                        .statusCode())
                .isIn(401, 403);
    }

    @Test
    void aMissingBeanStopsTheStartThoughAnotherHasItsType() throws Exception {
        try (RunningApp failing = RunningApp.java(project, "-jar", "target/shop-1.jar", "--unnamed=false")) {
            assertThat(failing.exitCode()).isNotZero();
            assertThat(failing.log()).contains("required a bean of type 'java.lang.String'", "siteName");
        }
    }

    @Test
    void aControllerThatARouteShadowsIsNamedAtTheStart() {
        assertThat(app.log())
                .containsOnlyOnce("takes the requests of")
                .contains("The route GET /users takes the requests of demo.Main#get()");
    }

    @Test
    void devModeNamesWhatToUse() throws Exception {
        assertThat(project.mvn("treeroute:dev").failed()).contains("mvn spring-boot:run");
    }
}
