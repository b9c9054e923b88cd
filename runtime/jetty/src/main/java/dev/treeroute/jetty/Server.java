package dev.treeroute.jetty;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP server for one {@link Endpoint}. An app's main method calls {@link #run}, and a test calls {@link #start}.
 *
 * <pre>
 * Server.run(AppRouter.create());
 *
 * Server.builder().port(8443).pem(Path.of("fullchain.pem"), Path.of("privkey.pem")).gzip(true).run(app);
 *
 * try (Server server = Server.start(app)) {
 *     URI users = server.uri().resolve("/users");
 * }
 * </pre>
 */
public final class Server implements AutoCloseable {
    private final Deployment deployment;

    private Server(Deployment deployment) {
        this.deployment = deployment;
    }

    /**
     * Serves until the process is told to stop, on {@code TREEROUTE_PORT} (else {@code PORT}, else 8080) and {@code
     * TREEROUTE_ADDRESS} (else localhost). If the server cannot start, it prints why and exits with status 1.
     */
    public static void run(Endpoint app) {
        builder().run(app);
    }

    /**
     * Starts on a free port of localhost, and returns when it is ready. It reads no environment variable.
     *
     * @throws ServerStartException if the server cannot start
     */
    public static Server start(Endpoint app) {
        return builder().start(app);
    }

    /** For a server with other settings. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Where a client on this machine reaches the server, such as {@code http://localhost:8080}.
     *
     * @throws IllegalStateException if it listens on a Unix socket
     */
    public URI uri() {
        return deployment.location().uri();
    }

    /**
     * The port that the server listens on; never 0.
     *
     * @throws IllegalStateException if it listens on a Unix socket
     */
    public int port() {
        return uri().getPort();
    }

    /** Stops accepting, closes event streams and WebSockets, waits for requests in flight up to the shutdown timeout, and stops. */
    @Override
    public void close() {
        deployment.close();
    }

    /** Where the server listens. */
    @Override
    public String toString() {
        return deployment.location().toString();
    }

    /**
     * The settings of a server. What is set here wins over the environment.
     *
     * <pre>
     * Server.builder().address("0.0.0.0").idleTimeout(Duration.ofMinutes(2)).run(app);
     * </pre>
     */
    public static final class Builder {
        private static final int HEAP_PER_CONNECTION = 16 * 1024;

        private @Nullable String address;
        private @Nullable Integer port;
        private @Nullable Binding binding;
        private @Nullable TlsFiles tls;
        private @Nullable Boolean http2;
        private boolean gzip;
        private int maxHeaderBytes = 16 * 1024;
        private Duration idleTimeout = Duration.ofSeconds(30);
        private Duration shutdownTimeout = Duration.ofSeconds(25);
        private @Nullable Integer platformThreads;
        private int maxConnections =
                (int) Math.min(1_000_000, Runtime.getRuntime().maxMemory() / HEAP_PER_CONNECTION);
        private int minDataRate = 240;

        private Builder() {}

        /** The TCP port; 0 takes a free one. */
        public Builder port(int port) {
            this.port = port;
            return this;
        }

        /** A host name or IP address of this machine; {@code 0.0.0.0} is all of them. */
        public Builder address(String address) {
            this.address = requireNonNull(address, "address");
            return this;
        }

        /** Listens on a Unix socket in place of a port. The file is removed when the server stops. */
        public Builder unixSocket(Path path) {
            binding = new Binding.UnixSocket(requireNonNull(path, "path"));
            return this;
        }

        /**
         * Accepts from a TCP channel that is already bound, such as {@link System#inheritedChannel()}, in place of a
         * port. It is closed when the server stops.
         */
        public Builder channel(ServerSocketChannel channel) {
            binding = new Binding.OpenChannel(requireNonNull(channel, "channel"));
            return this;
        }

        /** Serves HTTPS from a certificate chain and its private key, which may be one file. */
        public Builder pem(Path certificates, Path key) {
            tls = new TlsFiles.Pem(requireNonNull(certificates, "certificates"), requireNonNull(key, "key"), null);
            return this;
        }

        /** Serves HTTPS from a certificate chain and its encrypted PKCS#8 key. */
        public Builder pem(Path certificates, Path key, String password) {
            tls = new TlsFiles.Pem(
                    requireNonNull(certificates, "certificates"),
                    requireNonNull(key, "key"),
                    requireNonNull(password, "password"));
            return this;
        }

