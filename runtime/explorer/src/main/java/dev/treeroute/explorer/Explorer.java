package dev.treeroute.explorer;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.MimeType;
import dev.treeroute.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Serves Swagger UI for an OpenAPI description. It loads nothing from another host, and needs no inline script.
 *
 * <pre>
 * public static Endpoint get() {
 *     return Explorer.of(AppRouter.openApi());
 * }
 * </pre>
 *
 * <p>The page gets its files from its own URL, as {@code ?file=name}. So it needs no mount, works below any prefix, and
 * a guard before it covers the description too.
 */
public final class Explorer {
    private static final String WEBJAR = "META-INF/resources/webjars/swagger-ui/";
    private static final String ABOUT = "META-INF/maven/org.webjars/swagger-ui/pom.properties";
    private static final Set<String> OWN = Set.of("index.html", "explorer.js");
    private static final Set<String> LIBRARY = Set.of("swagger-ui.css", "swagger-ui-bundle.js", "favicon-32x32.png");
    private static final Map<String, Stored> FILES = new ConcurrentHashMap<>();

    private record Stored(Blob content, String entityTag) {}

    private Explorer() {}

    /** The page for the description that an endpoint answers with. */
    public static Endpoint of(Endpoint description) {
        requireNonNull(description, "description");
        return request -> {
            String name = request.query().get("file").orElse("index.html");
            if (name.equals("openapi.json")) {
                return description.handle(request);
            } else if (!OWN.contains(name) && !LIBRARY.contains(name)) {
                return Response.problem(404);
            }
            Stored file = FILES.computeIfAbsent(name, Explorer::load);
            return Response.conditional(request, file.content(), file.entityTag(), null)
                    .withHeader("Cache-Control", "no-cache");
        };
    }

    private static Stored load(String name) {
        try (InputStream in = OWN.contains(name)
                ? requireNonNull(Explorer.class.getResourceAsStream(name), name)
                : fromWebjar(WEBJAR + version() + "/" + name)) {
            byte[] bytes = in.readAllBytes();
            return new Stored(
                    Blob.of(bytes, MimeType.forFileName(name).orElseThrow()),
                    "\"" + bytes.length + "-" + Integer.toHexString(Arrays.hashCode(bytes)) + "\"");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The application may have chosen another version of the webjar. */
    private static String version() throws IOException {
        try (InputStream in = fromWebjar(ABOUT)) {
            Properties about = new Properties();
            about.load(in);
            return requireNonNull(about.getProperty("version"));
        }
    }

    private static InputStream fromWebjar(String resource) {
        InputStream in = Explorer.class.getClassLoader().getResourceAsStream(resource);
        if (in == null) {
            throw new IllegalStateException(resource + " is missing. Put org.webjars:swagger-ui on the class path,"
                    + " and keep its META-INF folder when you package it.");
        }
        return in;
    }
}
