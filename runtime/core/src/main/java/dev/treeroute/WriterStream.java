package dev.treeroute;

import dev.treeroute.internal.io.ByteSource;
import dev.treeroute.internal.io.Log;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.jspecify.annotations.Nullable;

/** Lets a body that writes itself be read: the writer runs on a thread of its own, a little ahead of the reader. */
final class WriterStream extends InputStream {
    private final InputStream in;
    private volatile @Nullable Throwable failure;

    private WriterStream(InputStream in) {
        this.in = in;
    }

    static InputStream start(BodyWriter writer) throws IOException {
        Pipe pipe = Pipe.open();
        WriterStream stream = new WriterStream(Channels.newInputStream(pipe.source()));
        Thread thread = new Thread(
                () -> {
                    try {
                        write(writer, Channels.newOutputStream(pipe.sink()));
                    } catch (Throwable e) {
                        stream.failure = e;
                    } finally {
                        Log.closeQuietly(pipe.sink());
                    }
                },
                "treeroute-body-writer");
        thread.setDaemon(true);
        thread.start();
        return stream;
    }

    /** The writer cannot close {@code out}: its try-with-resources would end a failed body as if it were whole. */
    static void write(BodyWriter writer, OutputStream out) throws IOException {
        try {
            writer.writeTo(new FilterOutputStream(out) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    out.write(bytes, offset, length);
                }

                @Override
                public void close() {}
            });
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted while writing the body", e);
        } catch (Exception e) {
            throw new IllegalStateException("Writing the body failed", e);
        }
    }

    @Override
    public int read() throws IOException {
        return ByteSource.readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        if (count < 0 && failure != null) {
            throw new IOException("Writing the body failed", failure);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
