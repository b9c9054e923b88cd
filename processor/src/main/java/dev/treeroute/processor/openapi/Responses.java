package dev.treeroute.processor.openapi;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.json.Subtypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;

/** Collects the responses of one operation, by the steps in which the runtime refines a value or an error. */
final class Responses {
    private static final String DEFAULT = "default";
    private static final String HTTP_EXCEPTION = "dev.treeroute.HttpException";
    private static final Map<String, Integer> DIGITS = Map.of("java.lang.Integer", 9, "java.lang.Long", 18);
    private static final Pattern THROWS = Pattern.compile("throws (\\S+)(?: ([45]\\d\\d))?");

    /**
     * A value on its way to being a response.
     *
     * @param status what it gets unless its type says otherwise; empty for 200, or 204 if there is no value
     * @param error the status of the error whose page it is; empty if it is a handler's result
     */
    private record Answer(String status, String said, String error, boolean located) {
        /** For the page of an exception that the route is known to throw, each of whose statuses is listed. */
        static final String ANY_STATUS = "any";

        Answer with(int declared) {
            return declared == 0 ? this : new Answer(String.valueOf(declared), said, error, located);
        }

        /**
         * An error handler's result may have alternatives for errors that this route never has. Only for a refused
         * input, which applications often give another status, is one of another status listed by its own.
         */
        String listedAs(String usual) {
            return status.isEmpty()
                    ? usual
                    : error.isEmpty() || error.equals("400") || error.equals(ANY_STATUS) || error.equals(status)
                            ? status
                            : DEFAULT;
        }
    }

    private final Sources sources;
    private final Schemas schemas;
    private final String method;
    private final Route route;
    private final Map<String, Listed> listed;

    /** What is known of one status. */
    private static final class Listed {
        final Content content = new Content();
        final List<String> descriptions = new ArrayList<>();
        boolean located;
    }

    private Responses(Sources sources, Schemas schemas, String method, Route route, Map<String, Listed> listed) {
        this.sources = sources;
        this.schemas = schemas;
        this.method = method;
        this.route = route;
        this.listed = listed;
    }

    static Json of(List<Route> routes, String method, Sources sources, Schemas schemas, Security security) {
        Map<String, Listed> listed = new TreeMap<>();
        routes.forEach(
                route -> new Responses(sources, schemas, method, route, listed).collect(security.isGuarded(route)));
        Json location = Json.of(
                "Location",
                Json.of("description", "Where it is.").with("schema", Scalars.STRING.with("format", "uri-reference")));
        Map<String, Json> responses = new TreeMap<>();
        listed.forEach((status, each) -> {
            String description = Operations.paragraphs(each.descriptions.stream());
            responses.put(
                    status,
                    Json.of("description", description.isEmpty() ? "A failure." : description)
                            .withAny("headers", each.located ? location : Json.EMPTY)
                            .withAny("content", method.equals("HEAD") ? Json.EMPTY : each.content.toJson()));
        });
        return Json.from(responses);
    }

    private void collect(boolean guarded) {
        Call handler = route.handler();
        refine(
                resultOf(handler),
                new Answer("", sources.javadoc(handler.method()).tag("return"), "", false).with(handler.status()),
                0);
        JavaType refusal = JavaType.raw(sources.types().find(HTTP_EXCEPTION).orElseThrow());
        for (Call call : route.calls()) {
            if (call.inputs().stream()
                            .anyMatch(input ->
                                    input.origin() != Origin.RECORD && input.canBeRefused() && !alwaysFits(input))
                    || !sources.validation().checked(call).isEmpty()) {
                thrown(refusal, "400", "A value is missing or not valid.");
            }
            collectDeclared(call, refusal);
        }
        if (RequestBodies.argumentOf(route).isPresent()) {
            thrown(refusal, "413", "The body is over a limit.");
            thrown(refusal, "415", "The body's type, charset or encoding cannot be read.");
        }
        if (guarded) {
            problem("401", "The credentials are missing or wrong.");
        }
        problem(DEFAULT, "");
        for (Scope scope = route.scope(); scope != null; scope = scope.parent()) {
            if (scope.errorHandler() != null) {
                page(scope.errorHandler(), DEFAULT, "");
            }
        }
    }

