package dev.treeroute.internal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be opened at any offset. */
@FunctionalInterface
public interface ByteSource {
    /** A new stream that starts at {@code offset}, which is at most the size. */
    InputStream open(long offset) throws IOException;

    /** A source that reads the array without copying it. */
    static ByteSource of(byte[] bytes) {
        return offset -> new ByteArrayInputStream(bytes, (int) offset, bytes.length - (int) offset);
    }

    /** A stream that has been moved on to an offset. If that fails, it is closed. */
    static InputStream skip(InputStream in, long offset) throws IOException {
        try {
            in.skipNBytes(offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** {@link InputStream#read()} for a stream that implements only the reading of arrays. */
    static int readOne(InputStream in) throws IOException {
        byte[] one = new byte[1];
        return in.readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }
}
