package dev.treeroute.codecs;

import dev.treeroute.Blob;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.NamedBlob;
import dev.treeroute.codecs.FormProperties.Property;
import dev.treeroute.internal.convert.Conversion;
import dev.treeroute.internal.convert.InvalidInput;
import dev.treeroute.internal.http.HttpSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Writes one form as the JSON object it stands for. A form has only names and text, so the target's types decide what
 * the dots and brackets in a name mean, whether it is a list, and what an empty or absent field is.
 */
final class FormWriter {
    private record Group(JavaType type, List<FormField> fields) {}

    private final DeserializationContext context;
    private final TokenBuffer json;
    private final JsonParts parts;
    private final int maxDepth;
    private final JavaType untyped;
    private final Map<String, Long> indexes;
    private final Map<JavaType, Optional<FormProperties>> known;

    /** What is found out about types is kept in {@code known}, for later forms. An index that the JSON does not keep is put in {@code indexes}, by its item's pointer. */
    FormWriter(
            DeserializationContext context,
            TokenBuffer json,
            Limits limits,
            Map<JavaType, Optional<FormProperties>> known,
            Map<String, Long> indexes) {
        this.known = known;
        this.indexes = indexes;
        this.context = context;
        this.json = json;
        parts = new JsonParts(context, json, limits);
        maxDepth = limits.maxJsonDepth();
        untyped = context.constructType(Object.class);
    }

    /** Writes fields whose names go on, inside as many objects and arrays as {@code depth} says. */
    void writeObject(List<FormField> fields, JavaType declared, int depth) {
        requireDepth(fields, depth);
        JavaType type = subtypeNamedIn(fields, declared);
        FormProperties properties = propertiesOf(type);
        Map<String, Group> groups = new LinkedHashMap<>();
        for (FormField field : fields) {
            Property whole = properties == null ? null : properties.namedByRest(field);
            Property property = whole == null && properties != null ? properties.named(field.key()) : whole;
            JavaType valueType =
                    property != null ? property.type() : type.isMapLikeType() ? type.getContentType() : untyped;
            boolean oneStep =
                    whole != null || (property == null && (properties != null || keepsWholeName(valueType, depth)));
            String name = property != null ? property.name() : oneStep ? field.rest() : field.key();
            groups.computeIfAbsent(name, key -> new Group(valueType, new ArrayList<>()))
                    .fields()
                    .add(oneStep ? field.leaf() : field.next());
        }
        json.writeStartObject();
        for (Map.Entry<String, Group> group : groups.entrySet()) {
            json.writeName(group.getKey());
            write(group.getValue().fields(), group.getValue().type(), depth + 1);
        }
        if (properties != null && type.isRecordType()) {
            properties.declared().stream()
                    .filter(each -> !groups.containsKey(each.name()))
                    .forEach(this::writeAbsent);
        }
        json.writeEndObject();
    }

    /** A map of plain values takes {@code a.b} for a key. So does a map of anything, if it is the body itself. */
    private boolean keepsWholeName(JavaType valueType, int depth) {
        JavaType type = present(valueType);
        return depth == 0
                ? !hasFields(isList(type) ? type.getContentType() : type)
                : !isList(type) && !isUntyped(type) && !hasFields(type);
    }

    /** A browser sends nothing for an unticked box or an empty selection. */
    private void writeAbsent(Property property) {
        if (property.type().hasRawClass(boolean.class)) {
            json.writeName(property.name()).writeBoolean(false);
        } else if (isList(property.type())) {
            json.writeName(property.name()).writeStartArray().writeEndArray();
        }
    }

    private void write(List<FormField> fields, JavaType declared, int depth) {
        JavaType type = present(declared);
        FormField first = fields.get(0);
        if (isList(type)) {
            writeList(fields, type.getContentType(), depth);
            return;
        }
        List<FormField> own = fields.stream().filter(FormField::isItem).toList();
        List<FormField> deeper =
                fields.stream().filter(field -> !field.isItem()).toList();
        boolean nests = isUntyped(type) || hasFields(type);
        if (isUntyped(type)
                && (fields.size() > 1 || !first.isLeaf())
                && fields.stream().allMatch(FormWriter::isOfList)) {
            writeList(fields, untyped, depth);
        } else if (deeper.isEmpty() || (!own.isEmpty() && !nests)) {
            writeValue(own.get(own.size() - 1), type, depth);
        } else if (!nests) {
            throw refusal(deeper.get(0), "has no place. Send a value as " + HttpSyntax.quote(first.path()));
        } else if (own.stream().anyMatch(field -> !field.value().equals(""))) {
            throw refusal(
                    deeper.get(0),
                    "is part of " + HttpSyntax.quote(first.path()) + ", which is also sent whole. Send one of them");
        } else {
            writeObject(deeper, type, depth);
        }
    }

