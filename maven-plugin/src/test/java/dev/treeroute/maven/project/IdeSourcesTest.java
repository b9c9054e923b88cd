package dev.treeroute.maven.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdeSourcesTest {
    @TempDir
    Path project;

    @ParameterizedTest
    @CsvSource({
        "users/[id]/(get)/Handler.java, package a.b; public class Handler {}, a/b/Handler.java",
        "users/id.middleware.java, package users; class IdStep {}, users/IdStep.java",
        "x/Handler.java, package y; class Other {} class Handler {}, y/Handler.java",
        "users/$id/Handler.java, package users.$id; class Handler {},",
        "[id]/Handler.java, class Handler {},",
        "[id]/package-info.java, package a;,"
    })
    void onlyAFileThatIsNotWhereItsPackageSaysIsCopied(String file, String source, String copy) throws IOException {
        write(file, source);

        update();

        assertThat(copies()).isEqualTo(copy == null ? List.of() : List.of(copy));
    }

    @Test
    void aCopyKeepsItsLinesAndFollowsItsOriginal() throws IOException {
        Path original = write("a*/Handler.java", "\uFEFFpackage a;\nclass Handler {}");
        assertThat(update()).isTrue();
        assertThat(project.resolve("copies/a/Handler.java"))
                .hasContent("/* A COPY for the IDE. Edit app/a?/Handler.java */ package a;\nclass Handler {}");
        assertThat(update()).isFalse();

        Files.writeString(original, "package b; class Handler {}");

        assertThat(update()).isTrue();
        assertThat(copies()).containsExactly("b/Handler.java");
    }

    private Path write(String path, String source) throws IOException {
        Path file = project.resolve("app").resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, source);
    }

    private boolean update() throws IOException {
        Layout layout = new Layout(project, project.resolve("app"), "app.AppRouter", "", false, false);
        return IdeSources.update(layout, layout.folder(), project.resolve("copies"));
    }

    private List<String> copies() {
        return SourceTree.of(project.resolve("copies")).files().stream()
                .map(file -> Layout.relative(project.resolve("copies"), file))
                .toList();
    }
}
