package dev.treeroute.internal.push;

import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The application's end of a WebSocket, as a server sees it. The server reads on only when it is told to. */
public interface SocketListener {
    Outbox outbox();

    /** The subprotocol that was agreed on, if any. */
    @Nullable
    String agreedProtocol();

    /** Comes first. The application's code runs on the executor, one call at a time. */
    void opened(Transport transport, Executor callbacks, Runnable readOn);

    /** A part of a message, which is copied before this returns. Text is in UTF-8. */
    void received(boolean text, ByteBuffer part, boolean last, Runnable readOn);

    /** The client has answered a ping. */
    void ponged(Runnable readOn);

    /** The connection is gone. Only the first call counts. */
    void closed(int code, String reason);
}
