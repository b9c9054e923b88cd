package dev.treeroute.processor.json;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the application's classes that Jackson meets in a value. It stops where the user's own code takes over. */
public final class JsonTypes {
    /**
     * A class inside a value.
     *
     * @param holder the class whose property has it; null if that is the value itself or a container
     * @param custom whether a serializer, a deserializer or a type id decides what is made of it
     */
    public record Met(JavaType type, @Nullable JavaType holder, boolean custom) {}

    /**
     * A property of a class, by its name in Java.
     *
     * @param accessor the one of its members that Jackson uses
     */
    public record JsonProperty(
            String name, Accessors.Member accessor, List<Accessors.Member> members, boolean custom) {}

    private static final List<String> LIBRARIES = List.of("java.", "javax.", "tools.jackson.");

    private final Map<Direction, Map<String, List<Met>>> inside = new EnumMap<>(Direction.class);

    /** The classes at any depth, the outer ones first. */
    public List<Met> in(JavaType value, Direction direction) {
        List<Met> all = new ArrayList<>();
        collect(value, null, false, all);
        Set<String> opened = new HashSet<>();
        Map<String, List<Met>> known = inside.computeIfAbsent(direction, key -> new HashMap<>());
        for (int i = 0; i < all.size(); i++) {
            Met met = all.get(i);
            if (!met.custom() && opened.add(met.type().key())) {
                all.addAll(known.computeIfAbsent(met.type().key(), key -> directlyIn(met.type(), direction)));
            }
        }
        return all;
    }

    public static boolean isOfLibrary(JavaType type) {
        for (String prefix : LIBRARIES) {
            if (type.name().startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a type is the JSON tree of a library other than Jackson 3, which takes it for a bean. */
    public static boolean isForeignTree(JavaType type) {
        return type.is(
                "com.fasterxml.jackson.core.TreeNode",
                "com.google.gson.JsonElement",
                "org.json.JSONObject",
                "org.json.JSONArray");
    }

    private static void collect(JavaType type, @Nullable JavaType holder, boolean custom, List<Met> found) {
        if (type.element() != null && !isOfLibrary(type)) {
            found.add(new Met(type, holder, custom));
        } else if (!type.arguments().isEmpty() && !type.name().equals("java.lang.Class")) {
            // The last argument is the content: the key of a map is text.
            collect(type.argument(type.arguments().size() - 1), null, custom, found);
        }
    }

    private static List<Met> directlyIn(JavaType type, Direction direction) {
        List<Met> found = new ArrayList<>();
        if (isOpaque(type, direction)) {
            return found;
        }
        type.as("java.util.Map", "java.util.Collection").ifPresent(container -> collect(container, null, false, found));
        Subtypes.of(type).stream()
                .filter(subtype ->
                        direction == Direction.OUT || type.annotations().has("JsonTypeInfo"))
                .forEach(subtype -> found.add(new Met(subtype, null, false)));
        propertiesOf(type, direction).forEach(each -> collect(each.accessor().type(), type, each.custom(), found));
        return found;
    }

    private static boolean isOpaque(JavaType type, Direction direction) {
        return type.is("java.lang.Enum")
                || isForeignTree(type)
                || type.name().matches("dev\\.treeroute\\.\\p{Lu}.*")
                || isCustom(type.annotations(), direction)
                || (direction == Direction.OUT && (Accessors.toJsonResult(type).isPresent() || hasJsonValue(type)));
    }

    /** The properties that Jackson is known to read or write. */
    public static List<JsonProperty> propertiesOf(JavaType type, Direction direction) {
        List<JsonProperty> found = new ArrayList<>();
        Annotations onClass = type.annotations();
        if (isOpaque(type, direction)
                || type.is("java.util.Map", "java.util.Collection")
                || onClass.has("JsonIncludeProperties", "JsonFilter", "JsonAutoDetect")) {
            return found;
        }
        Accessors.of(type).forEach((name, all) -> {
            List<Accessors.Member> members = Accessors.usable(all, direction);
            Annotations own = Annotations.on(
                    members.stream().map(Accessors.Member::element).toList());
            boolean leftOut = onClass.values("JsonIgnoreProperties", "value").contains(name)
                    || own.has("JsonBackReference", "JacksonInject")
                    || own.text("JsonProperty", "access")
                            .equals(direction == Direction.OUT ? "WRITE_ONLY" : "READ_ONLY");
            boolean custom = isCustom(own, direction) || own.has("JsonTypeInfo", "JsonRawValue", "JsonMerge");
            Accessors.accessor(members, direction)
                    .filter(member -> !leftOut && !member.type().annotations().has("JsonIgnoreType"))
                    .ifPresent(member -> found.add(new JsonProperty(name, member, members, custom)));
        });
        return found;
    }

    private static boolean hasJsonValue(JavaType type) {
        return type.lineage().stream()
                .flatMap(owner -> owner.declaration().getEnclosedElements().stream())
                .anyMatch(member -> Annotations.on(member).has("JsonValue"));
    }

    private static boolean isCustom(Annotations annotations, Direction direction) {
        return annotations.has(direction == Direction.OUT ? "JsonSerialize" : "JsonDeserialize");
    }
}
