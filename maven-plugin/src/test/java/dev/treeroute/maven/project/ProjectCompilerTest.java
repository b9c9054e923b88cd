package dev.treeroute.maven.project;

import static dev.treeroute.maven.Sources.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.Request;
import dev.treeroute.maven.Sources;
import dev.treeroute.maven.UserProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectCompilerTest {
    private UserProject project;
    private Layout layout;

    @BeforeEach
    void write(@TempDir Path directory) throws Exception {
        project = new UserProject(directory)
                .write(APP + "[id]/Handler.java", Sources.handler("app.id", "get"))
                .write(
                        "src/main/java/demo/Main.java",
                        "package demo;\nimport app.AppRouter;\nclass Main { Object app = AppRouter.create(); }");
        layout = Sources.layout(directory, APP);
    }

    private Compilation compile(String configuration, Path... libraries) throws Exception {
        List<Path> classPath = new ArrayList<>(List.of(libraries));
        classPath.add(Sources.locationOf(Request.class));
        ProjectCompiler compiler = new ProjectCompiler(
                project.directory(),
                layout,
                List.of(project.path("src/main/java"), layout.folder()),
                classPath,
                List.of(libraries),
                ProcessorSetupTest.settings("3.16.0", configuration));
        return compiler.compile(project.path("out"));
    }

    @Test
    void givesTheRoutesAndTheClasses() throws Exception {
        Compilation compilation = compile("");
        assertThat(compilation.findings()).isEmpty();
        assertThat(compilation.table().routes()).hasToString("[GET /{id}]");
        assertThat(compilation.classes().resolve("app/AppRouter.class")).exists();
    }

    @Test
    void aLayoutErrorIsNotBuriedUnderMissingRouters() throws Exception {
        project.write(APP + "[name]/Handler.java", Sources.handler("app.name", "get"));
        assertThat(compile("").findings()).extracting(Finding::tag).containsExactly("route-conflict");
    }

    @Test
    void aCopiedHandlerIsToldItsPackageLine() throws Exception {
        project.write(APP + "copy/Handler.java", Sources.handler("app.id", "get"));
        assertThat(compile("").errors())
                .filteredOn(finding -> finding.text().contains("package app.copy;"))
                .extracting(Finding::tag)
                .containsExactly("duplicate-class");
    }

    @Test
    void javacsErrorsHaveFileAndLine() throws Exception {
        project.edit(APP + "[id]/Handler.java", "return", "return 1 +;");
        assertThat(compile("").errors().get(0).text())
                .isEqualTo("[java] illegal start of expression:\n  src/main/app/[id]/Handler.java:4");
    }

    @Test
    void runsTheProjectsOwnProcessors() throws Exception {
        project.write(
                APP + "[id]/Handler.java",
                "package app.id; @lombok.RequiredArgsConstructor public class Handler {"
                        + " private final java.time.Clock clock; public String get() { return \"\" + clock; } }");
        project.edit("src/main/java/demo/Main.java", "create()", "create(java.time.Clock.systemUTC())");
        assertThat(compile("", Sources.locationOf(lombok.Data.class)).errors()).isEmpty();
    }

    @Test
    void passesOverExcludedSourcesAndLitter() throws Exception {
        project.write("src/main/java/draft/Draft.java", "not Java").write(APP + "._Handler.java", "\0\5");
        assertThat(compile("<excludes><exclude>draft/**</exclude></excludes>").errors())
                .isEmpty();
    }

    @Test
    void aReleaseThatThisJdkLacksIsExplained() {
        assertThatThrownBy(() -> compile("<release>999</release>")).hasMessageContainingAll("999", "JAVA_HOME");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePluginsStrictMakesFindingsErrors(boolean ownAnnotation) throws Exception {
        project.write(APP + "Middleware.kt", "");
        if (ownAnnotation) {
            project.write("src/main/java/app/Routes.java", "package app; @dev.treeroute.FileRoutes class Routes {}");
        }
        layout = new Layout(layout.project(), layout.folder(), layout.router(), "", ownAnnotation, false);
        assertThat(compile("").errors()).isEmpty();

        layout = layout.withStrict(true);
        assertThat(compile("").errors()).extracting(Finding::tag).containsExactly("foreign-file");
    }
}
