package dev.treeroute.generated;

import dev.treeroute.HttpException;
import dev.treeroute.Problem;
import dev.treeroute.Request;
import dev.treeroute.internal.convert.InvalidInput;
import dev.treeroute.internal.convert.RefusedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers what is wrong with the arguments of one call, so that one 400 can name it all. */
public final class InputErrors {
    private static final int MAX_LISTED = 100;

    private final Request request;
    private final List<Problem> problems = new ArrayList<>();
    private @Nullable InvalidInput first;

    public InputErrors(Request request) {
        this.request = request;
    }

    public Request request() {
        return request;
    }

    /** An argument, or null if it was refused. */
    public <T> @Nullable T read(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InvalidInput refusal) {
            first = problems.isEmpty() ? refusal : first;
            add(refusal.problem());
            return null;
        } catch (HttpException other) {
            check();
            throw other;
        }
    }

    /** A query record, or null if its constructor refuses the components or one of them was refused before. */
    public <T> @Nullable T construct(Supplier<T> constructor, @Nullable Object... components) {
        if (Arrays.asList(components).contains(null)) {
            return null;
        }
        return read(() -> {
            try {
                return constructor.get();
            } catch (RuntimeException thrown) {
                throw new RefusedValue(
                        InvalidInput.ofQuery(RefusedValue.reason(thrown).orElseThrow(() -> thrown)), thrown);
            }
        });
    }

    public void add(Problem problem) {
        if (!isFull()) {
            problems.add(problem);
        }
    }

    /** Whether more has been found than is listed, so that looking further is of no use. */
    public boolean isFull() {
        return problems.size() > MAX_LISTED;
    }

    /** What the request's codec calls a property. */
    public String fieldName(Class<?> type, String property) {
        return Calls.codecOf(request).fieldName(type, property);
    }

    /** Ends the request if anything is wrong. */
    public void check() {
        if (problems.isEmpty()) {
            return;
        } else if (problems.size() == 1 && first != null) {
            throw first;
        }
        StringJoiner detail = new StringJoiner(" ");
        List<Problem.FieldError> errors = new ArrayList<>();
        Set<String> said = new HashSet<>();
        for (Problem each : problems.subList(0, Math.min(problems.size(), MAX_LISTED))) {
            if (said.add(each.toJson())) {
                each.detail().ifPresent(detail::add);
                errors.addAll(each.errors());
            }
        }
        if (isFull()) {
            detail.add("More is wrong than these " + MAX_LISTED + " values.");
        }
        throw new InvalidInput(Problem.of(400, detail.toString(), errors), first);
    }
}
