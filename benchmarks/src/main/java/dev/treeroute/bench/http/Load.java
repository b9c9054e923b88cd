package dev.treeroute.bench.http;

import dev.treeroute.bench.cli.BenchmarkFailure;
import dev.treeroute.bench.cli.Workspace;
import dev.treeroute.bench.table.Part;
import dev.treeroute.bench.table.Table;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one run of wrk saw. */
record Load(double requestsPerSecond, double p99Millis) {
    static final String OPTIONS = "-t1 -c32";

    private static final Pattern FIGURES =
            Pattern.compile("(?s)\\s99%\\s+([\\d.]+)(us|ms|s)\\s.*Requests/sec:\\s+([\\d.]+)");

    /** The script, if there is one, makes the requests. */
    static Load apply(URI uri, @Nullable Path script, int seconds, Path log) throws IOException, InterruptedException {
        String command = "wrk " + OPTIONS + " -d" + seconds + "s --timeout 10s --latency " + uri;
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        if (script != null) {
            words.addAll(1, List.of("-s", script.toString()));
        }
        return parse(Workspace.run(words, log, seconds + 30));
    }

    /** Writes a script that asks for each GET route of a table in turn, in a seeded order. */
    static Path script(Table table, Path file) throws IOException {
        List<String> paths = table.routes().stream()
                .filter(route -> route.method().equals("GET"))
                .map(route -> route.path(part -> part.kind() == Part.Kind.REST ? "a/b" : "1234"))
                .map(path -> "[[" + URI.create(path).toASCIIString() + "]]")
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(paths, new Random(1));
        return Files.writeString(file, """
                local paths, requests, at = {%s}, {}, 0
                function init() for i, path in ipairs(paths) do requests[i] = wrk.format("GET", path) end end
                function request() at = at %% #requests + 1; return requests[at] end
                """.formatted(String.join(", ", paths)));
    }

    /** Errors are quick to send, so a run that saw any has no figures. */
    static Load parse(String printed) {
        Matcher figures = FIGURES.matcher(printed);
        if (printed.contains("Non-2xx") || printed.contains("Socket errors") || !figures.find()) {
            throw new BenchmarkFailure("wrk saw errors, or gave no figures:\n" + printed);
        }
        double toMillis = switch (figures.group(2)) {
            case "us" -> 0.001;
            case "ms" -> 1;
            default -> 1000;
        };
        return new Load(Double.parseDouble(figures.group(3)), Double.parseDouble(figures.group(1)) * toMillis);
    }
}
