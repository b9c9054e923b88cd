package dev.treeroute.processor.openapi;

import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.Subtypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Collects the responses of one operation, by the steps in which the runtime refines a returned value. */
final class Responses {
    private static final String DEFAULT = "default";

    private final Sources sources;
    private final Schemas schemas;
    private final String method;
    private final Map<String, Content> contents = new TreeMap<>();
    private final Map<String, List<String>> descriptions = new HashMap<>();
    private final Set<String> failures = new TreeSet<>();
    /** Whether some code builds responses of which its signature tells nothing. */
    private boolean open;

    private Responses(Sources sources, Schemas schemas, String method) {
        this.sources = sources;
        this.schemas = schemas;
        this.method = method;
    }

    static Json of(List<Route> routes, String method, Sources sources, Schemas schemas) {
        Responses responses = new Responses(sources, schemas, method);
        routes.forEach(responses::add);
        return responses.toJson();
    }

    private void add(Route route) {
        Call handler = route.handler();
        JavaType result = JavaType.of(handler.result())
                .annotatedBy(handler.method().getReturnType())
                .annotatedBy(handler.method());
        refine(result, sources.javadoc(handler.method()).tag("return"), 0);
        if (Stream.concat(route.paramSteps().stream().map(Route.ParamStep::call), Stream.of(handler))
                .flatMap(call -> call.arguments().stream())
                .anyMatch(Responses::canBeRefused)) {
            fail("400", "A value is missing or malformed.");
        }
        if (RequestBodies.argumentOf(route).isPresent()) {
            fail("413", "The body is over a limit.");
            fail("415", "The body's type, charset or encoding cannot be read.");
        }
        open |= !route.middleware().isEmpty();
        for (Scope scope = route.scope(); scope != null; scope = scope.parent()) {
            open |= scope.errorHandler() != null;
        }
    }

    private static boolean canBeRefused(Argument argument) {
        Argument.Conversion conversion = argument.conversion();
        return argument.origin() == Argument.Origin.BODY
                || (conversion != null
                        && (!conversion.method().equals("toText")
                                || (argument.arity() == Argument.Arity.ONE
                                        && argument.origin() != Argument.Origin.PATH)));
    }

    private void refine(JavaType type, String said, int steps) {
        if (type.name().equals("void") || type.name().equals("java.lang.Void")) {
            respond("204", "No content.");
            return;
        }
        if (type.nullness() == JavaType.Nullness.NULLABLE) {
            respond("204", "No content.");
        }
        Optional<JavaType> present = Schemas.optionalContent(type);
        Optional<JavaType> later = type.as("java.util.concurrent.CompletionStage", "java.util.concurrent.Future");
        if (type.name().equals(JavaType.UNKNOWN.name())
                || type.is("dev.treeroute.Response", "dev.treeroute.Endpoint")
                || steps > 64) {
            open = true;
            respond(DEFAULT, said.isEmpty() ? "The handler chooses the status and the body." : said);
        } else if (present.isPresent()) {
            fail("404", "There is no such thing.");
            refine(present.get(), said, steps + 1);
        } else if (later.isPresent()) {
            refine(later.get().argument(0), said, steps + 1);
        } else if (!type.is("java.lang.Throwable")) {
            addBody(type, respond("200", said.isEmpty() ? "Success." : said));
        }
    }

    private void addBody(JavaType type, Content ok) {
        if (type.is("java.lang.CharSequence")) {
            ok.add(Content.TEXT, Scalars.STRING);
        } else if (type.isArrayOf("byte") || type.is("java.io.InputStream", "dev.treeroute.BodyWriter")) {
            ok.add(Content.BYTES, Scalars.BINARY);
        } else if (type.is("dev.treeroute.EventStream")) {
            ok.add("text/event-stream", Scalars.STRING);
        } else if (type.is("java.nio.file.Path", "java.io.File", "dev.treeroute.Blob")) {
            ok.add(Content.ANY, Json.EMPTY);
            addFileAnswers(!Schemas.isFile(type));
        } else if (type.is("dev.treeroute.FormData")) {
            ok.add(Content.MULTIPART, Json.of("type", "object"));
        } else if (type.is("dev.treeroute.UrlSearchParams")) {
            ok.add(Content.FORM, Json.of("type", "object"));
        } else {
            ok.add(Content.JSON, json(type));
        }
    }

    private void addFileAnswers(boolean onDisk) {
        if (onDisk) {
            fail("404", "There is no such thing.");
        }
        if (onDisk && (method.equals("GET") || method.equals("HEAD"))) {
            respond("304", "Not modified.");
            fail("412", "A precondition does not hold.");
        }
        if (method.equals("GET")) {
            respond("206", "The ranges that were asked for.").add(Content.ANY, Json.EMPTY);
            fail("416", "No range that was asked for exists.");
        }
    }

    private Json json(JavaType type) {
        Optional<JavaType> own = Accessors.toJsonResult(type);
        if (own.isPresent()) {
            return own.get().is("java.lang.CharSequence") ? Json.EMPTY : schemas.of(own.get(), Direction.OUT);
        }
        return Schemas.isClass(type) && hasToJsonBelow(type) ? Json.EMPTY : schemas.ofValue(type, Direction.OUT);
    }

    private static boolean hasToJsonBelow(JavaType type) {
        return Subtypes.of(type).stream()
                .anyMatch(subtype -> Accessors.toJsonResult(subtype).isPresent() || hasToJsonBelow(subtype));
    }

    private Content respond(String status, String description) {
        descriptions.computeIfAbsent(status, key -> new ArrayList<>()).add(description);
        return contents.computeIfAbsent(status, key -> new Content());
    }

    private void fail(String status, String description) {
        failures.add(status);
        respond(status, description).add("application/problem+json", Components.PROBLEM);
    }

    private Json toJson() {
        String otherwise = open ? "A failure, or what middleware or an error handler answers." : "A failure.";
        fail(DEFAULT, contents.containsKey(DEFAULT) ? "" : otherwise);
        Map<String, Json> responses = new TreeMap<>();
        contents.forEach((status, content) -> {
            if (open && failures.contains(status)) {
                content.add(Content.ANY, Json.EMPTY);
            }
            String description = Operations.paragraphs(descriptions.getOrDefault(status, List.of()).stream());
            responses.put(
                    status,
                    Json.of("description", description)
                            .withAny("content", method.equals("HEAD") ? Json.EMPTY : content.toJson()));
        });
        return Json.from(responses);
    }
}
