package dev.treeroute.internal.routing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place in the nesting of middleware and error handlers: a folder, one {@code @Use},
 * one more method of an error handler, or a filter of a hand-built router. */
public final class Scope {
    private final @Nullable Scope parent;
    private final @Nullable Target middleware;
    private final @Nullable Target errorHandler;
    private final @Nullable Target problemHandler;
    private final int depth;

    /** The handlers also get the errors of the scope's own middleware. */
    public Scope(
            @Nullable Scope parent,
            @Nullable Target middleware,
            @Nullable Target errorHandler,
            @Nullable Target problemHandler) {
        this.parent = parent;
        this.middleware = middleware;
        this.errorHandler = errorHandler;
        this.problemHandler = problemHandler;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    public @Nullable Scope parent() {
        return parent;
    }

    public @Nullable Target middleware() {
        return middleware;
    }

    public @Nullable Target errorHandler() {
        return errorHandler;
    }

    public @Nullable Target problemHandler() {
        return problemHandler;
    }

    /** The scopes that have middleware, from the outermost down to this one. */
    public List<Scope> chain() {
        List<Scope> chain = parent == null ? new ArrayList<>() : parent.chain();
        if (middleware != null) {
            chain.add(this);
        }
        return chain;
    }

    /** The innermost scope that holds both. */
    public Scope sharedWith(Scope other) {
        if (equals(other)) {
            return this;
        } else if (depth < other.depth) {
            return other.sharedWith(this);
        }
        return parent == null ? this : parent.sharedWith(other);
    }
}
