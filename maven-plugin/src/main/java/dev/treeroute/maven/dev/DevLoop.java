package dev.treeroute.maven.dev;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.maven.dev.host.Wire.Call;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.project.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.TimeUnit;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** Builds and runs the app, and again after each save, until it is closed. */
final class DevLoop implements AutoCloseable {
    /** Of a JVM that Ctrl+C has ended. Maven is about to end the same way. */
    private static final int INTERRUPTED_STATUS = 130;

    private static final int MAX_BUILDS_UNSEEN = 3;

    private final Launch launch;
    private final Snapshot.Roots roots;
    private final DevBuild build;
    private final boolean watching;
    private final Log log;
    private final SourceWatcher watcher;
    private final DevPages pages;
    private final Map<Path, Long> pomTimes = new HashMap<>();
    private boolean ranInThisProcess;
    private @Nullable AppProcess app;
    private volatile boolean closed;
    private volatile boolean served;
    private volatile long startedAt = System.nanoTime();
    private volatile Status built = new Status(List.of(), null);

    DevLoop(Launch launch, DevBuild build, List<Path> poms, boolean watching, Log log) {
        this.launch = launch;
        roots = build.roots();
        this.build = build;
        this.watching = watching;
        this.log = log;
        watcher = new SourceWatcher(roots, log::warn);
        pages = new DevPages(launch.project());
        poms.forEach(pom -> pomTimes.put(pom, pom.toFile().lastModified()));
    }

    void run() throws IOException, MojoFailureException, InterruptedException {
        try (watcher) {
            var unused = process();
            Snapshot seen = watching ? watcher.look() : Snapshot.of(roots);
            publish(build.build(Set.of()));
            while (!closed) {
                if (!watching && pages.status().isBroken()) {
                    throw new MojoFailureException("The app cannot be started; see the errors above.");
                }
                watcher.await();
                if (hasExited()) {
                    afterExit();
                } else if (watching && !closed) {
                    Snapshot now = watcher.look();
                    seen = now.equals(seen) ? seen : reload(seen, now);
                    warnOfPoms();
                }
            }
        } catch (IOException e) {
            if (!closed) {
                throw e;
            }
        } finally {
            close();
        }
    }

    /** Ends the app and waits for it. May be called on any thread. */
    @Override
    public synchronized void close() {
        closed = true;
        watcher.wake();
        discardProcess();
    }

    private Snapshot reload(Snapshot earlier, Snapshot first)
            throws IOException, MojoFailureException, InterruptedException {
        startedAt = System.nanoTime();
        AppProcess running = process();
        hold(running);
        // The old generation closes its database while the new one is being compiled.
        Thread ending = new Thread(() -> end(running), "treeroute-dev-end");
        ending.start();
        Snapshot seen = earlier;
        Snapshot now = first;
        Status status;
        int builds = 0;
        // A build that has met half of a save may hold errors that the user never made.
        do {
            now = watcher.settle(now);
            SortedSet<Path> changes = now.changesSince(seen);
            announce(changes);
            status = build.build(changes);
            seen = now;
            now = watcher.look();
        } while (!now.equals(seen) && ++builds < MAX_BUILDS_UNSEEN);
        ending.join();
        publish(status);
        if (!now.equals(seen)) {
            watcher.wake();
        }
        return seen;
    }

    private void hold(AppProcess running) {
        try {
            running.call(Call.HOLD, List.of());
        } catch (IOException exited) {
            // Another is started when there is something to run.
        }
    }

    private void end(AppProcess running) {
        try {
            for (String leftover : running.call(Call.END, List.of())) {
                log.info("Restarting the app's JVM, which closes its port for a moment. "
                        + HttpSyntax.printable(leftover));
                discardProcess();
            }
        } catch (IOException exited) {
            log.warn("The app's JVM exited while the app was ending, so its port is closed until the next one is up.");
            discardProcess();
        }
    }

