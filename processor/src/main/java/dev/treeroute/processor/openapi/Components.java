package dev.treeroute.processor.openapi;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The named schemas. A name depends on all the others, so references are spelled out only when text is written. */
final class Components {

    /** Stands for the path of a schema inside a {@link Json}. */
    record Reference(Components owner, String key, Direction direction) {
        @Override
        public String toString() {
            return "#/components/schemas/" + owner.nameOf(this);
        }
    }

    private final Map<String, JavaType> types = new TreeMap<>();
    private final Set<Reference> known = new HashSet<>();
    private final Deque<Reference> pending = new ArrayDeque<>();
    private final Map<String, String> names = new HashMap<>();
    private final Set<String> differEachWay = new HashSet<>();

    private boolean hasProblem;

    /** Treeroute's own format for errors, which is listed only if something answers in it. */
    Json problemReference() {
        hasProblem = true;
        return Json.of("$ref", "#/components/schemas/Problem");
    }

    Json reference(JavaType type, Direction direction) {
        Reference reference = new Reference(this, type.key(), direction);
        types.putIfAbsent(type.key(), type);
        if (known.add(reference)) {
            pending.add(reference);
        }
        return Json.of("$ref", reference);
    }

    /** Defines and names every type that was referred to, and those that they refer to. */
    Json finish(ClassSchemas classes) {
        Map<Reference, Json> schemas = new HashMap<>();
        while (!pending.isEmpty()) {
            Reference next = pending.remove();
            schemas.put(next, classes.define(requireNonNull(types.get(next.key())), next.direction()));
        }
        chooseNames();
        // A type that holds one which differs each way differs too.
        for (boolean more = true; more; ) {
            more = false;
            for (String key : types.keySet()) {
                Json in = schemas.get(new Reference(this, key, Direction.IN));
                Json out = schemas.get(new Reference(this, key, Direction.OUT));
                more |= in != null && out != null && !in.text().equals(out.text()) && differEachWay.add(key);
            }
        }
        Map<String, Json> byName = new TreeMap<>(hasProblem ? Map.of("Problem", problem()) : Map.of());
        schemas.forEach((reference, schema) -> byName.put(nameOf(reference), schema));
        return Json.from(byName);
    }

    private void chooseNames() {
        Map<String, Integer> uses = new HashMap<>(Map.of("Problem", 1));
        types.values().forEach(type -> uses.merge(type.label(false), 1, Integer::sum));
        Set<String> taken = new HashSet<>(Set.of("Problem"));
        types.forEach((key, type) -> {
            String wanted = legal(type.label(uses.getOrDefault(type.label(false), 0) > 1));
            String name = wanted;
            for (int n = 2; !taken.add(name); n++) {
                name = wanted + "-" + n;
            }
            names.put(key, name);
        });
    }

    private static String legal(String name) {
        return Pattern.compile("[^\\w.]")
                .matcher(name)
                .replaceAll(other -> "u" + Integer.toHexString(other.group().codePointAt(0)));
    }

    private String nameOf(Reference reference) {
        boolean second = reference.direction() == Direction.IN && differEachWay.contains(reference.key());
        return names.get(reference.key()) + (second ? "-Input" : "");
    }

    private static Json problem() {
        Json error = Json.of("type", "object")
                .with("properties", Json.of("field", Scalars.STRING).with("message", Scalars.STRING))
                .with("required", List.of("field", "message"));
        return Json.of("description", "What went wrong, as in RFC 9457.")
                .with("type", "object")
                .with(
                        "properties",
                        Json.of("type", Scalars.STRING.with("format", "uri-reference"))
                                .with("title", Scalars.STRING)
                                .with("status", Json.of("type", "integer").with("format", "int32"))
                                .with("detail", Scalars.STRING)
                                .with("errors", Json.of("type", "array").with("items", error)))
                .with("required", List.of("type", "status"));
    }
}
