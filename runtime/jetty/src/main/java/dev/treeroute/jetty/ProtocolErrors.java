package dev.treeroute.jetty;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Words what Jetty refuses before the endpoint is called as problem JSON. Jetty's own messages name its classes. */
final class ProtocolErrors implements Request.Handler {
    private final int maxHeaderBytes;

    ProtocolErrors(int maxHeaderBytes) {
        this.maxHeaderBytes = maxHeaderBytes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, "application/problem+json");
        Callback written = callback;
        if (request.getConnectionMetaData().getHttpVersion() != HttpVersion.HTTP_2) {
            response.getHeaders().put(HttpFields.CONNECTION_CLOSE);
            written = Callback.from(() -> HangUpWatcher.linger(request, callback), callback::failed);
        }
        String detail = detail(status);
        var problem = detail == null
                ? dev.treeroute.Response.problem(status)
                : dev.treeroute.Response.problem(status, detail);
        response.write(true, ByteBuffer.wrap(problem.bytes()), written);
        return true;
    }

    private @Nullable String detail(int status) {
        return switch (status) {
            case 400 -> "The request is not valid HTTP. Check its method, URL and headers.";
            case 414 -> "The URL is over the limit of " + maxHeaderBytes + " bytes.";
            case 417 -> "The only Expect that is understood is 100-continue.";
            case 426, 505 -> "That version of HTTP is not served here. Use HTTP/1.1.";
            case 431 -> "The URL and headers are over the limit of " + maxHeaderBytes + " bytes.";
            default -> null;
        };
    }
}
