package dev.treeroute.assets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.treeroute.Endpoint;
import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every kind of root. */
class AssetsTest {
    @TempDir
    static Path temp;

    private static Path tree;

    @BeforeAll
    static void writeTree() throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("secret.txt", "SECRET");
        files.put("public-private/secret.txt", "SECRET");
        for (String hidden : List.of(".env", ".git/config", "docs/.hidden.html", ".well-known/.key", "files/.x")) {
            files.put("public/" + hidden, "SECRET");
        }
        files.put("public/ten.txt", "0123456789");
        files.put("public/picture", "GIF89a....");
        files.put("public/README", "<script>not html</script>");
        files.put("public/empty.css", "");
        files.put("public/cafe" + (char) 0x301 + "/menu.txt", "decomposed");
        for (String name : List.of(
                "index.html",
                "app.mjs",
                "app.wasm",
                "docs/index.html",
                "docs/home.html",
                "a b.txt",
                "élève.txt",
                "🌳.txt",
                "a+b;c#d?%41!.txt",
                ".well-known/security.txt",
                "files/<b>&\"'.txt",
                "files/javascript:x",
                "files/sub dir/x.txt")) {
            files.put("public/" + name, name);
        }
        tree = temp.resolve("a tree é");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(tree.resolve(file.getKey()).getParent());
            Files.writeString(tree.resolve(file.getKey()), file.getValue());
        }
    }

    static Path jar(Path tree, Path jar, boolean directoryEntries) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
                Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.skip(1).toList()) {
                boolean directory = Files.isDirectory(path);
                if (!directory || directoryEntries) {
                    ZipEntry entry =
                            new ZipEntry(tree.relativize(path).toString().replace('\\', '/') + (directory ? "/" : ""));
                    entry.setTime(1_000_000_000_000L);
                    out.putNextEntry(entry);
                    out.write(directory ? new byte[0] : Files.readAllBytes(path));
                }
            }
        }
        return jar;
    }

    static URLClassLoader loader(Path location) throws IOException {
        return new URLClassLoader(new URL[] {location.toUri().toURL()}, null);
    }

    static Response get(Endpoint endpoint, String url) {
        return endpoint.handle(Request.get(url));
    }

    @Nested
    class InADirectory extends WithListing {
        @Override
        Assets open() {
            return Assets.directory(tree.resolve("public"));
        }
    }

    @Nested
    class InAClasspathDirectory extends WithListing {
        @Override
        Assets open() throws IOException {
            loader = loader(tree);
            return Assets.classpath("public", loader);
        }
    }

    @Nested
    class InAJar extends WithListing {
        @Override
        Assets open() throws IOException {
            loader = loader(jar(tree, temp.resolve("an app é.jar"), true));
            return Assets.classpath("/public/", loader);
        }
    }

    @Nested
    class InAJarWithoutDirectoryEntries extends Contract {
        @Override
        Assets open() throws IOException {
            loader = loader(jar(tree, temp.resolve("bare.jar"), false));
            return Assets.classpath("public", loader);
        }
    }

    abstract static class WithListing extends Contract {
        @Test
        void listsADirectoryEscaped() {
            Response response = get(assets.withListing(), "/files/");
            assertThat(response.header("Content-Type")).hasValue("text/html; charset=utf-8");
            assertThat(response.text().lines().filter(line -> line.startsWith("<li>")))
                    .containsExactly(
                            "<li><a href=\"../\">../</a></li>",
                            "<li><a href=\"./sub%20dir/\">sub dir/</a></li>",
                            "<li><a href=\"./%3Cb%3E&amp;%22&#39;.txt\">&lt;b&gt;&amp;&quot;&#39;.txt</a></li>",
                            "<li><a href=\"./javascript:x\">javascript:x</a></li>");
        }

        @Test
        void listsOnlyVisibleDirectoriesWithoutADefaultDocument() {
            Assets listing = assets.withListing();
            assertThat(get(listing, "/docs/").text()).isEqualTo("docs/index.html");
            assertThat(get(listing.withDefaultDocument("none"), "/").text())
                    .contains("./%C3%A9l%C3%A8ve.txt", ".well-known/")
                    .doesNotContain(".env", ".git", "../", "secret");
            assertThat(get(listing, "/files").header("Location")).hasValue("./files/");
            assertThat(get(listing, "/caf%C3%A9/").text()).contains("menu.txt");
            for (String path : List.of("/.git/", "/nope/", "/ten.txt/")) {
                assertThat(get(listing, path).status()).as(path).isEqualTo(404);
            }
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Contract {
        URLClassLoader loader;
        Assets assets;

        abstract Assets open() throws IOException;

        @BeforeAll
        void openRoot() throws IOException {
            assets = open();
        }

        @AfterAll
        void closeLoader() throws IOException {
            if (loader != null) {
                loader.close();
            }
        }

        @ParameterizedTest
        @CsvSource({
            "/, index.html, text/html",
            "/docs/, docs/index.html, text/html",
            "/app.mjs?v=2, app.mjs, text/javascript",
            "/app.wasm, app.wasm, application/wasm",
            "/picture, GIF89a...., image/gif",
            "/README, <script>not html</script>, text/plain",
            "/empty.css, '', text/css",
            "/a%20b.txt, a b.txt, text/plain",
            "/%C3%A9l%C3%A8ve.txt, élève.txt, text/plain",
            "/e%CC%81le%CC%80ve.txt, élève.txt, text/plain",
            "/caf%C3%A9/menu.txt, decomposed, text/plain",
            "/%F0%9F%8C%B3.txt, 🌳.txt, text/plain",
            "/a+b;c%23d%3F%2541!.txt, a+b;c#d?%41!.txt, text/plain",
            "/.well-known/security.txt, .well-known/security.txt, text/plain"
        })
        void servesAFileWithItsType(String url, String body, String type) {
            Response response = get(assets, url);
            assertThat(response.cause()).isEmpty();
            assertThat(response.status()).isEqualTo(200);
            assertThat(response.text()).isEqualTo(body);
            assertThat(response.contentType().orElseThrow().essence()).isEqualTo(type);
            assertThat(response.header("Cache-Control")).hasValue("public, max-age=3600");
        }

        @ParameterizedTest
        @CsvSource({
            "/../secret.txt, 400",
            "/%2e%2E/secret.txt, 400",
            "/..%2Fsecret.txt, 400",
            "/..%5Csecret.txt, 400",
            "/docs/../../public-private/secret.txt, 400",
            "/%C0%AE%C0%AE/secret.txt, 400",
            "/ten.txt%00.png, 400",
            "/%zz, 400",
            "/%252e%252e/secret.txt, 404",
            "/..;/secret.txt, 404",
            "/docs%2Findex.html, 404",
            "/docs%5Cindex.html, 404",
            "//ten.txt, 404",
            "/docs//index.html, 404",
            "/.env, 404",
            "/%2Eenv, 404",
            "/.git, 404",
            "/.git/config, 404",
            "/docs/.hidden.html, 404",
            "/.well-known/.key, 404",
            "/ten.txt/, 404",
            "/ten.txt/more, 404",
            "/files/, 404",
            "/nope, 404"
        })
        void refuses(String url, int status) {
            Response response = get(assets, url);
            assertThat(response.status()).isEqualTo(status);
            assertThat(response.header("Cache-Control")).isEmpty();
        }

        @Test
        void noPathGivesASecretAnErrorOrAnotherHost() {
            String[] pieces = {
                "/",
                "/",
                "/",
                "..",
                ".",
                "%2e",
                "%2f",
                "%5c",
                "\\",
                "%25",
                "!",
                ";",
                ":",
                "%09",
                "docs",
                "files",
                "secret.txt",
                "public",
                "-private",
                ".env",
                "env",
                "%EF%BC%8E",
                "%EF%BC%8F",
                "é",
                "file:",
                tree.toUri().getRawPath(),
                "x".repeat(300)
            };
            Assets everything = assets.withListing().withFallback("index.html");
            Random random = new Random(5);
            for (int i = 0; i < 1000; i++) {
                StringBuilder url = new StringBuilder("/");
                random.ints(1 + random.nextInt(6), 0, pieces.length).forEach(piece -> url.append(pieces[piece]));
                Response response = get(everything, url.toString());
                assertThat(response.status()).as("%s", url).isIn(200, 301, 400, 404);
                assertThat(new String(response.bytes(), ISO_8859_1)).doesNotContain("SECRET");
                assertThat(response.header("Location").orElse("./ok/")).matches("\\./[^/\\\\]+/");
            }
        }

        @ParameterizedTest
        @CsvSource({
            "'', /docs, ./docs/",
            "'', /docs?a=1&b=%2F%2F, ./docs/?a=1&b=%2F%2F",
            "/assets, '', ./assets/",
            "/assets, ?x, ./assets/?x",
            "/my%20app, /d%6Fcs, ./d%6Fcs/",
            "//other.test, /docs, ./docs/",
            "/\\other.test, '', ./%5Cother.test/",
            "'/\t/other.test', '', ./other.test/"
        })
        void aDirectoryWithoutItsSlashRedirectsOnThisHost(String mount, String rest, String location) {
            Response response = assets.handle(below(mount, rest));
            assertThat(response.status()).isEqualTo(301);
            assertThat(response.header("Location")).hasValue(location);
        }

        @ParameterizedTest
        @CsvSource({
            "0-3, 206, bytes 0-3/10, 0123",
            "5-99, 206, bytes 5-9/10, 56789",
            "9-, 206, bytes 9-9/10, 9",
            "-3, 206, bytes 7-9/10, 789",
            "10-, 416, bytes */10,",
            "5-2, 200, , 0123456789"
        })
        void answersARange(String range, int status, String contentRange, String body) {
            Response response = assets.handle(Request.get("/ten.txt").withHeader("Range", "bytes=" + range));
            assertThat(response.status()).isEqualTo(status);
            assertThat(response.header("Content-Range").orElse(null)).isEqualTo(contentRange);
            if (body != null) {
                assertThat(response.text()).isEqualTo(body);
            }
        }

        @Test
        void answersConditionalRequests() {
            Request request = Request.get("/ten.txt");
            String tag = assets.handle(request).header("ETag").orElseThrow();
            Response unchanged = assets.handle(request.withHeader("If-None-Match", "\"x\", W/" + tag));
            assertThat(unchanged.status()).isEqualTo(304);
            assertThat(unchanged.headers().names()).contains("etag", "cache-control");
            assertThat(assets.handle(request.withHeader("If-Match", "\"x\"")).status())
                    .isEqualTo(412);
            Request ranged = request.withHeader("Range", "bytes=0-1");
            assertThat(assets.handle(ranged.withHeader("If-Range", tag)).status())
                    .isEqualTo(206);
            assertThat(assets.handle(ranged.withHeader("If-Range", "\"x\"")).status())
                    .isEqualTo(200);
        }

        @Test
        void headHasTheHeadersOfGet() {
            Response head = assets.handle(Request.head("/ten.txt"));
            assertThat(head.headers())
                    .isEqualTo(get(assets, "/ten.txt").headers().with("Content-Length", "10"));
            assertThat(head.bytes()).isEmpty();
        }

        @ParameterizedTest
        @CsvSource({"POST, /ten.txt, 405", "DELETE, /docs, 405", "OPTIONS, /, 204", "POST, /nope, 404"})
        void otherMethodsAreToldWhatIsAllowed(String method, String url, int status) {
            Response response = assets.withFallback("index.html").handle(Request.of(method, url));
            assertThat(response.status()).isEqualTo(status);
            assertThat(response.header("Allow").orElse(null)).isEqualTo(status == 404 ? null : "GET, HEAD, OPTIONS");
        }

        @ParameterizedTest
        @CsvSource({
            "/users/7, */*, index.html,",
            "/files/, */*, index.html,",
            "/users/a.b, 'text/html,*/*', index.html, Accept",
            "/missing.js, */*, , Accept",
            "/ten.txt, text/html, 0123456789,",
            "/.env, text/html, ,",
            "/.well-known/change-password, text/html, ,"
        })
        void fallsBackForPagesOnly(String url, String accept, String body, String vary) {
            Response response =
                    assets.withFallback("index.html").handle(Request.get(url).withHeader("Accept", accept));
            assertThat(response.status() == 404 ? null : response.text()).isEqualTo(body);
            assertThat(response.header("Vary").orElse(null)).isEqualTo(vary);
        }

        @Test
        void eachRootHasItsOwnSettings() {
            Endpoint site = Assets.combine(
                    assets.withFallback("index.html"),
                    assets.withPrefix("/v/é/")
                            .withDefaultDocument("home.html")
                            .withCacheControl("no-cache")
                            .withFallback("ten.txt"));
            assertThat(get(site, "/docs/").text()).isEqualTo("docs/index.html");
            Response prefixed = get(site, "/v/%C3%A9/docs/");
            assertThat(prefixed.text()).isEqualTo("docs/home.html");
            assertThat(prefixed.header("Cache-Control")).hasValue("no-cache");
            assertThat(get(site, "/v/%C3%A9").header("Location")).hasValue("./%C3%A9/");
            assertThat(get(site, "/v/%C3%A9/page").text()).isEqualTo("0123456789");
            assertThat(get(site, "/v/%C3%A9x/page").text()).isEqualTo("index.html");
        }

        @ParameterizedTest
        @ValueSource(strings = {"missing.html", "docs", "../secret.txt", ".env", ""})
        void aFallbackMustBeAFileThatMayBeServed(String path) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> assets.withFallback(path))
                    .withMessageContaining("fallback");
        }
    }

    private static Request below(String base, String rest) {
        String[] url = rest.split("\\?", 2);
        return new ServerExchange(false)
                .request(HttpMethod.GET, base + url[0], base.length(), url.length > 1 ? url[1] : null, 0);
    }
}
