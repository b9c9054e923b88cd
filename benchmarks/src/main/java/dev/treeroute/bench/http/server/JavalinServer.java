package dev.treeroute.bench.http.server;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.List;

/** Javalin with its defaults. It tries routes in turn, so those under load stand in the middle of the table. */
public final class JavalinServer {
    private JavalinServer() {}

    public static void main(String[] args) throws IOException {
        Site.Filler[] fillers = Site.fillers(args[0]);
        Javalin app = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            for (int i = 0; i < fillers.length; i++) {
                if (i == fillers.length / 2) {
                    addLoaded(config.routes);
                }
                config.routes.addHttpHandler(
                        HandlerType.findOrCreate(fillers[i].method()),
                        fillers[i].path(),
                        context -> context.result("route "
                                + String.join(" ", context.pathParamMap().values())));
            }
        });
        Site.announce(app.start(Site.HOST, 0).port());
    }

    private static void addLoaded(RoutesConfig routes) {
        for (String header : Site.FILTER_HEADERS) {
            routes.before(Site.FILTERED + "/*", context -> context.header(header, "passed"));
        }
        for (String prefix : List.of(Site.BARE, Site.FILTERED)) {
            routes.get(prefix + "/text/{name}", context -> context.result("Hello, " + context.pathParam("name")));
            routes.get(prefix + "/json/{name}", context -> context.json(User.named(context.pathParam("name"))));
        }
    }
}
