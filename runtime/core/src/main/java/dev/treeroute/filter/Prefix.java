package dev.treeroute.filter;

import dev.treeroute.Response;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A prefix that a proxy has stripped, and that the paths in a response's headers need back.
 *
 * @param ownPath the request's path without it
 */
record Prefix(String text, String ownPath) {
    private static final Pattern COOKIE_PATH = Pattern.compile("(?i)(;\\s*Path=)(/[^;]+)");

    Response addedTo(Response response) {
        Response result = response.header("Location")
                .map(path -> response.withHeader("Location", before(path)))
                .orElse(response);
        List<String> cookies = response.headers().getAll("Set-Cookie");
        result = result.withoutHeader("Set-Cookie");
        for (String cookie : cookies) {
            result = result.withAddedHeader(
                    "Set-Cookie",
                    COOKIE_PATH
                            .matcher(cookie)
                            .replaceFirst(found -> Matcher.quoteReplacement(found.group(1) + before(found.group(2)))));
        }
        return result;
    }

    /**
     * A path that starts with the prefix has got it from {@code basePath()}. But where the application's own paths start
     * like the prefix, as the request's does, it has to be there twice to show that.
     */
    private String before(String path) {
        boolean rooted = path.startsWith("/") && !path.startsWith("//");
        return !rooted || startsWith(path, startsWith(ownPath, text) ? text + text : text) ? path : text + path;
    }

    private static boolean startsWith(String path, String prefix) {
        return path.startsWith(prefix)
                && (path.length() == prefix.length() || "/?#".indexOf(path.charAt(prefix.length())) >= 0);
    }
}
