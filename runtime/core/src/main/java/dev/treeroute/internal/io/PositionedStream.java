package dev.treeroute.internal.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream with a position of its own, over bytes that several streams may read at once. */
final class PositionedStream extends InputStream {
    @FunctionalInterface
    interface Bytes {
        /** As {@link InputStream#read(byte[], int, int)}, from that position and for at least one byte. */
        int read(long position, byte[] buffer, int offset, int length) throws IOException;
    }

    private final Bytes bytes;
    private long position;

    PositionedStream(Bytes bytes, long start) {
        this.bytes = bytes;
        this.position = start;
    }

    @Override
    public int read() throws IOException {
        return ByteSource.readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = length == 0 ? 0 : bytes.read(position, buffer, offset, length);
        position += Math.max(count, 0);
        return count;
    }
}
