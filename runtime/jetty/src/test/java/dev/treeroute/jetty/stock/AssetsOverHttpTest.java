package dev.treeroute.jetty.stock;

import static dev.treeroute.jetty.stock.Client.header;
import static dev.treeroute.jetty.stock.Client.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Router;
import dev.treeroute.assets.Assets;
import dev.treeroute.jetty.Server;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpResponse;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class AssetsOverHttpTest {
    static final List<String> ROOTS = List.of("/static/disk", "/static/jar");

    @TempDir
    static Path temp;

    private static URLClassLoader loader;
    private static Server server;

    @BeforeAll
    static void start() throws IOException {
        Path jar = temp.resolve("app.jar");
        try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
            fill(zip.getPath("/"));
        }
        fill(temp);
        loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
        Assets disk = Assets.directory(temp.resolve("public"));
        Router router = new Router();
        router.mount(
                "/static",
                Assets.combine(
                        disk.withPrefix("disk").withListing(),
                        Assets.classpath("public", loader).withPrefix("jar").withListing()));
        router.mount(
                "/app",
                disk.withDefaultDocument("ten.txt").withFallback("index.html").withCacheControl("no-cache"));
        server = Server.start(router);
    }

    private static void fill(Path top) throws IOException {
        Map<String, String> files = Map.of(
                "secret.txt", "SECRET",
                "public/.env", "SECRET",
                "public/.well-known/a.txt", "known",
                "public/index.html", "home",
                "public/ten.txt", "0123456789",
                "public/a.mjs", "module",
                "public/a.wasm", "code",
                "public/picture", "GIF89a",
                "public/l'été/a&b é.txt", "summer");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(top.resolve(file.getKey()).getParent());
            Files.writeString(top.resolve(file.getKey()), file.getValue());
        }
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        loader.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/, home, text/html",
        "/a.mjs, module, text/javascript",
        "/a.wasm, code, application/wasm",
        "/picture, GIF89a, image/gif",
        "/l'%C3%A9t%C3%A9/a&b%20%C3%A9.txt, summer, text/plain",
        "/.well-known/a.txt, known, text/plain"
    })
    void servesFiles(String path, String body, String type) throws Exception {
        for (String root : ROOTS) {
            HttpResponse<String> response = send(server, "GET", root + path);
            assertThat(response.body()).isEqualTo(body);
            assertThat(header(response, "Content-Type")).startsWith(type);
            assertThat(header(response, "Cache-Control")).isEqualTo("public, max-age=3600");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/../secret.txt, 400",
        "/%2e%2e/secret.txt, 400",
        "/..%2Fsecret.txt, 400",
        "/..%5Csecret.txt, 400",
        "/%252e%252e/secret.txt, 404",
        "/.env, 404",
        "/%2Eenv, 404"
    })
    void servesNothingHiddenOrOutside(String path, int status) throws Exception {
        for (String root : ROOTS) {
            assertThat(send(server, "GET", root + path).statusCode()).isEqualTo(status);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void followsNoLinkOutOfTheRoot() throws Exception {
        Files.createSymbolicLink(temp.resolve("public/link.txt"), temp.resolve("secret.txt"));
        assertThat(send(server, "GET", "/static/disk/link.txt").statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @FieldSource("ROOTS")
    void redirectsAndLists(String root) throws Exception {
        HttpResponse<String> redirect = send(server, "GET", root + "/l'%C3%A9t%C3%A9?a=%20&b");
        assertThat(redirect.statusCode()).isEqualTo(301);
        assertThat(header(redirect, "Location")).isEqualTo("./l'%C3%A9t%C3%A9/?a=%20&b");
        assertThat(send(
                                server,
                                "GET",
                                redirect.uri()
                                        .resolve(header(redirect, "Location"))
                                        .getRawPath())
                        .body())
                .contains("l&#39;été", ">a&amp;b é.txt<");
    }

    @ParameterizedTest
    @FieldSource("ROOTS")
    void answersHeadConditionsAndRanges(String root) throws Exception {
        String path = root + "/ten.txt";
        HttpResponse<String> head = send(server, "HEAD", path);
        assertThat(header(head, "Content-Length")).isEqualTo("10");
        assertThat(send(server, "GET", path, "If-None-Match", header(head, "ETag"))
                        .statusCode())
                .isEqualTo(304);

        HttpResponse<String> part = send(server, "GET", path, "Range", "bytes=5-99");
        assertThat(part.statusCode()).isEqualTo(206);
        assertThat(header(part, "Content-Range")).isEqualTo("bytes 5-9/10");
        assertThat(part.body()).isEqualTo("56789");
        assertThat(send(server, "GET", path, "Range", "bytes=10-").statusCode()).isEqualTo(416);
    }

    @Test
    void aSinglePageAppHasItsOwnSettings() throws Exception {
        assertThat(header(send(server, "GET", "/app?x=1"), "Location")).isEqualTo("./app/?x=1");
        assertThat(send(server, "GET", "/app/").body()).isEqualTo("0123456789");
        HttpResponse<String> page = send(server, "GET", "/app/users/7");
        assertThat(page.body()).isEqualTo("home");
        assertThat(header(page, "Cache-Control")).isEqualTo("no-cache");
        assertThat(send(server, "GET", "/app/missing.js").statusCode()).isEqualTo(404);
    }
}
