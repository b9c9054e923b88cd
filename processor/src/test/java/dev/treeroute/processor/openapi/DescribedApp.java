package dev.treeroute.processor.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.processor.FileRoutesProcessor;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A layout that the real processor has compiled, with its router and a description that swagger-parser accepts. */
record DescribedApp(String text, JsonNode document, ClassLoader loader) {
    private static final SchemaRegistry VALIDATORS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
    private static final String IMPORTS = """
            import com.fasterxml.jackson.annotation.*; import dev.treeroute.*; import java.math.*; import java.time.*;
            import java.util.*; import java.util.concurrent.*; import org.jspecify.annotations.*;
            import jakarta.validation.*; import jakarta.validation.constraints.*; import java.util.concurrent.Future;
            import tools.jackson.databind.PropertyNamingStrategies.*; import tools.jackson.databind.annotation.*;
            """;

    /** The files of a layout, by their paths inside it. Each class gets a package of its own, and common imports. */
    static final class Layout {
        private final Map<String, String> files = new LinkedHashMap<>();

        Layout file(String path, String text) {
            files.put(path, path.endsWith(".java") ? "package p" + files.size() + ";" + IMPORTS + text : text);
            return this;
        }

        Layout handler(String folder, String members) {
            return file(folder + "/Handler.java", "public class Handler {\n" + members + "\n}");
        }

        Layout expression(String folder, String expression) {
            return file(folder + "/segment.yaml", "expression: '" + expression + "'");
        }

        /** The errors of a compilation. */
        List<String> compile(Path project, String resource, JavaCompiler compiler) throws IOException {
            List<File> sources = new ArrayList<>();
            for (Map.Entry<String, String> entry : files.entrySet()) {
                Path file = project.resolve("src/main/app/" + entry.getKey()).normalize();
                Files.createDirectories(file.getParent());
                Files.writeString(file, entry.getValue());
                if (entry.getKey().endsWith(".java")) {
                    sources.add(file.toFile());
                }
            }
            String main = "package app; @dev.treeroute.FileRoutes(openApi = \"" + resource + "\") class Main {}";
            sources.add(Files.writeString(project.resolve("Main.java"), main).toFile());
            String classes = Files.createDirectories(project.resolve("classes")).toString();
            DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
            try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
                JavaCompiler.CompilationTask task = compiler.getTask(
                        null,
                        manager,
                        diagnostics,
                        List.of(
                                "-parameters",
                                "-source",
                                "17",
                                "-target",
                                "17",
                                "-nowarn",
                                "-encoding",
                                "UTF-8",
                                "-s",
                                classes,
                                "-d",
                                classes,
                                "-cp",
                                classes + File.pathSeparator + System.getProperty("java.class.path"),
                                "-Atreeroute.project=" + project),
                        null,
                        manager.getJavaFileObjectsFromFiles(sources));
                task.setProcessors(List.of(new FileRoutesProcessor()));
                task.call();
            }
            return diagnostics.getDiagnostics().stream()
                    .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                    .map(Object::toString)
                    .toList();
        }

        DescribedApp build(Path project) throws IOException {
            return build(project, ToolProvider.getSystemJavaCompiler());
        }

        DescribedApp build(Path project, JavaCompiler compiler) throws IOException {
            assertThat(compile(project, "api/openapi.json", compiler)).isEmpty();
            String text = Files.readString(project.resolve("classes/api/openapi.json"));
            SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(text);
            assertThat(parsed.getMessages()).isEmpty();
            assertThat(parsed.isOpenapi31()).isTrue();
            JsonNode document = JsonMapper.shared().readTree(text);
            assertThat(document.findValuesAsString("$ref"))
                    .allMatch(reference -> document.at(reference.substring(1)).isObject());
            assertThat(document.findValuesAsString("operationId")).doesNotHaveDuplicates();
            URL[] path = {project.resolve("classes").toUri().toURL()};
            return new DescribedApp(
                    text, document, new URLClassLoader(path, getClass().getClassLoader()));
        }
    }

    Response handle(Request request) {
        try {
            return ((Endpoint) loader.loadClass("app.AppRouter")
                            .getMethod("create")
                            .invoke(null))
                    .handle(request);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("No router", e);
        }
    }

    JsonNode path(String template) {
        return document.required("paths").required(template);
    }

    JsonNode operation(String method, String template) {
        return path(template).required(method);
    }

    /** The schema itself, or the one that it refers to. */
    JsonNode resolved(JsonNode schema) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asString().substring(1)) : schema;
    }

    /** Checks the real answer to a request against the response that is described for its status. */
    void assertAnswers(Request request, String template, String listedAs) {
        Response response = handle(request);
        JsonNode responses = operation(request.method().name().toLowerCase(Locale.ROOT), template)
                .required("responses");
        String status = Integer.toString(response.status());
        assertThat(responses.has(status) ? status : "default").isEqualTo(listedAs);
        JsonNode content = responses.required(listedAs).path("content");
        String type = response.header("Content-Type").orElse("").replaceFirst(";.*", "");
        if (type.isEmpty()) {
            assertThat(content.isEmpty() || content.has("*/*")).isTrue();
        } else if (content.has(type) && type.endsWith("json")) {
            String body = response.text();
            assertThat(violations(content.get(type).path("schema"), body))
                    .as(body)
                    .isEmpty();
        } else {
            assertThat(content.propertyNames()).containsAnyOf(type, "*/*");
        }
    }

    /** Validates with every object closed, so that a property which the description lacks or misnames is found. */
    List<String> violations(JsonNode schema, String json) {
        ObjectNode root =
                schema.isMissingNode() ? JsonMapper.shared().createObjectNode() : (ObjectNode) schema.deepCopy();
        root.set("components", document.get("components").deepCopy());
        for (JsonNode each : root.get("components").get("schemas")) {
            if (each.has("properties")) {
                ((ObjectNode) each).put("additionalProperties", false);
            }
        }
        return VALIDATORS.getSchema(root).validate(JsonMapper.shared().readTree(json)).stream()
                .map(Object::toString)
                .toList();
    }
}
