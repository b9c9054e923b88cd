package dev.treeroute.jetty;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.IO;

/** Opens a TCP port, or says in one line why it cannot. */
final class TcpListener {
    /** The JDK's default of 50 drops connections when a few hundred clients arrive at once. */
    static final int BACKLOG = 1024;

    private TcpListener() {}

    static ServerSocketChannel bind(Binding.Tcp tcp) {
        InetAddress address;
        try {
            address = InetAddress.getByName(tcp.address());
        } catch (UnknownHostException e) {
            throw new ServerStartException(
                    "Cannot listen on \"" + tcp.address() + "\": it is neither an IP address nor a known host name."
                            + " Set TREEROUTE_ADDRESS to one such as localhost or 0.0.0.0, with no scheme or port.",
                    e);
        }
        ServerSocketChannel channel = null;
        try {
            channel = ServerSocketChannel.open();
            return channel.bind(new InetSocketAddress(address, tcp.port()), BACKLOG);
        } catch (IOException | IllegalArgumentException e) {
            IO.close(channel);
            throw new ServerStartException(
                    "Cannot listen on " + tcp.address() + " port " + tcp.port() + ": "
                            + explain(address, tcp.port(), e),
                    e);
        }
    }

    static ServerConnector connector(
            org.eclipse.jetty.server.Server jetty,
            int selectors,
            ServerSocketChannel channel,
            ConnectionFactory[] protocols)
            throws IOException {
        if (!channel.isOpen() || !(channel.getLocalAddress() instanceof InetSocketAddress)) {
            throw new ServerStartException(
                    "Cannot listen on the given channel: it must be open and bound to a TCP port."
                            + " Bind it first, or use unixSocket(path) for a Unix socket.");
        }
        ServerConnector connector = new ServerConnector(jetty, 1, selectors, protocols);
        connector.open(channel);
        return connector;
    }

    /** The system's own message is quoted, never parsed, since it comes in the user's language. */
    private static String explain(InetAddress address, int port, Exception failure) {
        if (!isLocal(address)) {
            return "that address is not one of this machine's. Set TREEROUTE_ADDRESS to one that is, or to 0.0.0.0.";
        }
        String causes = port < 1024 ? "the port is taken, or needs privileges" : "the port is taken";
        return causes + " (" + failure.getMessage()
                + "). Stop what is using it, or set TREEROUTE_PORT to another port.";
    }

    private static boolean isLocal(InetAddress address) {
        try {
            return address.isAnyLocalAddress()
                    || address.isLoopbackAddress()
                    || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            return true;
        }
    }
}
