package dev.treeroute;

import org.jspecify.annotations.Nullable;

/**
 * A typed result with headers of its own. It is immutable.
 *
 * <pre>
 * public WithHeaders&lt;List&lt;Pet&gt;&gt; get() {
 *     return WithHeaders.of(pets.page()).withHeader("X-Total-Count", "" + pets.count());
 * }
 * </pre>
 *
 * @param <T> any type that a handler returns, such as an {@code Optional} or a {@link Created}
 */
public final class WithHeaders<T extends @Nullable Object> {
    private final T value;

    /** Only its headers count. */
    private final Response head;

    private WithHeaders(T value, Response head) {
        this.value = value;
        this.head = head;
    }

    /** The value, with no headers yet. */
    public static <T extends @Nullable Object> WithHeaders<T> of(T value) {
        return new WithHeaders<>(value, Response.of(200));
    }

    /** This result with {@code text} as the header's only value, in place of any that the value's response has. */
    public WithHeaders<T> withHeader(String name, String text) {
        return new WithHeaders<>(value, head.withHeader(name, text));
    }

    /** This result with one more {@code Set-Cookie}. */
    public WithHeaders<T> withCookie(Cookie cookie) {
        return new WithHeaders<>(value, head.withCookie(cookie));
    }

    /** The result without the headers. */
    public T value() {
        return value;
    }

    /** Those that were added. */
    public Headers headers() {
        return head.headers();
    }
}
