package dev.treeroute.validation.generated;

import dev.treeroute.generated.InputErrors;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds its way through a bound body, and spells the places in it as the client did. */
final class Fields {
    private static final ClassValue<Map<String, Optional<Reader>>> READERS = new ClassValue<>() {
        @Override
        protected Map<String, Optional<Reader>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private Fields() {}

    /** A field, and what it holds. */
    record Place(String field, @Nullable Object value) {}

    /** The field at the end of a provider's path, whose last property belongs to {@code leaf}. */
    static Place at(Object body, List<Path.Node> path, Object leaf, InputErrors names) {
        String field = "";
        Object value = body;
        for (Path.Node node : path) {
            value = node.getKind() == ElementKind.CONTAINER_ELEMENT && !node.isInIterable() ? value : present(value);
            if (node.getKey() != null) {
                field = join(field, node.getKey().toString());
                value = value instanceof Map<?, ?> map ? present(map.get(node.getKey())) : null;
            } else if (node.isInIterable()) {
                field += "[" + Objects.toString(node.getIndex(), "") + "]";
                value = present(item(value, node.getIndex(), leaf));
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                Object owner = value;
                String property = node.getName();
                field = join(field, owner == null ? property : names.fieldName(owner.getClass(), property));
                value = owner == null
                        ? null
                        : reader(owner.getClass(), property)
                                .map(reader -> reader.read(owner))
                                .orElse(null);
            }
        }
        return new Place(field, value);
    }

    private static @Nullable Object present(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** A set gives no index. Unless it holds the leaf, any of its items will do to tell the names further in. */
    private static @Nullable Object item(@Nullable Object container, @Nullable Integer index, Object leaf) {
        Collection<?> items = items(container);
        if (index != null && items instanceof List<?> list) {
            return index < list.size() ? list.get(index) : null;
        }
        return items.contains(leaf)
                ? leaf
                : items.stream().filter(Objects::nonNull).findFirst().orElse(null);
    }

    static Collection<?> items(@Nullable Object container) {
        if (container instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return container instanceof Collection<?> items ? items : List.of();
    }

    static String join(String outer, String name) {
        return outer.isEmpty() || name.isEmpty() ? outer + name : outer + "." + name;
    }

    /** What gives a property's value: its field, or else its getter. */
    static Optional<Reader> reader(Class<?> type, String property) {
        return READERS.get(type).computeIfAbsent(property, name -> find(type, name));
    }

    private static Optional<Reader> find(Class<?> type, String property) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getName().equals(property) && !Modifier.isStatic(field.getModifiers())) {
                    return Optional.of(new Reader(field));
                }
            }
        }
        return Arrays.stream(type.getMethods())
                .filter(method ->
                        method.getParameterCount() == 0 && method.getName().equalsIgnoreCase("get" + property))
                .findFirst()
                .map(Reader::new);
    }

    /** A field or a getter. */
    record Reader(AccessibleObject member) {
        Reader {
            member.setAccessible(true);
        }

        AnnotatedType type() {
            return member instanceof Field field
                    ? field.getAnnotatedType()
                    : ((Method) member).getAnnotatedReturnType();
        }

        @Nullable
        Object read(Object bean) {
            try {
                return member instanceof Field field ? field.get(bean) : ((Method) member).invoke(bean);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(member + " cannot be read", e);
            }
        }
    }
}
