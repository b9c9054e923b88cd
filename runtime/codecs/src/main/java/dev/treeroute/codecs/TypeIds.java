package dev.treeroute.codecs;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;

/**
 * Keeps type ids where erasure hides the declared type: in a list that is not a property, and in the {@code T} of a
 * {@code Page<T>}. Jackson takes an id from the declared type, and without one the JSON could not be read back.
 */
final class TypeIds extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public ValueSerializer<?> modifySerializer(
            SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> found) {
        return bean.getClassInfo().hasAnnotation(JsonTypeInfo.class) ? new WithId(found, bean.getType(), null) : found;
    }

    @Override
    public ValueSerializer<?> modifyEnumSerializer(
            SerializationConfig config, JavaType type, BeanDescription.Supplier bean, ValueSerializer<?> found) {
        return modifySerializer(config, bean, found);
    }

    private static boolean isErased(@Nullable BeanProperty property) {
        if (property == null) {
            return true;
        } else if (property.getMember() == null || property.getAnnotation(JsonTypeInfo.class) != null) {
            return false;
        }
        Member member = property.getMember().getMember();
        return member instanceof Method getter
                ? hasVariable(getter.getGenericReturnType())
                : member instanceof Field field && hasVariable(field.getGenericType());
    }

    private static boolean hasVariable(Type type) {
        if (type instanceof ParameterizedType generic) {
            return Stream.of(generic.getActualTypeArguments()).anyMatch(TypeIds::hasVariable);
        } else if (type instanceof WildcardType wildcard) {
            return hasVariable(wildcard.getUpperBounds()[0]);
        }
        return type instanceof GenericArrayType array
                ? hasVariable(array.getGenericComponentType())
                : type instanceof TypeVariable<?>;
    }

    private static final class WithId extends WrappingSerializer {
        private final JavaType type;
        private final @Nullable TypeSerializer ids;

        WithId(ValueSerializer<?> usual, JavaType type, @Nullable TypeSerializer ids) {
            super(usual);
            this.type = type;
            this.ids = ids;
        }

        @Override
        ValueSerializer<?> around(ValueSerializer<?> other) {
            return new WithId(other, type, ids);
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
            ValueSerializer<?> contextual = context.handleSecondaryContextualization(usual, property);
            return isErased(property) ? new WithId(contextual, type, context.findTypeSerializer(type)) : contextual;
        }

        @Override
        public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
            if (ids == null) {
                usual.serialize(value, generator, context);
            } else {
                usual.serializeWithType(value, generator, context, ids);
            }
        }
    }
}
