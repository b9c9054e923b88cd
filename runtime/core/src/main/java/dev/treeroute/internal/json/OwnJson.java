package dev.treeroute.internal.json;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls the public {@code toJson()} of objects that say for themselves what their JSON is. */
public final class OwnJson {
    private static final ClassValue<Optional<Method>> TO_JSON = new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
            for (Method method : type.getMethods()) {
                if (method.getName().equals("toJson")
                        && method.getParameterCount() == 0
                        && method.getReturnType() != void.class
                        && !Modifier.isStatic(method.getModifiers())) {
                    // The method is public, but its class need not be.
                    method.trySetAccessible();
                    return Optional.of(method);
                }
            }
            return Optional.empty();
        }
    };

    /** A {@code toJson()} may hand its own object to the codec, which must then not ask it again. */
    private static final ThreadLocal<Set<Object>> BEING_ASKED =
            ThreadLocal.withInitial(() -> Collections.newSetFromMap(new IdentityHashMap<>()));

    private OwnJson() {}

    public static boolean isDeclaredBy(Class<?> type) {
        return TO_JSON.get(type).isPresent();
    }

    /** Whether the value has a {@code toJson()}, and this thread is not inside it. */
    public static boolean canAsk(Object value) {
        return isDeclaredBy(value.getClass()) && !BEING_ASKED.get().contains(value);
    }

    /**
     * Passes the result of {@code toJson()} to a function that writes it.
     *
     * @throws ExecutionException with what {@code toJson()} threw
     */
    public static <T> T ask(Object value, Function<@Nullable Object, T> write) throws ExecutionException {
        Set<Object> asked = BEING_ASKED.get();
        asked.add(value);
        try {
            return write.apply(TO_JSON.get(value.getClass()).orElseThrow().invoke(value));
        } catch (InvocationTargetException e) {
            throw new ExecutionException(requireNonNull(e.getCause()));
        } catch (IllegalAccessException e) {
            throw new ExecutionException(e);
        } finally {
            asked.remove(value);
        }
    }
}
