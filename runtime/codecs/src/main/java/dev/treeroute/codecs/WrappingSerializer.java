package dev.treeroute.codecs;

import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.util.NameTransformer;

/** A serializer that leaves all but the writing itself to the one that Jackson chose. */
abstract class WrappingSerializer extends ValueSerializer<Object> {
    final ValueSerializer<Object> usual;

    @SuppressWarnings("unchecked")
    WrappingSerializer(ValueSerializer<?> usual) {
        this.usual = (ValueSerializer<Object>) usual;
    }

    abstract ValueSerializer<?> around(ValueSerializer<?> other);

    @Override
    public void resolve(SerializationContext context) {
        usual.resolve(context);
    }

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
        return around(context.handleSecondaryContextualization(usual, property));
    }

    @Override
    public void serializeWithType(
            Object value, JsonGenerator generator, SerializationContext context, TypeSerializer ids) {
        usual.serializeWithType(value, generator, context, ids);
    }

    @Override
    public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
        return usual.unwrappingSerializer(names);
    }

    @Override
    public ValueSerializer<?> withFilterId(Object id) {
        return around(usual.withFilterId(id));
    }

    @Override
    public ValueSerializer<?> withIgnoredProperties(Set<String> names) {
        return around(usual.withIgnoredProperties(names));
    }

    @Override
    public boolean isEmpty(SerializationContext context, Object value) {
        return usual.isEmpty(context, value);
    }

    @Override
    public boolean usesObjectId() {
        return usual.usesObjectId();
    }

    @Override
    public Class<?> handledType() {
        return usual.handledType();
    }

    @Override
    public Iterator<PropertyWriter> properties() {
        return usual.properties();
    }

    @Override
    public ValueSerializer<?> getDelegatee() {
        return usual;
    }
}
