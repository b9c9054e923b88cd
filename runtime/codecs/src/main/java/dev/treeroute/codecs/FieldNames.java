package dev.treeroute.codecs;

import dev.treeroute.internal.convert.Conversion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** The names under which a mapper reads the properties of classes. */
final class FieldNames {
    private final JsonMapper mapper;
    private final Map<Class<?>, Map<String, String>> known = new ConcurrentHashMap<>();

    FieldNames(JsonMapper mapper) {
        this.mapper = mapper;
    }

    String of(Class<?> type, String property) {
        Map<String, String> names = known.computeIfAbsent(type, this::find);
        // The getter of a field isOpen is isOpen(), whose property is "open".
        String bare = property.matches("is\\p{Lu}.*")
                ? Character.toLowerCase(property.charAt(2)) + property.substring(3)
                : property;
        return names.getOrDefault(property, names.getOrDefault(bare, property));
    }

    private Map<String, String> find(Class<?> owner) {
        DeserializationConfig config = mapper.deserializationConfig();
        ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
        JavaType type = mapper.constructType(owner);
        BeanDescription bean =
                introspector.introspectForDeserialization(type, introspector.introspectClassAnnotations(type));
        List<BeanPropertyDefinition> properties = bean.findProperties();
        AnnotatedMember value = bean.findJsonValueAccessor();
        boolean oneValue =
                value != null || (properties.size() == 1 && Conversion.to(owner).isPresent());
        Map<String, String> names = new HashMap<>();
        if (value != null) {
            names.put(value.getName(), "");
        }
        for (BeanPropertyDefinition property : properties) {
            AnnotatedMember member = property.getPrimaryMember();
            boolean unwrapped = member != null
                    && config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member) != null;
            String name = oneValue || unwrapped ? "" : property.getName();
            names.put(property.getInternalName(), name);
            // Where a creator's parameter is renamed, the property goes by the name of that parameter.
            if (property.hasField()) {
                names.put(property.getField().getName(), name);
            }
        }
        return names;
    }
}