        /** Serves HTTPS from a PKCS#12 or JKS key store. */
        public Builder keyStore(Path file, String password) {
            return keyStore(file, password, password);
        }

        /** Serves HTTPS from a key store whose keys have a password of their own. */
        public Builder keyStore(Path file, String password, String keyPassword) {
            tls = new TlsFiles.Store(
                    requireNonNull(file, "file"),
                    requireNonNull(password, "password"),
                    requireNonNull(keyPassword, "keyPassword"));
            return this;
        }

        /** Whether to offer HTTP/2 beside HTTP/1.1. By default it is offered with HTTPS only. */
        public Builder http2(boolean enabled) {
            http2 = enabled;
            return this;
        }

        /** Whether to compress text of 1 KiB or more for clients that accept gzip. Off by default. */
        public Builder gzip(boolean enabled) {
            gzip = enabled;
            return this;
        }

        /** The most bytes of URL and headers together: past it, the answer is 414 or 431. By default 16 KiB. */
        public Builder maxHeaderBytes(int bytes) {
            require(bytes >= 1024, "maxHeaderBytes must be at least 1024", bytes);
            maxHeaderBytes = bytes;
            return this;
        }

        /** How long a client may send or read nothing. A handler's own time does not count. By default 30 seconds. */
        public Builder idleTimeout(Duration timeout) {
            require(timeout.compareTo(Duration.ofMillis(1)) >= 0, "idleTimeout must be at least 1 ms", timeout);
            idleTimeout = timeout;
            return this;
        }

        /** How long requests in flight may go on after SIGTERM or {@link Server#close()}. By default 25 seconds. */
        public Builder shutdownTimeout(Duration timeout) {
            require(!timeout.isNegative(), "shutdownTimeout cannot be negative", timeout);
            shutdownTimeout = timeout;
            return this;
        }

        /**
         * Runs handlers on a pool of at most so many platform threads, a few of which the server needs itself. By
         * default they run on virtual threads on Java 21 and newer, and on up to 2,000 platform threads before that.
         */
        public Builder platformThreads(int max) {
            require(max >= 16, "platformThreads must be at least 16", max);
            platformThreads = max;
            return this;
        }

        /** How many connections may be open; a further one gets a 503. By default one for each 16 KiB of the heap. */
        public Builder maxConnections(int max) {
            require(max >= 1, "maxConnections must be at least 1", max);
            maxConnections = max;
            return this;
        }

        /**
         * How many bytes a second a client has to send or read, on average, once it has kept the server waiting for the
         * idle timeout in all. By default 240; 0 sets no minimum.
         */
        public Builder minDataRate(int bytesPerSecond) {
            require(bytesPerSecond >= 0, "minDataRate cannot be negative", bytesPerSecond);
            minDataRate = bytesPerSecond;
            return this;
        }

        /** Like {@link Server#run}, with these settings. It also returns if the calling thread is interrupted. */
        @SuppressWarnings("SystemExitOutsideMain") // This is the body of an app's main method.
        public void run(Endpoint app) {
            Deployment deployment;
            try {
                deployment = Deployment.start(app, settings(System.getenv()));
            } catch (ServerStartException e) {
                System.err.println(e.getMessage());
                System.exit(1);
                return;
            }
            if (deployment.openedSocket()) {
                System.out.println("Listening on " + deployment.location());
            }
            deployment.awaitClose();
        }

        /** Like {@link Server#start}, with these settings. */
        public Server start(Endpoint app) {
            return new Server(Deployment.start(app, settings(Map.of("PORT", "0"))));
        }

        private ServerSettings settings(Map<String, String> environment) {
            if (binding != null && (port != null || address != null)) {
                throw new ServerStartException(
                        "A server listens in one place. Remove port and address, or else unixSocket and channel.");
            }
            return new ServerSettings(
                    binding != null ? binding : Binding.Tcp.fromEnvironment(address, port, environment),
                    tls,
                    http2 != null ? http2 : tls != null,
                    gzip,
                    maxHeaderBytes,
                    idleTimeout,
                    shutdownTimeout,
                    platformThreads,
                    maxConnections,
                    minDataRate);
        }

        private static void require(boolean condition, String rule, Object value) {
            if (!condition) {
                throw new IllegalArgumentException(rule + ", but is " + value);
            }
        }
    }
}
