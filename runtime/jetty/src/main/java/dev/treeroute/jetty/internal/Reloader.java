package dev.treeroute.jetty.internal;

import dev.treeroute.Endpoint;

/**
 * Lets the development mode replace a running app while its port stays open.
 *
 * <p>The server looks for one implementation with {@link java.util.ServiceLoader}, in the class loader of this
 * interface. A packaged app has none. Where there is one, a socket outlives the {@code Server} that opened it, and the
 * next {@code Server.run} or {@code Server.start} for the same port takes it over.
 */
public interface Reloader {

    /**
     * Called on the app's thread by each {@code Server.run} and {@code Server.start}, before the socket is opened or
     * taken over.
     *
     * @param app what the app asked to serve
     * @param retire closes this {@code Server} but not its socket: ends its event streams and WebSockets, and makes {@code
     *     Server.run} return. It waits for nothing, and may be run more than once, on any thread
     * @param release retires the app and closes its socket for good, unless a later {@code Server} has taken that over.
     *     It waits for requests in flight on that socket, and may be run more than once
     * @return what answers on the socket until the next takeover, also after {@code retire}
     */
    Endpoint adopt(Endpoint app, Runnable retire, Runnable release);
}
