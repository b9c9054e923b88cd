package dev.treeroute.jetty;

import dev.treeroute.Endpoint;
import dev.treeroute.ServerExchange;
import dev.treeroute.internal.io.Log;
import dev.treeroute.internal.push.OpenConnections;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.AbstractConnector;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.component.Graceful;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/** Jetty, put together from the settings, started and stopped. */
final class Engine {
    private final ServerSettings settings;
    private final Traffic traffic = new Traffic();
    private final EndpointHandler handler;
    private final Threads threads;
    private final Resources shared;
    private final org.eclipse.jetty.server.Server jetty;
    private final Location location;

    private Engine(Endpoint app, ServerSettings settings) {
        this.settings = settings;
        Endpoint served = decorated(app, settings);
        int nonBlockingPercent = ServerExchange.nonBlockingPercent(served);
        threads = new Threads(settings.platformThreads(), nonBlockingPercent);
        jetty = new org.eclipse.jetty.server.Server(
                threads, new ScheduledExecutorScheduler("treeroute-timer", false), null);
        shared = new Resources(
                settings,
                new Workers(threads, jetty::getScheduler),
                traffic,
                new Connections(settings),
                new OpenConnections(settings.idleTimeout()));
        handler = new EndpointHandler(served, shared, nonBlockingPercent > 0);
        jetty.setHandler(handler);
        jetty.setErrorHandler(new ProtocolErrors(settings.maxHeaderBytes()));
        location = listen();
    }

    static Engine start(Endpoint app, ServerSettings settings) {
        return new Engine(app, settings);
    }

    Location location() {
        return location;
    }

    void serve(Endpoint app) {
        handler.serve(decorated(app, settings));
    }

    /** For a reload: ends event streams and WebSockets, whose clients then connect to the next app. */
    void endLongLived() {
        traffic.endEventStreams();
        shared.pushed().closeAll(OpenConnections.RESTARTING);
    }

    /**
     * Jetty's own graceful stop waits for idle connections too, and hurries them with a one-second timeout that would
     * also break slow uploads and downloads. So it is used only to stop accepting, and the waiting is done here.
     */
    void stop() {
        boolean interrupted = Thread.interrupted();
        var unused = Graceful.shutdown(jetty);
        shared.pushed().closeAll(OpenConnections.GOING_AWAY);
        try {
            traffic.drain(settings.shutdownTimeout());
            shared.pushed().stop();
        } catch (InterruptedException e) {
            interrupted = true;
        }
        int unfinished = traffic.unfinished();
        if (unfinished > 0) {
            Log.named("dev.treeroute")
                    .log(
                            System.Logger.Level.WARNING,
                            "Stopping cut off " + unfinished + " request(s). To wait longer, raise shutdownTimeout.");
        }
        stopNow(jetty);
        if (threads.getVirtualThreadsExecutor() instanceof ExecutorService virtualThreads) {
            virtualThreads.shutdownNow();
        }
        try {
            // Handlers that were cut off still have uploads to delete.
            traffic.awaitAll();
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static Endpoint decorated(Endpoint app, ServerSettings settings) {
        return settings.gzip() ? new Gzip().then(app) : app;
    }

    private Location listen() {
        ConnectionFactory[] protocols = Protocols.of(settings);
        ServerSocketChannel own = null;
        try {
            if (settings.binding() instanceof Binding.UnixSocket unix) {
                start(UnixListener.connector(jetty, threads.selectors, unix.path(), protocols));
                return Location.of(unix.path());
            }
            ServerSocketChannel channel;
            if (settings.binding() instanceof Binding.OpenChannel given) {
                channel = given.channel();
            } else {
                own = TcpListener.bind((Binding.Tcp) settings.binding());
                channel = own;
            }
            start(TcpListener.connector(jetty, threads.selectors, channel, protocols));
            return Location.of((InetSocketAddress) channel.getLocalAddress(), settings);
        } catch (Exception e) {
            stopNow(jetty);
            IO.close(own);
            throw e instanceof ServerStartException explained ? explained : unexplained(settings.binding(), e);
        }
    }

    private void start(AbstractConnector connector) throws Exception {
        connector.setIdleTimeout(Math.min(TimeUnit.MILLISECONDS.convert(settings.idleTimeout()), Integer.MAX_VALUE));
        connector.setShutdownIdleTimeout(-1);
        connector.addEventListener(shared.connections());
        jetty.addConnector(connector);
        jetty.start();
        shared.connections().watch(connector);
    }

    private static ServerStartException unexplained(Binding binding, Exception failure) {
        String reason = failure instanceof IOException ? failure.getMessage() : failure.toString();
        return new ServerStartException(
                binding instanceof Binding.UnixSocket unix
                        ? "Cannot listen on " + unix.path() + ": " + reason
                                + ". Choose a path of under 100 bytes in a folder that this user may write to."
                        : "Cannot start the server: " + reason,
                failure);
    }

    private static void stopNow(org.eclipse.jetty.server.Server jetty) {
        try {
            jetty.stop();
        } catch (Exception e) {
            Log.named("dev.treeroute").log(System.Logger.Level.WARNING, "The server did not stop cleanly", e);
        }
    }
}
