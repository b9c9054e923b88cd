package dev.treeroute.processor.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Blob;
import dev.treeroute.FormData;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.processor.openapi.DescribedApp.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class OperationsTest {
    /** A return type, a value, the statuses that are listed, the one that the value gives, and the content of 200. */
    private static final List<List<String>> RESULTS = table("""
            Void ; null ; 204 default ; 204 ;
            String ; "hi" ; 200 default ; 200 ; text/plain string
            StringBuilder ; new StringBuilder() ; 200 default ; 200 ; text/plain string
            @Nullable String ; null ; 200 204 default ; 204 ; text/plain string
            long ; 1 ; 200 default ; 200 ; application/json int64
            Optional<String> ; Optional.empty() ; 200 404 default ; 404 ; text/plain string
            OptionalInt ; OptionalInt.of(1) ; 200 404 default ; 200 ; application/json int32
            CompletionStage<Optional<UUID>> ; CompletableFuture.completedFuture(Optional.of(new UUID(1, 1))) ; 200 404 default ; 200 ; application/json uuid
            Future<Void> ; CompletableFuture.completedFuture(null) ; 204 default ; 204 ;
            byte[] ; new byte[1] ; 200 default ; 200 ; application/octet-stream binary
            BodyWriter ; out -> {} ; 200 default ; 200 ; application/octet-stream binary
            EventStream ; events -> {} ; 200 default ; 200 ; text/event-stream string
            java.nio.file.Path ; java.nio.file.Path.of("no such file") ; 200 206 304 404 412 416 default ; 404 ; */* any
            Blob ; Blob.of("a", MimeType.TEXT) ; 200 206 416 default ; 200 ; */* any
            FormData ; FormData.of().with("a", "b") ; 200 default ; 200 ; multipart/form-data {}
            Response ; Response.html("hi") ; default ; default ;
            Optional<Response> ; Optional.of(Response.of(201)) ; 404 default ; default ;
            Object ; List.of() ; default ; default ;
            HttpException ; new HttpException(409) ; default ; default ;
            Raw ; new Raw(1) ; 200 default ; 200 ; application/json any
            Listed ; new Listed(1) ; 200 default ; 200 ; application/json [int32]
            """);

    /** The type of a body, and its content. */
    private static final List<List<String>> BODIES = table("""
            String ; text/plain string
            byte[] ; application/octet-stream binary, */* any
            Blob ; application/octet-stream binary, */* any
            Object ; application/json any, */* any
            FormData ; multipart/form-data {}, application/x-www-form-urlencoded {}
            UrlSearchParams ; application/x-www-form-urlencoded {}
            List<Long> ; application/json [int64]
            Map<String, List<Map<String, Long>>> ; application/json {*: [{*: int64}]}
            """);

    private static DescribedApp app;

    private static List<List<String>> table(String text) {
        return text.lines().map(line -> List.of(line.split(" ; ?", -1))).toList();
    }

    @BeforeAll
    static void compile(@TempDir Path project) throws IOException {
        Layout layout = new Layout();
        for (int i = 0; i < RESULTS.size(); i++) {
            layout.handler("result" + i, """
                    public record Raw(int n) { public String toJson() { return "[]"; } }
                    public record Listed(int n) { public List<Integer> toJson() { return List.of(n); } }
                    public static %s get() { return %s; }
                    """.formatted(
                            RESULTS.get(i).get(0), RESULTS.get(i).get(1)));
        }
        for (int i = 0; i < BODIES.size(); i++) {
            layout.handler(
                    "body" + i, "public static void post(@Body " + BODIES.get(i).get(0) + " body) {}");
        }
        app = layout.handler("forms", """
                        public record Flat(String name, List<Integer> marks, Optional<DayOfWeek> day) {}
                        public record Nested(Flat flat) {}
                        public record Upload(String title, NamedBlob photo) {}
                        public static void post(@Body Flat flat) {}
                        public static void put(@Body Optional<Nested> nested) {}
                        public static void patch(@Body Upload upload) {}""")
                .handler("values", """
                        public enum Size { S, M }
                        public enum Code { A; public static Code parse(String text) { return A; } }
                        public static void get(@Query("q") String text, @Query Optional<Size> size, @Query Code code,
                                @Query List<LocalDate> day, @Header("X-Try") Optional<Double> a, @Header("x-try") double b,
                                @Header List<Boolean> xFlag, @Header Optional<String> accept) {}
                        public static void put(@Header String authorization) {}
                        public static void post(@Header Optional<String> authorization) {}""")
                .handler("told", """
                        /**
                         * Finds a "pet" \\\\ by <b>name</b> &lt;/script&gt;. Not by *age*.
                         *
                         * @param name as in {@code a<b>}
                         * @return the count
                         * @deprecated use another
                         */
                        @Deprecated public static int get(@Query String name) { return 1; }""")
                .file("told/(post)/Handler.java", """
                        /** Adds a pet. */
                        public class Handler {
                            /** @return 201 with its location */
                            public static Response handle() { return Response.of(201); }
                        }""")
                .handler("caught", "public static int get(@Query int n) { return n; }")
                .file("caught/ErrorHandler.java", """
                        public class ErrorHandler {
                            public static Response handle(Request request, Throwable failure) {
                                return Response.html("no").withStatus(400);
                            }
                        }""")
                .handler("guarded", "public static int get() { return 1; }")
                .file("guarded/Middleware.java", """
                        public class Middleware {
                            public static Response handle(Request request, Next next) { return Response.text("no").withStatus(401); }
                        }""")
                .build(project);
    }

    @TestFactory
    Stream<DynamicTest> describesEachReturnTypeAsTheRuntimeSendsIt() {
        return RESULTS.stream()
                .map(row -> DynamicTest.dynamicTest(row.get(0), () -> {
                    String path = "/result" + RESULTS.indexOf(row);
                    JsonNode responses = app.operation("get", path).get("responses");

                    assertThat(String.join(" ", responses.propertyNames())).isEqualTo(row.get(2));
                    assertThat(Sketch.content(responses.path("200"))).isEqualTo(row.get(4));
                    app.assertAnswers(Request.get(path), path, row.get(3));
                }));
    }

    @TestFactory
    Stream<DynamicTest> describesEachTypeOfBody() {
        return BODIES.stream()
                .map(row -> DynamicTest.dynamicTest(
                        row.get(0),
                        () -> assertThat(Sketch.content(app.operation("post", "/body" + BODIES.indexOf(row))
                                        .get("requestBody")))
                                .isEqualTo(row.get(1))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            post; true; application/json Flat, application/x-www-form-urlencoded Flat, multipart/form-data Flat
            put; false; application/json Nested
            patch; true; multipart/form-data Upload
            """)
    void offersAFormWhereOneCanSayEverything(String method, boolean required, String content) {
        JsonNode body = app.operation(method, "/forms").get("requestBody");

        assertThat(Sketch.content(body)).isEqualTo(content);
        assertThat(body.get("required").asBoolean()).isEqualTo(required);
    }

    @Test
    void listsTheRefusalsOfABody() {
        FormData upload =
                FormData.of().with("photo", Blob.of("a", MimeType.TEXT).named("a.txt"));

        app.assertAnswers(Request.patch("/forms").withBody(upload.toBlob()), "/forms", "204");
        app.assertAnswers(Request.json("/forms", Map.of("day", "never")), "/forms", "400");
        app.assertAnswers(Request.post("/forms", "text"), "/forms", "415");
        app.assertAnswers(Request.json("/forms", "x".repeat(11 << 20)), "/forms", "413");
    }

    @Test
    void describesQueryValuesAndHeadersOnceEach() {
        assertThat(Sketch.parameters(app.operation("get", "/values")))
                .isEqualTo("query q: string, query size?: 'S'|'M', query code: string, query day?: [date], "
                        + "header x-try: double, header x-flag?: [boolean]");
    }

    @Test
    void describesAuthorizationAsSecurity() {
        assertThat(app.operation("put", "/values").get("security")).hasToString("[{\"Authorization\":[]}]");
        assertThat(app.operation("post", "/values").get("security")).hasToString("[{\"Authorization\":[]},{}]");
        assertThat(app.document()
                        .at("/components/securitySchemes/Authorization/in")
                        .asString())
                .isEqualTo("header");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            /get/operationId => getTold
            /get/summary => Finds a "pet" \\\\ by name </script>.
            /get/parameters/0/description => as in `a<b>`
            /get/responses/200/description => the count
            /get/deprecated => true
            /post/summary => Adds a pet.
            /post/responses/default/description => 201 with its location
            """)
    void takesItsWordsFromJavadoc(String pointer, String expected) {
        assertThat(app.path("/told").at(pointer).asString()).isEqualTo(expected);
    }

    @Test
    void keepsTextAsText() {
        assertThat(app.operation("get", "/told").get("description").asString())
                .isEqualTo("Not by \\*age\\*.\n\nDeprecated: use another");
        assertThat(app.text()).doesNotContain("<");
    }

    @Test
    void allowsAnyAnswerOnlyWhereCodeCanBuildOne() {
        app.assertAnswers(Request.get("/caught"), "/caught", "400");

        assertThat(Sketch.content(app.operation("get", "/told").at("/responses/default")))
                .isEqualTo("application/problem+json Problem");
    }
}
