package dev.treeroute.processor.model;

import dev.treeroute.internal.pattern.PathPattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One handler method with everything that runs before it.
 *
 * @param method null for every method
 * @param pattern for a mount, it ends in {@code Segment.Rest.MOUNT}
 * @param folder the handler's folder, or the one above if that is a verb folder
 * @param paramSteps in the order in which they run
 */
public record Route(
        @Nullable String method,
        PathPattern pattern,
        String folder,
        boolean mount,
        Scope scope,
        List<ParamStep> paramSteps,
        Call handler) {

    /** Parameter middleware, applied to the parameter of a name. */
    public record ParamStep(String name, Scope scope, Call call) {}

    /** The method as listings show it. */
    public String methodName() {
        return method == null ? "ALL" : method;
    }

    /** The handler's file, relative to the project. */
    public String source() {
        return handler.owner().source();
    }

    /** Folder middleware, that of {@code @Use} and then parameter middleware, in the order in which they run. */
    public List<Call> middleware() {
        List<Call> calls = new ArrayList<>(scope.chain());
        paramSteps.forEach(step -> calls.add(step.call()));
        return calls;
    }

    /** All that runs for a request, in order. */
    public List<Call> calls() {
        List<Call> calls = middleware();
        calls.add(handler);
        return calls;
    }

    /** Whether it can run on the server's I/O thread. */
    public boolean isNonBlocking() {
        return handler.promisesNotToWait()
                && !handler.returnsFuture()
                && middleware().stream().allMatch(Call::promisesNotToWait);
    }

    /** The argument that gets a parameter's text: that of its first middleware, or else the handler's. */
    public @Nullable Argument firstReader(String name) {
        for (ParamStep step : paramSteps) {
            if (step.name().equals(name)) {
                return step.call().arguments().stream()
                        .filter(each -> each.origin() == Argument.Origin.PATH)
                        .findFirst()
                        .orElse(null);
            }
        }
        for (Argument argument : handler.arguments()) {
            if (argument.origin() == Argument.Origin.PATH && argument.name().equals(name)) {
                return argument;
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return methodName() + " " + pattern;
    }
}
