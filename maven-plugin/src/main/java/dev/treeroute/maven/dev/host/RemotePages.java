package dev.treeroute.maven.dev.host;

import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.maven.dev.host.Wire.Call;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fetches dev mode's pages from Maven's side, for clients on this machine only, since they show source code. */
final class RemotePages {
    private static final String ROOT = "/_treeroute";
    private static final Pattern LOCAL_HOST = Pattern.compile(
            "(?i)(([a-z0-9-]+\\.)*localhost\\.?|127(\\.\\d{1,3}){3}|0\\.0\\.0\\.0|\\[(::|(0:){7})1])(:\\d+)?");

    interface Maven {
        List<String> call(Call call, List<String> arguments) throws IOException;
    }

    private final Maven maven;

    RemotePages(Maven maven) {
        this.maven = maven;
    }

    static boolean owns(Request request) {
        return (request.path() + "/").startsWith(ROOT + "/") && isLocal(request);
    }

    Response page(Request request) {
        if (!List.of("GET", "HEAD").contains(request.method().name())) {
            return Response.problem(405).withHeader("Allow", "GET, HEAD");
        }
        String path = request.path().substring(ROOT.length());
        return fetch(Call.PAGE, path, request.query().get("request").orElse(""));
    }

    Response failure(Request request) {
        return isLocal(request)
                ? fetch(
                        Call.FAILURE_PAGE,
                        request.header("Accept").orElse(""),
                        request.method().name())
                : Response.problem(500);
    }

    /**
     * A tunnel or a proxy connects from loopback on behalf of others, and so does a browser on a site whose name has been
     * pointed at this machine. The headers give both away.
     */
    private static boolean isLocal(Request request) {
        return request.remoteAddress().orElse(null) instanceof InetSocketAddress client
                && client.getAddress() != null
                && client.getAddress().isLoopbackAddress()
                && LOCAL_HOST.matcher(request.header("Host").orElse("")).matches()
                && Stream.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "Via")
                        .noneMatch(name -> request.header(name).isPresent());
    }

    private Response fetch(Call call, String first, String second) {
        String nonce = UUID.randomUUID().toString();
        List<String> answer;
        try {
            answer = maven.call(call, List.of(first, second, nonce));
        } catch (IOException e) {
            return Response.problem(503, "Dev mode is stopping.");
        }
        return Response.of(Integer.parseInt(answer.get(0)))
                .withBody(answer.get(2))
                .withHeader("Content-Type", answer.get(1))
                .withHeader("Cache-Control", "no-store")
                .withHeader("X-Content-Type-Options", "nosniff")
                .withHeader(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'nonce-" + nonce + "'; script-src 'nonce-" + nonce
                                + "'; img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'");
    }
}
