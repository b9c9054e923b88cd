package dev.treeroute.processor.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.processor.model.RouteTable;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The OpenAPI document of a route table. */
final class Description {
    /** Those for which a path item has a field, in its order. */
    private static final List<String> METHODS =
            List.of("GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE");

    private Description() {}

    static Json of(RouteTable table, Sources sources, BaseDocument base) {
        Components components = new Components();
        Schemas schemas = new Schemas(components);
        ClassSchemas classes = new ClassSchemas(sources, schemas);
        Security security = new Security(sources, base.securitySchemes());
        Operations operations = new Operations(sources, schemas, classes, security);

        Map<String, List<PathTemplate>> byOutline = table.routes().stream()
                .flatMap(route -> PathTemplate.of(route).stream())
                .sorted(PathTemplate.PRECEDENCE)
                .collect(Collectors.groupingBy(PathTemplate::outline, TreeMap::new, Collectors.toList()));
        Map<String, Json> paths = new LinkedHashMap<>();
        for (List<PathTemplate> twins : byOutline.values()) {
            List<String> names = twins.get(0).names();
            paths.put(twins.get(0).template(names), pathItem(twins, names, operations));
        }
        // Without either, a reader could not tell that none was meant.
        Json content = Json.of("servers", List.of(Json.of("url", "/")))
                .with("security", List.of())
                .withAny("tags", operations.tags())
                .with("paths", Json.from(paths))
                .with(
                        "components",
                        Json.of("schemas", components.finish(classes)).withAny("securitySchemes", security.schemes()));
        return base.mergedInto(Json.of("openapi", "3.1.0")
                .with("info", Json.of("title", table.name()).with("version", digest(content.text())))
                .with(content));
    }

    private static Json pathItem(List<PathTemplate> twins, List<String> names, Operations operations) {
        Json item = Json.EMPTY;
        for (String method : METHODS) {
            List<PathTemplate> templates = answering(method, twins);
            // That GET answers HEAD goes without saying.
            if (templates.stream()
                    .anyMatch(template -> !template.route().methodName().equals("GET") || method.equals("GET"))) {
                item = item.with(method.toLowerCase(Locale.ROOT), operations.of(method, templates, names));
            }
        }
        Map<String, Json> others = new TreeMap<>();
        for (PathTemplate template : twins) {
            String method = template.route().method();
            if (method != null && !METHODS.contains(method) && !others.containsKey(method)) {
                others.put(method, operations.of(method, answering(method, twins), names));
            }
        }
        return item.withAny("x-treeroute-operations", Json.from(others));
    }

    /** The templates that can get a request of a method, in the order in which they are tried. */
    private static List<PathTemplate> answering(String method, List<PathTemplate> twins) {
        List<String> preferred = method.equals("HEAD") ? List.of(method, "GET", "ALL") : List.of(method, "ALL");
        List<PathTemplate> reached = new ArrayList<>();
        twins.stream()
                .filter(template -> preferred.contains(template.route().methodName()))
                .sorted(PathTemplate.PRECEDENCE.thenComparingInt(
                        template -> preferred.indexOf(template.route().methodName())))
                .forEachOrdered(template -> {
                    if (reached.stream().noneMatch(earlier -> earlier.covers(template))) {
                        reached.add(template);
                    }
                });
        return reached;
    }

    /** A compiler does not know the project's version. This one changes whenever the description does. */
    private static String digest(String text) {
        try {
            return "sha256-"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
