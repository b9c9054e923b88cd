package dev.treeroute.jetty;

import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.Transport;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request.Handler.AbortException;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;

/** The rest of an event stream, which a broadcast writes from whichever thread sends. */
final class PushedBody implements Transport {
    private final Response target;
    private final Callback done;
    private final Outbox outbox;
    private final AtomicBoolean over = new AtomicBoolean();

    PushedBody(Response target, Callback done, Outbox outbox) {
        this.target = target;
        this.done = done;
        this.outbox = outbox;
    }

    @Override
    public void send(Object message, Consumer<@Nullable Throwable> sent) {
        target.write(
                false,
                ByteBuffer.wrap((byte[]) message),
                Callback.from(Invocable.InvocationType.NON_BLOCKING, () -> sent.accept(null), sent));
    }

    @Override
    public void end(int code, String reason) {
        target.write(
                true,
                BufferUtil.EMPTY_BUFFER,
                Callback.from(
                        Invocable.InvocationType.NON_BLOCKING, () -> finish(done::succeeded), failure -> abort()));
    }

    @Override
    public void abort() {
        finish(() -> done.failed(new AbortException(new EofException())));
    }

    private void finish(Runnable last) {
        if (over.compareAndSet(false, true)) {
            outbox.end();
            last.run();
        }
    }
}
