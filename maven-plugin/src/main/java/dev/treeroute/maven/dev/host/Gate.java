package dev.treeroute.maven.dev.host;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import java.io.Closeable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Stands between the sockets and the app: lets requests wait during a reload, and answers for an app that is broken.
 * The n-th server that a generation starts has slot n.
 */
final class Gate {
    private final RemotePages pages;
    private final Duration holdLimit;
    private final List<Target> targets = new ArrayList<>();
    private final Set<Visit> visits = new HashSet<>();
    private boolean holding = true;
    private boolean broken;

    private record Target(Endpoint app, ClassLoader loader) {}

    Gate(RemotePages pages, Duration holdLimit) {
        this.pages = pages;
        this.holdLimit = holdLimit;
    }

    Endpoint entrance(int slot) {
        return request -> handle(slot, request);
    }

    synchronized void hold() {
        holding = true;
    }

    synchronized void release() {
        holding = false;
        notifyAll();
    }

    synchronized void fail() {
        broken = true;
        notifyAll();
    }

    /** Forgets a generation, and whether it failed. */
    synchronized void clear() {
        targets.clear();
        visits.clear();
        broken = false;
    }

    synchronized int add(Endpoint app, ClassLoader loader) {
        // A main method that returned without a server was not at fault if another thread starts one.
        broken = false;
        targets.add(new Target(app, loader));
        notifyAll();
        return targets.size() - 1;
    }

    /** Waits for the requests that are in the app, so that it does not close its database under them. */
    synchronized void drain(Duration limit) {
        var unused = await(visits::isEmpty, limit);
    }

    private Response handle(int slot, Request request) {
        boolean forPages = RemotePages.owns(request);
        Target target = null;
        Visit visit = new Visit();
        synchronized (this) {
            if (!await(() -> !holding && (forPages || broken || slot < targets.size()), holdLimit)) {
                return Response.problem(503, "The app is still starting.").withHeader("Retry-After", "1");
            } else if (!forPages && !broken) {
                target = targets.get(slot);
                visits.add(visit);
            }
        }
        if (target == null) {
            return forPages ? pages.page(request) : pages.failure(request);
        }
        // A body may be written after the handler has returned.
        ServerExchange.of(request).releaseAtEnd(visit);
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(target.loader());
        try {
            Response response = ServerExchange.run(target.app(), request);
            if (ServerExchange.contentOf(response).isEventStream()) {
                visit.close();
            }
            return response;
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private synchronized boolean await(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private final class Visit implements Closeable {
        @Override
        public void close() {
            synchronized (Gate.this) {
                visits.remove(this);
                Gate.this.notifyAll();
            }
        }
    }
}
