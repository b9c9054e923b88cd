package dev.treeroute.processor.openapi;

import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.BaseFile;
import dev.treeroute.processor.scan.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** The part of the description that the user writes. It is merged in as a JSON merge patch (RFC 7396) is. */
final class BaseDocument {
    private static final int MAX_BYTES = 1024 * 1024;
    private static final int MAX_VALUES = 200_000;
    private static final List<String> KEYS = List.of(
            "openapi",
            "info",
            "jsonSchemaDialect",
            "servers",
            "paths",
            "webhooks",
            "components",
            "security",
            "tags",
            "externalDocs");
    private static final List<String> INFO_KEYS =
            List.of("title", "summary", "description", "termsOfService", "contact", "license", "version");
    private static final List<String> OPERATION_KEYS = List.of(
            "tags",
            "summary",
            "description",
            "externalDocs",
            "operationId",
            "parameters",
            "requestBody",
            "responses",
            "callbacks",
            "deprecated",
            "security",
            "servers");
    private static final Set<String> METHODS =
            Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace");

    /** Where OpenAPI wants text, though YAML would read {@code 1.10} as a number. */
    private static final Set<String> TEXTS = Set.of("version", "title", "summary", "description", "name");

    private final String path;
    private final Problems problems;
    private Json content = Json.EMPTY;
    private int values;

    private BaseDocument(String path, Problems problems) {
        this.path = path;
        this.problems = problems;
    }

    /** The one at the root of a layout. It is empty if there is none, or if it is refused. */
    static BaseDocument read(Path root, String shownRoot, Problems problems) {
        List<String> names = BaseFile.NAMES.stream()
                .filter(name -> Files.isRegularFile(root.resolve(name)))
                .toList();
        BaseDocument base = new BaseDocument(names.isEmpty() ? "" : shownRoot + "/" + names.get(0), problems);
        if (names.size() > 1) {
            base.refuse("The layout has " + String.join(" and ", names), 0, "Keep one of them.");
        } else if (!names.isEmpty()) {
            base.read(root.resolve(names.get(0)));
        }
        return base;
    }

    /** Relative to the project; empty if there is no file. */
    String path() {
        return path;
    }

