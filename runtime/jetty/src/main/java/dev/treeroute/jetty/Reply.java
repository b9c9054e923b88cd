package dev.treeroute.jetty;

import dev.treeroute.Endpoint;
import dev.treeroute.EventSink;
import dev.treeroute.HttpException;
import dev.treeroute.HttpMethod;
import dev.treeroute.HttpVersion;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request.Handler.AbortException;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Takes one request from the call of the endpoint to the last byte of its response, and is told when that has gone. */
final class Reply implements Callback {
    private final org.eclipse.jetty.server.Request source;
    private final org.eclipse.jetty.server.Response target;
    private final PatientSink client;
    private final Callback done;
    private final Traffic traffic;
    private final JettyExchange exchange;
    private @Nullable EventSink events;

    /** The response, once its headers are known to be fit to send. */
    private @Nullable Response unsent;

    private boolean clientIsSending;
    private long headerBytes;

    Reply(
            org.eclipse.jetty.server.Request source,
            org.eclipse.jetty.server.Response target,
            Callback done,
            Traffic traffic) {
        this.source = source;
        this.target = target;
        this.done = done;
        this.traffic = traffic;
        client = new PatientSink(source, target);
        exchange = new JettyExchange(source);
    }

    void answerWith(Endpoint app) {
        Request request = exchange.request();
        traffic.begin();
        try {
            send(request, exchange.respond(app, request));
        } catch (Throwable e) {
            release();
            recover(request, e);
        }
    }

    private void send(Request request, Response response) throws IOException {
        ServerExchange.Content payload = ServerExchange.contentOf(response);
        byte[] bytes = payload.bytes();
        setHead(response);
        unsent = response;
        if (bytes == null || bytes.length > ResponseBody.MAX_WRITE) {
            stream(payload);
            return;
        }
        release();
        if (clientIsSending) {
            closeAfterwards();
        }
        if (bytes.length == 0 && hasUnknownLength(request, response)) {
            // Given the headers and the end in one write, Jetty would add "Content-Length: 0".
            client.write(false, BufferUtil.EMPTY_BUFFER, this);
        } else {
            client.write(true, ByteBuffer.wrap(bytes), this);
        }
    }

    private static boolean hasUnknownLength(Request request, Response response) {
        return response.status() == 304
                || (request.method().equals(HttpMethod.HEAD)
                        && !response.headers().has("Content-Length"));
    }

    private void setHead(Response response) {
        target.setStatus(response.status());
        HttpFields.Mutable fields = target.getHeaders();
        headerBytes = 0;
        response.headers().forEach((name, value) -> {
            headerBytes += name.length() + value.length() + Protocols.BYTES_PER_HTTP2_FIELD;
            if (name.equalsIgnoreCase("Date")) {
                fields.put(HttpHeader.DATE, value);
            } else if (name.equalsIgnoreCase("Content-Length")) {
                fields.put(HttpHeader.CONTENT_LENGTH, Long.parseUnsignedLong(value));
            } else if (!name.equalsIgnoreCase("Transfer-Encoding")) {
                fields.add(name, value);
            }
        });
        // Jetty would answer 500 without logging why, or drop the whole HTTP/2 connection.
        if (headerBytes > Protocols.MAX_RESPONSE_HEADER_BYTES) {
            throw new IllegalStateException("The response's headers are over the limit of "
                    + Protocols.MAX_RESPONSE_HEADER_BYTES + " bytes. Send the data in the body.");
        }
    }

    private void stream(ServerExchange.Content payload) throws IOException {
        HttpFields.Mutable fields = target.getHeaders();
        if (payload.length() >= 0) {
            fields.put(HttpHeader.CONTENT_LENGTH, payload.length());
        }
        long length = fields.getLongField(HttpHeader.CONTENT_LENGTH);
        if (length < 0 && exchange.version() == HttpVersion.HTTP_1_1) {
            // Also on a connection that will close, where a body that broke off would otherwise look whole.
            fields.put(HttpHeader.TRANSFER_ENCODING, "chunked");
        }
        // The response may be reading the request's body, so that cannot be discarded yet.
        if (exchange.hasUnreadBody() || payload.isEventStream()) {
            closeAfterwards();
        }
        ResponseBody out = new ResponseBody(client, length);
        try {
            payload.writeTo(out, this::watch);
            release();
            out.finish();
        } catch (IOException | RuntimeException e) {
            // A stop interrupts the event streams that do not end when asked to, which is no failure.
            if (!out.clientLeft() && !(events != null && traffic.isDraining())) {
                throw e;
            }
            release();
            abort();
            return;
        }
        succeeded();
    }

    private void watch(EventSink sink) {
        events = sink;
        traffic.opened(sink);
        source.addFailureListener(failure -> sink.close());
        if (!exchange.isMultiplexed() && !exchange.hasUnreadBody()) {
            HangUpWatcher.watch(source, sink::close);
        }
    }

    /** The body could not be produced. The client gets an error if nothing has been sent, else a broken connection. */
    private void recover(Request request, Throwable failure) {
        HttpException refusal = refusalIn(failure);
        Throwable cause = refusal != null ? refusal : failure;
        Response problem = ServerExchange.failure(request, cause, unsent);
        if (target.isCommitted()) {
            abort();
            return;
        }
        target.reset();
        setHead(problem);
        closeAfterwards();
        client.write(true, ByteBuffer.wrap(problem.bytes()), this);
    }

    private static @Nullable HttpException refusalIn(Throwable failure) {
        Throwable candidate = failure instanceof IOException ? failure.getCause() : failure;
        return candidate instanceof HttpException refusal ? refusal : null;
    }

    private void release() {
        if (events != null) {
            traffic.closed(events);
        }
        exchange.close();
        clientIsSending = !exchange.discardBody();
    }

    private void closeAfterwards() {
        if (!exchange.isMultiplexed()) {
            target.getHeaders().put(HttpFields.CONNECTION_CLOSE);
        }
    }

    private void abort() {
        failed(new AbortException(new EofException()));
    }

    @Override
    public void succeeded() {
        try {
            if (!clientIsSending) {
                done.succeeded();
            } else if (exchange.isMultiplexed()) {
                StreamDrain.linger(source, done);
            } else {
                HangUpWatcher.linger(source, done);
            }
        } finally {
            traffic.end();
        }
    }

    @Override
    public void failed(Throwable failure) {
        try {
            done.failed(failure);
        } finally {
            traffic.end();
        }
    }

    @Override
    public InvocationType getInvocationType() {
        return done.getInvocationType();
    }
}
