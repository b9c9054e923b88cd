package dev.treeroute;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How much of a request body is read before the answer is 413. Immutable.
 *
 * <pre>
 * Endpoint strict = Filter.using(Limits.defaults().withMaxBufferedBytes(64 * 1024)).then(app);
 * </pre>
 */
public final class Limits {
    private static final Limits DEFAULTS = new Limits(10 << 20, 1 << 30, 1000, 500, null);

    /** For what the application made itself. */
    static final Limits NONE = new Limits(Integer.MAX_VALUE - 16, Long.MAX_VALUE, Integer.MAX_VALUE, 500, null);

    private final int maxBufferedBytes;
    private final long maxUploadBytes;
    private final int maxFields;
    private final int maxJsonDepth;
    private final @Nullable Path uploadDirectory;

    /** Only in the copy with which one request is read, and only if a server will end that request. */
    private @Nullable MemoryAccount account;

    private Limits(
            int maxBufferedBytes,
            long maxUploadBytes,
            int maxFields,
            int maxJsonDepth,
            @Nullable Path uploadDirectory) {
        if (maxBufferedBytes < 0 || maxUploadBytes < 0 || maxFields < 0 || maxJsonDepth < 0) {
            throw new IllegalArgumentException("A limit cannot be negative. For no limit, give the largest value.");
        }
        this.maxBufferedBytes = maxBufferedBytes;
        this.maxUploadBytes = maxUploadBytes;
        this.maxFields = maxFields;
        this.maxJsonDepth = maxJsonDepth;
        this.uploadDirectory = uploadDirectory;
    }

    /** 10 MiB buffered, 1 GiB of uploads, 1,000 fields, JSON 500 deep. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** The most that is held in memory: text, bytes, JSON, a URL-encoded form, or the fields of a multipart form. */
    public int maxBufferedBytes() {
        return maxBufferedBytes;
    }

    /** The most that is streamed or spooled to disk: a multipart body, a blob or a stream. */
    public long maxUploadBytes() {
        return maxUploadBytes;
    }

    /** The most fields and files in a form. */
    public int maxFields() {
        return maxFields;
    }

    /** The deepest nesting of JSON arrays and objects, and of a form's names. */
    public int maxJsonDepth() {
        return maxJsonDepth;
    }

    /** Where uploads are spooled; by default {@code java.io.tmpdir}. */
    public Path uploadDirectory() {
        return uploadDirectory == null ? Path.of(System.getProperty("java.io.tmpdir")) : uploadDirectory;
    }

    /** These limits with another {@link #maxBufferedBytes()}. */
    public Limits withMaxBufferedBytes(int bytes) {
        return new Limits(bytes, maxUploadBytes, maxFields, maxJsonDepth, uploadDirectory);
    }

    /** These limits with another {@link #maxUploadBytes()}. */
    public Limits withMaxUploadBytes(long bytes) {
        return new Limits(maxBufferedBytes, bytes, maxFields, maxJsonDepth, uploadDirectory);
    }

    /** These limits with another {@link #maxFields()}. */
    public Limits withMaxFields(int fields) {
        return new Limits(maxBufferedBytes, maxUploadBytes, fields, maxJsonDepth, uploadDirectory);
    }

    /** These limits with another {@link #maxJsonDepth()}. */
    public Limits withMaxJsonDepth(int depth) {
        return new Limits(maxBufferedBytes, maxUploadBytes, maxFields, depth, uploadDirectory);
    }

    /** These limits with another {@link #uploadDirectory()}, which is created when first needed. */
    public Limits withUploadDirectory(Path directory) {
        return new Limits(maxBufferedBytes, maxUploadBytes, maxFields, maxJsonDepth, requireNonNull(directory));
    }

    /**
     * For a {@link Codec}: says that reading on takes about so many more bytes of the heap. The text that it is given has
     * been counted, but not the objects that it makes of that.
     *
     * @throws HttpException 503 if other requests have taken the room, or 413 if this one alone is too much
     */
    public void reserveMemory(long bytes) {
        if (account != null) {
            account.reserve(bytes);
        }
    }

    Limits chargedTo(@Nullable MemoryAccount newAccount) {
        Limits copy = new Limits(maxBufferedBytes, maxUploadBytes, maxFields, maxJsonDepth, uploadDirectory);
        copy.account = newAccount;
        return copy;
    }

    static HttpException tooLarge(long limit) {
        return new HttpException(413, "The body is over the limit of " + limit + " bytes.");
    }

    static HttpException tooManyFields(int limit) {
        return new HttpException(413, "The form has more than the limit of " + limit + " fields.");
    }
}
