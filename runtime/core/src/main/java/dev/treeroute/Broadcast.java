package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.push.Outbox;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends each message to many clients, and holds no thread for any of them. A handler subscribes its client by returning
 * the broadcast as an {@link EventStream}, or by {@linkplain #add adding} a WebSocket.
 *
 * <pre>
 * private final Broadcast news = Broadcast.create();
 *
 * public EventStream get() { return news; }
 * public void post(&#64;Body String headline) { news.send(headline); }
 * </pre>
 *
 * <p>Sending never waits for a client, and all get the messages in one order. A subscriber that falls too far behind is
 * disconnected. It reaches only the clients of this process.
 */
public final class Broadcast implements EventStream {
    private static final byte[] COMMENT = ":\n\n".getBytes(UTF_8);

    /** How a subscriber wants its messages. */
    private record Form(boolean socket, Settings settings) {}

    /** An event stream that has subscribed before its headers go out, so that a client which has those misses nothing. */
    record Subscription(Broadcast broadcast, EventStream first) implements EventStream {
        @Override
        public void sendTo(EventSink events) throws Exception {
            Outbox outbox = broadcast.subscribe(events.settings);
            try {
                first.sendTo(events);
                events.relay(outbox);
            } finally {
                outbox.end();
            }
        }
    }

    private final Map<Outbox, Form> subscribers = new ConcurrentHashMap<>();
    private final ReentrantLock sending = new ReentrantLock();

    private Broadcast() {}

    /** A broadcast with no subscribers. */
    public static Broadcast create() {
        return new Broadcast();
    }

    /** Subscribes a socket until it closes. It gets the data of each message as text. */
    public void add(WebSocket.Session socket) {
        OpenSocket open = (OpenSocket) socket;
        add(open.outbox(), new Form(true, open.settings));
    }

    /** Unsubscribes a socket that stays open. */
    public void remove(WebSocket.Session socket) {
        subscribers.remove(((OpenSocket) socket).outbox());
    }

    /**
     * An event stream that sends something of its own first, such as the current state. What is broadcast meanwhile
     * follows it, so nothing is lost between the two.
     */
    public EventStream startingWith(EventStream first) {
        return new Subscription(this, requireNonNull(first, "first"));
    }

    /** Relays the broadcast on the calling thread, until the client leaves. Returning the broadcast needs no thread. */
    @Override
    public void sendTo(EventSink events) throws Exception {
        startingWith(nothing -> {}).sendTo(events);
    }

    /** Sends a {@code message} event, or a text message. */
    public void send(String data) {
        requireNonNull(data, "data");
        send("", settings -> data);
    }

    /** Sends an event of that name. Sockets get only the data. */
    public void send(String name, String data) {
        requireNonNull(data, "data");
        send(EventSink.field("event", name), settings -> data);
    }

    /** Sends an event with an id, which a client that reconnects sends back in {@code Last-Event-ID}. */
    public void send(String name, String data, String id) {
        requireNonNull(data, "data");
        send(EventSink.field("event", name) + EventSink.field("id", id), settings -> data);
    }

    /** Sends the value as JSON, written by the codec of each subscriber's route. */
    public void sendJson(@Nullable Object value) {
        send("", settings -> new String(settings.codec().writeJson(value), UTF_8));
    }

    /** The same as an event of that name. */
    public void sendJson(String name, @Nullable Object value) {
        send(
                EventSink.field("event", name),
                settings -> new String(settings.codec().writeJson(value), UTF_8));
    }

    /** How many clients are subscribed. */
    public int size() {
        return subscribers.size();
    }

    /** Ends the connections of those that are subscribed now, after what is queued for them. */
    public void disconnectAll() {
        subscribers.keySet().forEach(outbox -> outbox.close(1000, ""));
    }

    private void send(String fields, Function<Settings, String> data) {
        Map<List<@Nullable Object>, Object> encoded = new HashMap<>();
        sending.lock();
        try {
            subscribers.forEach((outbox, form) -> {
                Object message = encoded.computeIfAbsent(
                        Arrays.asList(form.socket(), form.settings().ownCodec()), key -> {
                            String text = data.apply(form.settings());
                            return form.socket() ? text : (fields + EventSink.lines("data: ", text)).getBytes(UTF_8);
                        });
                var unused = outbox.offer(message);
            });
        } finally {
            sending.unlock();
        }
    }

    Outbox subscribe(Settings settings) {
        Outbox outbox = new Outbox(Outbox.DEFAULT_BYTES, COMMENT);
        add(outbox, new Form(false, settings));
        return outbox;
    }

    private void add(Outbox outbox, Form form) {
        if (subscribers.put(outbox, form) == null) {
            outbox.whenClosed(() -> subscribers.remove(outbox));
        }
    }
}
