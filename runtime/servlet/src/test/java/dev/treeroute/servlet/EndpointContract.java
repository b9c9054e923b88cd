package dev.treeroute.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.Filter;
import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.MimeType;
import dev.treeroute.NamedBlob;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.testing.Warnings;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an app may rely on, wherever it is served. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(Warnings.class)
@Timeout(60)
abstract class EndpointContract {
    record Pet(String name, int age) {}

    private volatile Endpoint current;
    private AutoCloseable host;
    private Path uploads;

    abstract AutoCloseable start(Endpoint endpoint, Path folder) throws Exception;

    /** Sends the request below {@link #basePath()}, and reads the whole response. */
    abstract Response send(Request request) throws Exception;

    String basePath() {
        return "";
    }

    @BeforeAll
    void startHost(@TempDir Path folder) throws Exception {
        uploads = Files.createDirectory(folder.resolve("uploads"));
        host = start(request -> current.handle(request), folder);
    }

    @AfterAll
    void stopHost() throws Exception {
        host.close();
    }

    void serve(Endpoint endpoint) {
        current = Filter.using(Limits.defaults().withMaxBufferedBytes(100_000).withUploadDirectory(uploads))
                .then(endpoint);
    }

    /** Unix unlinks a spool file as soon as it is open, so on Linux the process's descriptors are counted too. */
    int spooledFiles() {
        int count = uploads.toFile().list().length;
        for (File descriptor : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
            try {
                count += Files.readSymbolicLink(descriptor.toPath()).startsWith(uploads) ? 1 : 0;
            } catch (IOException closedMeanwhile) {
                // Not open, so not counted.
            }
        }
        return count;
    }

    static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    static Request chunked(byte[] body) {
        return Request.post("/").withBody(new ByteArrayInputStream(body)).withHeader("Transfer-Encoding", "chunked");
    }