    private void read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new Refusal(
                        Tag.LIMIT, "The file is larger than 1 MB", "Keep only what the build cannot work out in it.");
            } else if (SavedText.asUnicode(bytes).isEmpty() && SavedText.looksMisread(SavedText.decode(bytes))) {
                throw new Refusal(Tag.OPENAPI_BASE, "The file is in an unknown code page", "Save it as UTF-8.");
            }
            String text = SavedText.decode(bytes);
            // JSON may be indented with tabs, and YAML may not.
            Node node = new Yaml(new LoaderOptions())
                    .compose(new StringReader(path.endsWith(".json") ? text.replace('\t', ' ') : text));
            if (node instanceof MappingNode mapping) {
                checkKeys(mapping, KEYS);
                content = (Json) valueOf(mapping, "", 0);
            } else if (node != null) {
                refuse("The file is no OpenAPI document", 1, "Start it with a key such as info: or servers:.");
            }
        } catch (IOException e) {
            problems.report(
                    Tag.UNREADABLE_FILE,
                    "The file cannot be read (" + e.getMessage() + ")",
                    Location.of(path),
                    "Check its permissions.");
        } catch (MarkedYAMLException e) {
            refuse(
                    "The file is not valid YAML (" + e.getProblem() + ")",
                    e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1,
                    "Indent with spaces, and quote a text that has \": \" or starts with a sign.");
        } catch (YAMLException e) {
            refuse("The file is not valid YAML (" + e.getMessage() + ")", 0, "Save it as plain text.");
        } catch (Refusal refusal) {
            problems.add(refusal.at(Location.of(path)));
        }
    }

    private void checkKeys(MappingNode mapping, List<String> known) {
        for (NodeTuple entry : mapping.getValue()) {
            String key = keyOf(entry);
            if (!known.contains(key) && !key.startsWith("x-")) {
                refuseKey(key, known, lineOf(entry.getKeyNode()));
            } else if (key.equals("info") && entry.getValueNode() instanceof MappingNode info) {
                checkKeys(info, INFO_KEYS);
            } else if (known.equals(KEYS) && key.matches("info|paths|components|servers|security|tags")) {
                boolean list = key.matches("servers|security|tags");
                if (list
                        ? !(entry.getValueNode() instanceof SequenceNode items
                                && items.getValue().stream().allMatch(MappingNode.class::isInstance))
                        : !(entry.getValueNode() instanceof MappingNode)) {
                    refuse(
                            "\"" + key + "\" has the wrong form",
                            lineOf(entry.getKeyNode()),
                            list
                                    ? "Give it a list of objects, each starting as \"- key: value\"."
                                    : "Give it keys, indented below it.");
                }
            }
        }
    }

    private Object valueOf(Node node, String key, int depth) {
        // An alias can repeat a value without end.
        if (++values > MAX_VALUES || depth > 50) {
            throw new Refusal(Tag.LIMIT, "The file's aliases expand too far", "Use $ref in their place.");
        } else if (node instanceof SequenceNode list) {
            return list.getValue().stream()
                    .map(item -> valueOf(item, "", depth + 1))
                    .toList();
        } else if (node instanceof MappingNode mapping) {
            Map<String, Object> members = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                if (keyOf(entry).equals("<<")) {
                    refuse(
                            "YAML's merge key is not part of OpenAPI",
                            lineOf(entry.getKeyNode()),
                            "Write the keys out, or use $ref.");
                } else if (members.put(keyOf(entry), valueOf(entry.getValueNode(), keyOf(entry), depth + 1)) != null) {
                    refuse(
                            "The key \"" + keyOf(entry) + "\" is there twice",
                            lineOf(entry.getKeyNode()),
                            "Put all that it says under one.");
                }
            }
            return Json.from(members);
        }
        ScalarNode scalar = (ScalarNode) node;
        String text = scalar.getValue();
        if (scalar.isPlain() && text.isEmpty()) {
            refuse(
                    "\"" + key + "\" has no value",
                    lineOf(node),
                    "Give it one. To remove what the build wrote there, write null.");
        } else if (scalar.isPlain() && text.matches("null|~")) {
            return Json.NULL;
        } else if (!scalar.isPlain() || TEXTS.contains(key) || key.equals("openapi")) {
            return text;
        }
        return text.matches("(?i)true|false")
                ? Boolean.valueOf(text)
                : text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d{1,3})?") ? new BigDecimal(text) : text;
    }

    private static String keyOf(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    private void refuse(String message, int line, String fix) {
        problems.report(Tag.OPENAPI_BASE, message, Location.of(path, line), fix);
    }

    Json securitySchemes() {
        return member(member(content, "components"), "securitySchemes");
    }

    private static Json member(Json object, String name) {
        return object.get(name) instanceof Json inner ? inner : Json.EMPTY;
    }

    /** The description with this document's word last. The version of OpenAPI stays the build's. */
    Json mergedInto(Json generated) {
        Json paths = member(generated, "paths");
        member(content, "paths").members().forEach((template, item) -> {
            if (!(item instanceof Json operations) || paths.get(template) == null) {
                checkOverride(
                        template,
                        paths.get(template),
                        item instanceof Json own ? own.members().values() : List.of(),
                        paths);
            } else {
                operations.members().forEach((method, operation) -> {
                    if (METHODS.contains(method.toLowerCase(Locale.ROOT))) {
                        checkOverride(
                                method + " " + template,
                                member(paths, template).get(method),
                                List.of(operation),
                                Json.EMPTY);
                        checkOperation(method + " " + template, operation, member(member(paths, template), method));
                    }
                });
            }
        });
        Json merged = (Json) merge(generated, content.without("openapi"), "");
        if (!path.isEmpty()) {
            checkNames(merged, merged);
        }
        return merged;
    }

    private void checkOperation(String name, Object written, Json generated) {
        Json operation = written instanceof Json object ? object : Json.EMPTY;
        for (String key : operation.members().keySet()) {
            if (!OPERATION_KEYS.contains(key) && !key.startsWith("x-")) {
                refuseKey(key, OPERATION_KEYS, 0);
            }
        }
        List<?> known = generated.get("parameters") instanceof List<?> all ? all : List.of();
        for (Object each : operation.get("parameters") instanceof List<?> all ? all : List.of()) {
            if (each instanceof Json parameter
                    && parameter.get("in") == null
                    && parameter.get("$ref") == null
                    && known.stream().noneMatch(other -> isSame((Json) other, parameter))) {
                refuse(
                        name + " has no parameter \"" + parameter.get("name") + "\"",
                        0,
                        "Correct its name. A new one needs in and schema too.");
            }
        }
    }

    private void refuseKey(String key, List<String> known, int line) {
        refuse(
                "OpenAPI has no key \"" + key + "\" here",
                line,
                Spelling.nearest(key, known, 2)
                                .map(near -> "Did you mean " + near + "? ")
                                .orElse("") + "It has " + String.join(", ", known) + ".");
    }

    /** An operation that the build does not know is meant if it is whole, as one of a mounted endpoint would be. */
    private void checkOverride(String name, @Nullable Object generated, Collection<Object> operations, Json paths) {
        if (generated == null
                && operations.stream()
                        .noneMatch(each -> each instanceof Json operation && operation.get("responses") != null)) {
            problems.report(
                    Tag.UNUSED_OVERRIDE,
                    "No route is described as " + name,
                    Location.of(path),
                    Spelling.nearest(name, paths.members().keySet(), 6)
                                    .map(near -> "Did you mean " + near + "? ")
                                    .orElse("")
                            + "An operation that no route of the layout has needs its own responses.");
        }
    }

    /** Refuses what refers to a schema or a scheme that is not there. */
    private void checkNames(Object value, Json document) {
        if (value instanceof Collection<?> items) {
            items.forEach(item -> checkNames(item, document));
        } else if (value instanceof Json object) {
            object.members().forEach((key, inner) -> {
                if (key.equals("$ref")
                        && inner instanceof String target
                        && target.matches("#/components/[^/]+/[^/]+")) {
                    requireComponent(document, target.split("/", -1)[2], target.split("/", -1)[3]);
                } else if (key.equals("security") && inner instanceof List<?> ways) {
                    ways.stream()
                            .filter(Json.class::isInstance)
                            .flatMap(way -> ((Json) way).members().keySet().stream())
                            .forEach(name -> requireComponent(document, "securitySchemes", name));
                } else if (!key.startsWith("example")) {
                    checkNames(inner, document);
                }
            });
        }
    }

    private void requireComponent(Json document, String kind, String name) {
        Set<String> names =
                member(member(document, "components"), kind).members().keySet();
        if (!names.contains(name)) {
            refuse(
                    "The description has no \"" + name + "\" among its " + kind,
                    0,
                    "Define it under components"
                            + (names.isEmpty() ? "." : ", or name one of " + String.join(", ", names) + "."));
        }
    }

    private static Object merge(@Nullable Object generated, Object written, String key) {
        if (written instanceof Json patch) {
            Json merged = generated instanceof Json object ? object : Json.EMPTY;
            for (Map.Entry<String, Object> each : patch.members().entrySet()) {
                String name = each.getKey();
                merged = each.getValue().equals(Json.NULL)
                        ? merged.without(name)
                        : merged.with(name, merge(merged.get(name), each.getValue(), name));
            }
            return merged;
        } else if (key.matches("parameters|tags")
                && written instanceof List<?> items
                && generated instanceof List<?> others
                && !items.isEmpty()
                && items.stream().allMatch(Json.class::isInstance)) {
            List<Object> rest = new ArrayList<>(others);
            List<Object> merged = new ArrayList<>();
            for (Object item : items) {
                Object same = rest.stream()
                        .filter(other -> other instanceof Json object && isSame(object, (Json) item))
                        .findFirst()
                        .orElse(null);
                rest.remove(same);
                merged.add(merge(same, item, ""));
            }
            merged.addAll(rest);
            return merged;
        }
        return written;
    }

    private static boolean isSame(Json generated, Json written) {
        return Objects.equals(generated.get("name"), written.get("name"))
                && (written.get("in") == null || Objects.equals(generated.get("in"), written.get("in")));
    }
}
