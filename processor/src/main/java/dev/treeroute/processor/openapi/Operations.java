package dev.treeroute.processor.openapi;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.Route;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes one method of one path. Routes that only their expressions tell apart have to share it. */
final class Operations {
    private static final Pattern PREFIX = Pattern.compile("(?i)api|rest|v\\d+(\\.\\d+)*");

    private final Sources sources;
    private final Schemas schemas;
    private final Parameters parameters;
    private final RequestBodies bodies;
    private final Set<String> ids = new HashSet<>();
    private final Set<String> tags = new TreeSet<>();
    private final Security security;

    Operations(Sources sources, Schemas schemas, ClassSchemas classes, Security security) {
        this.security = security;
        this.sources = sources;
        this.schemas = schemas;
        parameters = new Parameters(sources, security);
        bodies = new RequestBodies(schemas, classes, parameters);
    }

    /** The different texts that are not empty, as paragraphs of CommonMark. */
    static String paragraphs(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty()).distinct().collect(Collectors.joining("\n\n"));
    }

    Json of(String method, List<PathTemplate> templates, List<String> names) {
        List<Route> routes =
                templates.stream().map(PathTemplate::route).distinct().toList();
        Json operation = Json.of("operationId", id(method, templates.get(0).words(names)))
                .withAny(
                        "tags",
                        routes.stream()
                                .flatMap(route -> tagOf(route).stream())
                                .distinct()
                                .toList())
                .with(routes.size() == 1 ? prose(routes.get(0)) : sharedProse(routes))
                .withAny("parameters", parameters.of(templates, names))
                .withAny("requestBody", bodies.of(routes))
                .with("responses", Responses.of(routes, method, sources, schemas, security))
                .withAny("security", security.of(routes));
        return routes.stream().allMatch(this::isDeprecated) ? operation.with("deprecated", true) : operation;
    }

    /** The tags that were given, in order. */
    List<Json> tags() {
        return tags.stream().map(name -> Json.of("name", name)).toList();
    }

    /** The first literal of the path that is more than a prefix, as {@code api} and {@code v1} are. */
    private Optional<String> tagOf(Route route) {
        Optional<String> tag = route.pattern().segments().stream()
                .flatMap(segment ->
                        segment instanceof Segment.Literal literal ? Stream.of(literal.text()) : Stream.empty())
                .filter(text -> !PREFIX.matcher(text).matches())
                .findFirst();
        tag.ifPresent(tags::add);
        return tag;
    }

    private String id(String method, String words) {
        String wanted = Names.camelCase(method.toLowerCase(Locale.ROOT)) + words;
        String id = wanted;
        for (int n = 2; !ids.add(id); n++) {
            id = wanted + "_" + n;
        }
        return id;
    }

    private Json prose(Route route) {
        Javadoc javadoc = javadocOf(route);
        String deprecation = javadoc.tag("deprecated");
        return Json.EMPTY
                .withAny("summary", javadoc.summary())
                .withAny(
                        "description",
                        paragraphs(Stream.of(
                                javadoc.details(),
                                deprecation.isEmpty() ? "" : "Deprecated: " + deprecation,
                                route.mount()
                                        ? "Mounted: the handler decides which paths and methods it serves."
                                        : "")));
    }

    private Json sharedProse(List<Route> routes) {
        Stream<String> each = routes.stream()
                .map(route ->
                        (Markup.code(route.toString()) + " " + javadocOf(route).description()).strip());
        return Json.of(
                "description",
                paragraphs(Stream.concat(Stream.of("The path decides which of these routes answers."), each)));
    }

    /** The method's; or the class's, if a bare {@code handle} is what the class is for. */
    private Javadoc javadocOf(Route route) {
        Javadoc own = sources.javadoc(route.handler().method());
        return own.main().isEmpty() && route.handler().name().equals("handle")
                ? new Javadoc(sources.javadoc(route.handler().owner().type()).main(), own.tags())
                : own;
    }

    private boolean isDeprecated(Route route) {
        return Annotations.named(route.handler().method(), "Deprecated")
                || Annotations.named(route.handler().owner().type(), "Deprecated")
                || javadocOf(route).tags().containsKey("deprecated");
    }
}
