package dev.treeroute.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bytes kept for later: in memory while they are few, then in a temporary file.
 *
 * <p>The file is opened to be deleted on close. On Unix that unlinks it at once, so nothing is left even by a killed
 * process; and a spool that nobody closes gives its space back when the garbage collector closes its channel.
 */
public final class Spool implements ByteSource, Closeable {
    private static final int MEMORY_BYTES = 64 * 1024;

    // A lock rather than a monitor, which would pin a virtual thread while it waits for the client.
    private final ReentrantLock lock = new ReentrantLock();
    private final Supplier<Path> directory;
    private byte[] memory = new byte[0];
    private volatile @Nullable FileChannel file;
    private volatile boolean closed;
    private long size;
    private @Nullable ByteSource origin;
    private @Nullable InputStream upstream;
    private boolean drained;

    /** A spool whose file, if it needs one, is in that directory. */
    public Spool(Supplier<Path> directory) {
        this.directory = directory;
    }

    /** Fills this spool from {@code source}, only as far as its readers ask. */
    public Spool fedBy(ByteSource source) {
        origin = source;
        return this;
    }

    public long size() {
        return size;
    }

    /** Unchecked, so that a full disk is not taken for the client's fault as a failed read is. */
    public void append(byte[] bytes, int offset, int length) {
        try {
            FileChannel channel = file;
            if (channel == null && size + length <= MEMORY_BYTES) {
                if (size + length > memory.length) {
                    memory = Arrays.copyOf(memory, (int) Math.min(MEMORY_BYTES, Math.max(size + length, 2 * size)));
                }
                System.arraycopy(bytes, offset, memory, (int) size, length);
            } else {
                if (channel == null) {
                    channel = createFile();
                    write(channel, ByteBuffer.wrap(memory, 0, (int) size));
                    memory = new byte[0];
                }
                write(channel, ByteBuffer.wrap(bytes, offset, length));
            }
            size += length;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot spool a body to " + directory.get() + ". Free space, or set Limits.withUploadDirectory.",
                    e);
        }
    }

    private FileChannel createFile() throws IOException {
        Path folder = directory.get();
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        FileChannel channel = FileChannel.open(
                Files.createTempFile(folder, "treeroute-", ".upload"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        file = channel;
        return channel;
    }

    private static void write(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    private int read(long position, byte[] buffer, int offset, int length) throws IOException {
        lock.lock();
        try {
            if (closed) {
                throw new IllegalStateException(
                        "This upload was deleted when its request ended. Call saveTo before the handler returns.");
            }
            if (position >= size) {
                return pull(buffer, offset, length);
            }
            int count = (int) Math.min(length, size - position);
            FileChannel channel = file;
            if (channel != null) {
                return channel.read(ByteBuffer.wrap(buffer, offset, count), position);
            }
            System.arraycopy(memory, (int) position, buffer, offset, count);
            return count;
        } finally {
            lock.unlock();
        }
    }

    private int pull(byte[] buffer, int offset, int length) throws IOException {
        if (origin == null || drained) {
            return -1;
        }
        if (upstream == null) {
            upstream = origin.open(0);
        }
        int count = upstream.read(buffer, offset, length);
        if (count < 0) {
            drained = true;
            upstream.close();
        } else {
            append(buffer, offset, count);
        }
        return count;
    }

    @Override
    public InputStream open(long start) {
        return new PositionedStream(this::read, start);
    }

    @Override
    public void close() {
        closed = true;
        Log.closeQuietly(file);
    }
}
