package dev.treeroute.processor.model;

import java.util.List;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Where one argument of a {@link Call} comes from.
 *
 * @param name that of the path parameter, query value, header or cookie; else empty
 * @param parameter the method's; for a component of a query record, its field
 * @param type as declared
 * @param valueType what is inside the container that {@code arity} stands for, or a {@code NextWith}; else {@code type}
 * @param conversion how text becomes a value; null if the value is passed on as it is
 * @param defaultText what stands in for an absent value
 * @param components those of a query record
 */
public record Argument(
        Origin origin,
        String name,
        VariableElement parameter,
        TypeMirror type,
        Arity arity,
        TypeMirror valueType,
        @Nullable Conversion conversion,
        @Nullable String defaultText,
        List<Argument> components) {
    public enum Origin {
        REQUEST,
        NEXT,
        NEXT_WITH,
        PARAM_NEXT,
        FAILURE,
        PROBLEM,
        PROVIDED,
        CREDENTIALS,
        PATH,
        QUERY,
        HEADER,
        COOKIE,
        RECORD,
        BODY;

        /** Whether the client sends such a value, so that it may be refused. */
        public boolean isSent() {
            return compareTo(PATH) >= 0;
        }
    }

    public enum Arity {
        ONE,
        OPTIONAL,
        /** {@code OptionalInt} and its kin. */
        OPTIONAL_NUMBER,
        LIST,
        SET;

        public boolean isMany() {
            return this == LIST || this == SET;
        }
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

    public Argument(
            Origin origin,
            String name,
            VariableElement parameter,
            TypeMirror type,
            Arity arity,
            TypeMirror valueType,
            @Nullable Conversion conversion) {
        this(origin, name, parameter, type, arity, valueType, conversion, null, List.of());
    }

    /** An argument that involves no text. */
    public static Argument of(Origin origin, VariableElement parameter, TypeMirror type) {
        return of(origin, parameter, type, Arity.ONE, type);
    }

    /** The same, where the type is around a value. */
    public static Argument of(
            Origin origin, VariableElement parameter, TypeMirror type, Arity arity, TypeMirror value) {
        return new Argument(origin, "", parameter, type, arity, value, null);
    }

    public Argument withDefault(String text) {
        return new Argument(origin, name, parameter, type, arity, valueType, conversion, text, components);
    }

    /** Whether a request has to have it. */
    public boolean isRequired() {
        return arity == Arity.ONE && defaultText == null;
    }

    /** Whether reading it can end in a 400. */
    public boolean canBeRefused() {
        return origin == Origin.BODY
                || origin == Origin.RECORD
                || (conversion != null
                        && (!conversion.method().equals("STRING") || (isRequired() && origin != Origin.PATH)));
    }

    /** Whether it has a default that only the application's own code can convert. */
    public boolean hasOwnDefault() {
        return defaultText != null
                && conversion != null
                && (conversion.kind() == Conversion.Kind.ENUM || conversion.kind() == Conversion.Kind.FACTORY);
    }
}
