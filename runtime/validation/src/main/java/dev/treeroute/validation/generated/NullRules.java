package dev.treeroute.validation.generated;

import dev.treeroute.generated.InputErrors;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a body may hold no null, as the build worked it out: it sees the annotations of every library, and what the
 * codec sets. A value has one mark for itself and one for each level of containers in it, {@code !} where null is
 * refused and {@code ?} where it is not. So {@code ?!} is a list that may be absent, but has no null in it.
 *
 * <p>Older compilers hide the annotations on types in a class file. There {@code +} and {@code -} stand for {@code !}
 * and {@code ?}, unless reflection finds an annotation that says otherwise.
 */
final class NullRules {
    /** More than any answer lists. */
    private static final int ENOUGH = 1000;

    private final Map<String, Map<String, String>> byClass = new HashMap<>();
    private final Map<Class<?>, List<Property>> known = new ConcurrentHashMap<>();
    private String ofBody = "";

    private record Property(String name, Fields.Reader reader, String marks) {}

    void ofBody(String marks) {
        ofBody = marks;
    }

    void ofClass(String className, String properties) {
        Map<String, String> marks = new LinkedHashMap<>();
        for (String property : properties.split(" ", -1)) {
            String name = property.replaceFirst("[!?+-]+$", "");
            marks.put(name, property.substring(name.length()));
        }
        byClass.put(className, marks);
    }

    /** Adds the name of each field that is null and must not be. */
    void check(@Nullable Object body, InputErrors names, List<String> missing) {
        if (body != null && !ofBody.isEmpty()) {
            new Search(names, missing).visit(body, ofBody, 0, () -> "");
        }
    }

    private List<Property> propertiesOf(Class<?> type) {
        Map<String, String> listed = null;
        for (Class<?> each = type; each != null && listed == null; each = each.getSuperclass()) {
            listed = byClass.get(each.getCanonicalName());
        }
        List<Property> properties = new ArrayList<>();
        Objects.requireNonNullElse(listed, Map.<String, String>of())
                .forEach((name, marks) -> Fields.reader(type, name)
                        .ifPresent(
                                reader -> properties.add(new Property(name, reader, decided(marks, reader.type())))));
        return properties;
    }

    private static String decided(String marks, @Nullable AnnotatedType type) {
        if (marks.isEmpty()) {
            return marks;
        }
        List<String> said = Arrays.stream(type == null ? new Annotation[0] : type.getAnnotations())
                .map(each -> each.annotationType().getSimpleName())
                .toList();
        boolean refused = switch (marks.charAt(0)) {
            case '+' -> !said.contains("Nullable");
            case '-' -> said.contains("NonNull");
            default -> marks.charAt(0) == '!';
        };
        AnnotatedType content =
                type instanceof AnnotatedArrayType array ? array.getAnnotatedGenericComponentType() : null;
        if (type instanceof AnnotatedParameterizedType generic) {
            for (AnnotatedType argument : generic.getAnnotatedActualTypeArguments()) {
                content = argument;
            }
        }
        return (refused ? "!" : "?") + decided(marks.substring(1), content);
    }

    private final class Search {
        private final InputErrors names;
        private final List<String> missing;

        /** Back references and object ids make rings. */
        private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

        Search(InputErrors names, List<String> missing) {
            this.names = names;
            this.missing = missing;
        }

        /** A name is worked out only for a field that is missing. */
        void visit(@Nullable Object value, String marks, int level, Supplier<String> field) {
            if (value == null) {
                if (level < marks.length() && marks.charAt(level) == '!' && missing.size() < ENOUGH) {
                    missing.add(field.get());
                }
            } else if (level + 1 < marks.length()) {
                visitContent(value, marks, level + 1, field);
            } else {
                visitProperties(value, field);
            }
        }

        private void visitContent(Object container, String marks, int level, Supplier<String> field) {
            if (container instanceof Optional<?> optional) {
                visit(optional.orElse(null), marks, level, field);
            } else if (container instanceof Map<?, ?> map) {
                map.forEach((key, item) -> visit(item, marks, level, () -> Fields.join(field.get(), "" + key)));
            } else {
                boolean ordered = container instanceof List<?> || container instanceof Object[];
                int count = 0;
                for (Object item : Fields.items(container)) {
                    int index = count++;
                    visit(item, marks, level, () -> field.get() + "[" + (ordered ? index : "") + "]");
                }
            }
        }

        private void visitProperties(Object bean, Supplier<String> field) {
            Class<?> type = bean.getClass();
            List<Property> properties = known.computeIfAbsent(type, NullRules.this::propertiesOf);
            if (!properties.isEmpty() && seen.add(bean)) {
                for (Property each : properties) {
                    visit(
                            each.reader().read(bean),
                            each.marks(),
                            0,
                            () -> Fields.join(field.get(), names.fieldName(type, each.name())));
                }
            }
        }
    }
}
