package dev.treeroute.maven.project;

import static dev.treeroute.maven.Sources.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.maven.Snapshot;
import dev.treeroute.maven.Sources;
import dev.treeroute.maven.UserProject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @FileRoutes                                              | src/main/app demo.AppRouter
            @dev.treeroute.FileRoutes("routes")                      | routes demo.AppRouter
            @FileRoutes(router = "Api", /* ) */ value = "a)//b")     | a)//b demo.Api
            @FileRoutes(value = "a\\\\b", openApi = "api.json")      | a\\b demo.AppRouterapi.json
            @FileRoutes(Paths.APP)                                   |
            @FileRoutes("src/" + "app")                              |
            /** Needs no @FileRoutes. */                             |
            @Note("@FileRoutes")                                     |
            @FileRoutesOfMine                                        |
            """)
    void readsTheProjectsOwnAnnotation(String annotation, String expected) {
        assertThat(OwnAnnotation.read(directory, "package demo;\n" + annotation + " class Main { char c = '\"'; }")
                        .map(own -> own.folder() + " " + own.router() + own.openApi())
                        .orElse(null))
                .isEqualTo(expected);
    }

    @Test
    void anOwnAnnotationOnTheSameFolderNamesTheRouter() throws Exception {
        List<OwnAnnotation> own =
                List.of(new OwnAnnotation(directory.resolve("Main.java"), "./src/main/app/", "demo.Api", ""));
        assertThat(Layout.of(directory, null, null, null, own))
                .isEqualTo(new Layout(directory, directory.resolve(APP), "demo.Api", "", true, false));
        assertThat(Layout.of(directory, "other", null, null, own).router()).isEqualTo("app.AppRouter");
        assertThatThrownBy(() -> Layout.of(directory, null, "app.Other", null, own))
                .hasMessageContainingAll("Main.java", "Remove the annotation");
    }

    @ParameterizedTest
    @CsvSource({"., a.B, whole module", "app, AppRouter, its package", "app, a.class.B, its package"})
    void refusesBadParameters(String folder, String router, String message) {
        assertThatThrownBy(() -> Layout.of(directory, folder, router, null, List.of()))
                .hasMessageContaining(message);
    }

    @Test
    void theAnnotatedClassIsTheSameInEveryCheckout() throws Exception {
        assertThat(annotatedClass("a", "expression: a\n")).isEqualTo(annotatedClass("b", "\uFEFFexpression: a\r\n"));
        assertThat(annotatedClass("a", "expression: b\n")).isNotEqualTo(annotatedClass("b", "expression: a\n"));
    }

    private String annotatedClass(String name, String yaml) throws Exception {
        UserProject project = new UserProject(directory.resolve(name)).write(APP + "[id]/segment.yaml", yaml);
        return Files.readString(LayoutClass.write(Sources.layout(project.directory(), APP), project.path("out"))
                .orElseThrow());
    }

    @Test
    void renamingTheRouterLeavesOneAnnotatedClass() throws Exception {
        Path out = directory.resolve("out");
        LayoutClass.write(Sources.layout(directory, APP), out);
        LayoutClass.write(Layout.of(directory, null, "web.Api", null, List.of()), out);
        assertThat(Snapshot.of(out)).containsOnlyKeys("web/", "web/ApiLayout.java");
    }
}
