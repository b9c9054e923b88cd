package dev.treeroute.assets;

import dev.treeroute.Endpoint;
import dev.treeroute.Headers;
import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.internal.io.Log;
import dev.treeroute.internal.pattern.Nfc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Serves the static files of a directory or of a folder on the class path. Return it from the handler of a folder that
 * has {@code mount: true}, or mount it in a {@code Router}. It is immutable: keep it in a constant.
 *
 * <pre>{@code
 * private static final Assets ASSETS = Assets.classpath("public").withFallback("index.html");
 *
 * public static Endpoint handle() {
 *     return ASSETS;
 * }
 * }</pre>
 *
 * <p>Nothing outside the root is served, and no name that starts with a dot but {@code .well-known}.
 */
public final class Assets implements Endpoint {
    private static final Response ALLOWED = Response.of(204).withHeader("Allow", "GET, HEAD, OPTIONS");

    private final Root root;
    private final List<String> prefix;
    private final String defaultDocument;
    private final boolean lists;
    private final List<String> fallback;

    /** Null unless the user has chosen. */
    private final @Nullable Headers caching;

    private Assets(Root root) {
        this(root, List.of(), "index.html", false, List.of(), null);
    }

    private Assets(
            Root root,
            List<String> prefix,
            String defaultDocument,
            boolean lists,
            List<String> fallback,
            @Nullable Headers caching) {
        this.root = root;
        this.prefix = prefix;
        this.defaultDocument = defaultDocument;
        this.lists = lists;
        this.fallback = fallback;
        this.caching = caching;
    }

    /** The files below a directory, which must exist. */
    public static Assets directory(Path directory) {
        if (!Files.isDirectory(directory)) {
            throw new IllegalArgumentException("Cannot serve assets from " + directory.toAbsolutePath()
                    + ", which is not a directory. Create it, or correct the path");
        }
        return new Assets(new DirectoryRoot(directory.toAbsolutePath()));
    }

    /** The resources below a folder of the caller's class path: {@code public} for {@code src/main/resources/public}. */
    public static Assets classpath(String folder) {
        ClassLoader loader = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .getCallerClass()
                .getClassLoader();
        return classpath(folder, loader == null ? Thread.currentThread().getContextClassLoader() : loader);
    }

