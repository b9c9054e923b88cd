package dev.treeroute.jetty;

import dev.treeroute.internal.io.Log;
import dev.treeroute.internal.io.Slf4jLogger;
import dev.treeroute.jetty.internal.FallbackLogProvider;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives Jetty somewhere to log when the app has no SLF4J back end, in place of SLF4J's three lines of complaint,
 * and keeps an unconfigured one quiet. */
final class JettyLogging {
    private static final String PROVIDER = "slf4j.provider";
    private static final String VERBOSITY = "slf4j.internal.verbosity";

    private static boolean prepared;

    private JettyLogging() {}

    /** Must run before any Jetty class is initialised, since those bind SLF4J for good. */
    static synchronized void prepare() {
        if (prepared) {
            return;
        }
        prepared = true;
        if (!canUseFallback()) {
            quietenLogback();
            return;
        }
        boolean quieten = System.getProperty(VERBOSITY) == null;
        System.setProperty(PROVIDER, "dev.treeroute.jetty.internal.FallbackLogProvider");
        if (quieten) {
            System.setProperty(VERBOSITY, "WARN");
        }
        try {
            LoggerFactory.getILoggerFactory();
        } finally {
            System.clearProperty(PROVIDER);
            if (quieten) {
                System.clearProperty(VERBOSITY);
            }
        }
    }

    private static boolean canUseFallback() {
        ClassLoader loader = LoggerFactory.class.getClassLoader();
        return loader != null && loader == JettyLogging.class.getClassLoader() && !Slf4jLogger.hasBackEnd(loader);
    }

    /** Without a configuration, logback prints everything from DEBUG up. */
    private static void quietenLogback() {
        Logger jetty = LoggerFactory.getLogger("org.eclipse.jetty");
        ClassLoader loader = jetty.getClass().getClassLoader();
        if (!jetty.getClass().getName().startsWith("ch.qos.logback.")
                || !jetty.isDebugEnabled()
                || System.getProperty("logback.configurationFile") != null
                || Stream.of(
                                "logback.xml",
                                "logback-test.xml",
                                "META-INF/services/ch.qos.logback.classic.spi.Configurator")
                        .anyMatch(name -> loader.getResource(name) != null)) {
            return;
        }
        try {
            if (jetty.getClass().getMethod("getLevel").invoke(jetty) == null) {
                setLevel("org.eclipse.jetty", "WARN");
                for (String name : FallbackLogProvider.WARNING_OF_CLIENTS) {
                    setLevel(name, "ERROR");
                }
            }
        } catch (ReflectiveOperationException e) {
            Log.warn("Jetty's log could not be turned down. Set org.eclipse.jetty to WARN in logback.xml.", e);
        }
    }

    private static void setLevel(String name, String level) throws ReflectiveOperationException {
        Logger logger = LoggerFactory.getLogger(name);
        Class<?> type = logger.getClass().getMethod("getLevel").getReturnType();
        logger.getClass()
                .getMethod("setLevel", type)
                .invoke(logger, type.getField(level).get(null));
    }
}
