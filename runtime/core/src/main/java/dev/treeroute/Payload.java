package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.io.ByteSource;
import dev.treeroute.internal.io.Spool;
import dev.treeroute.internal.io.StreamLease;
import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.SocketListener;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The body of a request or a response. */
final class Payload implements ServerExchange.Content, Closeable {
    static final Payload EMPTY = of(new byte[0]);

    private enum Kind {
        /** The content is a {@code byte[]}. */
        BYTES,
        /** The content is a value that waits for a codec. */
        JSON,
        /** The content is a {@link BodyWriter}. */
        WRITER,
        /** The content is an {@link EventStream}. */
        EVENTS,
        /** The content is an {@link OpenSocket}, and there is no body. */
        SOCKET,
        /** The content is a {@link ByteSource} that may be opened at will. */
        SOURCE,
        /** The content is a {@link ByteSource} that this payload opens once, though its copies may too. */
        ONCE,
        /** The content is a {@link ByteSource} that can only ever be opened once. */
        STREAM
    }

    private final long length;
    private Kind kind;
    private @Nullable Object content;
    private @Nullable StreamLease lease;
    private @Nullable Blob blob;
    private boolean used;

    /** For events: those of the route that returned them. */
    private @Nullable Settings settings;

    private Payload(Kind kind, @Nullable Object content, long length) {
        this.kind = kind;
        this.content = content;
        this.length = length;
    }

    /** Takes the array over without copying it. */
    static Payload of(byte[] bytes) {
        return new Payload(Kind.BYTES, bytes, bytes.length);
    }

    static Payload of(Blob blob) {
        Payload payload = new Payload(Kind.SOURCE, (ByteSource) blob::open, blob.size());
        payload.blob = blob;
        return payload;
    }

    static Payload of(BodyWriter writer) {
        return new Payload(Kind.WRITER, requireNonNull(writer, "writer"), -1);
    }

    static Payload of(InputStream stream) {
        StreamLease lease = new StreamLease(requireNonNull(stream, "stream"));
        Payload payload = new Payload(Kind.STREAM, lease, -1);
        payload.lease = lease;
        return payload;
    }

    static Payload events(EventStream events) {
        return new Payload(Kind.EVENTS, events, -1);
    }

    static Payload socket(OpenSocket socket) {
        return new Payload(Kind.SOCKET, socket, 0);
    }

    static Payload once(ByteSource source, long length) {
        return new Payload(Kind.ONCE, source, length);
    }

    static Payload incoming(ByteSource source, long length) {
        return new Payload(Kind.STREAM, source, length);
    }

    static Payload json(@Nullable Object value) {
        return new Payload(Kind.JSON, value, -1);
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public byte @Nullable [] bytes() {
        return kind == Kind.BYTES ? (byte[]) content : kind == Kind.SOCKET ? new byte[0] : null;
    }

    boolean used() {
        return used;
    }

    @Override
    public boolean isEventStream() {
        return kind == Kind.EVENTS;
    }

    @Override
    public boolean isBroadcast() {
        return kind == Kind.EVENTS && EventSink.subscriptionOf((EventStream) requireNonNull(content)) != null;
    }

    @Override
    public @Nullable SocketListener socket() {
        return kind == Kind.SOCKET ? (SocketListener) content : null;
    }

    boolean isPendingJson() {
        return kind == Kind.JSON;
    }

    /** This payload for one request: see {@link Blob#heldFor}. */
    Payload heldFor(Request request) {
        if (kind == Kind.EVENTS && settings == null) {
            Payload bound = new Payload(kind, content, length);
            bound.settings = request.settings;
            return bound;
        }
        Blob held = blob == null ? null : blob.heldFor(request);
        return held == null || held.equals(blob) ? this : of(held);
    }

    boolean needsRelease() {
        return lease != null;
    }

    /** This payload, with a pending JSON value encoded. */
    Payload encodedBy(Settings settings) {
        return kind == Kind.JSON ? of(settings.codec().writeJson(content)) : this;
    }

    InputStream open() throws IOException {
        if (kind == Kind.JSON) {
            return encodedBy(Settings.DEFAULTS).open();
        } else if (kind == Kind.BYTES || kind == Kind.SOCKET) {
            return new ByteArrayInputStream(requireNonNull(bytes()));
        } else if (kind == Kind.WRITER || kind == Kind.EVENTS) {
            return WriterStream.start(writer(sink -> {}));
        }
        return take(kind != Kind.SOURCE).open(0);
    }

    private synchronized ByteSource take(boolean use) {
        if (used) {
            throw new IllegalStateException(
                    "The body has already been read. To read it twice, call copy() before the first read.");
        }
        used = use;
        return (ByteSource) requireNonNull(content);
    }

    /** A payload that can be read apart from this one. */
    synchronized Payload copy(Supplier<Spool> spools) {
        if (kind != Kind.ONCE && kind != Kind.STREAM) {
            return this;
        }
        ByteSource source = take(false);
        if (kind == Kind.STREAM) {
            Spool spool = spools.get().fedBy(source);
            if (lease != null) {
                lease.alsoClose(spool);
            }
            source = spool;
            content = spool;
            kind = Kind.ONCE;
        }
        Payload copy = once(source, length);
        copy.lease = lease;
        return copy;
    }

    /** Whether there is no content at all. Where the length is unknown, it reads ahead to find out. */
    boolean isEmpty() throws IOException {
        if (length >= 0 || used) {
            return length == 0;
        } else if (kind == Kind.ONCE) {
            try (InputStream in = take(false).open(0)) {
                return in.read() < 0;
            }
        }
        PushbackInputStream in = new PushbackInputStream(take(false).open(0));
        content = (ByteSource) offset -> in;
        int first = in.read();
        if (first >= 0) {
            in.unread(first);
        }
        return first < 0;
    }

    @Override
    public void writeTo(OutputStream out, Consumer<EventSink> opened) throws IOException {
        if (kind == Kind.WRITER || kind == Kind.EVENTS) {
            WriterStream.write(writer(opened), out);
            return;
        }
        try (InputStream in = open()) {
            byte[] buffer = new byte[length < 0 || length > 32768 ? 32768 : (int) length + 1];
            for (int count; (count = in.read(buffer)) >= 0; ) {
                out.write(buffer, 0, count);
                if (length < 0 && in.available() == 0) {
                    out.flush();
                }
            }
        }
    }

    @Override
    public @Nullable Outbox startBroadcast(OutputStream out, Consumer<EventSink> opened) throws IOException {
        AtomicReference<@Nullable Outbox> rest = new AtomicReference<>();
        WriterStream.write(stream -> rest.set(runEvents(stream, opened, true)), out);
        return rest.get();
    }

    private @Nullable Outbox runEvents(OutputStream out, Consumer<EventSink> opened, boolean detach) throws Exception {
        return EventSink.run(
                (EventStream) requireNonNull(content),
                out,
                Duration.ofSeconds(5),
                settings == null ? Settings.DEFAULTS : settings,
                opened,
                detach);
    }

    private BodyWriter writer(Consumer<EventSink> opened) {
        Object body = requireNonNull(content);
        return kind == Kind.EVENTS ? out -> runEvents(out, opened, false) : (BodyWriter) body;
    }

    /** Releases a stream, whether it was read or not. */
    @Override
    public void close() {
        if (lease != null) {
            lease.close();
        }
    }
}
