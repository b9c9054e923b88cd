package dev.treeroute.processor.openapi;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.processor.bind.Defaults;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/** Describes what routes take from the path, the query, headers and cookies, their middleware included. */
final class Parameters {
    /** OpenAPI ignores a parameter for one of these headers. */
    private static final Set<String> RESERVED = Set.of("accept", "content-type", "authorization");

    /** One route's use of a parameter. */
    private record Use(String name, String in, boolean required, Json schema, String description) {}

    private final Sources sources;

    private final Security security;

    Parameters(Sources sources, Security security) {
        this.security = security;
        this.sources = sources;
    }

    /** Those of routes that share an operation. One is required only if they all require it. */
    List<Json> of(List<PathTemplate> templates, List<String> names) {
        Map<String, List<Use>> uses = new LinkedHashMap<>();
        for (PathTemplate template : templates) {
            usesOf(template, names)
                    .forEach((key, use) -> uses.computeIfAbsent(key, unused -> new ArrayList<>())
                            .add(use));
        }
        List<Json> parameters = new ArrayList<>();
        for (List<Use> alike : uses.values()) {
            Use first = alike.get(0);
            Json parameter = Json.of("name", first.name())
                    .with("in", first.in())
                    .withAny("description", Operations.paragraphs(alike.stream().map(Use::description)))
                    .with("required", alike.stream().filter(Use::required).count() == templates.size())
                    .with(
                            "schema",
                            Schemas.anyOf(alike.stream().map(Use::schema).toList()));
            int slot = first.in().equals("path") ? names.indexOf(first.name()) : -1;
            boolean catchAll = slot >= 0
                    && templates.stream()
                            .anyMatch(template -> template.slots().get(slot).catchAll());
            parameters.add(catchAll ? parameter.with("x-treeroute-catch-all", true) : parameter);
        }
        return parameters;
    }

    private Map<String, Use> usesOf(PathTemplate template, List<String> names) {
        Map<String, Use> uses = new LinkedHashMap<>();
        List<PathTemplate.Slot> slots = template.slots();
        for (int i = 0; i < slots.size(); i++) {
            uses.put("path " + i, inPath(names.get(i), slots.get(i), template.route()));
        }
        for (Call call : template.route().calls()) {
            for (Argument argument : call.inputs()) {
                String name =
                        argument.origin() == Origin.HEADER ? argument.name().toLowerCase(Locale.ROOT) : argument.name();
                boolean listed = switch (argument.origin()) {
                    case HEADER -> !RESERVED.contains(name);
                    case QUERY, COOKIE -> true;
                    default -> false;
                };
                if (listed
                        && security.schemeOf(argument, call, template.route()).isEmpty()) {
                    uses.merge(
                            argument.origin() + " " + name,
                            elsewhere(argument, call),
                            (first, second) -> first.required() && !second.required() ? first : second);
                }
            }
        }
        return uses;
    }

    private Use elsewhere(Argument argument, Call call) {
        boolean many = argument.arity().isMany();
        Json schema = constrained(
                many ? Json.of("type", "array").with("items", schemaOf(argument)) : schemaOf(argument), argument);
        if (argument.defaultText() != null) {
            List<Object> values = Defaults.values(argument, sources.types()).stream()
                    .map(Optional::orElseThrow)
                    .map(value -> value instanceof Enum<?> constant ? constant.name() : value)
                    .toList();
            schema = schema.with("default", many ? values : values.get(0));
        }
        return new Use(
                argument.name(),
                argument.origin().name().toLowerCase(Locale.ROOT),
                argument.isRequired()
                        || (argument.defaultText() == null
                                && schema.get("minItems") instanceof Number least
                                && least.intValue() > 0),
                schema,
                documentation(argument, call));
    }

    private Json constrained(Json schema, Argument argument) {
        return sources.validation().isPresent() ? Keywords.added(schema, argument.parameter()) : schema;
    }

    private Use inPath(String name, PathTemplate.Slot slot, Route route) {
        List<Call> steps = route.paramSteps().stream()
                .filter(step -> step.name().equals(slot.name()))
                .map(Route.ParamStep::call)
                .toList();
        // Only the first to get the value sees the client's text.
        Call reader = steps.isEmpty() ? route.handler() : steps.get(0);
        Json schema = Stream.concat(Stream.of(reader), route.scope().chain().stream())
                .flatMap(call -> reading(call, slot))
                .filter(argument -> !slot.catchAll())
                .map(argument -> constrained(schemaOf(argument), argument))
                .filter(each -> !each.equals(Scalars.STRING))
                .findFirst()
                .orElse(Scalars.STRING);
        List<String> notes = new ArrayList<>();
        Stream.of(route.handler(), reader)
                .flatMap(call -> reading(call, slot).map(argument -> documentation(argument, call)))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .ifPresent(notes::add);
        if (slot.catchAll()) {
            notes.add("One or more segments. The slashes between them are not escaped.");
        }
        Expression expression = slot.expression();
        if (expression != null) {
            String source = expression.source();
            Optional<String> pattern = slot.catchAll() ? EcmaPattern.ofSegments(source) : EcmaPattern.ofValue(source);
            schema = schema.withAny("pattern", pattern.orElse(""));
            if (pattern.isEmpty()) {
                notes.add((slot.catchAll() ? "Each" : "It") + " must match the Java regular expression "
                        + Markup.code(source) + ".");
            }
        }
        return new Use(name, "path", true, schema, Operations.paragraphs(notes.stream()));
    }

    private static Stream<Argument> reading(Call call, PathTemplate.Slot slot) {
        return call.arguments().stream()
                .filter(argument ->
                        argument.origin() == Origin.PATH && argument.name().equals(slot.name()));
    }

    private static Json schemaOf(Argument argument) {
        Argument.Conversion conversion = argument.conversion();
        if (conversion == null) {
            return Scalars.STRING;
        }
        JavaType type = JavaType.of(argument.valueType());
        if (conversion.kind() != Argument.Conversion.Kind.ENUM) {
            return Scalars.asText(type);
        }
        return Scalars.STRING.withAny("enum", Defaults.constants(argument));
    }

    String documentation(Argument argument, Call call) {
        // The component of a query record is described in that record's comment.
        Element parameter = argument.parameter();
        return sources.javadoc(
                        parameter.getKind().isField() ? requireNonNull(parameter.getEnclosingElement()) : call.method())
                .tag("param " + argument.parameter().getSimpleName());
    }
}
