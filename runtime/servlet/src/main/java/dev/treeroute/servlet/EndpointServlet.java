package dev.treeroute.servlet;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * A servlet that passes every request to an {@link Endpoint}. Register an instance, or extend it where the container
 * needs a constructor without parameters.
 *
 * <pre>
 * context.addServlet("app", new EndpointServlet(AppRouter.create())).addMapping("/*");
 * </pre>
 *
 * <p>The context path, and the prefix of a mapping such as {@code /api/*}, are the request's {@code basePath()}. Routes
 * match what follows it.
 */
public class EndpointServlet extends HttpServlet {
    private static final long serialVersionUID = 1;

    private final transient Endpoint app;
    private transient volatile LongLived longLived = new LongLived();

    /** A servlet for that endpoint. */
    public EndpointServlet(Endpoint app) {
        this.app = requireNonNull(app, "app");
    }

    @Override
    protected final void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        new Reply(request, response, longLived).answerWith(app);
    }

    /** Ends the event streams and WebSockets that are still open. An override must call it. */
    @Override
    public void destroy() {
        // A container may start the same instance again.
        LongLived ending = longLived;
        longLived = new LongLived();
        ending.end();
    }
}
