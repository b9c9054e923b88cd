package dev.treeroute.maven.dev;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes requests to the address that dev mode has printed, and waits for saves to take effect. */
public final class DevClient {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("treeroute.patience", 60));
    private static final Pattern LISTENING = Pattern.compile("Listening on (http://\\S+)");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Supplier<String> log;

    public DevClient(Supplier<String> log) {
        this.log = log;
    }

    /** One for each time that a socket has been opened. */
    List<URI> addresses() {
        return LISTENING
                .matcher(log.get())
                .results()
                .map(found -> URI.create(found.group(1)))
                .toList();
    }

    public HttpRequest request(String path, String... headers) throws Exception {
        until("a port is open", () -> !addresses().isEmpty());
        List<URI> addresses = addresses();
        HttpRequest.Builder request =
                HttpRequest.newBuilder(addresses.get(addresses.size() - 1).resolve(path));
        return (headers.length == 0 ? request : request.headers(headers))
                .timeout(PATIENCE)
                .build();
    }

    public HttpResponse<String> get(String path, String... headers) throws Exception {
        return http.send(request(path, headers), BodyHandlers.ofString());
    }

    public HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(request(path, headers), (name, value) -> true);
        return http.send(
                request.method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                BodyHandlers.ofString());
    }

    CompletableFuture<HttpResponse<String>> getLater(String path) throws Exception {
        return http.sendAsync(request(path), BodyHandlers.ofString());
    }

    /** Asks until the answer is this one. A refused connection fails the test. */
    public String expect(String path, int status, String... parts) throws Exception {
        String[] last = {""};
        try {
            until("the answer comes", () -> {
                HttpResponse<String> response = get(path);
                last[0] = response.body();
                return response.statusCode() == status && Stream.of(parts).allMatch(last[0]::contains);
            });
        } catch (AssertionError | IOException e) {
            throw new AssertionError(
                    path + " did not give " + status + " " + List.of(parts) + ", but " + last[0] + "\n" + log.get(), e);
        }
        return last[0];
    }

    public void expectLog(String text) throws Exception {
        until("the log has " + text, () -> log.get().contains(text));
    }

    void until(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            if (System.nanoTime() - deadline > 0
                    || log.get().contains("BUILD FAILURE")
                    || log.get().contains("Exception in thread \"main\"")
                    || log.get().contains("Application run failed")) {
                throw new AssertionError("Gave up waiting until " + what + ":\n" + log.get());
            }
            Thread.sleep(10);
        }
    }
}
