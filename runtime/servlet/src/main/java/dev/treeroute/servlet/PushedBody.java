package dev.treeroute.servlet;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.Transport;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rest of an event stream, which a broadcast writes through the container's non-blocking output. */
final class PushedBody implements Transport, WriteListener, AsyncListener {
    private final AsyncContext context;
    private final ServletOutputStream out;
    private final Outbox outbox;
    private byte @Nullable [] unwritten;
    private boolean unflushed;
    private @Nullable Consumer<@Nullable Throwable> waiting;
    private boolean over;

    private PushedBody(AsyncContext context, Outbox outbox) throws IOException {
        this.context = context;
        this.out = context.getResponse().getOutputStream();
        this.outbox = outbox;
    }

    static void start(AsyncContext context, Outbox outbox, LongLived longLived) throws IOException {
        try {
            PushedBody body = new PushedBody(context, outbox);
            context.setTimeout(0);
            context.addListener(body);
            body.out.setWriteListener(body);
        } catch (IOException | RuntimeException e) {
            outbox.end();
            throw e;
        }
        longLived.pushed.add(outbox);
    }

    @Override
    public void send(Object message, Consumer<@Nullable Throwable> done) {
        synchronized (this) {
            unwritten = (byte[]) message;
            waiting = done;
        }
        proceed();
    }

    /** Its first call says that the container's thread has let go of the response. */
    @Override
    public void onWritePossible() {
        proceed();
        outbox.attach(this);
    }

    private void proceed() {
        Consumer<@Nullable Throwable> done;
        Throwable failure = null;
        synchronized (this) {
            done = waiting;
            try {
                if (done == null || over || !write()) {
                    return;
                }
            } catch (IOException | RuntimeException e) {
                failure = e;
            }
            waiting = null;
        }
        requireNonNull(done).accept(failure);
    }

    /** Goes as far as the container lets it, and tells whether the message is out. */
    private boolean write() throws IOException {
        while (out.isReady()) {
            if (unwritten != null) {
                out.write(unwritten);
                unwritten = null;
                unflushed = true;
            } else if (unflushed) {
                unflushed = false;
                out.flush();
            } else {
                return true;
            }
        }
        return false;
    }

    @Override
    public void end(int code, String reason) {
        abort();
    }

    @Override
    public void abort() {
        synchronized (this) {
            if (over) {
                return;
            }
            over = true;
        }
        outbox.end();
        try {
            context.complete();
        } catch (IllegalStateException endedByTheContainer) {
            // There is nothing left to end.
        }
    }

    @Override
    public void onError(Throwable failure) {
        abort();
    }

    @Override
    public void onError(AsyncEvent event) {
        abort();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
        abort();
    }

    @Override
    public void onComplete(AsyncEvent event) {
        synchronized (this) {
            over = true;
        }
        outbox.end();
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}
}
