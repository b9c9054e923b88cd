package dev.treeroute.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A stream that keeps another within a number of bytes. */
public final class BoundedStream extends InputStream {
    private final InputStream in;
    private final long bound;
    private final boolean exact;
    private final @Nullable LongFunction<RuntimeException> refusal;
    private long count;

    private BoundedStream(InputStream in, long bound, @Nullable LongFunction<RuntimeException> refusal) {
        this.in = in;
        this.bound = bound;
        this.exact = refusal == null;
        this.refusal = refusal;
    }

    /** Ends after {@code length} bytes, and fails if there are fewer, as when a file has shrunk. */
    public static InputStream exactly(InputStream in, long length) {
        return new BoundedStream(in, length, null);
    }

    /** Throws what {@code refusal} makes of the limit once more bytes than that have come. */
    public static InputStream atMost(InputStream in, long limit, LongFunction<RuntimeException> refusal) {
        return new BoundedStream(in, limit, refusal);
    }

    @Override
    public int read() throws IOException {
        return ByteSource.readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        } else if (exact && count == bound) {
            return -1;
        }
        int read = in.read(buffer, offset, exact ? (int) Math.min(length, bound - count) : length);
        if (read < 0 && exact) {
            throw new EOFException("The content ended after " + count + " of " + bound + " bytes");
        }
        count += Math.max(read, 0);
        if (refusal != null && count > bound) {
            throw refusal.apply(bound);
        }
        return read;
    }

    @Override
    public int available() throws IOException {
        return (int) Math.min(in.available(), Math.max(0, bound - count));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
