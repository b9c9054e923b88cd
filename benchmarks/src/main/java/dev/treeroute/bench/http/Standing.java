package dev.treeroute.bench.http;

import dev.treeroute.bench.report.Sample;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What has been measured of one server. */
final class Standing {
    final Launcher launcher;
    final List<Scenario> scenarios;

    /** The requests per second of the round that ended last. */
    final Map<Scenario, Double> latest = new EnumMap<>(Scenario.class);

    final WarmUp warmUp = new WarmUp();
    final Sample launchMillis = new Sample();
    final Sample launchMegabytes = new Sample();
    final Sample loadedMegabytes = new Sample();
    private final Map<Scenario, Sample> throughput = new EnumMap<>(Scenario.class);
    private final Map<Scenario, Sample> p99 = new EnumMap<>(Scenario.class);

    Standing(Launcher launcher, List<Scenario> scenarios) {
        this.scenarios = scenarios;
        this.launcher = launcher;
    }

    Sample throughput(Scenario scenario) {
        return throughput.computeIfAbsent(scenario, first -> new Sample());
    }

    Sample p99(Scenario scenario) {
        return p99.computeIfAbsent(scenario, first -> new Sample());
    }
}
