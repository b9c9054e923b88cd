package dev.treeroute.maven.dev.host;

import dev.treeroute.jetty.Server;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** One run of the app's main method, in a class loader of its own. */
final class Generation {
    private static final AtomicInteger NUMBERS = new AtomicInteger();
    private static final long CLEAN_UP_MILLIS = 10_000;
    private static final long GRACE_MILLIS = 2000;

    private final int number = NUMBERS.incrementAndGet();
    private final GenerationLoader loader;
    private final Thread main;
    private final List<Runnable> servers = new CopyOnWriteArrayList<>();
    private volatile boolean waitsInRun;
    private volatile boolean ended;

    /** @param mainClass empty to look for it */
    Generation(
            List<Path> classes, String mainClass, List<String> arguments, BiConsumer<Generation, StartFailure> failed) {
        loader = new GenerationLoader(number, classes);
        Runnable body = () -> {
            try {
                run(MainMethod.find(classes.get(0), mainClass, loader), arguments);
            } catch (StartFailure failure) {
                failed.accept(this, failure);
            }
        };
        main = new Thread(body, "main");
        main.setContextClassLoader(loader);
    }

    int number() {
        return number;
    }

    ClassLoader loader() {
        return loader;
    }

    void start() {
        main.start();
    }

    /** Whether the thread belongs to an earlier generation, which was ended before it got as far as its server. */
    boolean isLatecomer(Thread thread) {
        return thread.getContextClassLoader() instanceof GenerationLoader other && other != loader;
    }

    /** Called on the thread that starts a server. Returns whether that is the first. */
    boolean adopt(Runnable retire) {
        servers.add(retire);
        if (Thread.currentThread() == main) {
            waitsInRun = StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getMethodName().equals("run")
                                    && frame.getClassName().equals(Server.Builder.class.getName())));
        }
        return servers.size() == 1;
    }

    /** Ends the app. Returns why that takes the end of the JVM, if it does. */
    Optional<String> end() {
        ended = true;
        try {
            servers.forEach(Runnable::run);
            // An interrupt closes file channels, a database's too, so a main that is at work gets time to finish.
            if (waitsInRun || servers.isEmpty()) {
                main.join(waitsInRun ? CLEAN_UP_MILLIS : GRACE_MILLIS);
            }
            Optional<String> hook = loader.classWithHook();
            if (hook.isPresent()) {
                return Optional.of(
                        hook.get() + " adds a shutdown hook. To avoid this, clean up after Server.run returns.");
            }
            main.interrupt();
            main.join(GRACE_MILLIS);
            return new Leftovers(loader).clear();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    private void run(MainMethod method, List<String> arguments) throws StartFailure {
        try {
            method.invoke(arguments);
        } catch (ReflectiveOperationException | LinkageError e) {
            Throwable thrown = e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
            if (!ended) {
                throw StartFailure.thrownByMain(thrown, loader);
            } else if (!(thrown instanceof InterruptedException || thrown.getCause() instanceof InterruptedException)) {
                main.getUncaughtExceptionHandler().uncaughtException(main, thrown);
            }
        }
        if (servers.isEmpty()) {
            throw new StartFailure(
                    "no-server",
                    "The main method of " + method.owner().getName() + " returned without starting a server",
                    "Call Server.run(AppRouter.create()) in it, or name another class with -Dtreeroute.mainClass.");
        }
    }
}
