package dev.treeroute.bench.http;

import dev.treeroute.bench.cli.Arguments;
import dev.treeroute.bench.cli.Workspace;
import dev.treeroute.bench.report.Machine;
import dev.treeroute.bench.report.Markdown;
import dev.treeroute.bench.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code benchmarks/run http}: launches each server several times, then loads them in turns. */
public final class HttpRun {
    private static final List<Scenario> SCENARIOS = List.of(Scenario.values());
    private static final int WARM_UP_PASSES = 28;

    private final Table table;
    private final Path work;
    private final boolean quick;

    public HttpRun(Arguments arguments) throws IOException {
        table = Table.of(arguments);
        work = Workspace.fresh("http");
        quick = arguments.quick();
    }

    public void run() throws IOException, InterruptedException {
        Table crowd = table.grownTo(quick ? 400 : 10_000);
        String crowdTitle = "Treeroute, " + Markdown.number(crowd.routes().size(), 0) + " routes";
        Standing ours = new Standing(Launcher.treeroute("Treeroute", table, work.resolve("plain")));
        Standing crowded = new Standing(Launcher.treeroute(crowdTitle, crowd, work.resolve("crowded")));
        Standing jetty = new Standing(Launcher.jetty(work));
        Standing javalin = new Standing(Launcher.javalin(table, work));
        Standing vertx = new Standing(Launcher.vertx(table, work));
        List<Standing> all = List.of(ours, crowded, jetty, javalin, vertx);
        List<Standing> loaded = List.of(ours, jetty, javalin, vertx);
        launch(all);
        load(loaded);

        Machine.print(quick);
        Markdown.paragraph("Requests per second beside " + table.name() + ", "
                + table.routes().size() + " routes, under `wrk " + Load.OPTIONS + "` on the same machine:");
        printByScenario(
                loaded, (standing, scenario) -> standing.throughput(scenario).show(0));
        Markdown.paragraph("Latency at the 99th percentile, in milliseconds:");
        printByScenario(loaded, (standing, scenario) -> standing.p99(scenario).show(1));
        Markdown.paragraph(loaded.stream()
                .map(standing -> standing.launcher.title() + " " + standing.warmUp)
                .collect(Collectors.joining("; ", "Warm-up: ", ".")));
        printFootprints(all);
    }

    /** Round 0 is not counted: it fills the disk cache, and loads the client's own classes. */
    private void launch(List<Standing> standings) throws IOException {
        int rounds = quick ? 1 : 5;
        for (int round = 0; round <= rounds; round++) {
            System.err.println("Launching, round " + round + " of " + rounds);
            for (Standing standing : rotated(standings, round)) {
                long start = System.nanoTime();
                try (RunningServer server = new RunningServer(standing.launcher)) {
                    server.check(Scenario.TEXT);
                    if (round > 0) {
                        standing.launchMillis.add((System.nanoTime() - start) / 1e6);
                        standing.launchMegabytes.add(server.megabytes());
                    }
                }
            }
        }
    }

    /** All the servers stay up, idle but for the one under load. */
    private void load(List<Standing> standings) throws IOException, InterruptedException {
        Map<Standing, RunningServer> servers = new LinkedHashMap<>();
        try {
            for (Standing standing : standings) {
                servers.put(standing, new RunningServer(standing.launcher));
            }
            warmUp(servers);
            int rounds = quick ? 1 : 3;
            for (int round = 1; round <= rounds; round++) {
                System.err.println("Loading, round " + round + " of " + rounds);
                for (Scenario scenario : SCENARIOS) {
                    for (Map.Entry<Standing, RunningServer> turn : rotated(List.copyOf(servers.entrySet()), round)) {
                        Load load = apply(turn.getValue(), scenario, quick ? 1 : 2);
                        turn.getKey().throughput(scenario).add(load.requestsPerSecond());
                        turn.getKey().p99(scenario).add(load.p99Millis());
                        turn.getKey().loadedMegabytes.add(turn.getValue().megabytes());
                    }
                }
            }
        } finally {
            servers.values().forEach(RunningServer::close);
        }
    }

    /** The servers that are still getting faster share what is left of the passes. */
    private void warmUp(Map<Standing, RunningServer> servers) throws IOException, InterruptedException {
        int passesLeft = quick ? servers.size() : WARM_UP_PASSES;
        while (passesLeft > 0 && !servers.keySet().stream().allMatch(standing -> standing.warmUp.isOver())) {
            for (Map.Entry<Standing, RunningServer> turn : servers.entrySet()) {
                Standing standing = turn.getKey();
                if (!standing.warmUp.isOver() && passesLeft-- > 0) {
                    System.err.println("Warming up " + standing.launcher.title());
                    double requests = 0;
                    for (Scenario scenario : SCENARIOS) {
                        requests += apply(turn.getValue(), scenario, 1).requestsPerSecond();
                    }
                    standing.warmUp.add(requests);
                }
            }
        }
    }

    private Load apply(RunningServer server, Scenario scenario, int seconds) throws IOException, InterruptedException {
        server.check(scenario);
        return Load.apply(server.uri(scenario), seconds, work.resolve("wrk.log"));
    }

    private static <T> List<T> rotated(List<T> order, int round) {
        List<T> turned = new ArrayList<>(order);
        Collections.rotate(turned, round);
        return turned;
    }

    private static void printByScenario(List<Standing> standings, BiFunction<Standing, Scenario, String> cell) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(""), SCENARIOS.stream().map(scenario -> scenario.title))
                .toList());
        for (Standing standing : standings) {
            Stream<String> cells = SCENARIOS.stream().map(scenario -> cell.apply(standing, scenario));
            rows.add(Stream.concat(Stream.of(standing.launcher.title()), cells).toList());
        }
        Markdown.table(rows);
    }

    private static void printFootprints(List<Standing> standings) {
        Markdown.paragraph("Launch, and resident memory with a heap of at most 256 MB:");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "Launch to first response, ms", "MB after it", "MB under load"));
        for (Standing standing : standings) {
            rows.add(List.of(
                    standing.launcher.title(),
                    standing.launchMillis.show(0),
                    standing.launchMegabytes.show(0),
                    standing.loadedMegabytes.show(0)));
        }
        Markdown.table(rows);
    }
}
