package dev.treeroute.jetty;

import dev.treeroute.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** The sockets that stay open from one reload to the next. Loaded only where there is a reloader. */
final class KeptSockets {
    private static final List<Lease> LEASES = new ArrayList<>();

    record Lease(Engine engine, ServerSettings settings, CountDownLatch closed, boolean isNew) {}

    private KeptSockets() {}

    /** Takes over the socket if the settings are the same. If only the place is, the old server has to make way. */
    static synchronized Lease lease(Endpoint app, ServerSettings settings, CountDownLatch closed) {
        Engine kept = null;
        for (Lease earlier : List.copyOf(LEASES)) {
            if (kept != null || !givesWay(earlier, settings)) {
                continue;
            }
            LEASES.remove(earlier);
            if (earlier.settings().equals(settings)) {
                kept = earlier.engine();
                kept.endLongLived();
                kept.serve(app);
            } else {
                earlier.engine().stop();
            }
        }
        Lease lease = new Lease(kept != null ? kept : Engine.start(app, settings), settings, closed, kept == null);
        LEASES.add(lease);
        return lease;
    }

    /** Closes the socket of the lease that was taken with this latch, if that is still the current one. */
    static synchronized void release(CountDownLatch closed) {
        for (Lease lease : List.copyOf(LEASES)) {
            if (lease.closed().equals(closed)) {
                LEASES.remove(lease);
                lease.engine().stop();
            }
        }
    }

    private static boolean givesWay(Lease earlier, ServerSettings wanted) {
        if (earlier.settings().binding() instanceof Binding.Tcp held && wanted.binding() instanceof Binding.Tcp tcp) {
            // Two servers that each ask for any free port are two servers, unless the first has been closed.
            return held.port() == tcp.port()
                    && (tcp.port() != 0
                            || (earlier.closed().getCount() == 0
                                    && earlier.settings().equals(wanted)));
        }
        return earlier.settings().binding().equals(wanted.binding());
    }
}
