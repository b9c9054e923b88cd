package dev.treeroute.jetty;

import dev.treeroute.HttpException;
import dev.treeroute.ServerExchange;
import java.nio.channels.SelectableChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.NegotiatingServerConnection;
import org.eclipse.jetty.util.IO;

/**
 * Limits how many connections are open, and closes those whose headers only trickle in. Jetty's own limit stops accepting,
 * which leaves clients to hang; here one too many is accepted to be told so.
 */
final class Connections implements SelectorManager.AcceptListener {
    /** So many may be past the limit, each for so long. Any more are closed without an answer. */
    private static final int MAX_EXCESS = 500;

    private static final long EXCESS_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final String IN_BODY = Connections.class.getName();

    /** A connection as it was between two requests, and when it was last seen to be still so. */
    private record Seen(long requests, long bytes, long at) {}

    private final ServerSettings settings;
    private final Set<SelectableChannel> open = ConcurrentHashMap.newKeySet();
    private final Map<Object, Long> excess = new ConcurrentHashMap<>();
    private Map<EndPoint, Seen> seen = Map.of();

    Connections(ServerSettings settings) {
        this.settings = settings;
    }

    @Override
    public void onAccepting(SelectableChannel channel) {
        open.add(channel);
        if (open.size() - excess.size() > settings.maxConnections()) {
            excess.put(channel, System.nanoTime());
            if (excess.size() > MAX_EXCESS) {
                var unused = refusal();
                onClosed(channel);
                IO.close(channel);
            }
        }
    }

    @Override
    public void onAcceptFailed(SelectableChannel channel, Throwable cause) {
        onClosed(channel);
    }

    @Override
    public void onClosed(SelectableChannel channel) {
        open.remove(channel);
        excess.remove(channel);
    }

    /** Whether a request has come on a connection for which there is still no room. */
    boolean isExcess(ConnectionMetaData connection) {
        if (excess.isEmpty()) {
            return false;
        }
        EndPoint end = connection.getConnection().getEndPoint();
        return staysExcess((end instanceof EndPoint.Wrapper tls ? tls.unwrap() : end).getTransport());
    }

    private boolean staysExcess(Object channel) {
        if (open.size() - excess.size() < settings.maxConnections()) {
            excess.remove(channel);
        }
        return excess.containsKey(channel);
    }

    HttpException refusal() {
        return ServerExchange.overloaded(
                settings.maxConnections() + " connections are open, which is the limit. Raise maxConnections or -Xmx.");
    }

    /** Says that what arrives on a connection is, or is no longer, a body, which {@link ClientWait} watches. */
    static void setInBody(ConnectionMetaData connection, boolean inBody) {
        var unused = inBody ? connection.setAttribute(IN_BODY, true) : connection.removeAttribute(IN_BODY);
    }

    /** Looks at all connections about once a second, until the server stops. */
    void watch(Connector connector) {
        long millis = Math.max(10, Math.min(1000, connector.getIdleTimeout() / 2));
        try {
            connector
                    .getScheduler()
                    .schedule(
                            () -> {
                                sweep(connector);
                                watch(connector);
                            },
                            millis,
                            TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException stopped) {
            seen = Map.of();
        }
    }

    private void sweep(Connector connector) {
        long now = System.nanoTime();
        Map<EndPoint, Seen> next = new HashMap<>();
        for (EndPoint end : connector.getConnectedEndPoints()) {
            Connection outer = end.getConnection();
            Connection inner =
                    outer instanceof SslConnection tls ? tls.getSslEndPoint().getConnection() : outer;
            if (now - excess.getOrDefault(end.getTransport(), now) > EXCESS_NANOS && staysExcess(end.getTransport())) {
                end.close();
            } else if (inner instanceof NegotiatingServerConnection
                    || (inner instanceof ConnectionMetaData http
                            && http.getHttpVersion() != HttpVersion.HTTP_2
                            && http.getAttribute(IN_BODY) == null)) {
                Seen before = seen.get(end);
                long bytes = outer.getBytesIn();
                if (before == null || before.requests() != inner.getMessagesIn() || before.bytes() == bytes) {
                    next.put(end, new Seen(inner.getMessagesIn(), bytes, now));
                } else if (now - before.at() > settings.patienceNanos(bytes - before.bytes())) {
                    end.close();
                } else {
                    next.put(end, before);
                }
            }
        }
        seen = next;
    }
}
