package dev.treeroute.bench.compile;

import dev.treeroute.bench.cli.Arguments;
import dev.treeroute.bench.cli.BenchmarkFailure;
import dev.treeroute.bench.cli.Workspace;
import dev.treeroute.bench.report.Machine;
import dev.treeroute.bench.report.Markdown;
import dev.treeroute.bench.report.Sample;
import dev.treeroute.bench.table.Project;
import dev.treeroute.bench.table.Table;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code benchmarks/run build}: clean builds with the processor, in turns with builds of the same files without it. */
public final class BuildRun {
    private record Result(int routes, Sample plain, Sample processed, long generatedBytes) {
        double overhead() {
            return processed.median() / plain.median();
        }
    }

    /** Keeps a run within four minutes. */
    private static final int REPEATED_BELOW_SECONDS = 85;

    private final Arguments arguments;
    private final boolean quick;
    private final List<Result> results = new ArrayList<>();

    public BuildRun(Arguments arguments) {
        this.arguments = arguments;
        quick = arguments.quick();
    }

    public void run() throws IOException, InterruptedException {
        measure(Table.seeded(100), quick ? 1 : 3);
        measure(arguments.routes().isPresent() ? Table.of(arguments) : Table.seeded(1_000), quick ? 1 : 5);
        if (!quick) {
            measure(Table.seeded(10_000), 2);
        }
        Machine.print(quick);
        Markdown.paragraph("Seconds for a clean build by a new `javac` process with a 1 GB heap:");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Routes",
                "`javac -proc:none`",
                "With the processor",
                "Ratio",
                "Generated source for each route, bytes"));
        for (Result result : results) {
            rows.add(List.of(
                    Markdown.number(result.routes, 0),
                    result.plain.show(2),
                    result.processed.show(2),
                    Markdown.ratio(result.overhead(), RoundingMode.CEILING),
                    Markdown.number((double) result.generatedBytes / result.routes, 0)));
        }
        Markdown.table(rows);
    }

    private void measure(Table table, int rounds) throws IOException, InterruptedException {
        int routes = table.routes().size();
        Project project = new Project(Workspace.fresh("build-" + routes), table);
        Sample plain = new Sample();
        Sample processed = new Sample();
        for (int round = 1;
                round <= rounds && (round == 1 || plain.median() + processed.median() < REPEATED_BELOW_SECONDS);
                round++) {
            System.err.println("Building " + routes + " routes, round " + round + " of " + rounds);
            plain.add(project.javac(false, List.of()));
            processed.add(project.javac(true, List.of()));
            if (!Files.exists(project.classes().resolve("app/AppRouter.class"))) {
                throw new BenchmarkFailure("The processor wrote no router to " + project.classes() + ".");
            }
        }
        try (Stream<Path> files = Files.walk(project.generated())) {
            long bytes = files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
            results.add(new Result(routes, plain, processed, bytes));
        }
    }
}
