package dev.treeroute.assets;

import dev.treeroute.Blob;
import dev.treeroute.MimeType;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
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
                offset -> skip(Files.newInputStream(file), offset),
                attributes.size(),
                attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
                attributes.lastModifiedTime().toInstant());
    }

    static InputStream skip(InputStream in, long offset) throws IOException {
        try {
            in.skipNBytes(offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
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
        String tag = '"' + Long.toHexString(size) + '-' + Long.toHexString(version) + '"';
        return Response.conditional(request, Blob.of(source::open, size, type), tag, modified);
    }
}
