package dev.treeroute.filter;

import dev.treeroute.Attribute;
import dev.treeroute.Request;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The values that {@link Sessions} keeps for one browser. Changes are saved with the response to this request, so one that comes later throws an {@link IllegalStateException}. The user
 * can read the values, and cannot change them.
 *
 * <pre>{@code
 * Session session = Session.of(request);
 * session.set("user", "17");
 * Optional<String> user = session.get("user");
 * }</pre>
 */
public final class Session {
    static final Attribute<Session> ATTRIBUTE = Attribute.named("session");

    private final int room;
    private Map<String, String> values;
    private boolean changed;
    private boolean used;
    private boolean answered;

    /** {@code room} is the length that the encoded values may reach. */
    Session(Map<String, String> values, int room) {
        this.values = values;
        this.room = room;
    }

    /**
     * The request's session, which is empty if the browser sent none, or one that is forged or has expired.
     *
     * @throws IllegalStateException if no {@link Sessions} filter has run
     */
    public static Session of(Request request) {
        Session session = request.attribute(ATTRIBUTE).orElse(null);
        if (session == null) {
            throw new IllegalStateException(
                    "This request has no session. Run Sessions.signedWith(key) in a middleware above the handler");
        }
        synchronized (session) {
            session.used = true;
        }
        return session;
    }

    /** The value of this name. */
    public synchronized Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /**
     * Sets a value. Even if it is the same as before, the session's lifetime starts anew.
     *
     * @throws IllegalArgumentException if the session would no longer fit in a cookie; it is then unchanged
     */
    public synchronized void set(String name, String value) {
        requireUnanswered();
        Map<String, String> next = new TreeMap<>(values);
        next.put(name, value);
        int length = SessionFormat.encode(next).length();
        if (length > room) {
            throw new IllegalArgumentException("With \"" + name + "\" the session takes " + length
                    + " bytes, and its cookie has room for " + room + ". Store large values on the server, and keep"
                    + " their key in the session");
        }
        values = next;
        changed = true;
    }

    /** Removes a value, if it is there. */
    public synchronized void remove(String name) {
        requireUnanswered();
        Map<String, String> next = new TreeMap<>(values);
        changed |= next.remove(name) != null;
        values = next;
    }

    /** Removes all values, and with them the cookie. */
    public synchronized void clear() {
        requireUnanswered();
        values = Map.of();
        changed = true;
    }

    /** The values as they are now, sorted by name. */
    public synchronized Map<String, String> toMap() {
        return Collections.unmodifiableMap(values);
    }

    private void requireUnanswered() {
        if (answered) {
            throw new IllegalStateException(
                    "The response has its cookie already, so this change to the session would be lost."
                            + " Change it in a handler or in middleware inside Sessions, and not in a WebSocket or a streamed body");
        }
    }

    synchronized void answered() {
        answered = true;
    }

    synchronized boolean changed() {
        return changed;
    }

    synchronized boolean used() {
        return used;
    }
}
