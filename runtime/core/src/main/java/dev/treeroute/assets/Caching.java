package dev.treeroute.assets;

import dev.treeroute.Headers;
import dev.treeroute.Request;

/** The {@code Cache-Control} of files, where the user has set none. */
final class Caching {
    private static final Headers SHARED = Headers.of("Cache-Control", "public, max-age=3600");
    private static final Headers OWN = Headers.of("Cache-Control", "private, max-age=3600");
    private static final Headers REVALIDATED = Headers.of("Cache-Control", "no-cache");

    private Caching() {}

    /**
     * A fallback page stands for URLs that a later version may give to a file, and in dev mode files change with every
     * save. {@code public} would let a shared cache hand one user's file to the next.
     */
    static Headers of(Request request, boolean fallback) {
        if (fallback || Boolean.getBoolean("treeroute.dev")) {
            return REVALIDATED;
        }
        return request.headers().has("Authorization") ? OWN : SHARED;
    }
}
