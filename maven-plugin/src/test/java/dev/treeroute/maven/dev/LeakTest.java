package dev.treeroute.maven.dev;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reloads an app that has a database, writes JSON and has threads, in one JVM. */
class LeakTest {
    private static final String MAIN = """
            var loaders = (java.util.List<Object>) System.getProperties()
                    .computeIfAbsent("loaders", key -> new java.util.concurrent.CopyOnWriteArrayList<>());
            loaders.add(new java.lang.ref.WeakReference<>(Main.class.getClassLoader()));

            var scheduler = java.util.concurrent.Executors.newScheduledThreadPool(1);
            scheduler.scheduleAtFixedRate(() -> {}, 0, 1, java.util.concurrent.TimeUnit.HOURS);
            var pool = java.util.concurrent.Executors.newFixedThreadPool(1, task -> new Thread(task, "own-pool"));
            pool.execute(() -> {});
            var timer = new java.util.Timer("own-timer");
            new Thread(() -> { try { Thread.sleep(3_600_000); } catch (InterruptedException e) {} }, "own-thread").start();

            try (var database = java.sql.DriverManager.getConnection("jdbc:h2:./data/test")) {
                database.createStatement().execute("create table if not exists runs (n int)");
                database.createStatement().execute("insert into runs values (1)");
                shared = database;
                Server.run(AppRouter.create());
            } finally {
                scheduler.shutdown();
                pool.shutdown();
                timer.cancel();
            }""";
    private static final String RUNS = """
            package runs;
            public class Handler {
                public record Runs(int edit, int rows) {}
                public static Runs get() throws Exception {
                    var rows = ((java.sql.Connection) demo.Main.shared).createStatement().executeQuery("select count(*) from runs");
                    rows.next();
                    return new Runs(%d, rows.getInt(1));
                }
            }""";
    private static final String LOADERS = """
            package loaders;
            public class Handler {
                public static String get() {
                    System.gc();
                    var all = (java.util.List<java.lang.ref.Reference<ClassLoader>>) System.getProperties().get("loaders");
                    return all.stream().map(each -> each.get()).filter(each -> each != null).map(ClassLoader::getName).toList().toString();
                }
            }""";
    private static final String THREADS = """
            String.join("\\n", Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList())""";

    @Test
    void aFewReloadsLeaveNothingBehind(@TempDir Path folder) throws Exception {
        reload(folder, 5);
    }

    @Test
    @Tag("slow")
    void aHundredReloadsLeaveNothingBehind(@TempDir Path folder) throws Exception {
        reload(folder, 100);
    }

    private static void reload(Path folder, int times) throws Exception {
        try (DevApp app = new DevApp(folder)) {
            DevClient client = app.client;
            app.main(MAIN);
            app.write("src/main/app/runs/Handler.java", RUNS.formatted(0));
            app.write("src/main/app/loaders/Handler.java", LOADERS);
            app.route("threads", THREADS);
            app.start();
            client.expect("/runs", 200, "{\"edit\":0,\"rows\":1}");
            int ownThreads = Thread.activeCount();
            long ownHeap = heap();

            String answer = "";
            for (int edit = 1; edit <= times; edit++) {
                app.write("src/main/app/runs/Handler.java", RUNS.formatted(edit));
                answer = client.expect("/runs", 200, "\"edit\":" + edit + ",");
            }

            long runs = app.log()
                            .lines()
                            .filter(line -> line.contains("Reloaded in"))
                            .count()
                    + 1;
            assertThat(runs).isGreaterThan(times);
            assertThat(answer).as("every run's row has survived").contains("\"rows\":" + runs + "}");
            // H2 keeps an exception in a static field, whose stack holds the main class of the run that loaded H2.
            client.until(
                    "old class loaders have been collected",
                    () -> client.get("/loaders").body().matches("\\[(reload-1, )?reload-" + runs + "]"));
            client.until("timers have ended", () -> count(threads(client), "own-timer") == 1);
            List<String> threads = threads(client);
            for (String name : List.of("main", "own-pool", "own-thread", "pool-.*", "MVStore.*")) {
                assertThat(count(threads, name))
                        .as(name + " in " + threads)
                        .isBetween(1L, name.equals("main") ? 2L : 1L);
            }
            assertThat(threads).hasSizeLessThan(40);
            assertThat(app.log()).doesNotContain("Restarting", "[ERROR]", "Exception");
            assertThat(Thread.activeCount()).as("threads on Maven's side").isLessThan(ownThreads + 8);
            assertThat(heap() - ownHeap).as("bytes kept on Maven's side").isLessThan(40_000_000);
        }
    }

    private static List<String> threads(DevClient client) throws Exception {
        return client.get("/threads").body().lines().toList();
    }

    private static long count(List<String> threads, String pattern) {
        return threads.stream().filter(name -> name.matches(pattern)).count();
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
