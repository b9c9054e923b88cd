package dev.treeroute.codecs;

import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** JSON to values and back, by one mapper. */
final class JsonBinding {
    /** About what a value takes as an object with its place in a list or map; a container counts twice. */
    private static final int BYTES_PER_TOKEN = 48;

    private final JsonMapper mapper;
    final FieldNames fieldNames;
    private volatile @Nullable JsonMapper formMapper;

    JsonBinding() {
        this(DefaultMapper.builder());
    }

    JsonBinding(JsonMapper mapper) {
        this(mapper.rebuild());
    }

    /** The writing is not part of the default mapper, since a {@code toJson()} may well use that. */
    private JsonBinding(JsonMapper.Builder builder) {
        // Jackson applies the last modifier first.
        mapper = builder.addModule(new SimpleModule("treeroute-type-ids").setSerializerModifier(new TypeIds()))
                .addModule(new SimpleModule("treeroute-missing").setDeserializerModifier(new MissingArguments()))
                .addModule(new SimpleModule("treeroute-own-json").setSerializerModifier(new OwnSerializers()))
                .build();
        fieldNames = new FieldNames(mapper);
    }

    byte[] write(@Nullable Object value) {
        try {
            return mapper.writeValueAsBytes(value);
        } catch (JacksonException e) {
            ClosedModules.check(e);
            throw e.getCause() instanceof HttpException refusal ? refusal : e;
        }
    }

    @Nullable
    Object read(String json, Type type, Limits limits) {
        requireRoom(json, 0, limits);
        try (BoundedNumbers parser = new BoundedNumbers(mapper.createParser(json))) {
            try {
                return mapper.readValue(parser, mapper.constructType(type));
            } catch (StreamConstraintsException e) {
                throw e.getOriginalMessage().startsWith("Number value length") ? parser.outOfRange() : e;
            }
        } catch (JacksonException e) {
            throw BindingErrors.translate(e);
        }
    }

    Object bind(FormData form, Type type, Limits limits) {
        JsonMapper forms = formMapper;
        if (forms == null) {
            forms = FormBinding.adapt(mapper);
            formMapper = forms;
        }
        Map<String, Long> indexes = new HashMap<>();
        try {
            return FormBinding.bind(forms, form, type, limits, indexes);
        } catch (JacksonException e) {
            throw BindingErrors.translate(e.clearLocation(), indexes);
        }
    }

    /**
     * Checks the depth, and reserves memory for the values. Jackson fixes its own limits when a mapper is built, and these
     * can differ for each request.
     */
    static void requireRoom(String json, int startDepth, Limits limits) {
        int maxDepth = limits.maxJsonDepth();
        if (json.length() <= maxDepth - startDepth) {
            return;
        }
        int depth = startDepth;
        long tokens = 0;
        boolean inString = false;
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c == '"') {
                inString = !inString;
            } else if (inString) {
                i += c == '\\' ? 1 : 0;
            } else if (c == ',' || c == ':') {
                tokens++;
            } else if (c == ']' || c == '}') {
                depth--;
                tokens++;
            } else if ((c == '[' || c == '{') && ++depth > maxDepth) {
                throw new HttpException(
                        413,
                        "The JSON is nested deeper than the limit of " + maxDepth + ", at character " + (i + 1) + ".");
            }
        }
        limits.reserveMemory(tokens * BYTES_PER_TOKEN);
    }
}
