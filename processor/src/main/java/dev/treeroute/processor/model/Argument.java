package dev.treeroute.processor.model;

import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Where one argument of a {@link Call} comes from.
 *
 * @param name that of the path parameter, query value or header; else empty
 * @param type as declared
 * @param valueType what is inside the {@code Optional} or {@code List} that {@code arity} stands for; else {@code type}
 * @param conversion how text becomes a value; null if the value is passed on as it is
 */
public record Argument(
        Origin origin,
        String name,
        VariableElement parameter,
        TypeMirror type,
        Arity arity,
        TypeMirror valueType,
        @Nullable Conversion conversion) {

    public enum Origin {
        REQUEST,
        NEXT,
        PARAM_NEXT,
        FAILURE,
        PATH,
        QUERY,
        HEADER,
        BODY
    }

    public enum Arity {
        ONE,
        OPTIONAL,
        LIST
    }

    /**
     * How text becomes a value.
     *
     * @param method the name of the runtime's parser, or of the type's own static factory
     * @param isPublic false if only code in the handler's package can call it
     */
    public record Conversion(Kind kind, String method, boolean isPublic) {
        public enum Kind {
            BUILT_IN,
            TIME,
            ENUM,
            FACTORY
        }
    }

    /** An argument that involves no text. */
    public static Argument of(Origin origin, VariableElement parameter, TypeMirror type) {
        return new Argument(origin, "", parameter, type, Arity.ONE, type, null);
    }
}
