package dev.treeroute.bench.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.bench.cli.BenchmarkFailure;
import dev.treeroute.bench.http.server.Site;
import dev.treeroute.bench.report.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A server in a process of its own. */
final class RunningServer implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 30_000;

    private final Launcher launcher;
    private final Process process;
    private final int port;

    /** Returns when the server has said which port it listens on. */
    RunningServer(Launcher launcher) throws IOException {
        this.launcher = launcher;
        process = new ProcessBuilder(launcher.command())
                .redirectError(launcher.log().toFile())
                .start();
        String announced = CompletableFuture.supplyAsync(() -> process.inputReader()
                        .lines()
                        .filter(line -> line.matches("port \\d+"))
                        .findFirst()
                        .orElse(""))
                .completeOnTimeout("", PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        if (announced.isEmpty()) {
            close();
            throw new BenchmarkFailure(launcher.title() + " did not start. See " + launcher.log() + ".");
        }
        port = Integer.parseInt(announced.substring("port ".length()));
    }

    URI uri(Scenario scenario) {
        return URI.create("http://" + Site.HOST + ":" + port + scenario.path());
    }

    /** Sends one request, and ends the run unless status, type, body and the filters' headers are right. */
    void check(Scenario scenario) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) uri(scenario).toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(PATIENCE_MILLIS);
        connection.setReadTimeout(PATIENCE_MILLIS);
        connection.setRequestProperty("Accept", "*/*");
        try {
            expect(scenario, "status", 200, connection.getResponseCode());
            String type = String.valueOf(connection.getContentType()).replaceFirst(";.*", "");
            expect(scenario, "type", scenario.isFilteredJson() ? "application/json" : "text/plain", type);
            for (String header : Site.FILTER_HEADERS) {
                expect(scenario, header, scenario.isFilteredJson(), "passed".equals(connection.getHeaderField(header)));
            }
            try (InputStream body = connection.getInputStream()) {
                expect(scenario, "body", scenario.body(), new String(body.readAllBytes(), UTF_8));
            }
        } finally {
            connection.disconnect();
        }
    }

    private void expect(Scenario scenario, String what, Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new BenchmarkFailure("%s answers %s wrongly: %s is %s in place of %s. See %s."
                    .formatted(launcher.title(), scenario.path(), what, actual, expected, launcher.log()));
        }
    }

    /** The resident memory, or NaN where the system does not tell. */
    double megabytes() throws IOException {
        return Machine.field(Path.of("/proc", Long.toString(process.pid()), "status"), "VmRSS")
                .map(kilobytes -> Double.parseDouble(kilobytes.replaceAll("\\D", "")) / 1024)
                .orElse(Double.NaN);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
