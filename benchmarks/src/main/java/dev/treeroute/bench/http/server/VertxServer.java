package dev.treeroute.bench.http.server;

import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Vert.x Web with a verticle for each core. Its handlers run on the event loop, so unlike the others they may not block. */
public final class VertxServer extends VerticleBase {
    /** A negative port is a free one that all the verticles share. */
    private static final int SHARED_FREE_PORT = -1;

    private final Site.Filler[] fillers;
    private final AtomicInteger port;

    private VertxServer(Site.Filler[] fillers, AtomicInteger port) {
        this.fillers = fillers;
        this.port = port;
    }

    public static void main(String[] args) throws IOException {
        Site.Filler[] fillers = Site.fillers(args[0]);
        AtomicInteger port = new AtomicInteger();
        DeploymentOptions options =
                new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors());
        Vertx.vertx()
                .deployVerticle(() -> new VertxServer(fillers, port), options)
                .await();
        Site.announce(port.get());
    }

    @Override
    public Future<?> start() {
        Router router = Router.router(vertx);
        for (int i = 0; i < fillers.length; i++) {
            if (i == fillers.length / 2) {
                addLoaded(router);
            }
            router.route(HttpMethod.valueOf(fillers[i].method()), fillers[i].path())
                    .handler(context -> context.response()
                            .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain;charset=utf-8")
                            .end("route "
                                    + String.join(" ", context.pathParams().values())));
        }
        return vertx.createHttpServer()
                .requestHandler(router)
                .listen(SHARED_FREE_PORT, Site.HOST)
                .onSuccess(server -> port.set(server.actualPort()));
    }

    private static void addLoaded(Router router) {
        for (String header : Site.FILTER_HEADERS) {
            router.route(Site.FILTERED + "/*").handler(context -> {
                context.response().putHeader(header, "passed");
                context.next();
            });
        }
        for (String prefix : List.of(Site.BARE, Site.FILTERED)) {
            router.get(prefix + "/text/:name")
                    .handler(context -> context.response()
                            .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain;charset=utf-8")
                            .end("Hello, " + context.pathParam("name")));
            router.get(prefix + "/json/:name").handler(context -> context.json(User.named(context.pathParam("name"))));
        }
    }
}
