package dev.treeroute.codecs;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Codec;
import dev.treeroute.FormData;
import dev.treeroute.Headers;
import dev.treeroute.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The codec that is used unless another is set. To configure JSON, give it a mapper:
 *
 * <pre>
 * JsonMapper mapper = JacksonCodec.mapperBuilder()
 *         .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
 *         .build();
 * Endpoint snakeCase = Filter.using(JacksonCodec.of(mapper)).then(app);
 * </pre>
 */
public final class JacksonCodec implements Codec {
    // Jackson is reached only through JsonBinding, so that it loads with the first JSON and not with this class.
    private volatile @Nullable JsonBinding json;

    /** A codec with the mapper of {@link #mapperBuilder()}, which is built when it is first needed. */
    public JacksonCodec() {}

    /** A codec that reads and writes JSON, and binds forms, by the mapper's rules. */
    public static JacksonCodec of(JsonMapper mapper) {
        JacksonCodec codec = new JacksonCodec();
        codec.json = new JsonBinding(requireNonNull(mapper, "mapper"));
        return codec;
    }

    /**
     * A builder with the default settings. They are Jackson's, except that size and depth are left to {@link Limits},
     * that a repeated key is refused, and that strings and numbers convert as they do in a URL.
     */
    public static JsonMapper.Builder mapperBuilder() {
        return DefaultMapper.builder();
    }

    @Override
    public byte[] writeJson(@Nullable Object value) {
        return json().write(value);
    }

    @Override
    public @Nullable Object readJson(String text, Type type, Limits limits) {
        return json().read(text, type, limits);
    }

    @Override
    public Object bindForm(FormData form, Type type) {
        return bindForm(form, type, Limits.defaults());
    }

    @Override
    public Object bindForm(FormData form, Type type, Limits limits) {
        return json().bind(form, type, limits);
    }

    @Override
    public String fieldName(Class<?> type, String property) {
        return json().fieldNames.of(type, property);
    }

    @Override
    public void readMultipart(InputStream body, String boundary, Function<Headers, OutputStream> parts)
            throws IOException {
        MultipartReader.read(body, boundary, parts);
    }

    private JsonBinding json() {
        JsonBinding binding = json;
        if (binding == null) {
            synchronized (this) {
                binding = json;
                if (binding == null) {
                    binding = new JsonBinding();
                    json = binding;
                }
            }
        }
        return binding;
    }
}
