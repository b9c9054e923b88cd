package dev.treeroute.bench.http;

import dev.treeroute.bench.cli.Arguments;
import dev.treeroute.bench.cli.Workspace;
import dev.treeroute.bench.report.Machine;
import dev.treeroute.bench.report.Markdown;
import dev.treeroute.bench.report.Sample;
import dev.treeroute.bench.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code benchmarks/run http}: launches each server several times, then loads them in turns. */
public final class HttpRun {
    private static final List<Scenario> SCENARIOS = List.of(Scenario.values());
    private static final int WARM_UP_PASSES = 10;

    /** One throughput as a share of another. It is taken anew in each round, so that the machine's drift cancels out. */
    private record Ratio(String title, Entrant of, Scenario in, Entrant to, Scenario at, Sample sample) {
        Ratio(String title, Entrant of, Entrant to) {
            this(title, of, Scenario.TABLE, to, Scenario.TABLE, new Sample());
        }
    }

    private final List<Ratio> ratios = List.of(
            new Ratio("Non-blocking routes, to Vert.x", Entrant.NON_BLOCKING, Entrant.VERTX),
            new Ratio("Ordinary routes, to the last release", Entrant.ORDINARY, Entrant.RELEASE),
            new Ratio("The same beside a non-blocking route", Entrant.MIXED, Entrant.RELEASE),
            new Ratio("Ordinary routes, to bare Jetty", Entrant.ORDINARY, Entrant.JETTY),
            new Ratio("Ordinary routes, to Javalin", Entrant.ORDINARY, Entrant.JAVALIN),
            new Ratio(
                    "Three typed guards, to three plain ones",
                    Entrant.ORDINARY,
                    Scenario.TYPED_GUARDS,
                    Entrant.ORDINARY,
                    Scenario.PLAIN_GUARDS,
                    new Sample()));
    private final Map<Entrant, Standing> entered = new EnumMap<>(Entrant.class);
    private final Set<Entrant> chosen;
    private final Set<Scenario> scenarios;
    private final Table table;
    private final Path work;
    private final Path script;
    private final boolean quick;

    public HttpRun(Arguments arguments) throws IOException {
        chosen = arguments.choice("--contenders", Entrant.class);
        scenarios = arguments.choice("--categories", Scenario.class);
        table = Table.of(arguments);
        work = Workspace.fresh("http");
        script = Load.script(table, work.resolve("table.lua"));
        quick = arguments.quick();
    }

    public void run() throws IOException, InterruptedException {
        for (Entrant entrant : chosen) {
            entered.put(
                    entrant,
                    new Standing(
                            entrant.launcher(table, work, quick),
                            entrant.scenarios.stream()
                                    .filter(scenarios::contains)
                                    .toList()));
        }
        List<Standing> all = List.copyOf(entered.values());
        List<Standing> loaded =
                all.stream().filter(standing -> !standing.scenarios.isEmpty()).toList();
        launch(all);
        load(loaded);

        Machine.print(quick);
        Markdown.paragraph("Requests per second beside " + table.name() + ", "
                + table.routes().size() + " routes, under `wrk " + Load.OPTIONS + "` on the same machine:");
        printByScenario(
                loaded, (standing, scenario) -> standing.throughput(scenario).show(0));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Median of the rounds' ratios", "")));
        ratios.stream()
                .filter(ratio -> !ratio.sample().show(2).isEmpty())
                .forEach(ratio -> rows.add(List.of(ratio.title(), ratio.sample().show(2))));
        Markdown.table(rows);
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
                    server.check(Scenario.TABLE);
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
            int rounds = quick ? 1 : 9;
            for (int round = 1; round <= rounds; round++) {
                System.err.println("Loading, round " + round + " of " + rounds);
                for (Scenario scenario : SCENARIOS) {
                    for (Map.Entry<Standing, RunningServer> turn : rotated(List.copyOf(servers.entrySet()), round)) {
                        if (!turn.getKey().scenarios.contains(scenario)) {
                            continue;
                        }
                        Load load = apply(turn.getValue(), scenario, 1);
                        turn.getKey().latest.put(scenario, load.requestsPerSecond());
                        turn.getKey().throughput(scenario).add(load.requestsPerSecond());
                        turn.getKey().p99(scenario).add(load.p99Millis());
                        turn.getKey().loadedMegabytes.add(turn.getValue().megabytes());
                    }
                }
                for (Ratio ratio : ratios) {
                    latest(ratio.of(), ratio.in())
                            .ifPresent(own -> latest(ratio.to(), ratio.at())
                                    .ifPresent(other -> ratio.sample().add(own / other)));
                }
            }
        } finally {
            servers.values().forEach(RunningServer::close);
        }
    }

    private Optional<Double> latest(Entrant entrant, Scenario scenario) {
        return Optional.ofNullable(entered.get(entrant)).map(standing -> standing.latest.get(scenario));
    }

    /** A pass takes about four seconds. */
    private void warmUp(Map<Standing, RunningServer> servers) throws IOException, InterruptedException {
        for (Map.Entry<Standing, RunningServer> turn : servers.entrySet()) {
            Standing standing = turn.getKey();
            System.err.println("Warming up " + standing.launcher.title());
            for (int pass = 0; pass < (quick ? 1 : WARM_UP_PASSES) && !standing.warmUp.isOver(); pass++) {
                double requests = 0;
                for (Scenario scenario : standing.scenarios) {
                    requests += apply(turn.getValue(), scenario, 4 / standing.scenarios.size())
                            .requestsPerSecond();
                }
                standing.warmUp.add(requests);
            }
        }
    }

    private Load apply(RunningServer server, Scenario scenario, int seconds) throws IOException, InterruptedException {
        server.check(scenario);
        return Load.apply(
                server.uri(scenario), scenario == Scenario.TABLE ? script : null, seconds, work.resolve("wrk.log"));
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
