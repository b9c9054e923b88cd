package dev.treeroute.processor.problem;

import java.util.ArrayList;
import java.util.List;

/** Thrown by code that can say what is wrong with a piece of input, for a caller that knows where it stands. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Tag tag;
    private final String reason;
    private final String fix;
    private final transient List<Location> related;

    public Refusal(Tag tag, String reason, String fix) {
        this(tag, reason, List.of(), fix);
    }

    /** With other places that bear on it. */
    public Refusal(Tag tag, String reason, List<Location> related, String fix) {
        super(reason + ". " + fix, null, false, false);
        this.tag = tag;
        this.reason = reason;
        this.fix = fix;
        this.related = related;
    }

    public Problem at(Location location) {
        return at(List.of(location));
    }

    public Problem at(List<Location> locations) {
        List<Location> all = new ArrayList<>(locations);
        all.addAll(related);
        return new Problem(tag, reason, all, fix);
    }
}
