package dev.treeroute;

import dev.treeroute.internal.http.HttpDates;
import dev.treeroute.internal.io.OpenFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers for stored content: preconditions and byte ranges, by sections 13 and 14 of RFC 9110. */
final class ConditionalResponses {
    private static final int MAX_RANGES = 16;
    private static final Pattern RANGE = Pattern.compile("(\\d*)-(\\d*)");
    private static final Pattern ENTITY_TAG = Pattern.compile("(W/)?(\"[^\"]*\")");

    private ConditionalResponses() {}

    /** A request for an error page, to which the conditions and ranges that were meant for the content do not apply. */
    static Request unconditional(Request request) {
        Request plain = request;
        for (String name : List.of("If-Match", "If-None-Match", "If-Modified-Since", "If-Unmodified-Since", "Range")) {
            plain = plain.headers().has(name) ? plain.withoutHeader(name) : plain;
        }
        return plain;
    }

    /** The answer for a file, with its type and validators; 404 if it is missing or not a regular file. */
    static Response of(Request request, Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Response.problem(404);
        }
        try {
            MimeType type = Blob.of(file).type();
            OpenFile open = request.exchange.releaseAtEnd(OpenFile.of(file));
            Instant modified = open.modified();
            Blob content = new Blob(open, open.size(), type);
            String tag = '"'
                    + Long.toHexString(content.size())
                    + '-'
                    + Long.toHexString(modified.getEpochSecond())
                    + '-'
                    + Integer.toHexString(modified.getNano())
                    + '"';
            return of(request, content, tag, modified);
        } catch (NoSuchFileException deleted) {
            return Response.problem(404);
        }
    }

    /**
     * 200, 206, 304, 412 or 416 for the content, which is not opened until it is sent. Methods other than GET and HEAD
     * get 200: their handler has acted by now, so it is too late for a precondition.
     *
     * @param entityTag a strong tag, with its quotes
     */
    static Response of(Request request, Blob blob, @Nullable String entityTag, @Nullable Instant modified) {
        Blob content = blob.heldFor(request);
        Response base = Response.of(200);
        Instant lastModified = null;
        if (entityTag != null) {
            base = base.withHeader("ETag", entityTag);
        }
        if (modified != null) {
            lastModified = Instant.ofEpochSecond(Math.max(
                    0, Math.min(modified.getEpochSecond(), Instant.now().getEpochSecond())));
            base = base.withHeader("Last-Modified", HttpDates.format(lastModified));
        }
        boolean get = request.method().equals(HttpMethod.GET);
        if (!get && !request.method().equals(HttpMethod.HEAD)) {
            return base.withBody(content);
        }

        String match = request.header("If-Match").orElse(null);
        if (match != null
                ? !lists(match, entityTag, false)
                : compare(lastModified, request, "If-Unmodified-Since", 0) > 0) {
            return Response.problem(412, "The content has changed.");
        }
        String noneMatch = request.header("If-None-Match").orElse(null);
        if (noneMatch != null
                ? lists(noneMatch, entityTag, true)
                : compare(lastModified, request, "If-Modified-Since", 1) <= 0) {
            return base.withStatus(304);
        }

        base = base.withHeader("Accept-Ranges", "bytes");
        String range = request.header("Range").orElse(null);
        String ifRange = request.header("If-Range").orElse(null);
        boolean current =
                ifRange == null || ifRange.equals(entityTag) || compare(lastModified, request, "If-Range", 1) == 0;
        List<long[]> ranges = get && range != null && current ? ranges(range, content.size()) : null;
        return ranges == null ? base.withBody(content) : partial(base, content, ranges);
    }

    private static boolean lists(String header, @Nullable String entityTag, boolean weakToo) {
        for (Matcher tag = ENTITY_TAG.matcher(header); tag.find(); ) {
            if (tag.group(2).equals(entityTag) && (weakToo || tag.group(1) == null)) {
                return true;
            }
        }
        return header.equals("*");
    }

    /** How the content's date compares with the header's, or {@code otherwise} if either is missing. */
    private static int compare(@Nullable Instant lastModified, Request request, String header, int otherwise) {
        String text = request.header(header).orElse(null);
        Instant date = text == null ? null : HttpDates.parse(text);
        return date == null || lastModified == null ? otherwise : lastModified.compareTo(date);
    }

    /**
     * The satisfiable ranges as first and last index. Null if the header is to be ignored: it is malformed, or asks for
     * so many or such overlapping ranges that the whole content is cheaper.
     */
    private static @Nullable List<long[]> ranges(String header, long size) {
        if (!header.regionMatches(true, 0, "bytes=", 0, 6)) {
            return null;
        }
        List<long[]> ranges = new ArrayList<>();
        int asked = 0;
        long total = 0;
        for (String spec : header.substring(6).split(",", -1)) {
            if (spec.isBlank()) {
                continue;
            }
            Matcher range = RANGE.matcher(spec.strip());
            if (!range.matches() || range.end() == 1 || ++asked > MAX_RANGES) {
                return null;
            }
            boolean suffix = range.group(1).isEmpty();
            long first = suffix ? Math.max(0, size - number(range.group(2))) : number(range.group(1));
            long last = suffix || range.group(2).isEmpty() ? Long.MAX_VALUE : number(range.group(2));
            // A suffix of empty content is satisfiable, but no Content-Range can describe it.
            if (last < first || (suffix && size == 0 && number(range.group(2)) > 0)) {
                return null;
            }
            if (first < size) {
                last = Math.min(last, size - 1);
                ranges.add(new long[] {first, last});
                total += last - first + 1;
            }
        }
        return asked == 0 || total > size ? null : ranges;
    }

    private static long number(String digits) {
        try {
            return Long.parseLong(digits);
        } catch (NumberFormatException tooLarge) {
            return Long.MAX_VALUE;
        }
    }

    private static Response partial(Response base, Blob content, List<long[]> ranges) {
        if (ranges.isEmpty()) {
            return Response.problem(416, "The content has " + content.size() + " bytes.")
                    .withHeader("Content-Range", "bytes */" + content.size());
        } else if (ranges.size() == 1) {
            long[] range = ranges.get(0);
            return base.withStatus(206)
                    .withHeader("Content-Range", describe(range, content))
                    .withBody(content.slice(range[0], range[1] + 1));
        }
        String boundary = UUID.randomUUID().toString();
        List<Blob> pieces = new ArrayList<>();
        for (long[] range : ranges) {
            String head = "\r\n--" + boundary + "\r\nContent-Type: " + content.type() + "\r\nContent-Range: "
                    + describe(range, content) + "\r\n\r\n";
            pieces.add(Blob.of(head, MimeType.TEXT));
            pieces.add(content.slice(range[0], range[1] + 1));
        }
        pieces.add(Blob.of("\r\n--" + boundary + "--\r\n", MimeType.TEXT));
        return base.withStatus(206)
                .withBody(Blob.concat(pieces, MimeType.parse("multipart/byteranges; boundary=" + boundary)));
    }

    private static String describe(long[] range, Blob content) {
        return "bytes " + range[0] + "-" + range[1] + "/" + content.size();
    }
}
