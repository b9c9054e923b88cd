package dev.treeroute.jetty;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.eclipse.jetty.server.AbstractConnector;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.unixdomain.server.UnixDomainServerConnector;

/** Prepares a Unix socket: replaces the one that a killed server left behind, and never any other file. */
final class UnixListener {
    private static final int FILE_TYPE_MASK = 0xF000;
    private static final int SOCKET_TYPE = 0xC000;

    private UnixListener() {}

    static AbstractConnector connector(
            org.eclipse.jetty.server.Server jetty, int selectors, Path path, ConnectionFactory[] protocols)
            throws IOException {
        Path folder = path.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw refusal(path, "its folder does not exist. Create " + folder + " first.");
        }
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            if (!isSocket(path)) {
                throw refusal(path, "a file of that name exists and is not a socket. Move it, or choose another path.");
            }
            if (isListening(path)) {
                throw refusal(path, "another server is using it. Stop that one, or choose another path.");
            }
            Files.delete(path);
        }
        UnixDomainServerConnector connector = new UnixDomainServerConnector(jetty, 1, selectors, protocols);
        connector.setUnixDomainPath(path);
        connector.setAcceptQueueSize(TcpListener.BACKLOG);
        return connector;
    }

    private static boolean isSocket(Path path) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            int mode = (Integer) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS);
            return (mode & FILE_TYPE_MASK) == SOCKET_TYPE;
        }
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .isOther();
    }

    private static boolean isListening(Path path) throws IOException {
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(path)).close();
            return true;
        } catch (ConnectException e) {
            return false;
        }
    }

    private static ServerStartException refusal(Path path, String reason) {
        return new ServerStartException("Cannot listen on " + path + ": " + reason);
    }
}