    private void publish(Status outcome) throws IOException {
        Status status = outcome;
        if (!status.isBroken()) {
            try {
                build.install();
                launch.writeService();
            } catch (IOException e) {
                status =
                        status.with(ModuleBuild.failure("install-failed", "The new classes cannot be put in place", e));
            }
        }
        // Warnings are printed once, not at every save.
        status.warnings().stream()
                .filter(warning -> !built.findings().contains(warning))
                .forEach(warning -> log.warn(warning.text()));
        built = status;
        pages.show(status);
        if (status.isBroken()) {
            report(status.errors());
            if (watching) {
                tell(Call.BREAK, List.of());
            }
        } else {
            List<String> arguments = new ArrayList<>(List.of(launch.mainClass()));
            arguments.addAll(launch.arguments());
            tell(Call.RUN, arguments);
            ranInThisProcess = true;
        }
    }

    private void tell(Call call, List<String> arguments) throws IOException {
        AppProcess process = process();
        try {
            process.call(call, arguments);
        } catch (IOException exited) {
            // The loop wakes up when it has gone.
            process.close();
        }
    }

    /** Runs on the thread of the connection. */
    private List<String> answer(Call call, List<String> arguments) {
        switch (call) {
            case SERVING -> {
                long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedAt);
                if (pages.status().isBroken()) {
                    pages.show(built);
                }
                log.info(
                        served
                                ? "Reloaded in " + millis + " ms"
                                : "Started in " + millis + " ms. The routes are listed at /_treeroute."
                                        + (watching ? "" : " Watching is off.") + " Ctrl+C stops.");
                served = true;
            }
            case FAILED -> {
                Finding failure = new StartReport(launch.project(), roots.sources()).read(arguments);
                report(List.of(failure));
                pages.show(built.with(failure));
                watcher.wake();
            }
            case PAGE -> {
                return pages.page(arguments.get(0), arguments.get(1), arguments.get(2));
            }
            case FAILURE_PAGE -> {
                return pages.failure(arguments.get(0), arguments.get(1), arguments.get(2));
            }
            default -> throw new IllegalArgumentException(call + " is a call to the app's JVM");
        }
        return List.of();
    }

    private void afterExit() throws IOException, MojoFailureException {
        int status = discardProcess();
        if (closed || status == INTERRUPTED_STATUS || (!watching && status == 0)) {
            closed = true;
        } else if (!served || !watching) {
            throw new MojoFailureException("The app's JVM exited with status " + status + "; see its output above.");
        } else if (ranInThisProcess) {
            Finding exit = Finding.of(
                    "app-exited",
                    true,
                    "The app's JVM exited with status " + status,
                    List.of(),
                    "Its output is in the terminal.");
            publish(built.with(exit));
        }
    }

    private void announce(SortedSet<Path> changes) {
        if (!changes.isEmpty()) {
            String more = changes.size() == 1 ? "" : " and " + (changes.size() - 1) + " more";
            log.info("Changed: " + HttpSyntax.printable(Layout.relative(launch.project(), changes.last())) + more);
        }
    }

    private void report(List<Finding> errors) {
        errors.forEach(error -> log.error(error.text()));
        if (watching) {
            log.info("Requests get a 500 until the next good save.");
        }
    }

    private void warnOfPoms() {
        pomTimes.replaceAll((pom, time) -> {
            long now = pom.toFile().lastModified();
            if (now != time) {
                log.warn(Layout.relative(launch.project(), pom)
                        + " has changed. Stop dev mode and start it again for that to take effect.");
            }
            return now;
        });
    }

    private synchronized AppProcess process() throws IOException {
        if (closed) {
            throw new IOException("Dev mode is stopping");
        } else if (app == null) {
            app = new AppProcess(launch, this::answer, watcher::wake);
            ranInThisProcess = false;
        }
        return app;
    }

    private synchronized boolean hasExited() {
        return app != null && !app.isAlive();
    }

    /** Returns its exit status. */
    private synchronized int discardProcess() {
        AppProcess ending = app;
        app = null;
        if (ending == null) {
            return 0;
        }
        ending.close();
        return ending.isAlive() ? INTERRUPTED_STATUS : ending.exitStatus();
    }
}