    /** For what a server does just after the client has its answer. The class's timeout ends a wait in vain. */
    static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(5);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/a/",
                "/a%2Fb",
                "/%2541",
                "/a;b=c/d;e",
                "/a//b",
                "/a/../b",
                "/a/./b",
                "/a/%2e%2e/b",
                "/a%5Cb",
                "/a+b%20c",
                "/%E6%9C%A8",
                "/%73taff"
            })
    void thePathArrivesAsItWasSent(String path) throws Exception {
        serve(request -> Response.text(request.path() + " " + request.basePath() + " " + request.originalPath()));

        assertThat(send(Request.get(path)).text()).isEqualTo(path + " " + basePath() + " " + basePath() + path);
    }

    @Test
    void theQueryArrivesRawAndDecoded() throws Exception {
        serve(request -> Response.text(
                request.rawQuery().orElse("none") + " " + request.query().getAll("a")));

        assertThat(send(Request.get("/?a=1+2&a=%C3%A9&b")).text()).isEqualTo("a=1+2&a=%C3%A9&b [1 2, é]");
        assertThat(send(Request.get("/")).text()).isEqualTo("none []");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PROPFIND", "QUERY", "get"})
    void everyMethodReachesTheEndpoint(String method) throws Exception {
        serve(request -> Response.text(request.method().name()));

        assertThat(send(Request.of(method, "/")).text()).isEqualTo(method);
    }

    @Test
    void requestHeadersKeepEveryValueAndItsLetterCase() throws Exception {
        serve(request -> Response.text(request.headers().getAll("x-tag") + " "
                + request.header("Authorization").orElseThrow() + " "
                + request.cookie("b").orElseThrow()));
        Request request = Request.get("/")
                .withAddedHeader("X-Tag", "a")
                .withAddedHeader("X-Tag", "b, c")
                .withHeader("Cookie", "a=1; b=2");

        assertThat(send(request.withHeader("Authorization", "Bearer abc")).text())
                .isEqualTo("[a, b, c] Bearer abc 2");
        assertThat(send(request.withHeader("Authorization", "Bearer ABC")).text())
                .isEqualTo("[a, b, c] Bearer ABC 2");
    }

    @Test
    void responseHeadersKeepEveryValue() throws Exception {
        Response constant = Response.text("é")
                .withStatus(201)
                .withAddedHeader("Set-Cookie", "a=1")
                .withAddedHeader("Set-Cookie", "b=2; Path=/")
                .withHeader("Location", "../relative")
                .withHeader("Date", "Sun, 06 Nov 1994 08:49:37 GMT");
        serve(request -> constant);

        for (Response response : List.of(send(Request.get("/")), send(Request.get("/")))) {
            assertThat(response.status()).isEqualTo(201);
            assertThat(response.headers().getAll("Set-Cookie")).containsExactly("a=1", "b=2; Path=/");
            assertThat(response.header("Location")).hasValue("../relative");
            assertThat(response.header("Date")).hasValue("Sun, 06 Nov 1994 08:49:37 GMT");
            assertThat(response.contentType().orElseThrow().charset()).hasValue(UTF_8);
            assertThat(response.headers().names()).doesNotContain("server", "x-powered-by");
            assertThat(response.text()).isEqualTo("é");
        }
    }

    @Test
    void headKeepsTheLengthOfTheBody() throws Exception {
        serve(request -> Response.text("hello"));
        Response response = send(Request.head("/"));

        assertThat(response.header("Content-Length")).hasValue("5");
        assertThat(response.bytes()).isEmpty();
    }

    @Test
    void headOfAStreamClaimsNoLengthAndClosesIt() throws Exception {
        AtomicBoolean closed = new AtomicBoolean();
        serve(request -> Response.of(200).withBody(new ByteArrayInputStream(noise(10)) {
            @Override
            public void close() {
                closed.set(true);
            }
        }));

        assertThat(send(Request.head("/")).header("Content-Length")).isEmpty();
        assertThat(closed).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 304})
    void aStatusWithoutABodyHasNoLength(int status) throws Exception {
        serve(request -> Response.text("dropped").withStatus(status));
        Response response = send(Request.get("/"));

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.headers().names()).doesNotContain("content-length", "transfer-encoding");
        assertThat(response.bytes()).isEmpty();
    }

    @Test
    void anErrorStatusGetsNoPageFromTheHost() throws Exception {
        serve(request -> Response.of(404));
        Response response = send(Request.get("/"));

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.bytes()).isEmpty();
    }

    @Test
    void jsonAndFormsBindToRecords() throws Exception {
        serve(request -> Response.json(request.body(Pet.class)));
        Request form = Request.post("/?name=query", "name=Zo%C3%AB&age=2")
                .withHeader("Content-Type", "application/x-www-form-urlencoded");

        assertThat(send(Request.json("/", new Pet("Zoë", 2))).text()).isEqualTo("{\"name\":\"Zoë\",\"age\":2}");
        assertThat(send(form).text()).isEqualTo("{\"name\":\"Zoë\",\"age\":2}");
        assertThat(send(Request.post("/")).status()).isEqualTo(400);
    }

    @Test
    void anUploadArrivesIntactAndIsDeletedAfterwards() throws Exception {
        byte[] content = noise(3_000_000);
        serve(request -> {
            NamedBlob file = request.formData().file("f").orElseThrow();
            assertThat(file.name()).isEqualTo("é;\"x\".bin");
            assertThat(spooledFiles()).isGreaterThanOrEqualTo(OS.LINUX.isCurrentOs() ? 1 : 0);
            return Response.of(200).withBody(file);
        });
        Blob form = FormData.of()
                .with("f", Blob.of(content, MimeType.BINARY).named("é;\"x\".bin"))
                .toBlob();

        assertThat(send(Request.post("/").withBody(form)).bytes()).isEqualTo(content);
        await(() -> spooledFiles() == 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16_384, 16_385, 65_537, 1_000_000})
    void bodiesOfUnknownLengthPassBothWays(int length) throws Exception {
        serve(request -> Response.of(200).withBody(request.blob().stream()));

        assertThat(send(chunked(noise(length))).bytes()).isEqualTo(noise(length));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 65_536, 65_537, 1_000_000})
    void anArrayOfAnySizeIsSent(int length) throws Exception {
        serve(request -> Response.of(200).withBody(noise(length)));

        assertThat(send(Request.get("/")).bytes()).isEqualTo(noise(length));
    }

    @Test
    void aBodyOverTheLimitIs413() throws Exception {
        serve(request -> Response.text(request.text()));

        assertThat(send(Request.post("/").withBody(new byte[200_000])).status()).isEqualTo(413);
        assertThat(send(chunked(new byte[200_000])).status()).isEqualTo(413);
    }

    @Test
    void anHttpExceptionIsAProblemAndIsNotLogged() throws Exception {
        current = request -> {
            throw new HttpException(409, "Taken.");
        };
        Response response = send(Request.get("/"));

        assertThat(response.status()).isEqualTo(409);
        assertThat(response.header("Content-Type")).hasValue("application/problem+json");
        assertThat(response.text()).contains("Taken.");
    }

    @Test
    void anythingElseThrownIsAMute500AndIsLoggedOnce() throws Exception {
        current = request -> {
            throw new StackOverflowError("inner detail");
        };
        Response response = send(Request.get("/"));

        assertThat(response.status()).isEqualTo(500);
        assertThat(response.header("Content-Type")).hasValue("application/problem+json");
        assertThat(response.text()).doesNotContain("inner detail", "StackOverflow");
        assertThat(Warnings.take()).singleElement().asString().contains("inner detail");
    }

    @Test
    void eventsAreSentInOrder() throws Exception {
        serve(request -> Response.events(events -> {
            events.send("one");
            events.send("news", "é");
        }));

        assertThat(send(Request.get("/")).text()).isEqualTo("data: one\n\nevent: news\ndata: é\n\n");
    }
}
