package dev.treeroute.processor.openapi;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.lang.model.type.TypeMirror;

/** Tells which credentials a route asks for, from what the calls of its chain take. */
final class Security {
    private static final Pattern SECRET = Pattern.compile(
            "(?i)(.*[-_.])?(api[-_]?key|(access|auth|id|api|session)?[-_]?token|secret|j?session[-_]?(id)?|sid|jwt|auth)");
    private static final Pattern NOT_SECRET = Pattern.compile("(?i).*(csrf|xsrf|page|next|continuation|idempotency).*");

    private final Sources sources;
    private final Json declared;
    private final Map<String, Json> schemes = new TreeMap<>();

    /** With the schemes of the user's base document. */
    Security(Sources sources, Json declared) {
        this.sources = sources;
        this.declared = declared;
    }

    /** The schemes that were referred to. */
    Json schemes() {
        return Json.from(schemes);
    }

    /** The ways to be let in, of which a client takes one. With an empty one, it needs none. */
    List<Json> of(List<Route> routes) {
        List<Json> ways =
                routes.stream().flatMap(route -> of(route).stream()).distinct().toList();
        return ways.equals(List.of(Json.EMPTY)) ? List.of() : ways;
    }

    /** Each call that reads credentials has to be satisfied, by any one of those that it reads. */
    private List<Json> of(Route route) {
        List<Json> ways = List.of(Json.EMPTY);
        for (Call call : route.calls()) {
            List<Json> own = new ArrayList<>();
            call.inputs()
                    .forEach(input ->
                            schemeOf(input, call, route).ifPresent(name -> own.add(Json.of(name, List.of()))));
            if (!own.isEmpty()) {
                if (!insists(call, route)) {
                    own.add(Json.EMPTY);
                }
                ways = ways.stream()
                        .flatMap(way -> own.stream().map(way::with))
                        .distinct()
                        .toList();
            }
        }
        return ways;
    }

    /** Whether middleware reads credentials, and so may refuse them. */
    boolean isGuarded(Route route) {
        return route.middleware().stream()
                .anyMatch(call -> insists(call, route)
                        && call.inputs().stream()
                                .anyMatch(input -> schemeOf(input, call, route).isPresent()));
    }

    /** Middleware lets in those without credentials if it provides an {@code Optional} that no later one demands. */
    private boolean insists(Call call, Route route) {
        if (call.inputs().stream()
                .anyMatch(input ->
                        input.isRequired() && schemeOf(input, call, route).isPresent())) {
            return true;
        }
        List<Call> chain = route.middleware();
        return chain.contains(call) && demands(chain.subList(chain.indexOf(call), chain.size()));
    }

    private boolean demands(List<Call> chain) {
        TypeMirror provided = chain.get(0).typeOf(Origin.NEXT_WITH).orElse(null);
        TypeMirror inside = provided == null
                ? null
                : JavaTypes.argumentOf(provided, "java.util.Optional").orElse(null);
        if (provided == null || inside == null) {
            return true;
        }
        return chain.stream()
                .skip(1)
                .anyMatch(later -> later.arguments().stream()
                                .anyMatch(each -> each.origin() == Origin.PROVIDED
                                        && JavaTypes.qualified(each.type()).equals(JavaTypes.qualified(provided)))
                        && (later.typeOf(Origin.NEXT_WITH)
                                        .filter(type -> JavaType.of(type).is(JavaTypes.nameOf(inside)))
                                        .isPresent()
                                || declaresRefusal(later)));
    }

    private boolean declaresRefusal(Call call) {
        return sources.javadoc(call.method()).tags().keySet().stream().anyMatch(tag -> tag.matches("throws .* 401"))
                || call.method().getThrownTypes().stream()
                        .flatMap(type -> JavaTypes.element(type).stream())
                        .anyMatch(type -> JavaTypes.statusOn(type) == 401);
    }

    /** The name of the scheme, if an input is a credential and so no parameter. */
    Optional<String> schemeOf(Argument input, Call call, Route route) {
        if (input.origin() == Origin.CREDENTIALS) {
            String scheme = JavaTypes.is(input.valueType(), "dev.treeroute.BearerToken") ? "bearer" : "basic";
            return declaredAs(Json.of("type", "http").with("scheme", scheme))
                    .or(() -> own(scheme, Json.of("type", "http").with("scheme", scheme)));
        } else if (input.origin() != Origin.HEADER
                && input.origin() != Origin.COOKIE
                && input.origin() != Origin.QUERY) {
            return Optional.empty();
        }
        boolean authorization = input.origin() == Origin.HEADER && input.name().equalsIgnoreCase("Authorization");
        String name = authorization ? "Authorization" : input.name();
        String in = input.origin().name().toLowerCase(Locale.ROOT);
        Json key = Json.of("type", "apiKey").with("in", in).with("name", name);
        boolean secret = !call.equals(route.handler())
                && SECRET.matcher(name).matches()
                && !NOT_SECRET.matcher(name).matches();
        return declaredAs(key)
                .or(() -> authorization ? onlyOneInAuthorization() : Optional.empty())
                .or(() -> authorization || secret ? own(name.replaceAll("[^\\w.-]", "_"), key) : Optional.empty());
    }

    private Optional<String> own(String name, Json scheme) {
        Json known = schemes.putIfAbsent(name, scheme);
        return known == null || agrees(known, scheme) ? Optional.of(name) : own(name + "_", scheme);
    }

    private Optional<String> declaredAs(Json scheme) {
        return declared.members().entrySet().stream()
                .filter(each -> each.getValue() instanceof Json written && agrees(written, scheme))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private Optional<String> onlyOneInAuthorization() {
        List<String> names = declared.members().entrySet().stream()
                .filter(each -> each.getValue() instanceof Json written
                        && Objects.toString(written.get("type")).matches("http|oauth2|openIdConnect"))
                .map(Map.Entry::getKey)
                .toList();
        return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
    }

    private static boolean agrees(Json written, Json scheme) {
        return scheme.members().entrySet().stream()
                .allMatch(each ->
                        each.getValue().toString().equalsIgnoreCase(String.valueOf(written.get(each.getKey()))));
    }
}
