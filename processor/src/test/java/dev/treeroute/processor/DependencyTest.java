package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.testing.compile.Compilation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DependencyTest {
    private static final String NAMED = "public @interface Named { String value(); }";

    @TempDir
    Path project;

    private TestLayout twoStrings() {
        return new TestLayout(project)
                .java(
                        "a/Handler.java",
                        "record Handler(String secret, java.time.Clock time) { public String get() { return secret; } }")
                .java(
                        "b/Handler.java",
                        "record Handler(String siteName, java.time.Clock clock) { public String get() { return siteName; } }");
    }

    @Test
    void plainValuesGoByNameAndServicesByType() {
        TestApp app = twoStrings().probe("""
                        record Config(java.time.Clock clock, String secret, String siteName) implements AppRouter.Dependencies {}
                        public static Endpoint app() { return AppRouter.from(new Config(java.time.Clock.systemUTC(), "s", "n")); }""").strict(true).build().serving("Probe.app");

        assertThat(Stream.of("/a", "/b").map(app::answer)).containsExactly("s", "n");
    }

    @Test
    void aCreateThatSharesAValueIsDeprecatedAndAStrictBuildLeavesItOut() {
        TestLayout layout = twoStrings()
                .probe(
                        "public static Endpoint app() { return AppRouter.create(java.time.Clock.systemUTC(), \"one\"); }");
        Compilation lenient = layout.compile();

        assertThat(lenient.warnings()).singleElement().asString().contains("create", "deprecated");
        assertThat(new TestApp(lenient).serving("Probe.app").answer("/b")).isEqualTo("one");
        assertThat(layout.strict(true).compile().errors())
                .singleElement()
                .asString()
                .contains("Probe.java", "create");
    }

    @Test
    void qualifiersAndNamesTellApartWhatOneConstructorTakes() {
        Compilation compilation = new TestLayout(project)
                .java("/src/main/java/lib/Named.java", "lib", NAMED)
                .java("a/Handler.java", """
                        record Handler(@lib.Named("main") StringBuilder a, @lib.Named("read-only") StringBuilder b, int port,
                                List<String> admins, List<String> users, java.time.Duration wait_, @lib.Named("key") String c) {
                            public String get() { return "" + a + b + port + admins + users + wait_ + c; }
                        }""")
                .java(
                        "b/Handler.java",
                        "record Handler(String key, long port) { public String get() { return key + port; } }")
                .probe("""
                        record Config(StringBuilder main, StringBuilder readOnly, int portInt, long portLong, List<String> admins,
                                List<String> users, java.time.Duration wait_, String key) implements AppRouter.Dependencies {}
                        public static Endpoint app() {
                            return AppRouter.from(new Config(new StringBuilder("m"), new StringBuilder("r"), 1, 2, List.of("a"),
                                    List.of("u"), java.time.Duration.ZERO, "k"));
                        }""")
                .compile();

        assertThat(compilation.errors()).isEmpty();
        assertThat(Stream.of("/a", "/b").map(new TestApp(compilation).serving("Probe.app")::answer))
                .containsExactly("mr1[a][u]PT0Sk", "k2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"javax.crypto.SecretKey", "java.util.function.Supplier<String>"})
    void keysAndSuppliedValuesAreOneForEachName(String type) {
        Compilation compilation = new TestLayout(project)
                .java("a/Handler.java", "record Handler(" + type + " session) { public void get() {} }")
                .java("b/Handler.java", "record Handler(" + type + " webhook) { public void get() {} }")
                .probe(
                        "record Config(%s session, %1$s webhook) implements AppRouter.Dependencies {} static Object both(AppRouter.Dependencies d) { return List.of(d.session(), d.webhook()); }"
                                .formatted(type))
                .strict(true)
                .compile();

        assertThat(compilation.errors()).isEmpty();
    }

    @Test
    void aMissingValueIsNamedAtTheStart() {
        TestApp app = twoStrings().probe("""
                        record Config(java.time.Clock clock, String secret, String siteName) implements AppRouter.Dependencies {}
                        public static Endpoint app() { return AppRouter.from(new Config(java.time.Clock.systemUTC(), null, "n")); }""").build();

        assertThatThrownBy(() -> app.call("Probe.app")).hasMessage("secret");
    }

    @Test
    void accessorsAreNeverRoutes() {
        TestApp app = new TestLayout(project)
                .java(
                        "a/Handler.java",
                        "record Handler(StringBuilder options, Thread handle) { public String get() { return \"a\"; } }")
                .java(
                        "a/Middleware.java",
                        "record Middleware(Thread handle) { public Response handle(Request r, Next n) { return n.handle(r); } }")
                .java(
                        "b/Handler.java",
                        "record Handler(StringBuilder delete) { public String delete(@Query String id) { return id; } }")
                .probe(
                        "public static Endpoint app() { return AppRouter.create(new StringBuilder(\"secret\"), new Thread()); }")
                .build()
                .serving("Probe.app");

        assertThat(Stream.of("/a", "OPTIONS /a", "POST /a", "DELETE /b?id=7").map(app::answer))
                .containsExactly("a", "204", "405", "7");
    }

    @Test
    void validProgramsCompile() {
        TestLayout layout = new TestLayout(project);
        List<String> roots = List.of(
                "id",
                "route",
                "file",
                "given",
                "part",
                "next",
                "name",
                "failure",
                "instance",
                "values",
                "Routes",
                "Table",
                "Given",
                "Middleware",
                "Request",
                "Calls",
                "Endpoint");
        for (String root : roots) {
            layout.java(
                            roots.indexOf(root) + "/Handler.java",
                            root + ".a",
                            "public class Handler { private Handler() {} public static String get() { return \"" + root
                                    + "\"; } }")
                    .java(
                            roots.indexOf(root) + "/Middleware.java",
                            root + ".a",
                            "class Middleware { public Response handle(Request r, Next n) { return n.handle(r); } }");
        }
        TestApp app = layout.handler(
                        "c",
                        "public record Code(String v) { public static Code parse(String s) throws Throwable { return new Code(s); } } public static String get(@Query Code c) { return c.v(); }")
                .handler(
                        "d/[id]",
                        "public record Id<T>(String v) { public static <T> Id<T> of(String s) { return new Id<>(s); } } public static String get(Id<String> id) { return id.v(); }")
                .build();

        assertThat(roots)
                .allSatisfy(root ->
                        assertThat(app.answer("/" + roots.indexOf(root))).isEqualTo(root));
        assertThat(Stream.of("/c?c=1", "/d/2").map(app::answer)).containsExactly("1", "2");
    }
}
