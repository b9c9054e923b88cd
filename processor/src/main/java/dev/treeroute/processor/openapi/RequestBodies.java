package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Describes what {@code @Body} takes. */
final class RequestBodies {
    private static final Json OBJECT = Json.of("type", "object");

    private final Schemas schemas;
    private final ClassSchemas classes;
    private final Parameters parameters;

    RequestBodies(Schemas schemas, ClassSchemas classes, Parameters parameters) {
        this.schemas = schemas;
        this.classes = classes;
        this.parameters = parameters;
    }

    static Optional<Argument> argumentOf(Route route) {
        return route.handler().arguments().stream()
                .filter(argument -> argument.origin() == Argument.Origin.BODY)
                .findFirst();
    }

    /** The body of routes that share an operation; empty if none declares one. */
    Json of(List<Route> routes) {
        Content content = new Content();
        List<String> descriptions = new ArrayList<>();
        boolean required = true;
        for (Route route : routes) {
            Argument body = argumentOf(route).orElse(null);
            required &= body != null && body.arity() == Argument.Arity.ONE;
            if (body != null) {
                add(JavaType.of(body.valueType()), content);
                descriptions.add(parameters.documentation(body, route.handler()));
            }
        }
        return descriptions.isEmpty()
                ? Json.EMPTY
                : Json.EMPTY
                        .withAny("description", Operations.paragraphs(descriptions.stream()))
                        .with("required", required)
                        .with("content", content.toJson());
    }

    private void add(JavaType type, Content content) {
        switch (type.isArrayOf("byte") ? "java.io.InputStream" : type.name()) {
            case "java.lang.String" -> content.add(Content.TEXT, Scalars.STRING);
            case "java.io.InputStream", "dev.treeroute.Blob" -> {
                content.add(Content.BYTES, Scalars.BINARY);
                content.add(Content.ANY, Json.EMPTY);
            }
            case "java.lang.Object" -> {
                content.add(Content.JSON, Json.EMPTY);
                content.add(Content.ANY, Json.EMPTY);
            }
            case "dev.treeroute.FormData" -> {
                content.add(Content.MULTIPART, OBJECT);
                content.add(Content.FORM, OBJECT);
            }
            case "dev.treeroute.UrlSearchParams" -> content.add(Content.FORM, OBJECT);
            default -> bound(type).forEach(media -> content.add(media, schemas.ofValue(type, Direction.IN)));
        }
    }

    /** OpenAPI has no way to spell nested names, so a form is offered for flat types; only a multipart one holds a file. */
    private List<String> bound(JavaType type) {
        List<JavaType> fields = classes.formFields(type).orElse(null);
        if (fields == null) {
            return List.of(Content.JSON);
        }
        List<JavaType> values = fields.stream().map(RequestBodies::single).toList();
        if (values.stream().anyMatch(Schemas::isFile)) {
            return List.of(Content.MULTIPART);
        }
        return values.stream().allMatch(value -> Scalars.asJson(value).isPresent() || value.is("java.lang.Enum"))
                ? List.of(Content.JSON, Content.FORM, Content.MULTIPART)
                : List.of(Content.JSON);
    }

    private static JavaType single(JavaType field) {
        JavaType present = Schemas.optionalContent(field).orElse(field);
        return Scalars.asJson(present).isPresent()
                ? present
                : Schemas.items(present).orElse(present);
    }
}
