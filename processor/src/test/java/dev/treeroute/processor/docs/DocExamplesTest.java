package dev.treeroute.processor.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocExamplesTest {
    @TempDir
    Path directory;

    @Test
    void everyJavaBlockOfTheDocsCompiles() throws IOException {
        Path root = Path.of(System.getProperty("treeroute.root"));
        List<Block> blocks = new ArrayList<>(Block.allOf("README.md", Files.readString(root.resolve("README.md"))));
        try (Stream<Path> pages = Files.list(root.resolve("docs"))) {
            for (Path page : pages.filter(file -> file.toString().endsWith(".md"))
                    // Its files change from step to step. The plugin's TutorialIT follows those.
                    .filter(file -> !file.endsWith("tutorial.md"))
                    .sorted()
                    .toList()) {
                blocks.addAll(Block.allOf("docs/" + page.getFileName(), Files.readString(page)));
            }
        }

        assertThat(blocks).filteredOn(Block::isJava).hasSizeGreaterThan(20);
        assertThat(failures(blocks)).isEmpty();
    }

    @Test
    void acceptsEachFormOfBlock() throws IOException {
        assertThat(failures("""
                ```java
                import java.io.File;

                public record Pet(File photo) {}
                ```
                1. In a list:
                   ```java
                   Response response = app.handle(request);
                   Files.readString(Path.of("a"));
                   ```
                ```java
                public static String get(@Query Optional<Instant> since) { return ""; }
                ```
                ````markdown
                ```java
                only quoted
                ```
                ````
                ```yaml
                # src/main/app/[id]/segment.yaml
                name: '[key]'
                ```
                ```java
                // src/main/app/[id]/Handler.java
                package app.id;
                public class Handler { public static String get(String key) { return key; } }
                ```
                ```java
                // src/main/java/demo/Main.java
                package demo;
                class Main { Object link = app.AppRouter.paths().key("a"); }
                ```
                """)).isEmpty();
    }

    @Test
    void namesThePageAndLineOfEachBrokenExample() throws IOException {
        List<String> failures = failures("""
                # Broken
                ```java
                import java.io.File;
                class Types { Missing field; }
                ```
                ```java
                request.path();
                request.noSuchMethod();
                ```
                ```java
                int member() {
                    throw new Exception();
                }
                ```
                ```java
                request.path();
                int unfinished = ;
                ```
                ```java
                // src/main/app/[id]/Handler.java
                package app.id;
                public class Handler {
                    public static String get(String other) { return other; }
                }
                ```
                ```java
                // src/main/java/demo/Main.java
                package demo;
                class Main { List<String> notImported; }
                ```
                """);

        assertThat(failures)
                .map(failure -> failure.substring(0, failure.indexOf(": ")))
                .containsExactlyInAnyOrder(
                        "page.md:4", "page.md:8", "page.md:12", "page.md:17", "page.md:23", "page.md:29");
        assertThat(failures).anyMatch(failure -> failure.startsWith("page.md:23: [unknown-parameter]"));
    }

    private List<String> failures(String markdown) throws IOException {
        return failures(Block.allOf("page.md", markdown));
    }

    private List<String> failures(List<Block> blocks) throws IOException {
        try (ExampleCompiler compiler = new ExampleCompiler(directory)) {
            return compiler.failures(blocks);
        }
    }
}
