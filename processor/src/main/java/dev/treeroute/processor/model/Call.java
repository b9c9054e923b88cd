package dev.treeroute.processor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/**
 * A method of the user's that generated code calls.
 *
 * @param line where it is declared in its owner's file, or 0 if it is inherited
 * @param result its return type, as a member of its owner
 * @param status that of {@code @Status} on the method, or 0
 */
public record Call(
        RouteClass owner, ExecutableElement method, int line, List<Argument> arguments, TypeMirror result, int status) {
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

    /** Whether the method or its class has {@code @NonBlocking}. An override or a subclass may well wait, so it does not inherit that. */
    public boolean promisesNotToWait() {
        return hasNonBlocking(method) || hasNonBlocking(owner.type());
    }

    private static boolean hasNonBlocking(Element element) {
        for (AnnotationMirror each : element.getAnnotationMirrors()) {
            if (each.getAnnotationType().asElement() instanceof TypeElement type
                    && type.getQualifiedName().contentEquals("dev.treeroute.NonBlocking")) {
                return true;
            }
        }
        return false;
    }

    /** Whether the router has to wait for what it returns. */
    public boolean returnsFuture() {
        return result.toString()
                .matches(
                        "(?s)([\\w.]+(Optional|WithHeaders|Created)<)*java\\.util\\.concurrent\\.[^<]*(Stage|Future|Task)\\b.*");
    }
}
