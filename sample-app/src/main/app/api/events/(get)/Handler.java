package sample.app.api.events.get;

import dev.treeroute.EventStream;
import sample.Feed;

public record Handler(Feed feed) {

    /** Streams changes as the events created, updated, avatar and deleted, each with the user as its data. */
    public EventStream handle() {
        return feed.follow();
    }
}
