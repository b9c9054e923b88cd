package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import dev.treeroute.internal.pattern.RequestPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedCodeTest {
    private static String sources(Compilation compilation) throws IOException {
        Map<String, CharSequence> byName = new TreeMap<>();
        for (JavaFileObject file : compilation.generatedSourceFiles()) {
            byName.put(file.getName(), file.getCharContent(true));
        }
        return String.join("\n", byName.values());
    }

    /** After a deliberate change, copy {@code target/router.txt} over the golden file. */
    @Test
    void readsAsIfWrittenByHand(@TempDir Path project) throws IOException {
        TestApp app = new TestLayout(project)
                .signing(".")
                .handler("users", "public List<String> get(@Query Optional<Integer> page) { return List.of(); }")
                .handler("users/[id]/(get)", "public static String handle(long id) { return null; }")
                .yaml("users/[id]", "expression: '[1-9]\\d*'")
                .echo("uploads/[...path]/(put)")
                .build();

        Path actual = Files.writeString(Path.of("target/router.txt"), sources(app.compilation()));

        assertThat(actual).hasSameTextualContentAs(Path.of("src/test/resources/golden/router.txt"));
    }

    @Test
    void dependsOnNeitherThePlaceNorTheOrderOfCreation(@TempDir Path one, @TempDir Path two) throws IOException {
        List<String> folders = List.of("b", "a/[x]", "Z", "a/c", "é", "(g)/d");
        TestLayout forwards = new TestLayout(one);
        TestLayout backwards = new TestLayout(two);
        for (int i = 0, j = folders.size() - 1; j >= 0; i++, j--) {
            forwards.java(folders.get(i) + "/Handler.java", "p" + i, "class Handler { public void get() {} }");
            backwards.java(folders.get(j) + "/Handler.java", "p" + j, "class Handler { public void get() {} }");
        }

        assertThat(sources(forwards.build().compilation()))
                .isEqualTo(sources(backwards.build().compilation()))
                .doesNotContain(one.toString())
                .matches("\\p{ASCII}*");
    }

    @Test
    void noNameOrExpressionBreaksOutOfItsPlace(@TempDir Path project) {
        List<String> names = List.of(
                "class",
                "_",
                "-",
                "1",
                "a b",
                "$",
                "a$b",
                "$L",
                "getClass",
                "*",
                "\"",
                "'",
                "\\",
                "\\u000a",
                "a\nb",
                "@x",
                "<b>",
                "{@link x}",
                "%",
                "%s",
                "😀",
                "ß",
                "\u00ad",
                "String",
                "java",
                "Link",
                "AppRouterPaths",
                "null",
                "yield",
                "x".repeat(255));
        TestLayout layout = new TestLayout(project);
        for (int i = 0; i < names.size(); i++) {
            String quoted =
                    names.get(i).replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            layout.echo("n/f" + i, "n/f" + i + "/below").yaml("n/f" + i, "literal: true\nname: \"" + quoted + "\"");
            if (!names.get(i).matches(".*[<{*].*|x+")) {
                layout.echo("p" + i + "/f/below").yaml("p" + i + "/f", "name: \"[" + quoted + "]\"");
            }
        }
        TestApp app = layout.echo("e/[x]")
                .yaml("e/[x]", "expression: 'a*/\\\\u000a\"\\$L'")
                .java(
                        "shadow/[app]/Handler.java",
                        "request.value",
                        "public class Handler { private Handler() {} public static String get(String app, @Query Optional<String> request) { return app; } }")
                .java(
                        "/src/main/java/demo/String.java",
                        "demo",
                        "class String {} class Object {} class Route {} class List {}")
                .build();

        for (int i = 0; i < names.size(); i++) {
            assertThat(app.answer("/n/" + RequestPath.encode(names.get(i)) + "/below"))
                    .isEqualTo("n/f" + i + "/below {}");
        }
        assertThat(app.answer("/p0/v/below")).isEqualTo("p0/f/below {class=v}");
        assertThat(app.answer("/e/" + RequestPath.encode("aa/\\u000a\"$L"))).startsWith("e/[x]");
        assertThat(app.answer("/shadow/x")).isEqualTo("x");
    }

    @Test
    void longAndForeignNamesStayWithinTheLine(@TempDir Path project) throws IOException {
        String deep = "some-rather-long-folder-name/[parameter]/" + "another-rather-long-folder-name/".repeat(6)
                + "木".repeat(8);
        TestApp app = new TestLayout(project)
                .signing(".", deep)
                .java(
                        deep + "/Handler.java",
                        "com.example.some.rather.deep.hierarchy.of.packages.that.goes.on.and.on.and.on.forever",
                        """
public record Handler(Map<String, List<java.time.ZonedDateTime>> first, java.time.Clock second) {
    public List<String> get(long parameter, @Query Optional<java.time.DayOfWeek> day,
            @Header("X-Some-Long-Name") List<java.time.LocalDate> dates, @Body Optional<Map<String, List<Long>>> body) {
        return null;
    }
}""")
                .build();

        assertThat(sources(app.compilation()).lines())
                .allSatisfy(
                        line -> assertThat(line).hasSizeLessThanOrEqualTo(120).doesNotContain("import java.lang."));
    }

    @Test
    void theBridgeCallsThePublicMethodAmongOverloads(@TempDir Path project) {
        TestApp app = new TestLayout(project).java("[id]/Handler.java", """
class Handler {
    public String get(long id) { return "public"; }
    String get(Long id) { return "hidden"; }
}""").build();

        assertThat(app.answer("/7")).isEqualTo("public");
    }
}
