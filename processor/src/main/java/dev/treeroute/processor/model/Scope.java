package dev.treeroute.processor.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder that does something for all below it, or the root. One {@code @Use} is a scope too, and so is each further
 * method of an error handler, the more specific ones further in.
 *
 * @param parent the nearest such scope above
 */
public record Scope(
        @Nullable Scope parent,
        String folder,
        @Nullable Call middleware,
        @Nullable Call errorHandler,
        @Nullable Call problemHandler) {

    /** The middleware from the root down to here. */
    public List<Call> chain() {
        List<Call> chain = parent == null ? new ArrayList<>() : parent.chain();
        if (middleware != null) {
            chain.add(middleware);
        }
        return chain;
    }

    /** The innermost scope that holds both. */
    public Scope sharedWith(Scope other) {
        boolean holdsOther = (other.folder + "/").startsWith(folder + "/");
        return holdsOther || parent == null ? this : parent.sharedWith(other);
    }
}