    /** Whether a path parameter's expression lets through only a few digits, which its type can always hold. */
    private boolean alwaysFits(Argument input) {
        Integer digits =
                input.origin() == Origin.PATH ? DIGITS.get(sources.types().key(input.valueType())) : null;
        return digits != null
                && route.pattern().segments().stream()
                        .anyMatch(segment -> segment instanceof Segment.Param param
                                && param.name().equals(input.name())
                                && !sources.overlaps(param, "(?s).*[^0-9].*|[0-9]{" + (digits + 1) + ",}"));
    }

    private static JavaType resultOf(Call call) {
        return JavaType.of(call.result())
                .annotatedBy(call.method().getReturnType())
                .annotatedBy(call.method());
    }

    /** The exceptions that a method declares, and the statuses that its comment gives for {@code HttpException}. */
    private void collectDeclared(Call call, JavaType httpException) {
        Javadoc javadoc = sources.javadoc(call.method());
        Map<String, String> said = new HashMap<>();
        for (String tag : new TreeSet<>(javadoc.tags().keySet())) {
            Matcher found = THROWS.matcher(tag);
            if (found.matches() && found.group(2) != null && found.group(1).endsWith("HttpException")) {
                thrown(httpException, found.group(2), Names.capitalize(javadoc.tag(tag)));
            } else if (found.matches()) {
                said.put(
                        found.group(1).substring(found.group(1).lastIndexOf('.') + 1),
                        Names.capitalize(javadoc.tag(tag)));
            }
        }
        for (TypeMirror declared : call.method().getThrownTypes()) {
            JavaType type = JavaType.of(declared);
            if (type.element() != null) {
                thrown(
                        type,
                        said.getOrDefault(type.declaration().getSimpleName().toString(), ""));
            }
        }
    }

    private void thrown(JavaType type, String said) {
        Subtypes.of(type).forEach(subtype -> thrown(subtype, ""));
        if (!isAbstract(type) || Subtypes.of(type).isEmpty()) {
            int status = statusOf(type);
            thrown(type, status == 0 ? "" : String.valueOf(status), said.isEmpty() ? describe(type) : said);
        }
    }

    /** The status is empty if the exception has none that is known. */
    private void thrown(JavaType type, String status, String said) {
        for (Scope scope = route.scope();
                scope != null && (scope.problemHandler() == null || status.isEmpty());
                scope = scope.parent()) {
            Call handler = scope.errorHandler();
            if (handler != null
                    && handler.typeOf(Origin.FAILURE)
                            .map(taken -> type.is(JavaTypes.nameOf(taken)))
                            .orElse(true)) {
                refine(
                        resultOf(handler),
                        new Answer(status.isEmpty() ? DEFAULT : status, said, Answer.ANY_STATUS, false)
                                .with(handler.status()),
                        0);
                return;
            }
        }
        if (!status.isEmpty()) {
            problem(status, said);
        }
    }

    private void problem(String status, String said) {
        for (Scope scope = route.scope(); scope != null; scope = scope.parent()) {
            Call handler = scope.problemHandler();
            if (handler != null) {
                page(handler, status, said);
                if (resultOf(handler).nullness() != JavaType.Nullness.NULLABLE) {
                    return;
                }
            }
        }
        respond(status, said).add("application/problem+json", schemas.problem());
    }

    private void page(Call handler, String status, String said) {
        refine(resultOf(handler), new Answer(status, said, status, false).with(handler.status()), 0);
    }

    private void refine(JavaType type, Answer answer, int steps) {
        boolean isPage = !answer.error().isEmpty();
        boolean nothing = type.name().equals("void") || type.name().equals("java.lang.Void");
        if (nothing || (type.nullness() == JavaType.Nullness.NULLABLE && !isPage)) {
            respond(answer, "204", nothing && !answer.said().isEmpty() ? answer.said() : "No content.");
        }
        Optional<JavaType> present = Schemas.optionalContent(type);
        Optional<JavaType> later = type.as(
                "java.util.concurrent.CompletionStage", "java.util.concurrent.Future", "dev.treeroute.WithHeaders");
        if (nothing) {
            return;
        } else if (type.name().equals(JavaType.UNKNOWN.name())
                || type.is("dev.treeroute.Response", "dev.treeroute.Endpoint")
                || steps > 64) {
            String said =
                    answer.said().isEmpty() && !isPage ? "The handler chooses the status and the body." : answer.said();
            respond(answer, DEFAULT, said).add(Content.ANY, Json.EMPTY);
            respond(DEFAULT, "").add(Content.ANY, Json.EMPTY);
        } else if (present.isPresent()) {
            if (!isPage) {
                problem("404", "There is no such thing.");
            }
            refine(present.get(), answer, steps + 1);
        } else if (later.isPresent()) {
            refine(later.get().argument(0), answer, steps + 1);
        } else if (type.is("dev.treeroute.Created")) {
            refine(type.argument(0), new Answer("201", answer.said(), answer.error(), true), steps + 1);
        } else if (type.is("dev.treeroute.WebSocket")) {
            respond("101", answer.said().isEmpty() ? "The connection becomes a WebSocket." : answer.said());
            problem("426", "The request is no WebSocket handshake.");
        } else if (type.is("dev.treeroute.Problem")) {
            respond(isPage ? answer.listedAs(DEFAULT) : DEFAULT, "").add("application/problem+json", schemas.problem());
        } else if (type.is("java.lang.Throwable")) {
            if (!isPage) {
                thrown(type, "");
            }
        } else {
            refineValue(type, answer, steps);
        }
    }