    /** The resources below a folder of a class loader. */
    public static Assets classpath(String folder, ClassLoader loader) {
        String name = String.join("/", names(folder, "class-path folder"));
        if (name.isEmpty()) {
            throw new IllegalArgumentException("Serving the whole class path would publish your classes and settings."
                    + " Name a folder, such as \"public\"");
        }
        try {
            ClasspathRoot root = new ClasspathRoot(loader, name);
            List<String> hidden = root.encapsulated();
            if (!hidden.isEmpty()) {
                Log.warn(
                        "A module hides assets in \"" + name
                                + "\". Make it an open module, or add to its module-info.java: "
                                + String.join(
                                        " ",
                                        hidden.stream()
                                                .map(each -> "\"opens " + each + ";\"")
                                                .toList()),
                        null);
            } else if (!root.isVisible() && loader.getResource(name + "/index.html") == null) {
                Log.named("dev.treeroute")
                        .log(
                                System.Logger.Level.WARNING,
                                "Found no folder \"" + name + "\" on the class path to serve assets from."
                                        + " With Maven it is src/main/resources/" + name);
            }
            return new Assets(root);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Several roots as one endpoint. A request goes to the first that has its file; if none has, to the first with a
     * listing for it; and then to the fallback with the longest prefix.
     */
    public static Endpoint combine(Assets... roots) {
        List<Assets> all = List.of(roots);
        return request -> Lookup.answer(request, all);
    }

    /** Serves the root below this path, such as {@code /docs}, within wherever it is mounted. */
    public Assets withPrefix(String path) {
        return new Assets(root, names(Nfc.of(path), "prefix"), defaultDocument, lists, fallback, caching);
    }

    /** Answers for a directory with its file of this name. The default is {@code index.html}. */
    public Assets withDefaultDocument(String fileName) {
        if (!Root.mayServe(fileName)) {
            throw new IllegalArgumentException(
                    "A default document is a file name such as index.html, and not \"" + fileName + "\"");
        }
        return new Assets(root, prefix, fileName, lists, fallback, caching);
    }

    /** Lists the directories that have no default document. */
    public Assets withListing() {
        return new Assets(root, prefix, defaultDocument, true, fallback, caching);
    }

    /**
     * For a single-page app: answers with this file of the root where there is none. A missing name with a dot, such as
     * {@code app.js}, stays a 404 unless the request accepts {@code text/html}, as a browser's navigation does.
     */
    public Assets withFallback(String path) {
        List<String> file = names(path, "fallback");
        try {
            if (file(file) == null) {
                throw new IllegalArgumentException("The fallback \"" + path
                        + "\" is not a file in the root. Give its path from there, such as index.html");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Assets(root, prefix, defaultDocument, lists, file, caching);
    }

    /**
     * Sends this {@code Cache-Control} with every file. The default is {@code public, max-age=3600}, but {@code private}
     * for a request with {@code Authorization}, and {@code no-cache} for the fallback page and in dev mode.
     */
    public Assets withCacheControl(String value) {
        return new Assets(root, prefix, defaultDocument, lists, fallback, Headers.of("Cache-Control", value));
    }

    @Override
    public Response handle(Request request) {
        return Lookup.answer(request, List.of(this));
    }

    /** The file, default document or redirect for a path, or null if this root has none. */
    @Nullable
    Response content(Request request, List<String> path) throws IOException {
        List<String> inside = inside(path);
        if (inside == null) {
            return null;
        }
        boolean slash = request.originalPath().endsWith("/");
        Asset asset = inside.isEmpty() ? Asset.DIRECTORY : root.find(inside);
        if (asset != null && !asset.isDirectory()) {
            return slash ? null : serve(request, asset, inside);
        }
        List<String> documentPath = new ArrayList<>(inside);
        documentPath.add(defaultDocument);
        // Looked for even if no directory was found, since a jar need not have entries for its directories.
        Asset document = file(documentPath);
        if (!slash && (asset != null || document != null)) {
            return reads(request) ? Lookup.redirectToSlash(request) : refuse(request);
        }
        return document == null ? null : serve(request, document, documentPath);
    }

    @Nullable
    Response listing(Request request, List<String> path) throws IOException {
        List<String> inside = lists && request.originalPath().endsWith("/") ? inside(path) : null;
        if (inside == null) {
            return null;
        }
        Set<String> names = new TreeSet<>();
        root.list(inside, names);
        Asset directory = names.isEmpty() ? root.find(inside) : Asset.DIRECTORY;
        if (directory == null || !directory.isDirectory()) {
            return null;
        }
        String title = path.isEmpty() ? "/" : "/" + String.join("/", path) + "/";
        return reads(request)
                ? Response.html(Listing.html(title, !inside.isEmpty(), names)).withHeader("Cache-Control", "no-cache")
                : refuse(request);
    }

    /** The length of the prefix if this root has a fallback for the path, else -1. */
    int fallbackRank(Request request, List<String> path) {
        return !fallback.isEmpty() && reads(request) && inside(path) != null ? prefix.size() : -1;
    }

    @Nullable
    Response fallback(Request request) throws IOException {
        Asset document = file(fallback);
        return document == null ? null : serve(request, document, fallback);
    }

    /** The path from the root, or null if it is outside the prefix or has a name that is never served. */
    private @Nullable List<String> inside(List<String> path) {
        for (int i = 0; i < Math.max(prefix.size(), path.size()); i++) {
            if (i >= path.size()
                    || !(i < prefix.size() ? prefix.get(i).equals(Nfc.of(path.get(i))) : Root.mayServe(path.get(i)))) {
                return null;
            }
        }
        return path.subList(prefix.size(), path.size());
    }

    private @Nullable Asset file(List<String> path) throws IOException {
        Asset asset = root.find(path);
        return asset == null || asset.isDirectory() ? null : asset;
    }

    private Response serve(Request request, Asset asset, List<String> path) throws IOException {
        if (!reads(request)) {
            return refuse(request);
        }
        Response response = asset.answer(request, path.get(path.size() - 1));
        return response.status() < 400
                ? response.withDefaultHeaders(caching != null ? caching : Caching.of(request, path.equals(fallback)))
                : response;
    }

    private static boolean reads(Request request) {
        return request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    }

    private static Response refuse(Request request) {
        return request.method().equals(HttpMethod.OPTIONS)
                ? ALLOWED
                : Response.problem(405).withDefaultHeaders(ALLOWED.headers());
    }

    private static List<String> names(String path, String role) {
        List<String> names = new ArrayList<>();
        for (String name : path.split("/", -1)) {
            if (Root.mayServe(name)) {
                names.add(name);
            } else if (!name.isEmpty()) {
                throw new IllegalArgumentException("The " + role + " \"" + path + "\" cannot have \"" + name
                        + "\" in it. Separate names with '/', and start none with a dot");
            }
        }
        return List.copyOf(names);
    }
}
