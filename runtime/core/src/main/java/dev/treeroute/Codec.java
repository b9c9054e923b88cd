package dev.treeroute;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes JSON, binds forms and splits multipart bodies. {@code treeroute-codecs} has the usual one, which is
 * found as a {@link java.util.ServiceLoader service} unless another is set.
 *
 * <pre>
 * Endpoint snakeCase = Filter.using(JacksonCodec.of(mapper)).then(app);
 * </pre>
 *
 * <p>A codec is used by many threads at once. It refuses malformed input with an {@link HttpException} of status 400
 * that names the field or position; any other exception is taken for a fault of the application.
 */
public interface Codec {
    /** The value as JSON in UTF-8. */
    byte[] writeJson(@Nullable Object value);

    /** The JSON as a {@code type}, nested at most {@link Limits#maxJsonDepth()} deep. */
    @Nullable
    Object readJson(String json, Type type, Limits limits);

    /** The form as a {@code type}, by the same names and conversions as JSON. */
    Object bindForm(FormData form, Type type);

    /** As {@link #bindForm(FormData, Type)}, within limits for nested names and for parts that hold JSON. */
    default Object bindForm(FormData form, Type type, Limits limits) {
        return bindForm(form, type);
    }

    /**
     * What JSON and forms call a property of a class, for a message about its value. It is empty if the property has no
     * name there, as when it is unwrapped or is all that the class holds.
     */
    default String fieldName(Class<?> type, String property) {
        return property;
    }

    /**
     * Splits a multipart body as it streams in. For each part in turn, it passes the headers to {@code parts}, writes
     * the content to the stream that it gets, and closes that. A header value has one character for each of its bytes.
     * Unchecked exceptions from the streams and from {@code parts} pass through unchanged.
     */
    void readMultipart(InputStream body, String boundary, Function<Headers, OutputStream> parts) throws IOException;
}
