package dev.treeroute.jetty;

import dev.treeroute.Endpoint;
import dev.treeroute.internal.http.HttpSyntax;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Passes each of Jetty's requests to the endpoint. With non-blocking routes, Jetty calls it on its I/O threads. */
final class EndpointHandler extends Handler.Abstract {
    private final Resources shared;
    private volatile Endpoint app;

    EndpointHandler(Endpoint app, Resources shared, boolean nonBlocking) {
        super(nonBlocking ? InvocationType.NON_BLOCKING : InvocationType.BLOCKING);
        this.app = app;
        this.shared = shared;
    }

    void serve(Endpoint replacement) {
        app = replacement;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String path = JettyExchange.asSent(request, request.getHttpURI().getPath());
        if ("*".equals(path) && request.getMethod().equals("OPTIONS")) {
            // It asks about the server, and names no route.
            response.setStatus(204);
            callback.succeeded();
            return true;
        }
        // Jetty puts U+FFFD for raw bytes that are not UTF-8, which would make different paths equal.
        if (path == null
                || !path.startsWith("/")
                || path.indexOf(0xFFFD) >= 0
                || !HttpSyntax.isToken(request.getMethod())
                || request.getMethod().equals("CONNECT")) {
            Response.writeError(request, response, callback, 400);
            return true;
        }

        new Reply(request, path, response, callback, shared)
                .answerWith(app, getInvocationType() == InvocationType.BLOCKING);
        return true;
    }
}
