package dev.treeroute.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that is held open, so that its size, date and content agree even if a rename puts another in its place. */
public final class OpenFile implements ByteSource, Closeable {
    private static final int MAX_TRIES = 16;

    private final Path file;
    private final long size;
    private final Instant modified;

    /** Null on a file system such as a zip's, where nothing is renamed and a channel would copy the file. */
    private final @Nullable FileChannel channel;

    private volatile boolean released;

    private OpenFile(Path file, long size, BasicFileAttributes attributes, @Nullable FileChannel channel) {
        this.file = file;
        this.size = size;
        this.modified = attributes.lastModifiedTime().toInstant();
        this.channel = channel;
    }

    public static OpenFile of(Path file) throws IOException {
        BasicFileAttributes before = Files.readAttributes(file, BasicFileAttributes.class);
        if (!file.getFileSystem().equals(FileSystems.getDefault())) {
            return new OpenFile(file, before.size(), before, null);
        }
        // A channel tells no date, so the name is asked before and after it is opened.
        for (int tries = 1; ; tries++) {
            FileChannel channel = FileChannel.open(file);
            OpenFile opened = null;
            try {
                BasicFileAttributes after = Files.readAttributes(file, BasicFileAttributes.class);
                if (tries == MAX_TRIES
                        || (Objects.equals(before.fileKey(), after.fileKey())
                                && before.lastModifiedTime().equals(after.lastModifiedTime()))) {
                    opened = new OpenFile(file, channel.size(), after, channel);
                    return opened;
                }
                before = after;
            } finally {
                Log.closeQuietly(opened == null ? channel : null);
            }
        }
    }

    public long size() {
        return size;
    }

    public Instant modified() {
        return modified;
    }

    /** After {@link #close}, as for a response that a cache has kept, it reads the file by its name again. */
    @Override
    public InputStream open(long start) throws IOException {
        if (channel == null || released) {
            return new FileSource(file).open(start);
        }
        return new PositionedStream(
                (position, buffer, offset, length) -> channel.read(ByteBuffer.wrap(buffer, offset, length), position),
                start);
    }

    @Override
    public void close() {
        released = true;
        Log.closeQuietly(channel);
    }
}
