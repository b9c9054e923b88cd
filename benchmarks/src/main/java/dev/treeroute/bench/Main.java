package dev.treeroute.bench;

import dev.treeroute.bench.cli.Arguments;
import dev.treeroute.bench.cli.BenchmarkFailure;
import dev.treeroute.bench.compile.BuildRun;
import dev.treeroute.bench.http.HttpRun;
import dev.treeroute.bench.lookup.LookupRun;
import java.util.List;
import java.util.Set;

/** Runs the benchmark that the first argument names. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        // No server, fork or compiler outlives an interrupted run.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        List<String> rest = List.of(args).subList(1, args.length);
        try {
            switch (args[0]) {
                case "lookup" ->
                    new LookupRun(Arguments.parse(rest, Set.of("--routes", "--contenders", "--categories", "--")))
                            .run();
                case "http" ->
                    new HttpRun(Arguments.parse(rest, Set.of("--routes", "--contenders", "--categories"))).run();
                case "build" -> new BuildRun(Arguments.parse(rest, Set.of("--routes"))).run();
                default -> throw new BenchmarkFailure("There is no benchmark called " + args[0] + ".");
            }
        } catch (BenchmarkFailure failure) {
            System.err.println(failure.getMessage());
            System.exit(1);
        }
    }
}
