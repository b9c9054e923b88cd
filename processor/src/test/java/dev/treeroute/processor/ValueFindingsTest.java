package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each case is the members of a handler, and what its one finding says, if it has one. */
class ValueFindingsTest {
    private static final String CASES = """
            public interface T { String name(); } public void post(@Body T t) {} => [body-type] construct T for this body, since it is an interface
            public abstract static class T {} public void post(@Body List<T> t) {} => [body-type] is abstract
            public class T { public String name; } public void post(@Body Optional<T> t) {} => [body-type] is an inner class
            public sealed interface T {} public record A() implements T {} public record R(Map<String, T[]> t) {} public void post(@Body R r) {} => [body-type] @JsonTypeInfo
            public static class T { public T(int a, int b) {} public T(int a, int b, int c) {} } public void post(@Body T t) {} => [body-type] @JsonCreator
            public static class T { public T(int a, int b) {} } public void post(@Body T t) {} => [body-type] Compile with -parameters
            public static class T { public final String a; public T(String a) { this.a = a; } } public void post(@Body T t) {} => [body-type] -parameters
            public static class T { @JsonCreator T(int a, int b) {} } public record R(T t) {} public void post(@Body R r) {} => [body-type] -parameters
            public static class T { private int n; public int n() { return n; } public T n(int m) { return this; } } public void post(@Body T t) {} => [body-type] would arrive empty
            public static class T { private int n; public int getN() { return n; } } public void post(@Body T t) {}
            public void post(@Body com.fasterxml.jackson.databind.JsonNode t) {} => [body-type] tools.jackson
            public record R(com.fasterxml.jackson.databind.node.ObjectNode t) {} public R get() { return null; } => [empty-json] as its getters
            public static class T { private T() {} public int a; } public void post(@Body T t) {}
            public static class T { T(@JsonProperty("a") int a, @JsonProperty("b") int b) {} } public void post(@Body T t) {}
            public interface T { @JsonCreator static T make(Map<String, String> all) { return null; } } public void post(@Body T t) {}
            @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME) public sealed interface T {} public record A() implements T {} public void post(@Body T t) {}
            @tools.jackson.databind.annotation.JsonDeserialize(as = A.class) public interface T {} public record A() implements T {} public void post(@Body T t) {}
            public interface T {} public record R(@JsonIgnore T t, NamedBlob file, List<Blob> more, java.time.ZoneId zone) {} public void post(@Body R r) {}
            public static class Id { private Id(int a, int b) {} public static Id parse(String s) { return null; } } public record R(Id id) {} public void post(@Body R r) {}
            public static class Name { public Name(String text) {} } public record R(Name name) {} public void post(@Body R r) {}
            public static class T { public In in; public class In {} public Runnable getTask() { return null; } } public void post(@Body T t) {}
            public void post(@Body FormData form) {} public void put(@Body UrlSearchParams form) {} public void patch(@Body Blob blob) {}
            public static class T { String name; } public T get() { return null; } => [empty-json] T would be written as {}, since "name"
            public static class T { private int n; public int n() { return n; } } public record P<X>(List<X> items) {} public java.util.concurrent.CompletionStage<Optional<P<T>>> get() { return null; } => [empty-json] T would
            public record R(UrlSearchParams query) {} public R get() { return null; } => [empty-json] UrlSearchParams
            public record Done() {} public static class Marker {} public record R(Done a, Marker b, Link c, Object d) {} public R get() { return null; }
            public static class T { private int n; public String toJson() { return "" + n; } } public List<T> get() { return null; }
            public static class T { @JsonProperty private int n; } public static class U { @JsonValue private int n; } public Map<T, U> get() { return null; } public T put() { return null; }
            public static class T implements Endpoint { private int n; public Response handle(Request r) { return null; } } public T get() { return null; }
            public static class T extends ArrayList<String> { private int n; } public T get() { return null; } public Optional<NamedBlob> put() { return null; }
            @lombok.Getter public static class T { private int n; } public T get() { return null; }
            public record T(@com.fasterxml.jackson.databind.annotation.JsonSerialize String card) {} public List<T> get() { return null; } => [ignored-annotation] JsonSerialize on T.card will be ignored
            @com.fasterxml.jackson.databind.annotation.JsonNaming public static class B {} public static class T extends B {} public void post(@Body T t) {} => [ignored-annotation] tools.jackson.databind.annotation
            public record T(@com.google.gson.annotations.SerializedName("b") String a) {} public T get() { return null; } => [ignored-annotation] SerializedName on T.a
            @org.springframework.beans.factory.annotation.Autowired Object service; public void get() {} => [ignored-annotation] of the constructor
            public void get(@org.springframework.web.bind.annotation.RequestParam @Query int page) {} => [ignored-annotation] RequestParam on page
            @jakarta.annotation.security.RolesAllowed @interface Admin {} @Admin @interface Boss {} @Boss public void get() {} => [ignored-annotation] RolesAllowed on Admin
            @interface Ring {} @Ring @interface Own {} @Own public void get() {}
            @org.springframework.context.annotation.Profile public void get() {} => [ignored-annotation] always served
            public static class Sub extends org.springframework.http.HttpEntity {} public Optional<Sub> get() { return null; } => [foreign-response] as JSON with a 200
            @jakarta.ws.rs.GET public void get() {} => [ignored-annotation] GET on get
            @jakarta.annotation.security.RolesAllowed public void get() {} => [ignored-annotation] Nothing guards
            @JsonView(String.class) public void get() {} => [ignored-annotation] Jackson sees only the value
            public record T(@com.fasterxml.jackson.databind.annotation.JsonSerialize @tools.jackson.databind.annotation.JsonSerialize String a) {} public T get() { return null; }
            public record T(@com.google.gson.annotations.SerializedName("a") String a, @com.google.gson.annotations.SerializedName("c") @JsonProperty("c") String b) {} public T get() { return null; }
            @org.springframework.beans.factory.annotation.Autowired private Handler(int unused) {} @Deprecated public static void get() {}
            """;

