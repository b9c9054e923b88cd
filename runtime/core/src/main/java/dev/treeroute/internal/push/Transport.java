package dev.treeroute.internal.push;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a server writes to a connection that holds no thread. No method may wait for the client. */
public interface Transport {
    /** Stands for a WebSocket's ping. */
    Object PING = new Object();

    /**
     * Starts to send a {@code String}, a {@code byte[]} that must stay as it is, or {@link #PING}. It is not called again
     * until {@code done} has got null, or the failure.
     */
    void send(Object message, Consumer<@Nullable Throwable> done);

    /** Ends the connection in good order, when nothing is being sent. An event stream has no use for the arguments. */
    void end(int code, String reason);

    /** Breaks the connection at any time. */
    void abort();
}
