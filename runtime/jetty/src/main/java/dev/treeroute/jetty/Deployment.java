package dev.treeroute.jetty;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import dev.treeroute.jetty.internal.Reloader;
import java.util.Iterator;
import java.util.ServiceLoader;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** One app's time on a socket, from {@code run} or {@code start} until {@code close} or the end of the process. */
final class Deployment {
    private static final long CLEAN_UP_MILLIS = 5000;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread shutdownHook = new Thread(this::onShutdown, "treeroute-shutdown");
    private final boolean keepsSocket;
    private volatile @Nullable Engine engine;
    private volatile @Nullable Thread waiting;
    private boolean openedSocket = true;

    private Deployment(boolean keepsSocket) {
        this.keepsSocket = keepsSocket;
    }

    static Deployment start(Endpoint app, ServerSettings settings) {
        requireNonNull(app, "app");
        JettyLogging.prepare();
        Iterator<Reloader> reloaders = ServiceLoader.load(Reloader.class, Reloader.class.getClassLoader())
                .iterator();
        return start(app, settings, reloaders.hasNext() ? reloaders.next() : null);
    }

    private static Deployment start(Endpoint app, ServerSettings settings, @Nullable Reloader reloader) {
        Deployment deployment = new Deployment(reloader != null);
        // Before the first request can arrive, so that none is cut off by an early SIGTERM.
        Runtime.getRuntime().addShutdownHook(deployment.shutdownHook);
        try {
            if (reloader == null) {
                deployment.open(app, settings);
            } else {
                deployment.takeOver(reloader.adopt(app, deployment::close, deployment::release), settings);
            }
        } catch (RuntimeException | Error e) {
            deployment.close();
            throw e;
        }
        return deployment;
    }

    private synchronized void open(Endpoint app, ServerSettings settings) {
        engine = Engine.start(app, settings);
    }

    private synchronized void takeOver(Endpoint app, ServerSettings settings) {
        // Jetty keeps the context class loader of the thread that builds it, which would keep this app's classes for
        // good.
        Thread thread = Thread.currentThread();
        ClassLoader appLoader = thread.getContextClassLoader();
        thread.setContextClassLoader(Deployment.class.getClassLoader());
        try {
            KeptSockets.Lease lease = KeptSockets.lease(app, settings, closed);
            engine = lease.engine();
            openedSocket = lease.isNew();
        } finally {
            thread.setContextClassLoader(appLoader);
        }
    }

    private void release() {
        close();
        KeptSockets.release(closed);
    }

    Location location() {
        return requireNonNull(engine).location();
    }

    /** False after a reload that took over the socket of the app before it. */
    boolean openedSocket() {
        return openedSocket;
    }

    void awaitClose() {
        waiting = Thread.currentThread();
        try {
            closed.await();
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
        }
    }

    synchronized void close() {
        if (closed.getCount() == 0) {
            return;
        }
        try {
            Engine running = engine;
            if (running != null && keepsSocket) {
                running.endLongLived();
            } else if (running != null) {
                running.stop();
            }
        } finally {
            closed.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(shutdownHook);
            } catch (IllegalStateException alreadyShuttingDown) {
                // The hook is running, or is about to find nothing left to do.
            }
        }
    }

    /** The JVM halts when its hooks are done, so this one also waits for the code after {@code run}, such as a finally. */
    private void onShutdown() {
        close();
        Thread main = waiting;
        try {
            if (main != null) {
                main.join(CLEAN_UP_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
