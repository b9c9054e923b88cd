package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.http.HttpSyntax;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A typed 201: the value is the body, and its place is in {@code Location}.
 *
 * <pre>
 * public Created&lt;Pet&gt; post(&#64;Body Draft draft) {
 *     Pet pet = pets.add(draft);
 *     return Created.at(AppRouter.paths().pets().id(pet.id()), pet);
 * }
 * </pre>
 *
 * @param <T> the body, which may be of any type that a handler returns
 */
public final class Created<T extends @Nullable Object> {
    private final String location;
    private final T value;

    private Created(String location, T value) {
        this.location = HttpSyntax.encodeUrl(location);
        this.value = value;
    }

    /** What was made, at a route. For no body, the value is null. */
    public static <T extends @Nullable Object> Created<T> at(Link location, T value) {
        return at(location.toString(), value);
    }

    /** What was made, at a URL or path. Spaces, controls and what is not ASCII are percent-encoded. */
    public static <T extends @Nullable Object> Created<T> at(String location, T value) {
        return new Created<>(requireNonNull(location, "location"), value);
    }

    /** What was made, at a URI. */
    public static <T extends @Nullable Object> Created<T> at(URI location, T value) {
        return at(location.toString(), value);
    }

    /** The value of {@code Location}. */
    public String location() {
        return location;
    }

    /** The body. */
    public T value() {
        return value;
    }
}
