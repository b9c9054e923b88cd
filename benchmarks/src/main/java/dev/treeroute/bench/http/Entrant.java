package dev.treeroute.bench.http;

import static dev.treeroute.bench.http.Scenario.FILTERED_JSON;
import static dev.treeroute.bench.http.Scenario.TABLE;

import dev.treeroute.bench.cli.Arguments;
import dev.treeroute.bench.report.Markdown;
import dev.treeroute.bench.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A server that can take part, and the scenarios that it is loaded with. */
enum Entrant {
    ORDINARY(Scenario.values()),
    MIXED(TABLE),
    NON_BLOCKING(TABLE, FILTERED_JSON),
    RELEASE(TABLE),
    CROWDED(),
    JETTY(TABLE, FILTERED_JSON),
    JAVALIN(TABLE, FILTERED_JSON),
    VERTX(TABLE, FILTERED_JSON);

    @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
    final List<Scenario> scenarios;

    Entrant(Scenario... scenarios) {
        this.scenarios = List.of(scenarios);
    }

    Launcher launcher(Table table, Path work, boolean quick) throws IOException, InterruptedException {
        Path folder = work.resolve(Arguments.word(this));
        int crowd = quick ? 400 : 10_000;
        return switch (this) {
            case ORDINARY -> TreerouteApp.launcher("Treeroute", this, table, folder);
            case MIXED -> TreerouteApp.launcher("Treeroute, beside one non-blocking route", this, table, folder);
            case NON_BLOCKING -> TreerouteApp.launcher("Treeroute, non-blocking", this, table, folder);
            case RELEASE -> TreerouteApp.launcher("Treeroute, the last release", this, table, folder);
            case CROWDED ->
                TreerouteApp.launcher(
                        "Treeroute, " + Markdown.number(crowd, 0) + " routes", this, table.grownTo(crowd), folder);
            case JETTY -> Launcher.jetty(work);
            case JAVALIN -> Launcher.javalin(table, work);
            case VERTX -> Launcher.vertx(table, work);
        };
    }
}
