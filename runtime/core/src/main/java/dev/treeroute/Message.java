package dev.treeroute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.io.BoundedStream;
import dev.treeroute.internal.io.Spool;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Request} and a {@link Response} share: headers, and the ways to read a body.
 *
 * <pre>
 * Pet pet = request.json(Pet.class);
 * String page = app.handle(Request.get("/")).text();
 * </pre>
 *
 * <p>A request's body is read once, and so is a response's if it is an {@code InputStream}. A second read is an {@link
 * IllegalStateException}; call {@code copy()} first to read twice. A body that cannot be read is an {@link
 * HttpException}: 400 if malformed, 413 if over the {@link Limits}, 415 if of the wrong type.
 */
public abstract sealed class Message permits Request, Response {
    final Payload payload;
    final Settings settings;

    Message(Payload payload, Settings settings) {
        this.payload = payload;
        this.settings = settings;
    }

    /** All the headers. */
    public abstract Headers headers();

    abstract Limits limits();

    /** Where a large body goes; deleted when the exchange ends. */
    abstract Spool newSpool();

    abstract RuntimeException unreadable(IOException cause);

    /** A header's value, as by {@link Headers#get}. */
    public final Optional<String> header(String name) {
        return headers().get(name);
    }

    /** The {@code Content-Type}, if there is a valid one. */
    public final Optional<MimeType> contentType() {
        return header("Content-Type").flatMap(MimeType::tryParse);
    }

    /** Whether the body has been read and cannot be read again. */
    public final boolean bodyUsed() {
        return payload.used();
    }

