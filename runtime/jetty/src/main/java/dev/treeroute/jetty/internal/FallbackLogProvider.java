package dev.treeroute.jetty.internal;

import java.util.Set;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sends SLF4J's output to {@link System.Logger}. It is not registered as a service, so it never competes with an
 * app's own back end: the server names it only after finding none.
 */
public final class FallbackLogProvider implements SLF4JServiceProvider {
    /** These two warn of each malformed request, which would let any client fill the log. */
    public static final Set<String> WARNING_OF_CLIENTS =
            Set.of("org.eclipse.jetty.http.HttpParser", "org.eclipse.jetty.util.HostPort");

    private final IMarkerFactory markers = new BasicMarkerFactory();
    private final MDCAdapter mdc = new NOPMDCAdapter();

    /** Called by {@link LoggerFactory}. */
    public FallbackLogProvider() {}

    @Override
    public ILoggerFactory getLoggerFactory() {
        return FallbackLogger::new;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return mdc;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {}
}
