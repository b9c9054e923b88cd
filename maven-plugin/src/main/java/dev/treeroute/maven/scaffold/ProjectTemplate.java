package dev.treeroute.maven.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/**
 * A new project, from the templates beside this class.
 *
 * @param plain whether its routes are in the plain spelling
 * @param version Treeroute's
 */
public record ProjectTemplate(String groupId, String artifactId, boolean plain, String version) {
    private static final Pattern ID = Pattern.compile("\\w[\\w-]*(\\.[\\w-]+)*");
    private static final Pattern PLACEHOLDER = Pattern.compile("@(\\w+)@");

    /** Writes it to a folder of its name, which must be absent or hold nothing but a repository. */
    public void writeIn(Path parent) throws IOException, MojoFailureException {
        for (String id : new String[] {groupId, artifactId}) {
            if (!ID.matcher(id).matches()) {
                throw new MojoFailureException("\"" + id + "\" is not a Maven id. Use ASCII letters, digits, dots and"
                        + " dashes, as in -DgroupId=com.example -DartifactId=my-shop.");
            }
        }
        Path project = parent.resolve(artifactId);
        if (!isVacant(project)) {
            throw new MojoFailureException(
                    project + " exists and is not empty. Choose another name with -DartifactId=. Nothing was written.");
        }
        String base = Stream.concat(Stream.of(groupId.split("\\.", -1)), Stream.of(artifactId))
                .map(Destination::packagePart)
                .collect(Collectors.joining("."))
                // No class loader but the JDK's own may define a class there.
                .replaceFirst("^java\\.", "java_.");
        String sources = "src/main/java/" + base.replace('.', '/');
        String routes = plain ? sources + "/app" : "src/main/app";
        String helloFolder = routes + (plain ? "/hello/$name" : "/hello/[name]/(get)");
        String homeFolder = routes + (plain ? "" : "/(get)");
        Map<String, String> values = Map.of(
                "groupId",
                groupId,
                "artifactId",
                artifactId,
                "version",
                version,
                "image",
                artifactId.toLowerCase(Locale.ROOT),
                "package",
                base,
                "routes",
                routes,
                "homeFolder",
                homeFolder,
                "homePackage",
                base + (plain ? ".app" : ".app.get"),
                "helloPackage",
                base + (plain ? ".app.hello.$name" : ".app.hello.name.get"),
                "method",
                plain ? "get" : "handle");
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(project.resolve("pom.xml"), fill("pom", values));
        files.put(project.resolve(".gitignore"), "target/\n");
        files.put(project.resolve("Dockerfile"), fill("docker", values));
        files.put(project.resolve("src/test/java/" + base.replace('.', '/') + "/AppTest.java"), fill("test", values));
        files.put(project.resolve(sources + "/Main.java"), fill("main", values));
        files.put(project.resolve(homeFolder + "/Handler.java"), fill("home", values));
        files.put(project.resolve(helloFolder + "/Handler.java"), fill("hello", values));
        try (NewFiles written = new NewFiles()) {
            written.write(files);
            written.keep();
        }
    }

    private static boolean isVacant(Path project) throws IOException {
        if (!Files.isDirectory(project)) {
            return !Files.exists(project);
        }
        try (Stream<Path> entries = Files.list(project)) {
            return entries.allMatch(entry -> entry.endsWith(".git"));
        }
    }

    private static String fill(String name, Map<String, String> values) throws IOException {
        try (InputStream template = Objects.requireNonNull(ProjectTemplate.class.getResourceAsStream(name + ".txt"))) {
            return PLACEHOLDER
                    .matcher(new String(template.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(found -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(found.group(1)))));
        }
    }
}
