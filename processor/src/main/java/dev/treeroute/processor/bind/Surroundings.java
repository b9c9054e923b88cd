package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a method can take its arguments from, beside the request.
 *
 * @param place how a message names the route or the folder
 * @param scope the innermost one whose middleware has run by then; null before the root's
 */
record Surroundings(
        String place, List<PathValue> values, @Nullable Scope scope) {
    /** The middleware that has run, the outermost first. */
    List<Call> above() {
        return scope == null ? List.of() : scope.chain();
    }

    Surroundings inside(Scope inner) {
        return new Surroundings(place, values, inner);
    }
}
