package dev.treeroute.codecs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.util.NameTransformer;

/** The properties of a record or bean as the mapper reads them, by name and by alias. */
final class FormProperties {
    /** A property, and the type that decides how its fields are written as JSON. */
    record Property(String name, JavaType type) {}

    private static final int MAX_UNWRAPPING = 8;

    private final List<Property> declared = new ArrayList<>();
    private final Map<String, Property> byName;
    private int longestName;

    private FormProperties(boolean anyCase) {
        byName = new TreeMap<>(anyCase ? String.CASE_INSENSITIVE_ORDER : null);
    }

    /** Null if the type is not read from properties. */
    static @Nullable FormProperties of(JavaType type, DeserializationContext context) {
        BeanDeserializerBase bean = beanDeserializer(type, context);
        if (bean == null) {
            return null;
        }
        FormProperties properties = new FormProperties(bean.isCaseInsensitive());
        properties.add(bean, type, NameTransformer.NOP, 0, context);
        return properties;
    }

    static @Nullable BeanDeserializerBase beanDeserializer(JavaType type, DeserializationContext context) {
        return context.findContextualValueDeserializer(type, null) instanceof BeanDeserializerBase bean ? bean : null;
    }

    private void add(
            BeanDeserializerBase bean,
            JavaType type,
            NameTransformer names,
            int depth,
            DeserializationContext context) {
        List<SettableBeanProperty> all = new ArrayList<>();
        bean.properties().forEachRemaining(all::add);
        for (SettableBeanProperty each : all) {
            Property property = new Property(names.transform(each.getName()), typeOf(each, context));
            declared.add(property);
            byName.put(property.name(), property);
            each.findAliases(context.getConfig())
                    .forEach(alias -> byName.putIfAbsent(names.transform(alias.getSimpleName()), property));
        }
        if (depth < MAX_UNWRAPPING) {
            addUnwrapped(context.introspectBeanDescription(type), names, depth, context);
        }
        longestName = byName.keySet().stream().mapToInt(String::length).max().orElse(0);
    }

    /** A deserializer does not list the properties of a {@code @JsonUnwrapped} one. */
    private void addUnwrapped(
            BeanDescription description, NameTransformer names, int depth, DeserializationContext context) {
        for (BeanPropertyDefinition definition : description.findProperties()) {
            AnnotatedMember member = definition.getPrimaryMember();
            NameTransformer own = member == null
                    ? null
                    : context.getAnnotationIntrospector().findUnwrappingNameTransformer(context.getConfig(), member);
            BeanDeserializerBase inner = own == null ? null : beanDeserializer(definition.getPrimaryType(), context);
            if (inner != null) {
                add(
                        inner,
                        definition.getPrimaryType(),
                        NameTransformer.chainedTransformer(names, own),
                        depth + 1,
                        context);
            }
        }
    }

    /** A deserializer of the user's gets the text, or the texts, as they were sent. */
    private static JavaType typeOf(SettableBeanProperty property, DeserializationContext context) {
        JsonDeserialize custom = property.getAnnotation(JsonDeserialize.class);
        JavaType type = property.getType();
        boolean many = FormWriter.isList(type);
        JavaType one = many ? type.getContentType() : type;
        if (custom == null
                || custom.using() == ValueDeserializer.None.class
                || one.isTypeOrSuperTypeOf(String.class)
                || FormWriter.takesFiles(one)) {
            return type;
        }
        // Void has neither fields nor a conversion.
        return context.constructType(many ? Void[].class : Void.class);
    }

    List<Property> declared() {
        return declared;
    }

    @Nullable
    Property named(String name) {
        return byName.get(name);
    }

    /** The property that has all the rest of a field's name, dots and brackets included. */
    @Nullable
    Property namedByRest(FormField field) {
        return field.name().length() - field.at() > longestName + 2 ? null : named(field.rest());
    }
}
