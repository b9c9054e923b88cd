package dev.treeroute.maven.dev.host;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.jetty.Server;
import dev.treeroute.jetty.internal.Reloader;
import dev.treeroute.maven.dev.host.Wire.Call;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The main class of the app's JVM: runs one generation of the app after another, as Maven's side tells it to. */
public final class AppHost {
    private static final Duration HOLD_LIMIT = Duration.ofSeconds(60);
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(2);
    private static final long RELEASE_DELAY_SECONDS = 2;
    private static final long EXIT_LIMIT_SECONDS = 10;

    private static volatile @Nullable AppHost instance;

    private final List<Path> classes;
    private final Wire maven;
    private final Gate gate;
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "treeroute-dev-timer"));

    /** Each closes the socket of an earlier server, unless that has been taken over. */
    private final List<Runnable> releases = new ArrayList<>();

    private @Nullable Generation current;
    private @Nullable Runnable retireStandIn;
    private boolean listening;

    private AppHost(List<Path> classes, Wire maven) {
        this.classes = classes;
        this.maven = maven;
        gate = new Gate(new RemotePages(maven::call), HOLD_LIMIT);
        // Now, so that it inherits nothing from a thread of the app.
        timer.prestartCoreThread();
    }

    /** Takes the address and port on which Maven's side listens, and the folders of the app's classes. */
    public static void main(String[] args) throws IOException {
        Wire commands = connect(args);
        AppHost host = new AppHost(Stream.of(args).skip(2).map(Path::of).toList(), connect(args));
        instance = host;
        try {
            commands.answer(host::obey);
        } finally {
            var unused = host.timer.schedule(() -> Runtime.getRuntime().halt(1), EXIT_LIMIT_SECONDS, TimeUnit.SECONDS);
        }
        host.gate.hold();
        var unused = host.end();
        System.exit(0);
    }

    private static Wire connect(String[] args) throws IOException {
        Socket socket = new Socket(InetAddress.getByName(args[0]), Integer.parseInt(args[1]));
        String token = requireNonNull(System.getenv(Wire.TOKEN_VARIABLE), "This class is run by mvn treeroute:dev.");
        socket.getOutputStream().write(token.getBytes(US_ASCII));
        return new Wire(socket);
    }

    private List<String> obey(Call call, List<String> arguments) {
        switch (call) {
            case HOLD -> gate.hold();
            case END -> {
                return end();
            }
            case RUN -> run(arguments.get(0), arguments.subList(1, arguments.size()));
            case BREAK -> {
                gate.fail();
                gate.release();
                listenAtLeast();
            }
            default -> throw new IllegalArgumentException(call + " is a call to Maven");
        }
        return List.of();
    }

    private List<String> end() {
        gate.drain(DRAIN_LIMIT);
        Generation ending;
        synchronized (this) {
            ending = current;
            current = null;
            gate.clear();
        }
        return ending == null ? List.of() : ending.end().stream().toList();
    }

    private synchronized void run(String mainClass, List<String> arguments) {
        if (retireStandIn != null) {
            retireStandIn.run();
            retireStandIn = null;
        }
        gate.clear();
        gate.release();
        current = new Generation(classes, mainClass, arguments, this::failed);
        current.start();
    }

    private void failed(Generation generation, StartFailure failure) {
        synchronized (this) {
            if (generation != current) {
                return;
            }
            tell(Call.FAILED, failure.toWire());
            gate.fail();
        }
        listenAtLeast();
    }

    /** Until main has started a server, a stand-in on the port of the environment shows what is wrong. */
    private void listenAtLeast() {
        synchronized (this) {
            if (listening) {
                return;
            }
            listening = true;
        }
        StandIn standIn = new StandIn();
        timer.execute(() -> new Thread(() -> Server.run(standIn), "treeroute-dev-stand-in").start());
        try {
            var unused = standIn.adopted.await(EXIT_LIMIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Endpoint adopt(Endpoint app, Runnable retire, Runnable release) {
        listening = true;
        Generation generation = current;
        if (app instanceof StandIn standIn) {
            retireStandIn = retire;
            releases.add(release);
            standIn.adopted.countDown();
            return gate.entrance(0);
        } else if (generation == null || generation.isLatecomer(Thread.currentThread())) {
            retire.run();
            releases.add(release);
            return gate.entrance(0);
        }
        if (generation.adopt(retire)) {
            tell(Call.SERVING, List.of());
            releaseLater(generation.number(), List.copyOf(releases));
        }
        releases.add(release);
        return gate.entrance(gate.add(app, generation.loader()));
    }

    /** Later, because main may be about to start a second server, which takes over a second socket. */
    private void releaseLater(int generation, List<Runnable> earlier) {
        Runnable task = () -> {
            synchronized (this) {
                if (current == null || current.number() != generation) {
                    return;
                }
                releases.removeAll(earlier);
            }
            earlier.forEach(Runnable::run);
        };
        var unused = timer.schedule(task, RELEASE_DELAY_SECONDS, TimeUnit.SECONDS);
    }

    private void tell(Call call, List<String> arguments) {
        try {
            maven.call(call, arguments);
        } catch (IOException gone) {
            // The main thread sees the same, and ends the process.
        }
    }

    private static final class StandIn implements Endpoint {
        final CountDownLatch adopted = new CountDownLatch(1);

        @Override
        public Response handle(Request request) {
            throw new IllegalStateException("The gate answers in place of the stand-in");
        }
    }

    /** What the server finds as a service. The file that names it exists only in dev mode's own folder. */
    public static final class Service implements Reloader {
        public Service() {}

        @Override
        public Endpoint adopt(Endpoint app, Runnable retire, Runnable release) {
            return requireNonNull(instance).adopt(app, retire, release);
        }
    }
}
