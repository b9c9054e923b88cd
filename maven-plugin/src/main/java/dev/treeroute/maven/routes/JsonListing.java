package dev.treeroute.maven.routes;

import dev.treeroute.maven.routes.ListedRoute.Code;
import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/** Routes and explanations for other programs. Members may be added; any other change takes a new format number. */
public final class JsonListing {
    private static final int FORMAT = 1;

    private JsonListing() {}

    public static String of(RouteIndex index) {
        ObjectNode root = Json.object().put("format", FORMAT);
        root.putArray("routes")
                .addAll(index.routes().stream().map(JsonListing::node).toList());
        root.putArray("sealed")
                .addAll(index.seals().stream().map(JsonListing::node).toList());
        return Json.text(root);
    }

    public static String of(Explanation explanation) {
        ObjectNode root = Json.object()
                .put("format", FORMAT)
                .put("method", explanation.method())
                .put("path", explanation.path())
                .put(
                        "outcome",
                        explanation.outcome().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        root.set("route", explanation.route() == null ? root.nullNode() : node(explanation.route()));
        root.putPOJO("parameters", explanation.values());
        root.putArray("middleware")
                .addAll(explanation.middleware().stream().map(JsonListing::node).toList());
        root.set("notFound", explanation.notFound() == null ? root.nullNode() : node(explanation.notFound()));
        root.putPOJO("allow", explanation.allow());
        root.set("sealed", explanation.seal() == null ? root.nullNode() : node(explanation.seal()));
        root.putArray("outranked")
                .addAll(explanation.outranked().stream().map(JsonListing::node).toList());
        return Json.text(root);
    }

    private static ObjectNode node(ListedRoute route) {
        ObjectNode node = Json.object()
                .put("method", route.method())
                .put("pattern", route.pattern().toString())
                .putPOJO("expressions", route.expressions());
        node.putArray("middleware")
                .addAll(route.middleware().stream().map(JsonListing::node).toList());
        return node.set("handler", node(route.handler()));
    }

    private static ObjectNode node(SealedFolder seal) {
        return Json.object().put("pattern", seal.pattern().toString()).put("folder", seal.folder());
    }

    private static ObjectNode node(Code code) {
        ObjectNode node = Json.object().put("class", code.className()).put("source", code.source());
        if (code.line() > 0) {
            node.put("line", code.line());
        }
        if (code.use() != null) {
            node.put("use", true);
        }
        return code.parameter() == null ? node : node.put("parameter", code.parameter());
    }
}
