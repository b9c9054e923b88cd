package dev.treeroute.processor.scan;

import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Spelling;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.SegmentFile.Setting;
import dev.treeroute.processor.scan.SegmentFile.SettingKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads one {@code segment.yaml}. It stops at YAML's node tree, so scalars stay as typed and tags construct nothing. */
final class SegmentFileReader {
    private static final int MAX_BYTES = 64 * 1024;
    private static final List<String> KEYS =
            Stream.of(SettingKey.values()).map(SettingKey::id).toList();
    private static final Set<String> ON = Set.of("true", "yes", "on");
    private static final Set<String> OFF = Set.of("false", "no", "off");
    private static final Pattern TEXT_SETTING = Pattern.compile("\\s*(expression|name)\\s*:\\s*(\\S.*?)\\s*");

    /** Tabs and no-break spaces that an editor or a web page left on a blank line, after a key or after a value. */
    private static final Pattern STRAY_BLANKS = Pattern.compile("(?m)^\\h+(?=#)|\\h+$|(?<=^\\w{1,20}:)\\h+");

    private final String path;
    private final boolean legacy;
    private final List<String> lines;
    private final Problems problems;
    private final Map<SettingKey, Setting> settings = new EnumMap<>(SettingKey.class);
    private final Set<SettingKey> seen = EnumSet.noneOf(SettingKey.class);
    private boolean sound = true;

    private SegmentFileReader(String path, String text, boolean legacy, Problems problems) {
        this.path = path;
        this.legacy = legacy;
        this.lines = text.lines().toList();
        this.problems = problems;
    }

