package dev.treeroute.processor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;

/**
 * A method of the user's that generated code calls.
 *
 * @param line where it is declared in its owner's file, or 0 if it is inherited
 * @param result its return type, as a member of its owner
 * @param status that of {@code @Status} on the method, or 0
 * @param promisesNotToWait whether it or its class has {@code @NonBlocking}, which an override or a subclass does not inherit
 * @param returnsFuture whether, in spite of that promise, the router has to wait for what it returns
 */
public record Call(
        RouteClass owner,
        ExecutableElement method,
        int line,
        List<Argument> arguments,
        TypeMirror result,
        int status,
        boolean promisesNotToWait,
        boolean returnsFuture) {
    public String name() {
        return method.getSimpleName().toString();
    }

    public boolean isStatic() {
        return method.getModifiers().contains(Modifier.STATIC);
    }

    /** The arguments, and after each query record its components. */
    public List<Argument> inputs() {
        List<Argument> all = new ArrayList<>();
        for (Argument argument : arguments) {
            all.add(argument);
            all.addAll(argument.components());
        }
        return all;
    }

    /** The value type of the first argument of an origin: what middleware provides, or an error handler takes. */
    public Optional<TypeMirror> typeOf(Argument.Origin origin) {
        for (Argument argument : arguments) {
            if (argument.origin() == origin) {
                return Optional.of(argument.valueType());
            }
        }
        return Optional.empty();
    }
}
