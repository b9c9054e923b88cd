package dev.treeroute.internal.convert;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type's own static {@code valueOf}, {@code of} or {@code parse}. */
final class FactoryConversion extends Conversion {
    private static final List<String> NAMES = List.of("valueOf", "of", "parse");

    private final Class<?> type;
    private final Factory factory;

    FactoryConversion(Class<?> type, Factory factory) {
        this.type = type;
        this.factory = factory;
    }

    /** Finds the factory as the build does, for the types in bodies and links, which the build does not see. */
    static @Nullable Conversion find(Class<?> type) {
        // Every enum has a valueOf; one that adds an "of" or a "parse" wants it used.
        for (String name : NAMES.subList(type.isEnum() ? 1 : 0, NAMES.size())) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && takesText(method)
                        && !Modifier.isPrivate(method.getModifiers())
                        && method.trySetAccessible()) {
                    return calling(method);
                }
            }
        }
        return null;
    }

    /** Whether a method is static, takes one string and gives its own class. */
    static boolean takesText(Method method) {
        return Modifier.isStatic(method.getModifiers())
                && method.getParameterCount() == 1
                && (method.getParameterTypes()[0] == String.class
                        || method.getParameterTypes()[0] == CharSequence.class)
                && method.getDeclaringClass().isAssignableFrom(method.getReturnType());
    }

    static Conversion calling(Method method) {
        return new FactoryConversion(method.getDeclaringClass(), text -> {
            try {
                return method.invoke(null, text);
            } catch (InvocationTargetException e) {
                throw requireNonNullElse(e.getCause(), e);
            }
        });
    }

    @Override
    @Nullable
    Object parse(String text) throws Throwable {
        return factory.parse(text);
    }

    @Override
    public String expected() {
        return "a valid " + type.getSimpleName();
    }

    @Override
    public boolean isBlank(String text) {
        return text.isEmpty();
    }
}
