package dev.treeroute.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what the tutorial says, block by block, and expects what it shows. */
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    private UserProject project;
    private RunningApp app;
    private boolean developing;
    private int requests;

    @Test
    void everyStepWorks(@TempDir Path directory) throws Exception {
        project = new UserProject(directory);
        Matcher block = BLOCK.matcher(Files.readString(StagedRepository.ROOT.resolve("docs/tutorial.md"))
                .replace("\r", ""));
        try {
            while (block.find()) {
                follow(block.group(1), block.group(2));
            }
        } finally {
            stop();
        }
        assertThat(requests).isGreaterThan(5);
        assertThat(project.path("target/surefire-reports")).isDirectoryContaining("glob:**AppTest.txt");
    }

    private void follow(String language, String text) throws Exception {
        switch (language) {
            case "java" -> project.write(text.lines().findFirst().orElseThrow().substring("// ".length()), text);
            case "xml" -> {
                String pom = project.read("pom.xml");
                project.write(
                        "pom.xml",
                        new StringBuilder(pom)
                                .insert(pom.lastIndexOf("</dependencies>"), text)
                                .toString());
            }
            case "sh" -> {
                for (String line : text.lines().toList()) {
                    run(words(line));
                }
            }
            case "console" -> {
                for (String exchange : text.substring(2).split("(?m)^\\$ ", -1)) {
                    String[] lines = exchange.split("\n", 2);
                    ask(words(lines[0]), lines[1].strip());
                }
            }
            case "text" -> {
                app.client.expect("/", 500, text.substring(1, text.indexOf(']')));
                for (String line : text.lines().toList()) {
                    app.client.expectLog(line.strip());
                }
            }
            default -> throw new AssertionError("What does a reader do with " + language + "?");
        }
    }

    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group(word.group(1) == null ? 2 : 1))
                .toList();
    }

    private void run(List<String> command) throws Exception {
        String[] arguments = command.stream().skip(1).toArray(String[]::new);
        if (command.get(0).equals("cd")) {
            project = new UserProject(project.path(arguments[0]));
            return;
        }
        stop();
        developing = command.contains("treeroute:dev");
        if (developing) {
            app = new RunningApp(project, project.command(arguments));
        } else if (command.get(0).equals("java")) {
            app = RunningApp.java(project, arguments);
        } else {
            assertThat(command.get(0)).isEqualTo("mvn");
            project.mvn(arguments).succeeded();
        }
    }

    /** As curl would. A reader takes longer than a reload, so an answer of the code before the last save is asked for again. */
    private void ask(List<String> curl, String expected) throws Exception {
        String body = "";
        String path = "";
        List<String> headers = new ArrayList<>();
        for (int i = 1; i < curl.size(); i++) {
            switch (curl.get(i)) {
                case "-H" -> headers.addAll(List.of(curl.get(++i).split(": ", 2)));
                case "--json" -> {
                    body = curl.get(++i);
                    headers.addAll(List.of("Content-Type", "application/json"));
                }
                default -> path = curl.get(i).substring("localhost:8080".length());
            }
        }
        String answer = "";
        for (int tries = developing ? 300 : 1; tries > 0 && !answer.equals(expected); tries--) {
            Thread.sleep(developing ? 100 : 0);
            answer = app.client
                    .send(body.isEmpty() ? "GET" : "POST", path, body, headers.toArray(String[]::new))
                    .body();
        }
        assertThat(answer).as(curl + "\n" + app.log()).isEqualTo(expected);
        requests++;
    }

    private void stop() {
        if (app != null) {
            app.close();
        }
    }
}
