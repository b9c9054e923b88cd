package sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The description as its usual readers see it. It is skipped unless {@code npm} is on the PATH. */
class TypeScriptIT {
    private final Path project = Path.of("target/typescript").toAbsolutePath();

    @Test
    void redoclyAcceptsItAndAGeneratedClientUsesIt(@TempDir Path directory) throws Exception {
        assumeTrue(Conditions.onPath("npm").isPresent(), "npm is not on the PATH");
        Files.createDirectories(project);
        for (String file : List.of("package.json", "client.ts")) {
            Files.copy(
                    Path.of("src/test/typescript", file), project.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        }
        run("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", "--prefer-offline");

        try (RunningJar app = RunningJar.in(directory)) {
            Files.writeString(
                    project.resolve("openapi.json"),
                    app.get("/api/openapi.json").body());
            run("npm", "run", "lint");
            run("npm", "run", "build");

            assertThat(run("node", "client.js", app.uri("/").toString(), RunningJar.TOKEN)
                            .lines())
                    .containsExactly("created Ada at /api/users/1", "read 36", "400 for age name", "401");
        }
    }

    private String run(String... command) throws Exception {
        Path log = project.resolve("output.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("REDOCLY_TELEMETRY", "off", "REDOCLY_SUPPRESS_UPDATE_NOTICE", "true"));
        Process process = builder.start();
        try {
            boolean passed = process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0;
            assertThat(passed)
                    .as("%s:%n%s", List.of(command), Files.readString(log))
                    .isTrue();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }
}
