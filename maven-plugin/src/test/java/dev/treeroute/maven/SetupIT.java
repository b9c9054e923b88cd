package dev.treeroute.maven;

import static dev.treeroute.maven.Reactor.failureOf;
import static dev.treeroute.maven.Sources.APP;
import static dev.treeroute.maven.UserProject.artifact;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which real projects differ from the README's. */
class SetupIT {
    private static final String PATHS = "<annotationProcessorPaths>";
    private static final String ROUTER = "target/classes/app/AppRouter.class";

    private Path directory;
    private Reactor reactor;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        this.directory = directory;
        reactor = new Reactor(directory.resolve("root"));
    }

    private UserProject module(String name) throws IOException {
        return reactor.add(name).write(APP + "[id]/Handler.java", Sources.handler("app.id", "get"));
    }

    private static UserProject withoutPaths(UserProject module) throws IOException {
        return module.editPom(PATHS, "<!--").editPom("</annotationProcessorPaths>", "-->");
    }

    @Test
    void aBuildThatWouldGiveNoRouterFailsAndSaysWhy() throws Exception {
        reactor.add("no-folder");
        withoutPaths(module("no-processor"));
        module("switched-off").editPom("<properties>", "<properties><maven.compiler.proc>none</maven.compiler.proc>");
        module("off-in-execution").editPom("</configuration>", """
                </configuration><executions><execution><id>default-compile</id>
                <configuration><compilerArgs><arg>-proc:none</arg></compilerArgs></configuration></execution></executions>""");
        module("left-out").editPom(PATHS, "<includes><include>**/Handler.java</include></includes>" + PATHS);
        module("old-compiler").editPom("3.16.0", "3.1");
        withoutPaths(module("hidden"))
                .editPom(
                        "<configuration>",
                        "<configuration><compilerArgs><arg>--processor-path=lib</arg></compilerArgs>");
        UserProject classPath =
                withoutPaths(module("class-path")).depend("dev.treeroute:treeroute-processor:" + UserProject.VERSION);

        String log = reactor.root().mvn("compile", "--fail-at-end").failed();

        assertThat(failureOf("no-folder", log)).contains("[layout-missing]", "src/main/app");
        assertThat(failureOf("no-processor", log)).contains("[processor-missing]", PATHS, UserProject.VERSION);
        assertThat(failureOf("switched-off", log)).contains("switched off");
        assertThat(failureOf("off-in-execution", log)).contains("switched off");
        assertThat(failureOf("left-out", log)).contains("<include>**/AppRouterLayout.java</include>");
        assertThat(failureOf("old-compiler", log)).contains("3.1 ignores", "<version>3.16.0</version>");
        assertThat(failureOf("hidden", log)).contains("AppRouterLayout.java", "cannot find symbol");
        if (Runtime.version().feature() >= 23) {
            assertThat(failureOf("class-path", log)).contains("only on the class path", PATHS);
        } else {
            assertThat(classPath.path(ROUTER)).exists();
        }
    }

    @Test
    void newWritesToTheOneModuleThatIsNotSkipped() throws Exception {
        UserProject skipped =
                module("skipped").editPom("<properties>", "<properties><treeroute.skip>true</treeroute.skip>");
        UserProject routed = module("routed");
        reactor.root().editPom("<modules>", """
<build><pluginManagement><plugins>%s</plugins></pluginManagement></build><modules>""".formatted(
                        artifact("plugin", "dev.treeroute:treeroute-maven-plugin:" + UserProject.VERSION)));

        reactor.root().mvn("treeroute:new", "-Droute=GET /pets").succeeded();

        assertThat(routed.path(APP + "pets")).isDirectory();
        assertThat(skipped.path(APP + "pets")).doesNotExist();
    }

    @Test
    void checkAndCompileWorkInEveryShapeOfProject() throws Exception {
        UserProject library = reactor.add("library");
        library.write(
                        "pom.xml",
                        library.read("pom.xml").replaceFirst("(?s)<plugin>\\s*<groupId>dev.treeroute.*?</plugin>", ""))
                .write("src/main/java/lib/User.java", "package lib; public record User(String name) {}");
        library.editPom("<groupId>", artifact("parent", "com.example:root:1") + "<groupId>");
        UserProject processors = reactor.add("processors")
                .depend("com.example:library:1")
                .editPom(
                        PATHS,
                        PATHS
                                + artifact("path", "org.projectlombok:lombok:1.18.48")
                                + artifact("path", "org.mapstruct:mapstruct-processor:1.6.3"))
                .write(APP + "_lib/Users.java", """
                        package app;
                        @org.mapstruct.Mapper public interface Users { record Row(String name) {} lib.User of(Row row); }""")
                .write(APP + "Handler.java", """
                        package app;
                        @lombok.RequiredArgsConstructor public class Handler {
                            private final UsersImpl users;
                            public lib.User get() { return users.of(new Users.Row("a")); }
                            static Object app() { return AppRouter.create(new UsersImpl()); }
                        }""");
        processors.depend("org.projectlombok:lombok:1.18.48").depend("org.mapstruct:mapstruct:1.6.3");
        UserProject generator = reactor.add("generator");
        generator
                .write("pom.xml", UserProject.pom(generator.directory(), """
                <properties><maven.compiler.release>17</maven.compiler.release><maven.compiler.proc>none</maven.compiler.proc></properties>
                <build><plugins>%s</plugins></build>""".formatted(
                                artifact("plugin", "org.apache.maven.plugins:maven-compiler-plugin:3.16.0"))))
                .write("src/main/resources/META-INF/services/javax.annotation.processing.Processor", "gen.Motto")
                .write("src/main/java/gen/Motto.java", """
                        package gen;
                        import javax.annotation.processing.*;
                        @SupportedAnnotationTypes("*")
                        public class Motto extends AbstractProcessor {
                            private boolean done;
                            public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> types, RoundEnvironment round) {
                                if (done) return false;
                                done = true;
                                try (var out = processingEnv.getFiler().createSourceFile("made.Made").openWriter()) {
                                    out.write("package made; public record Made(int n) {}");
                                } catch (java.io.IOException e) { throw new RuntimeException(e); }
                                return false;
                            }
                            public javax.lang.model.SourceVersion getSupportedSourceVersion() { return javax.lang.model.SourceVersion.latest(); }
                        }""");
        UserProject generated = reactor.add("generated")
                .editPom(PATHS, PATHS + artifact("path", "com.example:generator:1"))
                .write(
                        APP + "Handler.java",
                        Sources.type("app", "Handler", "public made.Made get() { return new made.Made(1); }"));
        UserProject two = module("two-layouts")
                .write(
                        "src/main/java/demo/Admin.java",
                        "package demo; @dev.treeroute.FileRoutes(\"src/main/admin\") class Admin {}")
                .write("src/main/admin/[name]/Handler.java", Sources.handler("admin.name", "get"));
        module("elsewhere").editPom("<build>", "<build><directory>../../out</directory>");
        UserProject own = module("own-annotation")
                .write("src/main/java/demo/Main.java", "package demo; @dev.treeroute.FileRoutes class Main {}");
        UserProject plain = reactor.add("plain")
                .editPom(
                        "<goals>",
                        "<configuration><folder>src/main/java/demo/web</folder><router>demo.Web</router></configuration><goals>")
                .write("src/main/java/demo/web/$id/Handler.java", Sources.handler("demo.web.$id", "get"));
        UserProject modular =
                module("modular").write("src/main/java/module-info.java", "module demo { requires dev.treeroute; }");
        reactor.root().editPom("<modules>", """
                <build><pluginManagement><plugins>%s</plugins></pluginManagement></build><modules>""".formatted(
                        artifact("plugin", "dev.treeroute:treeroute-maven-plugin:" + UserProject.VERSION)));
        module("warned").editPom("strict>true", "strict>false").write(APP + "(put)/README", "");

        String log = reactor.root()
                .mvn("treeroute:check", "-Dtreeroute.failOnWarning", "--fail-at-end")
                .failed();
        assertThat(failureOf("warned", log)).as(log).contains("0 errors and 1 warning, and failOnWarning is set");
        assertThat(log.lines().filter(line -> line.contains("Checked 1 route: 0 errors")))
                .as(log)
                .hasSize(7);

        // From inside one module's routes, which no other module may take for its own.
        new UserProject(own.path(APP))
                .mvn("-f", reactor.root().path("pom.xml").toString(), "compile")
                .succeeded();
        assertThat(processors.path(ROUTER)).exists();
        assertThat(directory.resolve("out/classes/app/AppRouter.class")).exists();
        assertThat(own.path("target/classes/demo/AppRouter.class")).exists();
        assertThat(own.path(ROUTER)).doesNotExist();
        assertThat(plain.path("target/classes/demo/Web.class")).exists();
        assertThat(modular.path(ROUTER)).exists();
        assertThat(generated.path(ROUTER)).exists();
        assertThat(two.path(ROUTER)).exists();
        assertThat(two.path("target/classes/demo/AppRouter.class")).exists();
    }
}
