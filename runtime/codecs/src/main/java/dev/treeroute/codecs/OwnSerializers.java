package dev.treeroute.codecs;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Link;
import dev.treeroute.internal.json.OwnJson;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.std.ToEmptyObjectSerializer;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Writes a link as its text and an object with {@code toJson()} as its JSON, where Jackson would take them for beans. */
final class OwnSerializers extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public ValueSerializer<?> modifySerializer(
            SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> found) {
        if (!(found instanceof BeanSerializerBase || found instanceof ToEmptyObjectSerializer)) {
            return found;
        } else if (Link.class.isAssignableFrom(bean.getBeanClass())) {
            return ToStringSerializer.instance;
        }
        return OwnJson.isDeclaredBy(bean.getBeanClass()) ? new ToJson(found) : found;
    }

    private static final class ToJson extends WrappingSerializer {
        ToJson(ValueSerializer<?> usual) {
            super(usual);
        }

        @Override
        ValueSerializer<?> around(ValueSerializer<?> other) {
            return new ToJson(other);
        }

        @Override
        public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
            if (!OwnJson.canAsk(value)) {
                usual.serialize(value, generator, context);
                return;
            }
            try {
                OwnJson.ask(value, json -> write(json, value.getClass(), generator, context));
            } catch (ExecutionException e) {
                throw DatabindException.from(
                        generator, value.getClass().getName() + ".toJson() failed", requireNonNull(e.getCause()));
            }
        }

        @Override
        public void serializeWithType(
                Object value, JsonGenerator generator, SerializationContext context, TypeSerializer ids) {
            if (OwnJson.canAsk(value)) {
                serialize(value, generator, context);
            } else {
                usual.serializeWithType(value, generator, context, ids);
            }
        }

        private static JsonGenerator write(
                @Nullable Object json, Class<?> owner, JsonGenerator generator, SerializationContext context) {
            if (!(json instanceof CharSequence)) {
                context.writeValue(generator, json);
                return generator;
            }
            String text = json.toString();
            // Anything but one whole value would change the meaning of the JSON around it.
            String problem = owner.getName() + ".toJson() must return one JSON value";
            try (JsonParser parser = context.tokenStreamFactory().createParser(ObjectReadContext.empty(), text)) {
                if (parser.nextToken() != null && parser.skipChildren().nextToken() == null) {
                    return generator.writeRawValue(text);
                }
            } catch (JacksonException malformed) {
                throw DatabindException.from(generator, problem, malformed);
            }
            throw DatabindException.from(generator, problem);
        }
    }
}
