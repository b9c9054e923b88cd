package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Blob;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constraints and nullness, as {@code treeroute-validation} enforces them for a generated router. */
public class ValidationTest {
    private static final String IMPORTS =
            "import jakarta.validation.*; import jakarta.validation.constraints.*; import com.fasterxml.jackson.annotation.*; import org.jspecify.annotations.*; ";
    private static TestApp app;

    @BeforeAll
    static void build(@TempDir Path project) {
        app = new TestLayout(project)
                .strict(true)
                .java("_lib/Free.java", "lib", IMPORTS + """
                    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
                    @Constraint(validatedBy = Free.Check.class)
                    public @interface Free {
                        String message() default "is taken";
                        Class<?>[] groups() default {};
                        Class<? extends Payload>[] payload() default {};
                        String taken() default "ada";
                        class Check implements ConstraintValidator<Free, String> {
                            @Override public boolean isValid(String name, ConstraintValidatorContext context) {
                                if (name != null && name.startsWith("!")) {
                                    context.disableDefaultConstraintViolation();
                                    context.buildConstraintViolationWithTemplate("refuses " + name).addConstraintViolation();
                                }
                                return name == null || !(name.startsWith("!") || name.equals("ada"));
                            }
                        }
                    }""")
                .java("params/[id]/Handler.java", IMPORTS + """
                    class Handler {
                        record Mail(@Email String text) { static Mail of(String text) { return new Mail(text); } }
                        record Range(@Min(1) OptionalInt from, @Query("up_to") @Max(9) Optional<Integer> to) {
                            @AssertTrue(message = "must be in order") boolean isOrdered() { return from.orElse(1) <= to.orElse(9); }
                        }
                        public static String get(@Positive long id, @Query(defaultValue = "1") @Max(100) @Min(1) int limit,
                                @Query List<@Size(max = 2) String> tag, @Query Optional<@NotBlank String> q, @Query Range range,
                                @Query Optional<Mail> mail, @Query @lib.Free Optional<String> name,
                                @Query @DecimalMax(value = "1.5", inclusive = false) Optional<java.math.BigDecimal> price,
                                @Query @Pattern(regexp = "[a-c]", flags = Pattern.Flag.CASE_INSENSITIVE, message = "has ${validatedValue}") @Pattern(regexp = ".*") Optional<String> code) {
                            return "ok";
                        }
                    }""")
                .java("_lib/Order.java", "lib", IMPORTS + """
                    public record Order(@NotEmpty List<@Valid Line> lines, @JsonProperty("ship_to") @Valid Address shipTo,
                            Map<String, @Min(1) Integer> counts, @Valid Mail mail, @Email @NotBlank Optional<String> cc, Optional<@NotBlank String> note, Set<@Valid Address> others) {
                        public record Line(@NotBlank String sku) {}
                        public record Address(@NotNull String zipCode) {}
                        public record Mail(@JsonValue @Email String text) { @JsonCreator public Mail {} }
                    }""")
                .java("orders/Handler.java", IMPORTS + """
                    public class Handler {
                        public static String post(@Body @Valid lib.Order order, @Query @Max(1) OptionalInt n) { return "ok"; }
                        public static String put(@Body Optional<lib.Order.@Valid Line> line) { return "ok"; }
                        public static String patch(@Body @Size(max = 500) List<lib.Order.@Valid Line> lines) { return "ok"; }
                    }""")
                .middleware(
                        "snake",
                        "try { return Filter.using(dev.treeroute.codecs.JacksonCodec.of(dev.treeroute.codecs.JacksonCodec.mapperBuilder().propertyNamingStrategy(tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE).build())).handle(request, next); } catch (Exception e) { return null; }")
                .java(
                        "snake/Handler.java",
                        IMPORTS
                                + "public class Handler { public static String post(@Body @Valid lib.Order order) { return \"ok\"; } }")
                .middleware("locked", "return Response.of(401);")
                .java(
                        "locked/Handler.java",
                        IMPORTS + "public class Handler { public static void post(@Body @Valid lib.Order order) {} }")
                .java("marked/Handler.java", IMPORTS + """
                    @NullMarked
                    public class Handler {
                        public record Box<T extends @Nullable Object>(T value) {}
                        public record Pet(@JsonProperty("pet_name") @NotBlank String name, @Nullable String owner, Optional<Toy> toy, List<String> tags,
                                @Nullable List<@Nullable Toy> toys, int age, @JsonIgnore String id, @Nullable Box<@Nullable String> box) {
                            @AssertTrue boolean isTagged() { return tags.size() < 3; }
                        }
                        public static class Toy { public String kind; public String size = "small"; }
                        public static String post(@Body @Valid Pet pet) { return "ok"; }
                        public static String put(@Body List<Toy> toys) { return "ok"; }
                    }""")
                .java("single/Handler.java", IMPORTS + """
                    public class Handler {
                        public record Pet(@NonNull String name, String owner) {}
                        public record Trimmed(String name) { public Trimmed { name = name.strip(); } }
                        public static String patch(@Body List<Trimmed> pets) { return "ok"; }
                        public static String post(@Body Pet pet) { return "ok"; }
                        public static String put(@Body dev.treeroute.processor.ValidationTest.FromAJar pet) { return "ok"; }
                    }""")
                .build();
    }