    private void refineValue(JavaType type, Answer answer, int steps) {
        List<JavaType> alternatives = Schemas.isClass(type) ? Subtypes.of(type) : List.of();
        if (alternatives.stream().anyMatch(Responses::hasStatusBelow)) {
            alternatives.forEach(each -> refine(each, answer, steps + 1));
            if (isAbstract(type)) {
                return;
            }
        }
        int own = statusOf(type);
        Answer last = answer.with(own);
        String said = (own != 0 && answer.error().isEmpty() && own >= 300)
                        || answer.said().isEmpty()
                ? ""
                : answer.said();
        if (said.isEmpty() && !last.listedAs("200").equals(DEFAULT)) {
            said = own == 0 ? "" : describe(type);
            said = said.isEmpty() && last.listedAs("200").startsWith("2") ? "Success." : said;
        }
        Content content = respond(last, "200", said);
        if (!last.status().matches("204|205|304")) {
            addBody(type, content, last);
        }
    }

    private String describe(JavaType type) {
        return JsonTypes.isOfLibrary(type)
                ? ""
                : sources.javadoc(type.declaration()).description();
    }

    private static boolean isAbstract(JavaType type) {
        return type.declaration().getModifiers().contains(Modifier.ABSTRACT);
    }

    private static int statusOf(JavaType type) {
        return type.lineage().stream()
                .mapToInt(each -> JavaTypes.statusOn(each.declaration()))
                .filter(status -> status != 0)
                .findFirst()
                .orElse(0);
    }

    private static boolean hasStatusBelow(JavaType type) {
        return statusOf(type) != 0
                || (Schemas.isClass(type) && Subtypes.of(type).stream().anyMatch(Responses::hasStatusBelow));
    }

    private void addBody(JavaType type, Content ok, Answer answer) {
        if (type.is("java.lang.CharSequence")) {
            ok.add(Content.TEXT, Scalars.STRING);
        } else if (type.isArrayOf("byte") || type.is("java.io.InputStream", "dev.treeroute.BodyWriter")) {
            ok.add(Content.BYTES, Scalars.BINARY);
        } else if (type.is("dev.treeroute.EventStream")) {
            ok.add("text/event-stream", Scalars.STRING);
        } else if (type.is("java.nio.file.Path", "java.io.File", "dev.treeroute.Blob")) {
            ok.add(Content.ANY, Json.EMPTY);
            if (answer.error().isEmpty()) {
                addFileAnswers(!Schemas.isFile(type));
            }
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
            problem("404", "There is no such thing.");
        }
        if (onDisk && (method.equals("GET") || method.equals("HEAD"))) {
            respond("304", "Not modified.");
            problem("412", "A precondition does not hold.");
        }
        if (method.equals("GET")) {
            respond("206", "The ranges that were asked for.").add(Content.ANY, Json.EMPTY);
            problem("416", "No range that was asked for exists.");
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

    private Content respond(Answer answer, String usual, String description) {
        String status = answer.listedAs(usual);
        // What is said of one error does not hold for all that the default stands for.
        Content content =
                respond(status, status.equals(DEFAULT) && !answer.error().isEmpty() ? "" : description);
        requireNonNull(listed.get(status)).located |= answer.located() && status.startsWith("2");
        return content;
    }

    private Content respond(String status, String description) {
        Listed entry = listed.computeIfAbsent(status, key -> new Listed());
        entry.descriptions.add(description);
        return entry.content;
    }
}
