package sample;

import dev.treeroute.Broadcast;
import dev.treeroute.EventStream;

/** The changes to users, as they happen. A listener holds no thread, and a slow one delays no writer. */
public final class Feed {
    private final Broadcast changes = Broadcast.create();

    Feed() {}

    /** The changes from now on, as server-sent events. */
    public EventStream follow() {
        return changes;
    }

    void publish(String event, User user) {
        changes.sendJson(event, user);
    }
}
