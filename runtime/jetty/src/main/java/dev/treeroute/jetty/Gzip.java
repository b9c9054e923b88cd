package dev.treeroute.jetty;

import dev.treeroute.Filter;
import dev.treeroute.HttpMethod;
import dev.treeroute.MimeType;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Compresses an endpoint's text responses. Jetty's {@code CompressionHandler} is not used because it also compresses
 * 206 responses, which makes their {@code Content-Range} wrong.
 */
@NonBlocking
final class Gzip implements Filter {
    private static final int MIN_BYTES = 1024;

    /** The compressed form needs an ETag of its own. A weak one would do for caches, but would never pass If-Match. */
    private static final String TAG_END = "--gzip\"";

    private static final Pattern TEXT_SUBTYPE =
            Pattern.compile("(.*[+-])?(json|ndjson|xml|yaml|toml|javascript|wasm|graphql|sql)");
    private static final Pattern REFUSAL = Pattern.compile(".*;\\s*q=0(\\.0*)?");

    @Override
    public Response handle(Request request, Next next) {
        Response response = next.handle(withPlainTags(withPlainTags(request, "If-None-Match"), "If-Match"));
        if (response.status() == 304) {
            String tag = gzipTag(response.header("ETag").orElse(""));
            boolean hasCompressed = tag.endsWith(TAG_END)
                    && request.header("If-None-Match").orElse("").contains(tag);
            return varying(hasCompressed ? response.withHeader("ETag", tag) : response);
        }
        if (!isCompressible(request, response)) {
            return response;
        }
        return varying(acceptsGzip(request) ? compressed(request, response) : response);
    }

    private static Request withPlainTags(Request request, String header) {
        String tags = request.header(header).orElse("");
        return tags.contains(TAG_END) ? request.withHeader(header, tags.replace(TAG_END, "\"")) : request;
    }

    private static String gzipTag(String tag) {
        return tag.endsWith("\"") ? tag.substring(0, tag.length() - 1) + TAG_END : tag;
    }

    private static boolean isCompressible(Request request, Response response) {
        int status = response.status();
        long length = length(request, response);
        return status != 204
                && status != 205
                && status != 206
                && (length < 0 || length >= MIN_BYTES)
                && response.contentType().filter(Gzip::isText).isPresent()
                && !response.headers().has("Content-Encoding")
                && !elements(response.header("Cache-Control").orElse("")).contains("no-transform");
    }

    /** A router has already dropped the body of its answer to HEAD, and left only the length. */
    private static long length(Request request, Response response) {
        long length = ServerExchange.contentOf(response).length();
        if (length > 0 || (length == 0 && !request.method().equals(HttpMethod.HEAD))) {
            return length;
        }
        return response.header("Content-Length").map(Long::parseLong).orElse(-1L);
    }

    private static boolean isText(MimeType type) {
        return type.type().equals("text")
                ? !type.subtype().equals("event-stream")
                : TEXT_SUBTYPE.matcher(type.subtype()).matches();
    }

    private static boolean acceptsGzip(Request request) {
        boolean acceptsAny = false;
        for (String element : elements(request.header("Accept-Encoding").orElse(""))) {
            String coding = element.split(";", 2)[0].strip();
            if (coding.equals("gzip") || coding.equals("x-gzip")) {
                return !REFUSAL.matcher(element).matches();
            }
            acceptsAny |= coding.equals("*") && !REFUSAL.matcher(element).matches();
        }
        return acceptsAny;
    }

    private static Response varying(Response response) {
        List<String> vary = elements(response.header("Vary").orElse(""));
        return vary.contains("accept-encoding") || vary.contains("*")
                ? response
                : response.withAddedHeader("Vary", "Accept-Encoding");
    }

    private static List<String> elements(String header) {
        return Arrays.stream(header.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
    }

    private static Response compressed(Request request, Response plain) {
        ServerExchange.Content payload = ServerExchange.contentOf(plain);
        Response response = plain.header("ETag")
                .map(tag -> plain.withHeader("ETag", gzipTag(tag)))
                .orElse(plain)
                .withoutHeader("Content-Length")
                .withoutHeader("Accept-Ranges")
                .withHeader("Content-Encoding", "gzip");
        if (payload.bytes() == null || request.method().equals(HttpMethod.HEAD)) {
            return response.withBody(out -> compress(payload, out));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            compress(payload, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return response.withBody(bytes.toByteArray());
    }

    private static void compress(ServerExchange.Content payload, OutputStream out) throws IOException {
        try (Compressor gzip = new Compressor(out)) {
            payload.writeTo(gzip, events -> {});
            gzip.finish();
        }
    }

    /** Passes flushes on, and on close only frees its memory: a trailer would make a failed body look whole. */
    private static final class Compressor extends GZIPOutputStream {
        Compressor(OutputStream out) throws IOException {
            super(out, 8192, true);
        }

        @Override
        public void close() {
            def.end();
        }
    }
}
