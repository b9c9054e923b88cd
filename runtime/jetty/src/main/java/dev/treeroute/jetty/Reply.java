package dev.treeroute.jetty;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Endpoint;
import dev.treeroute.EventSink;
import dev.treeroute.HttpException;
import dev.treeroute.HttpMethod;
import dev.treeroute.HttpVersion;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import dev.treeroute.internal.push.Outbox;
import dev.treeroute.internal.push.SocketListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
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
    private final Resources shared;
    private final Traffic traffic;
    private final ClientWait wait;
    private final Request request;
    private final JettyExchange exchange;
    private final CompletableFuture<@Nullable Void> hungUp = new CompletableFuture<>();
    private volatile @Nullable EventSink events;

    /** The response, once its headers are known to be fit to send. */
    private @Nullable Response unsent;

    private boolean clientIsSending;
    private boolean inBody;
    private long headerBytes;

    Reply(
            org.eclipse.jetty.server.Request source,
            String path,
            org.eclipse.jetty.server.Response target,
            Callback done,
            Resources shared) {
        this.source = source;
        this.target = target;
        this.done = done;
        this.shared = shared;
        traffic = shared.traffic();
        wait = new ClientWait(shared.settings(), shared.workers());
        client = new PatientSink(source, target);
        exchange = new JettyExchange(source, wait);
        request = exchange.request(path);
    }

    /** The second says whether the current thread may wait. If it may not, only a non-blocking route runs on it. */
    void answerWith(Endpoint app, boolean mayBlock) {
        traffic.begin();
        if (exchange.hasBody()) {
            markInBody();
        }
        if (shared.connections().isExcess(source.getConnectionMetaData())) {
            refuse(shared.connections().refusal());
        } else if (!mayBlock && ServerExchange.isNonBlocking(app, request) && exchange.hasArrived()) {
            attempt(() -> sendAtOnce(exchange.respondAtOnce(app, request)));
        } else {
            shared.workers().run(() -> attempt(() -> send(exchange.respond(app, request))), this::refuse, mayBlock);
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private void attempt(Step step) {
        try {
            step.run();
        } catch (Throwable e) {
            refuse(e);
        }
    }

    private void refuse(Throwable failure) {
        release();
        recover(failure);
    }

    private void markInBody() {
        inBody = true;
        Connections.setInBody(source.getConnectionMetaData(), true);
    }

    private void sendAtOnce(Response response) throws IOException {
        if (isStreamed(ServerExchange.contentOf(response))) {
            Thread.interrupted();
            shared.workers().run(() -> attempt(() -> send(response)), this::refuse, false);
        } else {
            send(response);
        }
    }

    private static boolean isStreamed(ServerExchange.Content payload) {
        byte[] bytes = payload.bytes();
        return bytes == null || bytes.length > ResponseBody.MAX_WRITE;
    }

    private void send(Response response) throws IOException {
        // A handler that restores the flag after an interrupt still means its answer to be sent.
        Thread.interrupted();
        ServerExchange.Content payload = ServerExchange.contentOf(response);
        setHead(response);
        unsent = response;
        SocketListener socket = response.status() == 101 ? payload.socket() : null;
        if (socket != null) {
            release();
            JettySocket.upgrade(source, target, this, socket, shared);
            return;
        } else if (isStreamed(payload)) {
            stream(payload);
            return;
        }
        byte[] bytes = requireNonNull(payload.bytes());
        release();
        if (clientIsSending) {
            closeAfterwards();
        }
        if (bytes.length == 0 && hasUnknownLength(response)) {
            // Given the headers and the end in one write, Jetty would add "Content-Length: 0".
            client.write(false, BufferUtil.EMPTY_BUFFER, this);
        } else {
            client.write(true, ByteBuffer.wrap(bytes), this);
        }
    }

    private boolean hasUnknownLength(Response response) {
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
        if (payload.isEventStream() && !payload.isBroadcast()) {
            wait.hold();
        }
        markInBody();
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
        ResponseBody out = new ResponseBody(client, length, wait);
        try {
            if (!payload.isBroadcast()) {
                payload.writeTo(out, this::watch);
            } else if (detach(payload.startBroadcast(out, this::watch))) {
                return;
            }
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
        source.addFailureListener(failure -> hungUp.complete(null));
        if (!exchange.isMultiplexed() && !exchange.hasUnreadBody()) {
            HangUpWatcher.watch(source, () -> hungUp.complete(null));
        }
        var unused = hungUp.thenRun(this::closeEvents);
    }

    private void closeEvents() {
        EventSink sink = events;
        if (sink != null) {
            sink.close();
        }
    }

    /** Leaves the rest of the response to a broadcast, if there is any. The worker and its buffers are then free. */
    private boolean detach(@Nullable Outbox outbox) {
        if (outbox == null) {
            return false;
        }
        release();
        events = null;
        traffic.end();
        outbox.attach(new PushedBody(target, done, outbox));
        shared.pushed().add(outbox);
        var unused = hungUp.thenRun(outbox::abort);
        return true;
    }

    /** The body could not be produced. The client gets an error if nothing has been sent, else a broken connection. */
    private void recover(Throwable failure) {
        HttpException refusal = refusalIn(failure);
        Throwable cause = refusal != null ? refusal : failure;
        if (target.isCommitted()) {
            ServerExchange.lateFailure(request, cause);
            abort();
            return;
        }
        Response problem = ServerExchange.failure(request, cause, unsent);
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
        wait.end();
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
            if (inBody) {
                Connections.setInBody(source.getConnectionMetaData(), false);
            }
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
