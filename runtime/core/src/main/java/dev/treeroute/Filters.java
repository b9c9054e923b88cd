package dev.treeroute;

import dev.treeroute.internal.io.Log;
import java.util.stream.Stream;

/** Filters that are put around each other and around endpoints. */
final class Filters {
    private Filters() {}

    /** A lambda of Treeroute's own that never waits. */
    interface Setting extends Filter {}

    record Pair(Filter outer, Filter inner) implements Filter {
        @Override
        public Response handle(Request request, Next next) throws Exception {
            return outer.handle(request, passed -> Failures.run(inner, passed, next));
        }
    }

    static Endpoint around(Filter filter, Endpoint endpoint) {
        Next next = request -> Failures.run(endpoint, request);
        // Annotations are slow to read for the first time, so an application without such routes is spared that.
        if (endpoint instanceof Foreseeable inner && inner.nonBlockingPercent() > 0 && isNonBlocking(filter)) {
            return new Foreseeable() {
                @Override
                public Response handle(Request request) {
                    return Failures.run(filter, request, next);
                }

                @Override
                public int nonBlockingPercent() {
                    return inner.nonBlockingPercent();
                }

                @Override
                public boolean isNonBlocking(Request request) {
                    return inner.isNonBlocking(request);
                }
            };
        }
        return request -> Failures.run(filter, request, next);
    }

    private static boolean isNonBlocking(Filter filter) {
        if (filter instanceof Pair pair) {
            return isNonBlocking(pair.outer()) && isNonBlocking(pair.inner());
        } else if (filter instanceof Setting
                || filter.getClass().isAnnotationPresent(NonBlocking.class)
                || Stream.of(filter.getClass().getMethods())
                        .anyMatch(method ->
                                method.getName().equals("handle") && method.isAnnotationPresent(NonBlocking.class))) {
            return true;
        }
        Log.warnSeldom("The @NonBlocking routes inside " + filter.getClass().getName()
                + " run on workers, since that filter may block. If it never does, make it a class with @NonBlocking.");
        return false;
    }
}
