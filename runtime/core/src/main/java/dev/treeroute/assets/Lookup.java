package dev.treeroute.assets;

import dev.treeroute.Filter;
import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.pattern.RequestPath;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The order in which roots are asked for a request: for a file, for a listing, for a fallback. */
final class Lookup {
    /** Past this many segments, the disk is not asked. */
    private static final int DEEPEST_PATH = 256;

    private Lookup() {}

    static Response answer(Request request, List<Assets> roots) {
        // As a filter, whose exceptions become responses.
        Filter lookup = (passed, missing) -> {
            List<String> path = RequestPath.segments(passed.path());
            if (path == null) {
                return Response.problem(400, "The path has a bad escape, a NUL, or a '.' or '..' segment.");
            }
            Response found = path.size() > DEEPEST_PATH ? null : find(passed, path, roots);
            return found == null ? missing.handle(passed) : found;
        };
        Response response =
                lookup.then((Request passed) -> Response.problem(404)).handle(request);
        return request.method().equals(HttpMethod.HEAD) ? response.withoutBody() : response;
    }

    static Response redirectToSlash(Request request) {
        // Relative, so that it holds behind a proxy that strips a prefix. The dot keeps a name with a colon from being
        // read as a scheme, and Response.redirect encodes backslashes and tabs.
        String path =
                "." + request.originalPath().substring(request.originalPath().lastIndexOf('/'));
        String query = request.rawQuery().orElse(null);
        return Response.redirect(query == null ? path + "/" : path + "/?" + query, 301);
    }

    private static @Nullable Response find(Request request, List<String> path, List<Assets> roots) throws IOException {
        for (Assets root : roots) {
            Response content = root.content(request, path);
            if (content != null) {
                return content;
            }
        }
        Assets nearest = null;
        int nearestRank = -1;
        for (Assets root : roots) {
            Response listing = root.listing(request, path);
            if (listing != null) {
                return listing;
            }
            int rank = root.fallbackRank(request, path);
            if (rank > nearestRank) {
                nearest = root;
                nearestRank = rank;
            }
        }
        return nearest == null ? null : fallback(request, path, nearest);
    }

    private static @Nullable Response fallback(Request request, List<String> path, Assets root) throws IOException {
        if (path.contains(".well-known")) {
            // Programs probe these, and would take the page for an answer.
            return null;
        } else if (path.isEmpty() || !path.get(path.size() - 1).contains(".")) {
            return root.fallback(request);
        }
        boolean navigation =
                request.header("Accept").orElse("").toLowerCase(Locale.ROOT).contains("text/html");
        Response page = navigation ? root.fallback(request) : null;
        return (page == null ? Response.problem(404) : page).withHeader("Vary", "Accept");
    }
}
