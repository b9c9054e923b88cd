package dev.treeroute.codecs;

import dev.treeroute.Blob;
import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.NamedBlob;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.util.TokenBuffer;

/** Binds a form by replaying it as the JSON object it stands for. */
final class FormBinding extends ValueDeserializer<FormBinding.Written> {
    /** Jackson shows a type's properties only inside a deserializer, so the form is first read as one of these. */
    record Written(TokenBuffer json) {}

    private record Job(FormData form, JavaType type, Limits limits, Map<String, Long> indexes) {}

    private final Map<JavaType, Optional<FormProperties>> known = new ConcurrentHashMap<>();

    static JsonMapper adapt(JsonMapper mapper) {
        FileDeserializer files = new FileDeserializer();
        return mapper.rebuild()
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .disable(DeserializationFeature.UNWRAP_ROOT_VALUE)
                .enable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .addModule(new SharedConversions())
                .addModule(new SimpleModule("treeroute-forms")
                        .addDeserializer(Written.class, new FormBinding())
                        .addDeserializer(Blob.class, files)
                        .addDeserializer(NamedBlob.class, files))
                .build();
    }

    static Object bind(JsonMapper adapted, FormData form, Type type, Limits limits, Map<String, Long> indexes) {
        JavaType target = adapted.constructType(type);
        if (FormWriter.isList(target) || isScalar(target)) {
            throw new HttpException(415, "A form cannot say what is expected here. Send application/json.");
        }
        Written written = adapted.readerFor(Written.class)
                .withAttribute(Job.class, new Job(form, target, limits, indexes))
                .readValue("0");
        try (JsonParser parser = new BoundedNumbers(written.json().asParser())) {
            return adapted.readValue(parser, target);
        }
    }

    @Override
    public Written deserialize(JsonParser ignored, DeserializationContext context) {
        Job job = (Job) context.getAttribute(Job.class);
        List<FormField> fields = new ArrayList<>();
        job.form().forEach((name, value) -> fields.add(new FormField(name, 0, value)));
        TokenBuffer json = TokenBuffer.forGeneration();
        new FormWriter(context, json, job.limits(), known, job.indexes()).writeObject(fields, job.type(), 0);
        return new Written(json);
    }

    static boolean isScalar(JavaType type) {
        return type.isPrimitive()
                || type.isEnumType()
                || (!type.isMapLikeType() && type.getRawClass().getName().startsWith("java."));
    }

    private static final class FileDeserializer extends ValueDeserializer<NamedBlob> {
        @Override
        public NamedBlob deserialize(JsonParser parser, DeserializationContext context) {
            return parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)
                            && parser.getEmbeddedObject() instanceof NamedBlob file
                    ? file
                    : (NamedBlob) context.handleUnexpectedToken(NamedBlob.class, parser);
        }
    }
}
