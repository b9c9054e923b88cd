package dev.treeroute.maven.check;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.Nfc;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.scan.SavedText;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;

/** Writes and reads the text of a baseline. Reading is strict: a key that was passed over would be a guard unchecked. */
final class BaselineFormat {
    static final int VERSION = 2;
    static final int MAX_SIZE = 32 << 20;

    private static final String HEADER = """
            # The routes that "mvn treeroute:check" holds this module to.
            # To accept a change: mvn treeroute:check -Dtreeroute.updateBaseline
            """;
    private static final Pattern ROUTE = Pattern.compile("([A-Z][A-Z-]*) +(/[^ ]*)");

    /** A text that is not a baseline which this version can read. */
    static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;

        final int line;
        final boolean newer;

        Unreadable(String message, int line, boolean newer) {
            super(message);
            this.line = line;
            this.newer = newer;
        }

        Unreadable(String message, @Nullable Node node) {
            this(message, lineOf(node), false);
        }
    }

    /** A block scalar would turn every kind of line break into LF. */
    private static final class OneLineScalars extends Representer {
        OneLineScalars(DumperOptions options) {
            super(options);
        }

        @Override
        protected Node representScalar(Tag tag, String value, DumperOptions.ScalarStyle style) {
            return super.representScalar(
                    tag, value, value.matches("\\V*") ? style : DumperOptions.ScalarStyle.DOUBLE_QUOTED);
        }
    }

    private BaselineFormat() {}

    /** In format 1 unless a folder is sealed, so that the file of a module without one never changes. */
    static String write(Promises promises) {
        Map<String, Object> top = new LinkedHashMap<>();
        top.put("format", promises.seals().isEmpty() ? 1 : VERSION);
        List<Map<String, Object>> routes = new ArrayList<>();
        for (KnownRoute route : promises.routes()) {
            Map<String, Object> entry = entry("route", route.method() + " ", route.pattern());
            // A copy, or routes that share a list would be written as aliases.
            entry.put("middleware", new ArrayList<>(route.middleware()));
            routes.add(entry);
        }
        top.put("routes", routes);
        if (!promises.seals().isEmpty()) {
            top.put(
                    "sealed",
                    promises.seals().stream()
                            .map(seal -> entry("path", "", seal.pattern()))
                            .toList());
        }
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setSplitLines(false);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        return HEADER + new Yaml(new OneLineScalars(options), options).dump(top);
    }

    private static Map<String, Object> entry(String key, String before, PathPattern pattern) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of(key, before + StoredPattern.write(pattern)));
        Map<String, String> expressions = ListedRoute.expressionsOf(pattern);
        if (!expressions.isEmpty()) {
            entry.put("where", expressions);
        }
        return entry;
    }

    /** The text in any form of Unicode. A code page is refused, as a wrong guess at it would change the routes. */
    static String decode(byte[] bytes) throws Unreadable {
        String text = SavedText.decode(bytes);
        Matcher foreign = Pattern.compile("\\P{ASCII}").matcher(text);
        if (foreign.find() && new String(bytes, Charset.forName("windows-1252")).contains(text)) {
            throw new Unreadable("it was not saved as UTF-8", lineAt(text, foreign.end()), false);
        }
        return text;
    }

    private static int lineAt(String text, int end) {
        return (int) text.substring(0, end).lines().count();
    }

    /** The routes and seals, each located at its line of the file at a path. */
    static Promises read(String text, String path) throws Unreadable {
        Node root = parse(text);
        Map<String, Node> top = entries(root);
        Node format = top.get("format");
        String version = format instanceof ScalarNode scalar ? scalar.getValue() : "";
        if (!version.matches("[1-" + VERSION + "]")) {
            throw version.matches("[1-9]\\d*")
                    ? new Unreadable("it has format " + version + ", from a newer Treeroute", lineOf(format), true)
                    : new Unreadable("it does not say \"format: 1\" or \"format: 2\"", format);
        }
        requireKeys(top, root, List.of("format", "routes"), version.equals("1") ? List.of() : List.of("sealed"));
        Expressions expressions = new Expressions();
        List<KnownRoute> routes = new ArrayList<>();
        for (Node entry : items(top.get("routes"))) {
            routes.add(route(entry, path, expressions));
        }
        List<Promises.Seal> seals = new ArrayList<>();
        for (Node entry : top.containsKey("sealed") ? items(top.get("sealed")) : List.<Node>of()) {
            Map<String, Node> keys = entries(entry);
            requireKeys(keys, entry, List.of("path"), List.of("where"));
            String written = scalar(keys.get("path")).strip();
            if (!written.startsWith("/")) {
                throw new Unreadable("\"" + written + "\" is not a pattern", entry);
            }
            seals.add(new Promises.Seal(pattern(written, entry, expressions), Location.of(path, lineOf(entry))));
        }
        return new Promises(routes, seals);
    }

    private static @Nullable Node parse(String text) throws Unreadable {
        Matcher conflict = Pattern.compile("(?m)^<{7} ").matcher(text);
        if (conflict.find()) {
            throw new Unreadable("it has an unresolved merge conflict", lineAt(text, conflict.end()), false);
        }
        Matcher pasted = Pattern.compile("(?m)^[ \\w-]*:?\u00A0").matcher(text);
        if (pasted.find()) {
            throw new Unreadable("it has a no-break space for a space", lineAt(text, pasted.end()), false);
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_SIZE);
        try {
            return new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            throw new Unreadable(
                    "it is not YAML: " + e.getProblem(),
                    e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1,
                    false);
        } catch (YAMLException e) {
            throw new Unreadable("it is not YAML: " + e.getMessage(), null);
        }
    }

    private static KnownRoute route(Node entry, String path, Expressions compiler) throws Unreadable {
        Map<String, Node> keys = entries(entry);
        requireKeys(keys, entry, List.of("route", "middleware"), List.of("where"));
        String written = scalar(keys.get("route")).strip();
        Matcher route = ROUTE.matcher(written);
        if (!route.matches()) {
            throw new Unreadable("\"" + written + "\" is not a method and a pattern", entry);
        }
        List<String> middleware = new ArrayList<>();
        for (Node item : items(keys.get("middleware"))) {
            middleware.add(scalar(item).strip());
        }
        return new KnownRoute(
                route.group(1), pattern(route.group(2), entry, compiler), middleware, Location.of(path, lineOf(entry)));
    }

    /** A pattern with the expressions that its entry gives. */
    private static PathPattern pattern(String written, Node entry, Expressions compiler) throws Unreadable {
        Map<String, Node> keys = entries(entry);
        try {
            Map<String, Expression> expressions = new HashMap<>();
            if (keys.containsKey("where")) {
                for (Map.Entry<String, Node> where : entries(keys.get("where")).entrySet()) {
                    expressions.put(Nfc.of(where.getKey()), compiler.compile(scalar(where.getValue())));
                }
            }
            return StoredPattern.read(Nfc.of(written), expressions);
        } catch (IllegalArgumentException | Refusal e) {
            throw new Unreadable("\"" + written + "\" is not a pattern: " + e.getMessage(), entry);
        }
    }

    private static void requireKeys(
            Map<String, Node> keys, @Nullable Node owner, List<String> needed, List<String> optional)
            throws Unreadable {
        for (Map.Entry<String, Node> key : keys.entrySet()) {
            if (!needed.contains(key.getKey()) && !optional.contains(key.getKey())) {
                throw new Unreadable("the key \"" + key.getKey() + "\" is unknown", key.getValue());
            }
        }
        for (String key : needed) {
            if (!keys.containsKey(key)) {
                throw new Unreadable("the key \"" + key + "\" is missing", owner);
            }
        }
    }

    private static Map<String, Node> entries(@Nullable Node node) throws Unreadable {
        if (!(node instanceof MappingNode mapping)) {
            throw new Unreadable(node == null ? "it is empty" : "keys with values are expected here", node);
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            String key = scalar(tuple.getKeyNode());
            if (entries.put(key, tuple.getValueNode()) != null) {
                throw new Unreadable("the key \"" + key + "\" is there twice", tuple.getKeyNode());
            }
        }
        return entries;
    }

    private static List<Node> items(@Nullable Node node) throws Unreadable {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        throw new Unreadable("a list is expected here", node);
    }

    private static String scalar(@Nullable Node node) throws Unreadable {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new Unreadable("a single value is expected here", node);
    }

    private static int lineOf(@Nullable Node node) {
        return node == null ? 0 : node.getStartMark().getLine() + 1;
    }
}
