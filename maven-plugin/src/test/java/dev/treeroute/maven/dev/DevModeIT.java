package dev.treeroute.maven.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.maven.UserProject;
import dev.treeroute.maven.project.Layout;
import dev.treeroute.maven.project.SourceTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The goal in a real Maven, on a project with the README's lines. */
class DevModeIT {
    private static final String HANDLER = "src/main/app/hello/(get)/Handler.java";
    private static final String MAIN = """
            package demo;
            public class Main {
                public static void main(String[] args) {
                    System.out.println("with " + java.util.List.of(args) + System.getProperty("p") + System.getenv("E"));
                    dev.treeroute.jetty.Server.run(app.AppRouter.create());
                    System.out.println("closed");
                }
            }""";

    @TempDir
    Path folder;

    private final List<ProcessHandle> started = new ArrayList<>();
    private final DevClient client = new DevClient(this::log);
    private Process process;

    @AfterEach
    void stop() {
        if (process != null) {
            process.descendants().forEach(started::add);
            process.destroyForcibly();
        }
        started.forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void editBreakFixAndDeleteAndThenBuildAsUsual() throws Exception {
        UserProject project = UserProject.withReadmeLines(folder.resolve("shop"))
                .editPom("<build>", """
                        <build><resources><resource>
                          <directory>src/main/resources</directory><filtering>true</filtering><targetPath>t</targetPath>
                        </resource></resources>""")
                .editPom(
                        "<executions>",
                        "<configuration><environment><E>e</E></environment></configuration><executions>")
                .write("src/main/java/demo/Main.java", MAIN)
                .write("src/main/resources/name.txt", "I am ${project.artifactId}")
                .write(
                        "src/main/app/name/Handler.java",
                        DevApp.handler("name", "Handler.class.getResourceAsStream(\"/t/name.txt\")"))
                .write(HANDLER, hello("broken from the start"));
        start(project.command("treeroute:dev", "-Dtreeroute.args=a 'b c'", "-Dtreeroute.jvmArgs=-Dp=p"));
        client.expect("/hello", 500, "\"tag\" : \"java\"", HANDLER, "\"line\" : 3");

        project.write(HANDLER, hello("\"one\""));
        client.expect("/hello", 200, "one");
        client.expect("/name", 200, "I am shop");
        client.expect("/_treeroute?request=/hello", 200, "card matched", HANDLER);
        assertThat(log()).contains("with [a, b c]pe", HANDLER + ":3");

        project.write(HANDLER, hello("\"two\""));
        client.expect("/hello", 200, "two");
        project.write("src/main/resources/name.txt", "still ${project.artifactId}");
        client.expect("/name", 200, "still shop");
        project.write("src/main/app/[a/Handler.java", DevApp.handler("a", "1"));
        client.expect("/hello", 500, "unbalanced-brackets", "src/main/app/[a");
        project.delete("src/main/app/[a").delete("src/main/app/hello");
        client.expect("/hello", 404);
        project.editPom("<build>", "<build> ");
        client.expectLog("pom.xml has changed");
        assertThat(client.addresses()).hasSize(1);

        // A killed Maven runs no hook, yet the app must end, and end properly.
        process.descendants().forEach(started::add);
        process.destroyForcibly();
        for (ProcessHandle child : started) {
            client.until("the app has ended", () -> child.info().command().isEmpty());
        }
        assertThat(project.path("target/classes")).doesNotExist();

        project.mvn("compile").succeeded();
        Path classes = project.path("target/classes");
        assertThat(SourceTree.of(classes).folders().stream().map(each -> Layout.relative(classes, each)))
                .containsExactlyInAnyOrder("", "app", "demo", "routes", "routes/pname", "t");

        String classPath =
                DevApp.libraries().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        start(new ProcessBuilder(java, "-cp", classes + File.pathSeparator + classPath, "demo.Main")
                .redirectErrorStream(true));
        client.expect("/name", 200, "still shop");
        assertThat(client.get("/_treeroute").statusCode()).isEqualTo(404);
    }

    private UserProject reactor() throws IOException {
        UserProject root = new UserProject(folder.resolve("root"));
        root.write("pom.xml", UserProject.pom(root.directory(), """
                <packaging>pom</packaging><modules><module>words</module><module>web</module></modules>
                <build><pluginManagement><plugins><plugin>
                  <groupId>dev.treeroute</groupId><artifactId>treeroute-maven-plugin</artifactId><version>%s</version>
                </plugin></plugins></pluginManagement></build>""".formatted(UserProject.VERSION)));
        root.write("words/pom.xml", UserProject.pom(root.path("words"), """
<parent><groupId>com.example</groupId><artifactId>root</artifactId><version>1</version></parent>"""))
                .write(
                        "words/src/main/java/words/Words.java",
                        "package words; public class Words { public static String hi() { return \"hi\"; } }");
        UserProject.withReadmeLines(root.path("web"))
                .editPom("<dependencies>", """
                        <dependencies><dependency>
                          <groupId>com.example</groupId><artifactId>words</artifactId><version>1</version>
                        </dependency>""")
                .write("src/main/java/demo/Main.java", MAIN)
                .write(HANDLER, hello("words.Words.hi()"));
        return root;
    }

    @Test
    void reloadsAfterAChangeToASiblingModuleAndWithProcessorsThatKeepState() throws Exception {
        String words = "words/src/main/java/words/Words.java";
        String motto = "words/src/main/resources/motto.txt";
        String paths = "<annotationProcessorPaths>";
        UserProject root = reactor().edit("words/pom.xml", "</parent>", """
                </parent><build><resources><resource>
                <directory>src/main/resources</directory><filtering>true</filtering></resource></resources></build>""").write(motto, "from ${project.artifactId}");
        UserProject web = new UserProject(root.path("web"))
                .depend("io.avaje:avaje-inject:12.1")
                .depend("io.avaje:avaje-jsonb:3.9")
                .editPom(
                        paths,
                        paths
                                + UserProject.artifact("path", "io.avaje:avaje-inject-generator:12.1")
                                + UserProject.artifact("path", "io.avaje:avaje-jsonb-generator:3.9"))
                .write("src/main/java/demo/Greeter.java", """
                        package demo;
                        @jakarta.inject.Singleton public class Greeter {
                            @io.avaje.jsonb.Json public record Greeting(String text) {}
                            public String greet() { return io.avaje.jsonb.Jsonb.builder().build().toJson(new Greeting("one")); }
                        }""")
                .write(
                        "src/main/app/greet/Handler.java",
                        DevApp.handler(
                                "greet", "io.avaje.inject.BeanScope.builder().build().get(demo.Greeter.class).greet()"))
                .write(
                        "src/main/app/motto/Handler.java",
                        DevApp.handler("motto", "words.Words.class.getResourceAsStream(\"/motto.txt\")"));
        start(root.command("treeroute:dev"));
        client.expect("/hello", 200, "hi");
        client.expect("/motto", 200, "from words");
        client.expect("/greet", 200, "{\"text\":\"one\"}");

        web.edit("src/main/java/demo/Greeter.java", "one", "two");
        client.until(
                "the JVM has been restarted for avaje's services",
                () -> client.addresses().size() == 2);
        client.expect("/greet", 200, "{\"text\":\"two\"}");
        web.delete("src/main/java/demo/Greeter.java").delete("src/main/app/greet");
        client.until("the app provides none any more", () -> client.addresses().size() == 3);
        client.expect("/greet", 404);

        root.edit(words, "\"hi\"", "missing");
        client.expect("/hello", 500, "../" + words);
        root.edit(words, "missing", "\"ho\"");
        client.expect("/hello", 200, "ho");
        root.edit(motto, "from", "still");
        client.expect("/motto", 200, "still words");
        root.edit("words/pom.xml", "<build>", "<build> ").editPom("<build>", "<build> ");
        client.expectLog("] ../words/pom.xml has changed");
        client.expectLog("] ../pom.xml has changed");
        assertThat(client.addresses()).hasSize(3);
    }

    @Test
    void runsTheAppOfAReactorWithoutWatchingAndStopsItOnSigterm() throws Exception {
        ProcessBuilder maven = reactor().command("treeroute:dev");
        maven.environment().put("TREEROUTE_HOTRELOAD", "false");
        start(maven);
        client.expect("/hello", 200, "hi");
        client.expectLog("Watching is off");

        process.descendants().forEach(started::add);
        process.destroy();

        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(log()).contains("closed").doesNotContain("[ERROR]");
    }

    private static String hello(String expression) {
        return "package hello;\npublic class Handler {\npublic String handle() { return " + expression + "; }\n}";
    }

    private void start(ProcessBuilder builder) throws IOException {
        builder.environment().put("TREEROUTE_PORT", "0");
        builder.environment().put("TREEROUTE_ADDRESS", "localhost");
        process = builder.redirectOutput(folder.resolve("log.txt").toFile()).start();
    }

    private String log() {
        return SourceTree.text(folder.resolve("log.txt"));
    }
}
