package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.json.OwnJson;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Refines what a handler returned, step by step, until it is a response. */
final class ReturnValues {
    private static final int MAX_STEPS = 64;
    private static final Response NO_CONTENT = Response.of(204);
    private static final Response OK = Response.of(200);
    private static final Response JSON = OK.withHeader("Content-Type", "application/json");

    /** What a method with {@link Status} returned. */
    record WithStatus(int status, @Nullable Object value) {}

    private ReturnValues() {}

    /** The direct conversion for declared maps, lists and records. */
    static Response resolveJson(Request request, @Nullable Object value) throws Exception {
        return value != null && request.settings.resolvers.isEmpty() && Statuses.of(value) == Statuses.NONE
                ? encode(request, value)
                : resolve(request, value);
    }

    private static Response encode(Request request, @Nullable Object value) {
        Payload json = Payload.of(request.settings.codec().writeJson(value));
        return new Response(200, JSON.headers(), json, request.settings, null);
    }

    static Response resolve(Request request, @Nullable Object returned) throws Exception {
        return returned instanceof WithStatus given
                ? resolve(request, given.value(), given.status())
                : resolve(request, returned, Statuses.NONE);
    }

    /** The status that was declared last, and so furthest in, replaces a 200 or the 204 of no value. */
    private static Response resolve(Request request, @Nullable Object returned, int declared) throws Exception {
        Object value = returned;
        int status = declared;
        for (int step = 0; step < MAX_STEPS; step++) {
            if (value == null) {
                return status == Statuses.NONE ? NO_CONTENT : Response.of(status);
            } else if (value instanceof Response response) {
                return withStatus(Response.completed(request, response), status);
            } else if (value instanceof Created<?> created) {
                Response response = resolve(request, created.value(), 201);
                return response.ok() ? response.withHeader("Location", created.location()) : response;
            } else if (value instanceof WithHeaders<?> result) {
                return withHeaders(resolve(request, result.value(), status), result.headers());
            }
            int own = Statuses.of(value);
            status = own == Statuses.NONE ? status : own;
            value = refine(request, value);
        }
        throw new IllegalStateException(
                "A returned " + requireNonNull(returned).getClass().getName() + " is no Response after " + MAX_STEPS
                        + " steps. Look for resolvers that undo each other.");
    }

    private static Response withStatus(Response response, int status) {
        if (status == Statuses.NONE || response.status() != 200) {
            return response;
        }
        // The build allows these only for a type without content.
        return status == 204 || status == 205 || status == 304 ? Response.of(status) : response.withStatus(status);
    }

    private static Response withHeaders(Response response, Headers added) {
        Response all = response.withHeaders(added.withDefaults(response.headers()));
        for (String cookie : added.has("Set-Cookie") ? response.headers().getAll("Set-Cookie") : List.<String>of()) {
            all = all.withAddedHeader("Set-Cookie", cookie);
        }
        return all;
    }

    private static @Nullable Object refine(Request request, Object value) throws Exception {
        for (Map.Entry<Class<?>, Resolver<Object>> resolver : request.settings.resolvers) {
            if (resolver.getKey().isInstance(value)) {
                Object resolved = resolver.getValue().resolve(request, value);
                if (resolved != value) {
                    return resolved;
                }
            }
        }
        if (value instanceof CharSequence text) {
            return Response.text(text.toString());
        } else if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? optional.get() : Response.problem(404);
        } else if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : Optional.empty();
        } else if (value instanceof OptionalLong optional) {
            return optional.isPresent() ? optional.getAsLong() : Optional.empty();
        } else if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? optional.getAsDouble() : Optional.empty();
        } else if (value instanceof Endpoint endpoint) {
            return Response.completed(request, endpoint.handle(request));
        } else if (value instanceof CompletionStage<?> stage) {
            return await(request, stage.toCompletableFuture());
        } else if (value instanceof Future<?> future) {
            return await(request, future);
        } else if (value instanceof byte[] bytes) {
            return OK.withBody(bytes);
        } else if (value instanceof InputStream stream) {
            return OK.withBody(stream);
        } else if (value instanceof BodyWriter writer) {
            return OK.withBody(writer);
        } else if (value instanceof EventStream events) {
            return Response.events(events);
        } else if (value instanceof WebSocket socket) {
            return SocketHandshake.answer(request, socket);
        } else if (value instanceof Path file) {
            return ConditionalResponses.of(request, file);
        } else if (value instanceof File file) {
            return file.toPath();
        } else if (value instanceof Blob blob) {
            return ConditionalResponses.of(request, blob, null, null);
        } else if (value instanceof FormData form) {
            return OK.withBody(form.toBlob());
        } else if (value instanceof UrlSearchParams form) {
            return OK.withBody(form.toBlob());
        } else if (value instanceof Problem problem) {
            return Response.of(problem);
        } else if (value instanceof Throwable thrown) {
            // As JSON it would show the client a stack trace.
            throw rethrow(thrown);
        }
        return json(request, value);
    }

    private static Response json(Request request, Object value) throws Exception {
        if (!OwnJson.canAsk(value)) {
            return encode(request, value);
        }
        try {
            return OwnJson.ask(
                    value,
                    json -> json instanceof CharSequence text ? JSON.withBody(text.toString()) : encode(request, json));
        } catch (ExecutionException e) {
            throw rethrow(requireNonNull(e.getCause()));
        }
    }

    private static @Nullable Object await(Request request, Future<?> future) throws Exception {
        if (request.exchange.isOnIoThread() && !future.isDone()) {
            throw new IllegalStateException(
                    "A @NonBlocking route returned a future that is not done. Remove @NonBlocking.");
        }
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw rethrow(e.getCause() == null ? e : e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new HttpException(503, null, e);
        }
    }

    private static Exception rethrow(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof Exception e ? e : new ExecutionException(thrown);
    }
}
