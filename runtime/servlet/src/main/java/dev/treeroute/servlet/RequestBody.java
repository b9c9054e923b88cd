package dev.treeroute.servlet;

import dev.treeroute.HttpException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeoutException;

/**
 * The container's input stream. A client that leaves or stalls is an {@link HttpException}, because an {@code
 * IOException} that passed through a handler would be taken for the server's fault and logged.
 */
final class RequestBody extends InputStream {
    private final InputStream in;
    private final boolean expected;
    private boolean started;
    private volatile boolean closed;

    /** A stream that the client is known to have sent bytes for, or may not have. */
    RequestBody(InputStream in, boolean expected) {
        this.in = in;
        this.expected = expected;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (closed) {
            throw new IOException("The request's body is closed. Read it before the response is complete.");
        }
        int count;
        try {
            count = in.read(buffer, offset, length);
        } catch (IOException e) {
            throw isTimeout(e) || (e.getCause() != null && isTimeout(e.getCause()))
                    ? new HttpException(408, "The rest of the body did not arrive in time. Send it again.", e)
                    : new HttpException(400, "The body broke off before its end. Send it again.", e);
        }
        if (count < 0 && !started && expected) {
            throw new IllegalStateException("A servlet filter has already read the request's body, as getParameter does"
                    + " for a form. Keep that filter off this servlet's paths. In Spring Boot, set"
                    + " spring.mvc.formcontent.filter.enabled=false.");
        }
        started |= count > 0;
        return count;
    }

    private static boolean isTimeout(Throwable failure) {
        return failure instanceof SocketTimeoutException || failure instanceof TimeoutException;
    }

    /** Leaves the container's stream open: it decides whether to drain the rest or close the connection. */
    @Override
    public void close() {
        closed = true;
    }
}
