package dev.treeroute.servlet;

import dev.treeroute.Endpoint;
import dev.treeroute.EventSink;
import dev.treeroute.HttpException;
import dev.treeroute.HttpMethod;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.SocketListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes one request from the call of the endpoint to the last byte of its response. */
final class Reply {
    /** Where a servlet filter has set one of these, ours join it. Any other is replaced. */
    private static final Set<String> SHARED_HEADERS = Set.of("set-cookie", "vary");

    private static final Endpoint AMBIGUOUS_PATH = request ->
            Response.problem(400, "The path is ambiguous. Send it without empty segments, dot segments or parameters.");

    private final HttpServletRequest source;
    private final HttpServletResponse target;
    private final LongLived longLived;
    private @Nullable EventSink events;

    /** The response, once its headers are known to be fit to send. */
    private @Nullable Response unsent;

    Reply(HttpServletRequest source, HttpServletResponse target, LongLived longLived) {
        this.source = source;
        this.target = target;
        this.longLived = longLived;
    }

    void answerWith(Endpoint app) throws IOException {
        ServletExchange exchange = new ServletExchange(source);
        int baseLength = BasePath.length(source);
        Request request = exchange.request(Math.max(0, baseLength));
        try {
            Response response = exchange.respond(baseLength == BasePath.AMBIGUOUS ? AMBIGUOUS_PATH : app, request);
            // Tomcat answers by itself once a read of the body has failed.
            if (!target.isCommitted()) {
                send(request, response);
            }
        } catch (Throwable e) {
            recover(request, e);
        } finally {
            if (events != null) {
                longLived.eventStreams.remove(events);
            }
            exchange.end();
        }
    }

    private void send(Request request, Response response) throws IOException {
        ServerExchange.Content payload = ServerExchange.contentOf(response);
        int status = response.status();
        SocketListener socket = status == 101 ? payload.socket() : null;
        if (socket != null) {
            setHead(response, -1);
            upgrade(socket);
            return;
        }
        boolean bodiless = status == 204 || status == 304 || request.method().equals(HttpMethod.HEAD);
        long length = bodiless || payload.length() < 0
                ? response.header("Content-Length").map(Long::parseUnsignedLong).orElse(-1L)
                : payload.length();
        setHead(response, length);
        unsent = response;
        ResponseBody out = new ResponseBody(target.getOutputStream(), bodiless ? -1 : length);
        try (out) {
            byte[] bytes = payload.bytes();
            if (payload.isBroadcast() && source.isAsyncSupported()) {
                Outbox rest = payload.startBroadcast(out, this::register);
                if (rest != null) {
                    PushedBody.start(source.startAsync(), rest, longLived);
                }
            } else if (bytes == null) {
                payload.writeTo(out, this::register);
            } else if (bytes.length > 0) {
                out.write(bytes);
            } else if (length < 0 && status != 204) {
                // Left to end the response in one step, a container may add "Content-Length: 0".
                out.flush();
            }
            out.requireComplete();
        } catch (IOException | RuntimeException e) {
            if (!out.clientLeft()) {
                throw e;
            }
        }
    }

    private void upgrade(SocketListener socket) throws IOException {
        Object container = source.getServletContext().getAttribute("jakarta.websocket.server.ServerContainer");
        if (container == null) {
            throw new IllegalStateException(
                    "The container has no Jakarta WebSocket 2.1 or later. For embedded Tomcat, add"
                            + " tomcat-embed-websocket and its WsSci initializer.");
        }
        ContainerSocket.upgrade(container, source, target, socket, longLived);
    }

    private void setHead(Response response, long length) {
        target.setStatus(response.status());
        Set<String> seen = new HashSet<>(SHARED_HEADERS);
        response.headers().forEach((name, value) -> {
            String key = name.toLowerCase(Locale.ROOT);
            if (key.equals("content-length") || key.equals("transfer-encoding")) {
                return;
            }
            if (seen.add(key)) {
                target.setHeader(name, value);
            } else {
                target.addHeader(name, value);
            }
        });
        if (length >= 0) {
            target.setContentLengthLong(length);
        }
    }

    private void register(EventSink sink) {
        events = sink;
        longLived.eventStreams.add(sink);
    }

    /** The body could not be produced. The client gets an error if nothing has been sent, else a broken connection. */
    private void recover(Request request, Throwable failure) throws IOException {
        Throwable cause = failure instanceof IOException && failure.getCause() instanceof HttpException refusal
                ? refusal
                : failure;
        if (target.isCommitted()) {
            ServerExchange.lateFailure(request, cause);
            // A servlet can break a connection only by throwing. The cause, if it is ours, has been logged.
            IOException abort = new IOException("The response to " + request + " was broken off");
            abort.setStackTrace(new StackTraceElement[0]);
            throw abort;
        }
        target.reset();
        send(request, ServerExchange.failure(request, cause, unsent));
    }
}