    private static final List<String> FOREIGN = List.of(
            "com.google.gson.annotations.SerializedName",
            "org.springframework.beans.factory.annotation.Autowired",
            "org.springframework.web.bind.annotation.RequestParam",
            "jakarta.ws.rs.GET",
            "org.springframework.context.annotation.Profile",
            "jakarta.annotation.security.RolesAllowed");

    @TestFactory
    Stream<DynamicTest> findsWhatWouldBeLost(@TempDir Path project) throws IOException {
        List<String> cases = CASES.lines().toList();
        TestLayout layout = new TestLayout(project);
        for (String name : FOREIGN) {
            int dot = name.lastIndexOf('.');
            layout.java(
                    "/src/main/java/" + name.substring(dot + 1) + ".java",
                    name.substring(0, dot),
                    "public @interface " + name.substring(dot + 1) + " { String value() default \"\"; }");
        }
        layout.java("/src/main/java/HttpEntity.java", "org.springframework.http", "public class HttpEntity {}");
        for (int i = 0; i < cases.size(); i++) {
            layout.java(
                    "c" + i + "/Handler.java",
                    "import com.fasterxml.jackson.annotation.*; public class Handler {\n"
                            + cases.get(i).split(" => ", -1)[0] + "}");
        }
        List<String> problems = compile(layout, project);
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : cases) {
            String file = "src/main/app/c" + tests.size() + "/Handler.java";
            String[] expected = line.replaceFirst("^.*?( => |$)", "").split(" ", 2);
            List<String> found =
                    problems.stream().filter(problem -> problem.contains(file)).toList();
            tests.add(DynamicTest.dynamicTest(line, () -> {
                if (expected.length == 1) {
                    assertThat(found).as(line).isEmpty();
                } else {
                    assertThat(found)
                            .as(line)
                            .singleElement()
                            .asString()
                            .startsWith("WARNING " + expected[0])
                            .contains(expected[1]);
                }
            }));
        }
        return tests.stream();
    }

    @Test
    void isQuietWhereTheBuildOrTheMiddlewareHasTheCure(@TempDir Path project) throws IOException {
        TestLayout layout = new TestLayout(project)
                .handler("named", "public static class T { public T(int a, int b) {} } public void post(@Body T t) {}")
                .java("_lib/View.java", "lib", "public class View { String name; }")
                .handler("page", "public lib.View get() { return null; }")
                .java("page/Middleware.java", """
                        public class Middleware {
                            private static final Filter VIEWS = Filter.resolving(lib.View.class, (request, view) -> "");
                            public static Response handle(Request request, Next next) throws Exception { return VIEWS.handle(request, next); }
                        }""");

        assertThat(compile(layout, project, "-parameters")).isEmpty();
    }

    @Test
    void aMissingParametersOptionStopsAStrictBuildUnlessItIsAllowed(@TempDir Path project) throws IOException {
        TestLayout layout = new TestLayout(project)
                .handler("named", "public static class T { public T(int a, int b) {} } public void post(@Body T t) {}");
        assertThat(compile(layout, project, "-Atreeroute.strict=true"))
                .singleElement()
                .asString()
                .startsWith("ERROR [body-type]");

        Files.writeString(project.resolve("src/main/app/named/segment.yaml"), "allow: [body-type]");
        assertThat(compile(layout, project, "-Atreeroute.strict=true")).isEmpty();
    }

    /** What javac prints, each with its kind in front. Some findings come only when it writes the classes. */
    private static List<String> compile(TestLayout layout, Path project, String... more) throws IOException {
        List<String> options = new ArrayList<>(List.of(more));
        String classes = Files.createDirectories(project.resolve("classes")).toString();
        options.addAll(List.of("-d", classes, "-Atreeroute.project=" + project));
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> printed = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
            JavaCompiler.CompilationTask task = javac.getTask(
                    null, files, printed, options, null, files.getJavaFileObjectsFromPaths(layout.sources()));
            task.setProcessors(List.of(new FileRoutesProcessor()));
            task.call();
        }
        return printed.getDiagnostics().stream()
                .map(each -> each.getKind() + " " + each.getMessage(Locale.ROOT))
                .toList();
    }

    @Test
    void findsAGuardOnASupertypeOrAnOverriddenMethod(@TempDir Path project) throws IOException {
        TestLayout layout = new TestLayout(project);
        layout.java(
                "/src/main/java/RolesAllowed.java", "jakarta.annotation.security", "public @interface RolesAllowed {}");
        String guard = "@jakarta.annotation.security.RolesAllowed ";
        layout.java(
                "a/Handler.java",
                "public class Handler implements Api { public void get() {} } interface Api { " + guard
                        + "void get(); }");
        layout.java(
                "b/Handler.java",
                "public class Handler extends Mid { public void get() {} } class Mid extends Base {} " + guard
                        + "class Base {}");
        layout.java(
                "c/Handler.java",
                "public class Handler extends Base { public void get() {} } class Base { " + guard
                        + "void other() {} }");

        assertThat(compile(layout, project))
                .hasSize(2)
                .anyMatch(problem -> problem.contains("RolesAllowed on get"))
                .anyMatch(problem -> problem.contains("RolesAllowed on Base"));
    }
}
