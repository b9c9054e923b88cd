package dev.treeroute.servlet;

import dev.treeroute.Endpoint;
import jakarta.servlet.ServletContext;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.websocket.server.WsSci;

/** Tomcat on a free loopback port, set up as docs/servlet.md advises. */
final class EmbeddedTomcat implements AutoCloseable {
    private final Tomcat tomcat = new Tomcat();
    private final Connector connector = new Connector();

    EmbeddedTomcat(Path folder, String contextPath, Consumer<ServletContext> registration) throws LifecycleException {
        // Tomcat remembers the first instance's folder in these, and would create it again after its deletion.
        System.clearProperty("catalina.home");
        System.clearProperty("catalina.base");
        tomcat.setBaseDir(folder.toString());
        connector.setPort(0);
        connector.setProperty("address", "127.0.0.1");
        connector.setEncodedSolidusHandling("passthrough");
        connector.setEncodedReverseSolidusHandling("passthrough");
        tomcat.setConnector(connector);
        StandardContext context = (StandardContext) tomcat.addContext(contextPath, null);
        // These leak checks warn unless the JDK's internals are opened to them.
        context.setClearReferencesThreadLocals(false);
        context.setClearReferencesRmiTargets(false);
        context.setUnloadDelay(100);
        context.addServletContainerInitializer(new WsSci(), null);
        context.addServletContainerInitializer((classes, servlets) -> registration.accept(servlets), null);
        tomcat.start();
    }

    EmbeddedTomcat(Path folder, String contextPath, String mapping, Endpoint app) throws LifecycleException {
        this(folder, contextPath, servlets -> {
            var servlet = servlets.addServlet("app", new EndpointServlet(app));
            servlet.setAsyncSupported(true);
            servlet.addMapping(mapping);
        });
    }

    URI uri() {
        return URI.create("http://127.0.0.1:" + connector.getLocalPort());
    }

    @Override
    public void close() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }
}