    /** The compiler under test sees this as a class file. */
    @org.jspecify.annotations.NullMarked
    public record FromAJar(
            String name,
            @Nullable String owner,
            @Nullable List<@Nullable String> notes,
            @Nullable List<String> tags) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /params/1                               | ok
        /params/1?limit=100&tag=ab&q=a&code=A   | ok
        /params/0?limit=101                     | id limit
        /params/0?limit=x                       | limit id
        /params/1?tag=abc&q=+                   | q tag
        /params/1?from=0&up_to=10               | from up_to
        /params/1?mail=no&name=ada&price=1.5    | mail name price
        """)
    void checksParameters(String url, String expected) {
        Response response = app.send(url);

        assertThat(response.status() == 400 ? TestApp.fieldsOf(response) : response.text())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        POST /orders     | {"lines":[{"sku":"a"}]}                                    | ok
        POST /orders?n=2 | {"lines":[{"sku":"a"},{"sku":" "}],"ship_to":{}}           | lines[1].sku n ship_to.zipCode
        POST /orders     | {"lines":[],"counts":{"eur":0},"mail":"no","cc":"no"}      | cc counts.eur lines mail
        POST /orders?n=2 | {"lines":[{"sku":[]}]}                                     | lines[0].sku n
        POST /snake      | {"lines":[{"sku":"a"}],"ship_to":{},"others":[{}]}         | others[].zip_code ship_to.zip_code
        PUT /orders      | ''                                                         | ok
        PUT /orders      | {}                                                         | sku
        PATCH /orders    | [{"sku":"a"},{}]                                           | [1].sku
        POST /marked     | {"pet_name":"Rex","tags":[],"toys":[null],"box":{}}        | ok
        POST /marked     | {"tags":["a",null],"toy":{},"toys":[{"kind":"a","size":null}]} | pet_name tags[1] toy.kind toys[0].size
        POST /marked     | {"pet_name":"Rex"}                                         | tags
        PUT /marked      | [{"kind":"ball"},null,{}]                                  | [1] [2].kind
        PATCH /single    | [{"name":"a"},{}]                                          | [1].name
        POST /orders     | {"lines":[null],"note":" "}                                | lines[0] note
        POST /single     | {}                                                         | name
        PUT /single      | {"notes":[null],"tags":[null]}                             | name tags[0]
        """)
    void checksBodies(String line, String json, String expected) {
        Response response = app.send(
                Request.of(line.split(" ", 2)[0], line.split(" ", 2)[1]).withBody(Blob.of(json, MimeType.JSON)));

        assertThat(response.status() == 400 ? TestApp.fieldsOf(response) : response.text())
                .isEqualTo(expected);
    }

    @Test
    void checksFormsAlike() {
        Response response =
                app.send(Request.post("/orders").withBody(Blob.of("lines[0].sku=a&lines[1].sku=", MimeType.FORM)));

        assertThat(response.text())
                .contains(
                        "Field 'lines[1].sku' must not be blank.",
                        "{\"field\":\"lines[1].sku\",\"message\":\"must not be blank\"}");
    }

    @Test
    void aGuardAnswersFirst() {
        assertThat(app.send(Request.json("/locked", Map.of())).status()).isEqualTo(401);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        name=!${7*7}{taken}                                   | refuses !${7*7}{taken}
        name=!{jakarta.validation.constraints.Null.message}   | refuses !{jakarta.validation.constraints.Null.message}
        code=${7*7}{regexp}                                   | has ${7*7}{regexp}
        price=2                                               | must be less than 1.5
        from=5&up_to=4                                        | The query must be in order.
        """)
    void aClientsTextIsNoTemplate(String query, String message) {
        assertThat(app.send("/params/1?" + query).text()).contains(message + "\"");
    }

    @Test
    void listsAHundredFieldsInOrder() {
        Response response = app.send(Request.patch("/orders").withJson(Collections.nCopies(300, Map.of())));

        assertThat(TestApp.fieldsOf(response).split(" ")).hasSize(100).startsWith("[0].sku", "[1].sku", "[2].sku");
        assertThat(response.text()).contains("More is wrong");
    }
}
