package dev.treeroute;

import dev.treeroute.internal.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;

/** Reads blobs one after the other. Unlike {@code SequenceInputStream}, it opens none that it does not read. */
final class JoinedStream extends InputStream {
    private final Iterator<Blob> rest;
    private InputStream current = InputStream.nullInputStream();
    private long toSkip;

    JoinedStream(Iterator<Blob> blobs, long offset) {
        this.rest = blobs;
        this.toSkip = offset;
    }

    @Override
    public int read() throws IOException {
        return ByteSource.readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count;
        while ((count = current.read(buffer, offset, length)) < 0 && rest.hasNext()) {
            Blob next = rest.next();
            if (toSkip < next.size()) {
                current.close();
                current = next.open(toSkip);
            }
            toSkip = Math.max(0, toSkip - next.size());
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        current.close();
    }
}
