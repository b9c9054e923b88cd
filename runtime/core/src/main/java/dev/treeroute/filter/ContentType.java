package dev.treeroute.filter;

import dev.treeroute.Filter;
import dev.treeroute.MimeType;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;

/**
 * Sets the {@code Content-Type} of successful responses. Errors and redirects keep their own.
 *
 * <pre>{@code
 * public static Endpoint get() {
 *     return ContentType.ofExtension("csv").applyTo("name,age\nAda,36\n");
 * }
 * }</pre>
 */
@NonBlocking
public final class ContentType implements Filter {
    private final MimeType type;
    private final String header;
    private final boolean keepsCharset;

    private ContentType(MimeType type, boolean charsetChosen) {
        this.type = type;
        this.header = type.toString();
        this.keepsCharset = !charsetChosen && type.type().equals("text");
    }

    /** The type of this name, such as {@code text/csv}. A text type that names no charset keeps the response's. */
    public static ContentType of(String mediaType) {
        MimeType type = MimeType.parse(mediaType);
        if (type.essence().contains("*")) {
            throw new IllegalArgumentException("A response has one type, such as text/csv, and not " + type.essence());
        }
        return new ContentType(type, type.parameter("charset").isPresent());
    }

    /** The type for an extension such as {@code svg} or {@code .svg}. A text type keeps the response's charset. */
    public static ContentType ofExtension(String extension) {
        MimeType type = MimeType.forExtension(extension).orElse(null);
        if (type == null) {
            throw new IllegalArgumentException("No media type is known for the extension \"" + extension
                    + "\". Name the type with ContentType.of(...)");
        }
        return new ContentType(type, false);
    }

    @Override
    public Response handle(Request request, Next next) {
        Response response = next.handle(request);
        int status = response.status();
        // A 206 without a Content-Range holds several ranges, and its type is what tells them apart.
        if (!response.ok()
                || status == 204
                || status == 205
                || (status == 206 && response.header("Content-Range").isEmpty())) {
            return response;
        }
        MimeType present = keepsCharset ? response.contentType().orElse(null) : null;
        String charset = present == null ? null : present.parameter("charset").orElse(null);
        return response.withHeader(
                "Content-Type",
                charset == null
                        ? header
                        : type.withParameter("charset", charset).toString());
    }
}