    static SegmentFile read(Path file, String path, Problems problems) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            problems.report(
                    Tag.LIMIT,
                    "The file is larger than 64 KB",
                    Location.of(path),
                    "Keep only these keys in it: " + String.join(", ", KEYS) + ".");
            return SegmentFile.NONE.unsound();
        }
        String text = STRAY_BLANKS.matcher(SavedText.decode(bytes)).replaceAll(" ");
        SegmentFileReader reader =
                new SegmentFileReader(path, text, SavedText.asUnicode(bytes).isEmpty(), problems);
        reader.readDocuments(text);
        return new SegmentFile(Map.copyOf(reader.settings), reader.sound);
    }

    private void readDocuments(String text) {
        LoaderOptions options = new LoaderOptions();
        try {
            Composer composer = new Composer(
                    new ParserImpl(new StreamReader(new StringReader(text)), options), new Resolver(), options);
            while (composer.checkNode()) {
                readDocument(composer.getNode());
            }
        } catch (MarkedYAMLException e) {
            int line = blamedLine(e);
            refuse(Tag.YAML_SYNTAX, "The file is not valid YAML (" + e.getProblem() + ")", line, quotingAdvice(line));
        } catch (YAMLException e) {
            refuse(
                    Tag.YAML_SYNTAX,
                    "The file is not valid YAML (" + e.getMessage() + ")",
                    0,
                    "Save it as plain text, with one \"key: value\" on each line.");
        }
    }

    /** An unclosed quote or bracket is noticed at the end of the file, but was opened on the line of its key. */
    private int blamedLine(MarkedYAMLException e) {
        Mark problem = e.getProblemMark();
        Mark context = e.getContextMark();
        boolean opened = context != null && !String.valueOf(e.getContext()).contains("block mapping");
        Mark blamed = opened ? context : problem;
        return blamed == null ? 0 : Math.min(blamed.getLine() + 1, lines.size());
    }

    private void readDocument(Node document) {
        if (document instanceof MappingNode mapping) {
            mapping.getValue().forEach(this::readSetting);
        } else if (!(document instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
            refuse(
                    Tag.YAML_SYNTAX,
                    "The file holds no \"key: value\" lines",
                    lineOf(document),
                    "Write a key, a colon, a space and the value, such as expression: '(\\d+)'");
        }
    }

    private void readSetting(NodeTuple entry) {
        int line = lineOf(entry.getKeyNode());
        String id = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
        if (!KEYS.contains(id)) {
            String hint = Spelling.nearest(id, KEYS, 3)
                    .map(key -> "Did you mean \"" + key + "\"? ")
                    .orElse("");
            refuse(
                    Tag.YAML_KEY,
                    "Unknown key \"" + id + "\"",
                    line,
                    hint + "The keys are " + String.join(", ", KEYS) + ".");
            return;
        }
        SettingKey key = SettingKey.valueOf(id.toUpperCase(Locale.ROOT));
        if (!seen.add(key)) {
            refuse(Tag.YAML_KEY, "The key \"" + id + "\" is given twice", line, "Keep one of them.");
        } else if (key == SettingKey.ALLOW) {
            readAllowed(entry.getValueNode(), line);
        } else if (entry.getValueNode() instanceof ScalarNode scalar
                && scalar.getTag().startsWith(org.yaml.snakeyaml.nodes.Tag.PREFIX)
                && scalar.getAnchor() == null) {
            boolean block =
                    scalar.getScalarStyle() == ScalarStyle.LITERAL || scalar.getScalarStyle() == ScalarStyle.FOLDED;
            readValue(key, block ? scalar.getValue().strip() : scalar.getValue(), line);
        } else {
            refuse(
                    Tag.YAML_VALUE,
                    "YAML reads the value of \"" + id + "\" as a list, a map, a tag or an anchor, not as text",
                    line,
                    key.isSwitch() ? "Write true or false." : quotingAdvice(line));
        }
    }

    /** A list of tags, or tags with commas between them. */
    private void readAllowed(Node value, int line) {
        List<String> findings = Stream.of(Tag.values())
                .filter(tag -> !tag.isError())
                .map(Tag::id)
                .toList();
        for (Node item : value instanceof SequenceNode list ? list.getValue() : List.of(value)) {
            for (String id : (item instanceof ScalarNode scalar ? scalar.getValue() : "?")
                    .strip()
                    .split("[\\s,]+", -1)) {
                Optional<Tag> tag = Stream.of(Tag.values())
                        .filter(each -> each.id().equals(id))
                        .findFirst();
                if (tag.isPresent() && !tag.get().isError()) {
                    problems.allow(tag.get(), path.substring(0, path.lastIndexOf('/')), Location.of(path, line));
                } else if (tag.isPresent()) {
                    refuse(
                            Tag.YAML_VALUE,
                            "\"" + id + "\" is an error, and only findings can be allowed",
                            line,
                            "Remove it, and mend the error.");
                } else {
                    refuse(
                            Tag.YAML_VALUE,
                            "No finding has the tag \"" + id + "\"",
                            line,
                            Spelling.nearest(id, findings, 3)
                                            .map(near -> "Did you mean " + near + "? ")
                                            .orElse("") + "List tags as in allow: [guard-gap].");
                }
            }
        }
    }

    private void readValue(SettingKey key, String value, int line) {
        String word = value.strip().toLowerCase(Locale.ROOT);
        if (key.isSwitch() && !ON.contains(word)) {
            if (!OFF.contains(word)) {
                refuse(
                        Tag.YAML_VALUE,
                        "\"" + key.id() + "\" is set to \"" + value + "\"",
                        line,
                        "Write true or false.");
            }
        } else if (value.isEmpty()) {
            refuse(Tag.YAML_VALUE, "\"" + key.id() + "\" has no value", line, "Give it one, or remove the line.");
        } else if (legacy && SavedText.looksMisread(value)) {
            refuse(
                    Tag.YAML_VALUE,
                    "The file is not UTF-8, and as Windows-1252 this reads " + value,
                    line,
                    "Save it as UTF-8.");
        } else if (value.indexOf('\b') >= 0) {
            refuse(Tag.YAML_VALUE, "Between double quotes, YAML reads \\b as a backspace", line, quotingAdvice(line));
        } else if (value.matches("[‘’“”„].*[‘’“”]")) {
            refuse(
                    Tag.YAML_VALUE,
                    "The value of \"" + key.id() + "\" is in typographic quotes",
                    line,
                    quotingAdvice(line));
        } else {
            settings.put(key, new Setting(value, Location.of(path, line)));
        }
    }

    private String quotingAdvice(int line) {
        Matcher setting = TEXT_SETTING.matcher(line > 0 && line <= lines.size() ? lines.get(line - 1) : "");
        if (!setting.matches()) {
            return "Write one \"key: value\" on each line, not indented, with text in single quotes.";
        }
        String value = setting.group(2).replaceAll("^[\"'‘’“”„]|[\"'‘’“”]$", "");
        return "Put the value in single quotes, where only '' is special: " + setting.group(1) + ": '"
                + value.replace("'", "''") + "'";
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    private void refuse(Tag tag, String message, int line, String fix) {
        sound = false;
        problems.report(tag, message, Location.of(path, line), fix);
    }
}
