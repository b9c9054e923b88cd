package dev.treeroute.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects what Treeroute, Jetty and Tomcat log at WARNING and above, and fails a test that does not take it. */
public final class Warnings implements AfterEachCallback {
    private static final BlockingQueue<String> RECORDS = new LinkedBlockingQueue<>();

    static {
        LogManager.getLogManager().reset();
        Logger.getLogger("").addHandler(new Handler() {
            @Override
            public void publish(LogRecord record) {
                if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
                    RECORDS.add(record.getMessage() + " " + record.getThrown());
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    public static List<String> take() {
        List<String> taken = new ArrayList<>();
        RECORDS.drainTo(taken);
        return taken;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(take()).as("warnings in the log").isEmpty();
    }
}
