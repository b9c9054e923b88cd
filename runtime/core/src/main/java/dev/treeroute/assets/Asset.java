package dev.treeroute.assets;

import dev.treeroute.Blob;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.io.ByteSource;
import dev.treeroute.internal.io.FileSource;
import dev.treeroute.internal.io.OpenFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A file that a {@link Root} has found and not yet opened, or the mark of a directory. */
final class Asset {
    static final Asset DIRECTORY = new Asset(ByteSource.of(new byte[0]), -1, 0, null);

    private static final int SNIFFED_BYTES = 512;

    final ByteSource source;
    final long size;
    /** With the size, this makes the ETag: a time of modification or a checksum. */
    final long version;

    private final @Nullable Instant modified;

    Asset(ByteSource source, long size, long version, @Nullable Instant modified) {
        this.source = source;
        this.size = size;
        this.version = version;
        this.modified = modified;
    }

    static Asset of(Path file, BasicFileAttributes attributes) {
        return new Asset(
                new FileSource(file),
                attributes.size(),
                attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
                attributes.lastModifiedTime().toInstant());
    }

    boolean isDirectory() {
        return size < 0;
    }

    /** The type follows the name that was asked for, which for a link is not the file's own. */
    Response answer(Request request, String name) throws IOException {
        MimeType type = MimeType.forFileName(name).orElse(null);
        if (type == null) {
            try (InputStream in = source.open(0)) {
                type = MimeType.sniff(in.readNBytes(SNIFFED_BYTES));
            }
        }
        if (!(source instanceof FileSource named)) {
            return Response.conditional(request, Blob.of(source::open, size, type), tag(size, version), modified);
        }
        // The name may lead to another file by now.
        Opened opened = new Opened(OpenFile.of(named.file()));
        long length = opened.file().size();
        Instant date = modified == null ? null : opened.file().modified();
        String tag = tag(length, date == null ? version : FileTime.from(date).to(TimeUnit.NANOSECONDS));
        return Response.conditional(request, Blob.of(opened, length, type), tag, date);
    }

    private static String tag(long size, long version) {
        return '"' + Long.toHexString(size) + '-' + Long.toHexString(version) + '"';
    }

    private record Opened(OpenFile file) implements Blob.Source, Closeable {
        @Override
        public InputStream open(long offset) throws IOException {
            return file.open(offset);
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
