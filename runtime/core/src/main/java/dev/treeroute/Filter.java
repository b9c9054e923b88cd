package dev.treeroute;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Middleware: it sees a request on the way in and the response on the way out, or answers by itself.
 *
 * <pre>
 * Filter auth = (request, next) -&gt;
 *         request.header("Authorization").isPresent() ? next.handle(request) : Response.of(401);
 * Endpoint guarded = auth.then(app);
 * </pre>
 */
@FunctionalInterface
public interface Filter {
    /** Answers the request, usually by calling {@code next}. */
    Response handle(Request request, Next next) throws Exception;

    /** A filter that runs this one, and {@code inner} inside it. What {@code inner} throws, this one sees as a response. */
    default Filter then(Filter inner) {
        return new Filters.Pair(this, requireNonNull(inner, "inner"));
    }

    /** An endpoint that runs this filter around {@code endpoint}. What either throws becomes a response there. */
    default Endpoint then(Endpoint endpoint) {
        return Filters.around(this, requireNonNull(endpoint, "endpoint"));
    }

    /** Runs this filter around a handler's return value: {@code return filter.applyTo(path)}. */
    default Endpoint applyTo(@Nullable Object returnValue) {
        return then((Request request) -> {
            try {
                return ReturnValues.resolve(request, returnValue);
            } catch (Exception e) {
                return Failures.answer(request, e);
            }
        });
    }

    /** A filter under which request bodies are read within {@code limits}. */
    static Filter using(Limits limits) {
        requireNonNull(limits, "limits");
        return (Filters.Setting) (request, next) -> next.handle(request.with(request.settings.with(limits)));
    }

    /** A filter under which JSON and forms are read and written by {@code codec}. */
    static Filter using(Codec codec) {
        requireNonNull(codec, "codec");
        return (Filters.Setting) (request, next) -> {
            Request inner = request.with(request.settings.with(codec));
            return Response.completed(inner, next.handle(inner));
        };
    }

    /**
     * A filter under which handlers may return a {@code type}. The innermost resolver that fits a value is used, ahead
     * of the built-in conversions.
     */
    static <T> Filter resolving(Class<T> type, Resolver<? super T> resolver) {
        requireNonNull(resolver, "resolver");
        if (type.isPrimitive()) {
            throw new IllegalArgumentException("Return values are boxed: use the wrapper class of " + type);
        }
        Resolver<Object> untyped = (request, value) -> resolver.resolve(request, type.cast(value));
        return (Filters.Setting) (request, next) -> next.handle(request.with(request.settings.with(type, untyped)));
    }
}
