package dev.treeroute.jetty;

import dev.treeroute.HttpException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;

/** A response's body as a blocking stream, which gathers small writes and remembers whether the client has left. */
final class ResponseBody extends OutputStream {
    /** The JDK copies each write into a native buffer of its size and keeps that for the thread, so writes stay small. */
    static final int MAX_WRITE = 64 * 1024;

    private final Content.Sink client;
    private final long declaredLength;
    private final ByteBuffer gathered = ByteBuffer.allocate(16 * 1024);
    private long length;
    private volatile boolean clientLeft;
    private volatile boolean ended;

    private final ClientWait wait;

    ResponseBody(Content.Sink client, long declaredLength, ClientWait wait) {
        this.wait = wait;
        this.client = client;
        this.declaredLength = declaredLength;
    }

    boolean clientLeft() {
        return clientLeft;
    }

    @Override
    public void write(int value) throws IOException {
        count(1);
        if (!gathered.hasRemaining()) {
            flush();
        }
        gathered.put((byte) value);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        count(count);
        if (count > gathered.remaining() && gathered.position() > 0) {
            flush();
        }
        if (count <= gathered.remaining()) {
            gathered.put(bytes, offset, count);
            return;
        }
        for (int left = count; left > 0; left -= MAX_WRITE) {
            send(false, ByteBuffer.wrap(bytes, offset + count - left, Math.min(MAX_WRITE, left)));
        }
    }

    @Override
    public void flush() throws IOException {
        send(false, gathered.flip());
        gathered.clear();
    }

    /** Ends the body as a whole one. */
    void finish() throws IOException {
        if (length < declaredLength) {
            throw new IllegalStateException(
                    "The response's body has " + length + " bytes, but its Content-Length is " + declaredLength);
        }
        send(true, gathered.flip());
        ended = true;
    }

    private void count(int more) throws IOException {
        requireOpen();
        length += more;
        if (declaredLength >= 0 && length > declaredLength) {
            throw new IllegalStateException(
                    "The response's body is longer than its Content-Length of " + declaredLength);
        }
    }

    private void requireOpen() throws IOException {
        if (clientLeft || ended) {
            throw new EofException(clientLeft ? "The client has left" : "The response has ended");
        }
    }

    private void send(boolean last, ByteBuffer bytes) throws IOException {
        requireOpen();
        CountDownLatch written = new CountDownLatch(1);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        wait.count(bytes.remaining());
        client.write(last, bytes, Callback.from(Invocable.InvocationType.NON_BLOCKING, written::countDown, thrown -> {
            failure.set(thrown);
            written.countDown();
        }));
        try {
            wait.await(written);
        } catch (IOException | TimeoutException | HttpException e) {
            failure.set(e);
        }
        Throwable thrown = failure.get();
        if (thrown != null) {
            clientLeft = true;
            throw thrown instanceof IOException e ? e : new IOException(thrown);
        }
    }
}
