package dev.treeroute;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.http.Origins;
import dev.treeroute.internal.io.Log;
import java.util.List;

/** Decides whether a request may become a WebSocket. The server does the rest of the handshake. */
final class SocketHandshake {
    private SocketHandshake() {}

    static Response answer(Request request, WebSocket socket) {
        if (!request.method().equals(HttpMethod.GET)
                || request.version() != HttpVersion.HTTP_1_1
                || !has(request, "Upgrade", "websocket")
                || !has(request, "Connection", "upgrade")
                || !has(request, "Sec-WebSocket-Version", "13")) {
            Response refusal = Response.problem(
                            426,
                            "This is a WebSocket. Connect with a WebSocket client. A proxy has to use HTTP/1.1"
                                    + " and pass on the headers Upgrade and Connection.")
                    .withHeader("Sec-WebSocket-Version", "13");
            return request.version() == HttpVersion.HTTP_1_1 ? refusal.withHeader("Upgrade", "websocket") : refusal;
        }
        if (!request.header("Sec-WebSocket-Key").orElse("").matches("[A-Za-z0-9+/]{22}==")
                || request.payload.length() != 0) {
            return Response.problem(
                    400, "A WebSocket handshake has a Sec-WebSocket-Key of 16 bytes in Base64, and no body.");
        }
        // Browsers send the user's cookies with a handshake from any page, and ask nobody first.
        String origin = request.header("Origin").orElse(null);
        if (origin != null
                && !Origins.isOwn(origin, request.header("Host").orElse(""), request.isSecure())
                && !socket.otherOrigins.test(origin)) {
            Log.warnSeldom(
                    "Refusing a WebSocket whose Origin is not its Host. For another site's pages, use withOrigins."
                            + " Behind a proxy, have that pass on Host.");
            return Response.problem(403, "Pages of this origin may not open this WebSocket.");
        }
        List<String> offered = HttpSyntax.items(request.headers().getAll("Sec-WebSocket-Protocol"));
        String protocol =
                socket.protocols.stream().filter(offered::contains).findFirst().orElse(null);
        if (protocol == null && !offered.isEmpty() && !socket.protocols.isEmpty()) {
            return Response.problem(400, "Offer one of the subprotocols " + String.join(", ", socket.protocols) + ".");
        }
        return Response.upgrading(
                Payload.socket(new OpenSocket(socket, protocol, request.toString(), request.settings)));
    }

    private static boolean has(Request request, String header, String item) {
        return HttpSyntax.items(request.headers().getAll(header)).stream().anyMatch(item::equalsIgnoreCase);
    }
}
