package dev.treeroute.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Endpoint;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Warnings.class)
@Timeout(60)
class EndpointServletTest {
    private static final Endpoint PATHS =
            request -> Response.text("[" + request.basePath() + "][" + request.path() + "]");

    @TempDir
    Path folder;

    /** As a container that is given only a class name needs it. */
    public static final class AppServlet extends EndpointServlet {
        private static final long serialVersionUID = 1;

        public AppServlet() {
            super(PATHS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''      | /         | /a/b                  | [][/a/b]
            ''      | *.do      | /a/b.do               | [][/a/b.do]
            /shop   | /*        | /shop/                | [/shop][/]
            /shop   | /exact    | /shop/exact           | [/shop][/exact]
            /shop   | /api/v1/* | /shop/api/v1          | [/shop/api/v1][/]
            /shop   | /api/*    | /sh%6Fp/%61pi/a%2Fb   | [/sh%6Fp/%61pi][/a%2Fb]
            /my é   | /c++/*    | /my%20%C3%A9/c++/x    | [/my%20%C3%A9/c++][/x]
            """)
    void theContainersPartOfThePathIsTheBasePath(String context, String mapping, String path, String expected)
            throws Exception {
        try (EmbeddedTomcat tomcat = new EmbeddedTomcat(folder, context, mapping, PATHS)) {
            assertThat(get(tomcat, path)).endsWith(expected);
        }
    }

    @Test
    void aPathThatTheContainerReadsAsAnotherPlaceIs400() throws Exception {
        try (EmbeddedTomcat tomcat = new EmbeddedTomcat(folder, "/shop", "/api/*", PATHS)) {
            for (String path : new String[] {
                "//shop/api/a", "//other.test/../shop/api/a", "/x/../shop/api/a", "/./shop/api/a", "/shop;x/api/a",
                "/shop//api/a", "/shop/x/../api/a", "/shop/api;x/a", "/shop/api/admin/..;/open",
                        "/shop/api/admin/%2E%2e;x/open"
            }) {
                assertThat(get(tomcat, path))
                        .as(path)
                        .startsWith("HTTP/1.1 400")
                        .contains("ambiguous");
            }
        }
    }

    @Test
    void aSubclassCanBeRegisteredByName() throws Exception {
        try (EmbeddedTomcat tomcat = new EmbeddedTomcat(
                folder,
                "",
                servlets ->
                        servlets.addServlet("app", AppServlet.class.getName()).addMapping("/*"))) {
            assertThat(get(tomcat, "/a")).endsWith("[][/a]");
        }
    }

    @Test
    void headersReplaceThoseOfServletFiltersExceptCookiesAndVary() throws Exception {
        Filter filter = (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("Set-Cookie", "theirs=1");
            ((HttpServletResponse) response).setHeader("Cache-Control", "no-store");
            chain.doFilter(request, response);
        };
        Endpoint app =
                request -> Response.of(200).withHeader("Set-Cookie", "ours=1").withHeader("Cache-Control", "max-age=1");
        try (EmbeddedTomcat tomcat = behind(filter, app)) {
            assertThat(get(tomcat, "/"))
                    .contains("theirs=1", "ours=1", "max-age=1")
                    .doesNotContain("no-store");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Length: 3\r\n\r\na=1", "Transfer-Encoding: chunked\r\n\r\n3\r\na=1\r\n0\r\n\r\n"})
    void aFormThatAServletFilterHasReadIsExplainedInTheLog(String body) throws Exception {
        Filter filter = (request, response, chain) -> {
            assertThat(request.getParameter("a")).isEqualTo("1");
            chain.doFilter(request, response);
        };
        try (EmbeddedTomcat tomcat =
                behind(filter, request -> Response.text(request.formData().toString()))) {
            assertThat(exchange(
                            tomcat,
                            "POST / HTTP/1.1\r\nHost: test\r\nConnection: close\r\nContent-Type: application/x-www-form-urlencoded\r\n"
                                    + body))
                    .startsWith("HTTP/1.1 500");
            assertThat(Warnings.take()).singleElement().asString().contains("A servlet filter has already read");
        }
    }

    @Test
    void destroyingTheServletEndsItsEventStreams() throws Exception {
        CountDownLatch opened = new CountDownLatch(1);
        EndpointServlet servlet = new EndpointServlet(request -> Response.events(events -> {
            events.send("only");
            opened.countDown();
            events.awaitClose();
        }));
        try (EmbeddedTomcat tomcat = new EmbeddedTomcat(
                        folder,
                        "",
                        servlets -> servlets.addServlet("app", servlet).addMapping("/*"));
                Socket socket = open(tomcat, "GET / HTTP/1.0\r\n\r\n")) {
            opened.await();
            servlet.destroy();

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .endsWith("data: only\n\n");
        }
    }

    private EmbeddedTomcat behind(Filter filter, Endpoint app) throws Exception {
        return new EmbeddedTomcat(folder, "", servlets -> {
            servlets.addFilter("filter", filter).addMappingForUrlPatterns(null, true, "/*");
            servlets.addServlet("app", new EndpointServlet(app)).addMapping("/*");
        });
    }

    private static String get(EmbeddedTomcat tomcat, String path) throws IOException {
        return exchange(tomcat, "GET " + path + " HTTP/1.0\r\n\r\n");
    }

    private static String exchange(EmbeddedTomcat tomcat, String request) throws IOException {
        try (Socket socket = open(tomcat, request)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static Socket open(EmbeddedTomcat tomcat, String request) throws IOException {
        Socket socket = new Socket(tomcat.uri().getHost(), tomcat.uri().getPort());
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }
}
