package dev.treeroute;

import dev.treeroute.internal.http.HttpSyntax;

/**
 * The version of HTTP that a request came by.
 *
 * <pre>
 * boolean multiplexed = request.version() == HttpVersion.HTTP_2;
 * </pre>
 */
public enum HttpVersion {
    HTTP_1_0("HTTP/1.0"),
    HTTP_1_1("HTTP/1.1"),
    HTTP_2("HTTP/2"),
    HTTP_3("HTTP/3");

    private final String text;

    HttpVersion(String text) {
        this.text = text;
    }

    /**
     * The version written as {@code HTTP/1.1}, {@code HTTP/2} or {@code HTTP/2.0}.
     *
     * @throws IllegalArgumentException for any other version
     */
    public static HttpVersion parse(String text) {
        for (HttpVersion version : values()) {
            if (version.text.equals(text) || (version.text.indexOf('.') < 0 && text.equals(version.text + ".0"))) {
                return version;
            }
        }
        throw new IllegalArgumentException(HttpSyntax.quote(text) + " is not an HTTP version such as HTTP/1.1");
    }

    @Override
    public String toString() {
        return text;
    }
}