    /** The body as a stream, which holds little of it in memory. */
    public final InputStream stream() {
        try {
            return open(limits().maxUploadBytes());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The body's bytes. */
    public final byte[] bytes() {
        return bytes(MemoryAccount.PER_BYTE);
    }

    private byte[] bytesOfText() {
        return bytes(MemoryAccount.PER_BYTE + MemoryAccount.PER_CHARACTER);
    }

    /** Memory is reserved as the bytes arrive, so a client cannot take any by only promising them. */
    private byte[] bytes(int costOfEach) {
        Limits limits = limits();
        try (InputStream in = open(limits.maxBufferedBytes())) {
            // A declared length sizes the buffer only while it is small: a client can claim any length.
            long length = payload.length();
            if (length < 0 || length > 8192) {
                return new FilterInputStream(in) {
                    @Override
                    public int read(byte[] buffer, int offset, int wanted) throws IOException {
                        int count = super.read(buffer, offset, wanted);
                        limits.reserveMemory((long) costOfEach * Math.max(0, count));
                        return count;
                    }
                }.readAllBytes();
            }
            byte[] bytes = in.readNBytes((int) length);
            if (bytes.length < length || in.read() >= 0) {
                throw new EOFException("The body does not have its declared length of " + length);
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The body as text: by its byte-order mark or declared charset, else UTF-8 if it is valid, else Windows-1252. */
    public final String text() {
        Charset charset = charset(contentType().orElse(null));
        return Texts.decode(bytesOfText(), charset, ISO_8859_1, "The text");
    }

    /** The body as a blob, on disk if it is large. */
    public final Blob blob() {
        Spool spool = newSpool();
        try (InputStream in = stream()) {
            byte[] buffer = new byte[16384];
            for (int count; (count = in.read(buffer)) >= 0; ) {
                spool.append(buffer, 0, count);
            }
            return new Blob(spool, spool.size(), contentType().orElse(MimeType.BINARY));
        } catch (IOException | RuntimeException e) {
            throw abandon(spool, e);
        }
    }

    /** The body as JSON, whatever its content type says. */
    @SuppressWarnings("unchecked")
    public final <T> T json(Class<T> type) {
        return (T) readJson(type, contentType().orElse(null));
    }

    /** The body as JSON of a generic type, whatever its content type says. */
    @SuppressWarnings("unchecked")
    public final <T> T json(TypeRef<T> type) {
        return (T) readJson(type.type(), contentType().orElse(null));
    }

    /** The body as a form, URL-encoded or multipart. */
    public final FormData formData() {
        MimeType type = contentType().orElse(MimeType.BINARY);
        if (!isForm(type)) {
            throw unsupported("application/x-www-form-urlencoded or multipart/form-data");
        }
        Charset charset = charset(type);
        if (!type.type().equals("multipart")) {
            return new FormData(UrlEncoding.parseBody(bytesOfText(), charset, limits().maxFields()).pairs);
        }
        String boundary = type.parameter("boundary").orElse("");
        if (boundary.isEmpty()) {
            throw new HttpException(400, "Content-Type has no boundary. Let the client library set that header.");
        }
        Spool spool = newSpool();
        try (InputStream in = stream()) {
            return MultipartForm.decode(in, boundary, settings.codec(), limits(), spool);
        } catch (IOException | RuntimeException e) {
            throw abandon(spool, e);
        }
    }

    /**
     * The body read by its content type, as for a {@link Body} parameter. JSON and forms bind to records, beans and
     * maps. {@code String}, {@code byte[]}, {@code InputStream}, {@link Blob}, {@link FormData} and {@link
     * UrlSearchParams} give the body itself, and {@code Object} gives whichever suits the content type.
     */
    @SuppressWarnings("unchecked")
    public final <T> T body(Class<T> type) {
        return (T) read(type);
    }

    /** Like {@link #body(Class)}, for a generic type. */
    @SuppressWarnings("unchecked")
    public final <T> T body(TypeRef<T> type) {
        return (T) read(type.type());
    }

    private Object read(Type target) {
        if (target == byte[].class) {
            return bytes();
        } else if (target == InputStream.class) {
            return stream();
        } else if (target == Blob.class) {
            return blob();
        } else if (target == FormData.class) {
            return formData();
        }
        MimeType declared = contentType().orElse(null);
        MimeType type = declared == null ? MimeType.BINARY : declared;
        if (target == String.class) {
            if (declared == null || isText(type) || type.isJson() || isUrlEncoded(type)) {
                return text();
            }
            throw unsupported("text/plain");
        } else if (target == UrlSearchParams.class) {
            if (isUrlEncoded(type)) {
                return new UrlSearchParams(formData().pairs);
            }
            throw unsupported(MimeType.FORM.essence());
        } else if (type.isJson()) {
            return readJson(target, type);
        } else if (target == Object.class) {
            return isForm(type) ? formData() : isText(type) ? text() : bytes();
        } else if (isForm(type)) {
            return bindForm(target, type);
        } else if (declared == null && payload.length() == 0) {
            throw new HttpException(400, "The body is missing. Send JSON or a form.");
        }
        throw unsupported("application/json, application/x-www-form-urlencoded or multipart/form-data");
    }

    private Object bindForm(Type target, MimeType type) {
        FormData form = formData();
        if (isUrlEncoded(type) && UrlEncoding.isAnotherFormat(form)) {
            throw new HttpException(
                    415,
                    "Content-Type says that the body is a form, but it is not. For JSON, send Content-Type: application/json.");
        }
        return settings.codec().bindForm(form, target, limits());
    }

    private Object readJson(Type target, @Nullable MimeType type) {
        Charset charset = charset(type);
        String json = Texts.decodeJson(bytesOfText(), charset);
        if (json.isBlank()) {
            throw new HttpException(400, "The body is empty. Send JSON.");
        }
        Object value = settings.codec().readJson(json, target, limits());
        if (value == null) {
            throw new HttpException(400, "The body is the JSON null. Send a value.");
        }
        return value;
    }

    /** Asked before any body is decoded, so it is also where a compressed one is refused. */
    private @Nullable Charset charset(@Nullable MimeType type) {
        String coding = header("Content-Encoding").orElse("");
        if (!coding.isEmpty() && !coding.equalsIgnoreCase("identity")) {
            throw new HttpException(
                    415, "Content-Encoding " + HttpSyntax.quote(coding) + " cannot be read. Send the body unencoded.");
        }
        return Texts.declared(type);
    }

    private static boolean isText(MimeType type) {
        return type.type().equals("text")
                || type.parameter("charset").isPresent()
                || type.subtype().matches("(.*[+-])?(xml|yaml|ndjson|javascript|graphql|sql|toml)");
    }

    private static boolean isUrlEncoded(MimeType type) {
        return type.essence().equals(MimeType.FORM.essence());
    }

    private static boolean isForm(MimeType type) {
        return isUrlEncoded(type) || type.essence().equals("multipart/form-data");
    }

    private HttpException unsupported(String wanted) {
        String sent = header("Content-Type").map(HttpSyntax::quote).orElse("missing");
        return new HttpException(415, "Content-Type is " + sent + ". Send " + wanted + ".");
    }

    private RuntimeException abandon(Spool spool, Exception cause) {
        spool.close();
        return cause instanceof IOException e ? unreadable(e) : (RuntimeException) cause;
    }

    private InputStream open(long limit) throws IOException {
        Payload body = payload.encodedBy(settings);
        if (body.length() > limit) {
            throw Limits.tooLarge(limit);
        }
        return BoundedStream.atMost(body.open(), limit, Limits::tooLarge);
    }
}
