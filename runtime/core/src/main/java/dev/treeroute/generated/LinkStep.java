package dev.treeroute.generated;

/** A step of a typed link. Generated subclasses add the steps below it, so it has no method that a folder could hide. */
public class LinkStep {
    protected final LinkValues values;

    protected LinkStep(LinkValues values) {
        this.values = values;
    }
}