    private static boolean isOfList(FormField field) {
        return field.isLeaf() || field.key().matches("\\d{0,18}");
    }

    /** Items without an index come first. The others are in the order of their indexes, which may have gaps. */
    private void writeList(List<FormField> fields, JavaType item, int depth) {
        requireDepth(fields, depth);
        List<FormField> plain = new ArrayList<>();
        List<List<FormField>> unnumbered = new ArrayList<>();
        Set<String> namesInLast = new HashSet<>();
        Map<Long, List<FormField>> numbered = new TreeMap<>();
        for (FormField field : fields) {
            if (field.isItem()) {
                plain.add(field);
            } else if (!isOfList(field)) {
                throw refusal(field, "is in a list. Give it an index, as in " + HttpSyntax.quote(field.path() + "[0]"));
            } else if (field.key().isEmpty()) {
                // With lines[][sku], a name that comes again starts the next item.
                if (unnumbered.isEmpty()
                        || (namesInLast.contains(field.name())
                                && !field.name().endsWith("[]")
                                && !ticks(field, unnumbered.get(unnumbered.size() - 1), item))) {
                    unnumbered.add(new ArrayList<>());
                    namesInLast = new HashSet<>();
                }
                namesInLast.add(field.name());
                unnumbered.get(unnumbered.size() - 1).add(field.next());
            } else {
                numbered.computeIfAbsent(Long.valueOf(field.key()), index -> new ArrayList<>())
                        .add(field.next());
            }
        }
        json.writeStartArray();
        plain.forEach(field -> writeItems(field, item, depth));
        unnumbered.forEach(one -> writeRow(one, item, depth));
        numbered.forEach((index, one) -> {
            int before = json.streamWriteContext().getEntryCount();
            writeRow(one, item, depth);
            if (index != before && json.streamWriteContext().getEntryCount() > before) {
                indexes.put(json.streamWriteContext().pathAsPointer().toString(), index);
            }
        });
        json.writeEndArray();
    }

    private void writeRow(List<FormField> fields, JavaType item, int depth) {
        if (!isList(present(item)) && fields.stream().allMatch(FormField::isLeaf)) {
            fields.forEach(field -> writeItems(field, item, depth));
        } else {
            write(fields, item, depth + 1);
        }
    }

    /** Whether a field is a ticked box that follows its own hidden field, as Rails and ASP.NET write one. */
    private boolean ticks(FormField field, List<FormField> row, JavaType item) {
        FormField last = row.get(row.size() - 1);
        FormProperties properties = hasFields(item) ? propertiesOf(item) : null;
        Property property = properties == null ? null : properties.named(last.key());
        Conversion truth = Conversion.to(boolean.class).orElseThrow();
        return property != null
                && (property.type().hasRawClass(boolean.class)
                        || property.type().hasRawClass(Boolean.class))
                && last.name().equals(field.name())
                && Objects.equals(truth.read(last.value().toString()), false)
                && Objects.equals(truth.read(field.value().toString()), true);
    }

    /** Writes what one field gives to a list: nothing, an item, or several. */
    private void writeItems(FormField field, JavaType declared, int depth) {
        JavaType type = present(declared);
        Conversion conversion = Conversion.builtIn(type.getRawClass()).orElse(null);
        boolean neverBracketed = conversion != null && !type.isEnumType() && conversion.isBlank(" ");
        if (holdsJson(field, type) || (neverBracketed && startsWith(field, "["))) {
            parts.writeItems(field, depth);
        } else if (field.value() instanceof String text) {
            for (String each : conversion == null ? List.of(text) : conversion.items(text)) {
                if (!isBlank(each, type)) {
                    json.writeString(each);
                }
            }
        } else {
            writeValue(field, type, depth + 1);
        }
    }

