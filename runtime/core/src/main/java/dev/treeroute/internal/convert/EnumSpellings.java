package dev.treeroute.internal.convert;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.Month;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The texts that stand for the constants of an enum. Jackson's annotations are read by name: the core has no Jackson. */
final class EnumSpellings {
    private static final String SHARED = "com.fasterxml.jackson.annotation.";
    private static final String NAMING = "tools.jackson.databind.annotation.EnumNaming";

    private static final ClassValue<EnumSpellings> KNOWN = new ClassValue<>() {
        @Override
        protected EnumSpellings computeValue(Class<?> type) {
            return new EnumSpellings(type);
        }
    };

    private final Map<Enum<?>, List<String>> texts = new LinkedHashMap<>();
    private final Map<String, Enum<?>> exact = new HashMap<>();

    /** Empty where two constants differ only in case. */
    private final Map<String, Optional<Enum<?>>> inAnyCase = new HashMap<>();

    private final @Nullable Conversion creator;

    private EnumSpellings(Class<?> type) {
        for (Object each : type.getEnumConstants()) {
            Enum<?> constant = (Enum<?>) each;
            exact.put(constant.name(), constant);
            texts.put(constant, spell(constant));
        }
        texts.forEach((constant, spellings) -> {
            for (String text : spellings) {
                exact.putIfAbsent(text, constant);
                inAnyCase.merge(
                        text.toLowerCase(Locale.ROOT),
                        Optional.of(constant),
                        (first, second) -> first.equals(second) ? first : Optional.empty());
            }
        });
        creator = creatorOf(type);
    }

    static EnumSpellings of(Class<?> type) {
        return KNOWN.get(type);
    }

    List<Enum<?>> constants() {
        return List.copyOf(texts.keySet());
    }

    /** The spellings of a constant, starting with the one in which JSON is written. */
    List<String> texts(Enum<?> constant) {
        return requireNonNull(texts.get(constant));
    }

    /** The constant of that name, or else with that spelling, or else the only one that has it in another case. */
    @Nullable
    Object find(String text) {
        Object found = exact.get(text);
        if (found == null) {
            found = exact.get(text.strip());
        }
        if (found == null) {
            found = inAnyCase
                    .getOrDefault(text.strip().toLowerCase(Locale.ROOT), Optional.empty())
                    .orElse(null);
        }
        return found == null && creator != null ? creator.read(text) : found;
    }

    private static List<String> spell(Enum<?> constant) {
        Class<?> type = constant.getDeclaringClass();
        String name = constant.name();
        List<String> spellings = new ArrayList<>();
        try {
            spellings.addAll(jsonValue(constant));
            spellings.addAll(valuesOf(type.getField(name), SHARED + "JsonProperty"));
            spellings.add(constant.toString());
            spellings.addAll(valuesOf(type.getField(name), SHARED + "JsonAlias"));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The spellings of " + type.getName() + " cannot be read", e);
        }
        spellings.add(name);
        if (annotation(type, NAMING) != null) {
            // Jackson's strategies differ only in case and in what parts the words.
            Stream.of("", "-", ".").forEach(separator -> spellings.add(name.replace("_", separator)));
        }
        if (constant instanceof Month month) {
            spellings.add(Integer.toString(month.getValue()));
            spellings.add(String.format(Locale.ROOT, "%02d", month.getValue()));
        }
        return spellings.stream()
                .filter(text -> text != null && !text.isEmpty())
                .toList();
    }

    private static List<String> jsonValue(Enum<?> constant) throws ReflectiveOperationException {
        Class<?> type = constant.getDeclaringClass();
        List<Class<?>> owners = new ArrayList<>(List.of(type));
        owners.addAll(List.of(type.getInterfaces()));
        for (Class<?> owner : owners) {
            for (Method method : owner.getDeclaredMethods()) {
                if (isJsonValue(method) && method.getParameterCount() == 0 && method.trySetAccessible()) {
                    return Stream.ofNullable(method.invoke(constant))
                            .map(Object::toString)
                            .toList();
                }
            }
        }
        for (Field field : type.getDeclaredFields()) {
            if (isJsonValue(field) && field.trySetAccessible()) {
                return Stream.ofNullable(field.get(constant))
                        .map(Object::toString)
                        .toList();
            }
        }
        return List.of();
    }

    private static boolean isJsonValue(AnnotatedElement member) throws ReflectiveOperationException {
        return valuesOf(member, SHARED + "JsonValue").contains("true");
    }

    private static @Nullable Conversion creatorOf(Class<?> type) {
        for (Method method : type.getDeclaredMethods()) {
            if (annotation(method, SHARED + "JsonCreator") != null
                    && FactoryConversion.takesText(method)
                    && method.trySetAccessible()) {
                return FactoryConversion.calling(method);
            }
        }
        return null;
    }

    private static List<String> valuesOf(AnnotatedElement element, String name) throws ReflectiveOperationException {
        Annotation annotation = annotation(element, name);
        if (annotation == null) {
            return List.of();
        }
        Object value = annotation.annotationType().getMethod("value").invoke(annotation);
        return value instanceof String[] several ? List.of(several) : List.of(value.toString());
    }

    private static @Nullable Annotation annotation(AnnotatedElement element, String name) {
        for (Annotation annotation : element.getAnnotations()) {
            if (annotation.annotationType().getName().equals(name)) {
                return annotation;
            }
        }
        return null;
    }
}
