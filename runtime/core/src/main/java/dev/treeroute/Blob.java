package dev.treeroute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.io.BoundedStream;
import dev.treeroute.internal.io.ByteSource;
import dev.treeroute.internal.io.FileSource;
import dev.treeroute.internal.io.OpenFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.UUID;

/**
 * Immutable bytes with a media type, in memory or on disk, that can be read any number of times.
 *
 * <pre>
 * Blob blob = Blob.of("hello world", MimeType.TEXT);
 * blob.slice(-5).text(); // world
 * </pre>
 *
 * <p>A blob that came from a request can be read until its response has been sent. To keep it, {@link #saveTo save} it.
 */
public sealed class Blob permits NamedBlob {
    /** Opens content that is kept elsewhere, such as in a database or an object store. One that is also {@link
     * Closeable} is closed at the end of a request that its blob answers. */
    @FunctionalInterface
    public interface Source {
        /** A new stream that starts at {@code offset}, which is at most the size. The reader closes it. */
        InputStream open(long offset) throws IOException;
    }

    final ByteSource source;
    private final long size;
    private final MimeType type;

    Blob(ByteSource source, long size, MimeType type) {
        this.source = source;
        this.size = size;
        this.type = requireNonNull(type, "type");
    }

    /** A blob with a copy of the bytes. */
    public static Blob of(byte[] bytes, MimeType type) {
        return new Blob(ByteSource.of(bytes.clone()), bytes.length, type);
    }

    /** A blob of the text in the type's charset, or else in UTF-8. */
    public static Blob of(String text, MimeType type) {
        byte[] bytes = text.getBytes(type.charset().orElse(UTF_8));
        return new Blob(ByteSource.of(bytes), bytes.length, type);
    }

    /** A blob that reads {@code size} bytes from the source on demand. Reading fails if the source has fewer. */
    public static Blob of(Source source, long size, MimeType type) {
        if (size < 0) {
            throw new IllegalArgumentException(
                    "A blob needs its size. For content of unknown size, return an InputStream.");
        }
        return new Blob(source instanceof Closeable resource ? new Held(source, resource) : source::open, size, type);
    }

    /** A blob that reads the file on demand. Its type follows the extension, or else the first bytes. */
    public static NamedBlob of(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new FileSystemException(file.toString(), null, "not a regular file");
        }
        String name = String.valueOf(file.getFileName());
        MimeType type = MimeType.forFileName(name).orElse(null);
        if (type == null) {
            try (InputStream in = Files.newInputStream(file)) {
                type = MimeType.sniff(in.readNBytes(512));
            }
        }
        return new NamedBlob(new FileSource(file), attributes.size(), type, name);
    }

    private record Held(Source source, Closeable resource) implements ByteSource, Closeable {
        @Override
        public InputStream open(long offset) throws IOException {
            return source.open(offset);
        }

        @Override
        public void close() throws IOException {
            resource.close();
        }
    }

    /** This blob as a response to a request sends it: a file is held open, and what is open is closed at the end. */
    final Blob heldFor(Request request) {
        try {
            if (source instanceof FileSource named) {
                OpenFile file = request.exchange.releaseAtEnd(OpenFile.of(named.file()));
                return new Blob(file, file.size(), type);
            } else if (source instanceof Held held) {
                request.exchange.releaseAtEnd(held);
            }
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parts one after the other. Nothing is copied. */
    public static Blob concat(List<? extends Blob> parts, MimeType type) {
        List<Blob> blobs = List.copyOf(parts);
        long size = 0;
        for (Blob blob : blobs) {
            size += blob.size;
        }
        return new Blob(offset -> new JoinedStream(blobs.iterator(), offset), size, type);
    }

    /** The number of bytes. */
    public final long size() {
        return size;
    }

    /** The media type. That of an upload is whatever the client said. */
    public final MimeType type() {
        return type;
    }

    /** The bytes from {@code start} on. A negative index counts from the end. */
    public final Blob slice(long start) {
        return slice(start, size);
    }

    /** The bytes from {@code start} up to {@code end}. Negative indexes count from the end, and both are clamped. */
    public final Blob slice(long start, long end) {
        long from = clamp(start);
        return new Blob(offset -> source.open(from + offset), Math.max(0, clamp(end) - from), type);
    }

    private long clamp(long index) {
        return index < 0 ? Math.max(0, size + index) : Math.min(index, size);
    }

    /** The same bytes as a file of that name, for a {@link FormData}. */
    public final NamedBlob named(String name) {
        return new NamedBlob(source, size, type, name);
    }

    /** A new stream of the bytes, which the caller closes. */
    public final InputStream stream() {
        try {
            return open(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final InputStream open(long offset) throws IOException {
        return BoundedStream.exactly(source.open(offset), size - offset);
    }

    /** All the bytes, in a new array. */
    public final byte[] bytes() {
        try (InputStream in = open(0)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The bytes as text, decoded as by {@link Message#text()}. */
    public final String text() {
        return Texts.decode(bytes(), Texts.declared(type), ISO_8859_1, "The text");
    }

    /** Writes the bytes to a file. One that is already there is replaced in one step, once all is written. */
    public final void saveTo(Path file) throws IOException {
        Path partial = file.resolveSibling("." + UUID.randomUUID() + ".part");
        try (InputStream in = open(0)) {
            Files.copy(in, partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    @Override
    public String toString() {
        return size + " bytes of " + type;
    }
}