    private void writeValue(FormField field, JavaType type, int depth) {
        if (holdsJson(field, type)) {
            parts.writeValue(field, depth);
        } else if (field.value() instanceof String text) {
            json.writeString(isBlank(text, type) ? null : text);
        } else if (type.hasRawClass(byte[].class)) {
            parts.writeBytes(field, (NamedBlob) field.value());
        } else if (takesFiles(type)) {
            json.writeEmbeddedObject(field.value());
        } else {
            // As an object it is refused by name, where a text field would take its toString().
            json.writeStartObject().writeEndObject();
        }
    }

    /** A browser gives every {@code Blob} a file name, and a type only if the script set one. */
    private boolean holdsJson(FormField field, JavaType type) {
        if (field.value() instanceof NamedBlob file) {
            return !takesFiles(type) && (file.type().isJson() || hasFields(type));
        }
        return (startsWith(field, "{") || startsWith(field, "[")) && hasFields(type) && !isMadeFromText(type);
    }

    private static boolean startsWith(FormField field, String bracket) {
        return field.value() instanceof String text && text.stripLeading().startsWith(bracket);
    }

    private boolean isMadeFromText(JavaType type) {
        BeanDeserializerBase bean = type.isMapLikeType() ? null : FormProperties.beanDeserializer(type, context);
        ValueInstantiator creators = bean == null ? null : bean.getValueInstantiator();
        return Conversion.to(type.getRawClass()).isPresent()
                || (creators != null && (creators.canCreateFromString() || creators.canCreateUsingDelegate()));
    }

    private static boolean isBlank(String text, JavaType type) {
        return !type.isTypeOrSuperTypeOf(String.class)
                && Conversion.builtIn(type.getRawClass())
                        .map(conversion -> conversion.isBlank(text))
                        .orElse(text.isEmpty());
    }

    /** The class that a field names as the type's id, whose properties the other fields are. */
    private JavaType subtypeNamedIn(List<FormField> fields, JavaType type) {
        TypeDeserializer ids = type.isMapLikeType() || isUntyped(type) ? null : context.findTypeDeserializer(type);
        for (FormField field : ids == null ? List.<FormField>of() : fields) {
            if (ids != null
                    && field.value() instanceof String id
                    && field.next().isLeaf()
                    && field.key().equals(ids.getPropertyName())) {
                JavaType subtype = ids.getTypeIdResolver().typeFromId(context, id);
                return subtype == null ? type : context.constructSpecializedType(type, subtype.getRawClass());
            }
        }
        return type;
    }

    private @Nullable FormProperties propertiesOf(JavaType type) {
        return type.isMapLikeType() || isUntyped(type)
                ? null
                : known.computeIfAbsent(type, key -> Optional.ofNullable(FormProperties.of(key, context)))
                        .orElse(null);
    }

    /** Whether a type is an object in JSON. */
    private boolean hasFields(JavaType type) {
        if (type.isMapLikeType()) {
            return true;
        }
        return !FormBinding.isScalar(type)
                && !isList(type)
                && !takesFiles(type)
                && !type.isArrayType()
                && (propertiesOf(type) != null || context.findTypeDeserializer(type) != null);
    }

    private void requireDepth(List<FormField> fields, int depth) {
        if (depth >= maxDepth && !fields.isEmpty()) {
            throw new HttpException(
                    413,
                    InvalidInput.subject(fields.get(0).name()) + " is nested deeper than the limit of " + maxDepth
                            + ".");
        }
    }

    private static HttpException refusal(FormField field, String problem) {
        return BindingErrors.refusal(field.name(), problem);
    }

    private static JavaType present(JavaType type) {
        return type.isReferenceType() ? type.getContentType() : type;
    }

    private static boolean isUntyped(JavaType type) {
        return type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class);
    }

    static boolean takesFiles(JavaType type) {
        return type.hasRawClass(byte[].class)
                || type.isTypeOrSuperTypeOf(NamedBlob.class)
                || type.isTypeOrSubTypeOf(Blob.class);
    }

    static boolean isList(JavaType type) {
        return type.isCollectionLikeType()
                || (type.isArrayType() && !type.hasRawClass(byte[].class) && !type.hasRawClass(char[].class));
    }
}
