package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.json.JsonTypes.Met;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.CompiledTable.Entry;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.validation.Validation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds the values that would be lost on their way into or out of the layout's methods. */
final class ValueChecks {
    /** What is not written as JSON when it is returned, beside the types of the JDK. */
    private static final String[] OWN_RESPONSES = {
        "dev.treeroute.Response",
        "dev.treeroute.Endpoint",
        "dev.treeroute.Blob",
        "dev.treeroute.Problem",
        "dev.treeroute.WebSocket",
        "dev.treeroute.BodyWriter",
        "dev.treeroute.EventStream",
        "dev.treeroute.FormData",
        "dev.treeroute.UrlSearchParams",
        "java.lang.Throwable"
    };

    /** What other frameworks take for a response. */
    private static final String[] FOREIGN_RESPONSES = {
        "org.springframework.http.HttpEntity",
        "org.springframework.http.ProblemDetail",
        "org.springframework.http.HttpStatusCode",
        "org.springframework.core.io.Resource",
        "org.springframework.web.servlet.ModelAndView",
        "org.springframework.web.servlet.View",
        "org.springframework.web.context.request.async.DeferredResult",
        "org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter",
        "org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody",
        "org.reactivestreams.Publisher",
        "jakarta.ws.rs.core.Response",
        "javax.ws.rs.core.Response",
        "io.micronaut.http.HttpResponse"
    };

    private final Problems problems;
    private final JsonTypes jsonTypes = new JsonTypes();
    private final Set<TypeElement> routeClasses = new HashSet<>();
    private final Map<String, List<TypeFinding>> annotations = new HashMap<>();
    private final Map<String, Optional<TypeFinding>> emptiness = new HashMap<>();

    private final ConstraintChecks constraints;

    private ValueChecks(JavaTypes types, Validation validation, Problems problems) {
        constraints = new ConstraintChecks(types, validation, jsonTypes, problems);
        this.problems = problems;
    }

    static void check(CompiledTable table, JavaTypes types, Validation validation, Problems problems) {
        ValueChecks checks = new ValueChecks(types, validation, problems);
        for (List<Entry> part : table.parts()) {
            for (Entry entry : part) {
                checks.check(entry);
            }
        }
        checks.constraints.finish();
    }

    private void check(Entry entry) {
        Call call = entry.call();
        if (routeClasses.add(call.owner().type())) {
            IgnoredAnnotations.checkClass(call.owner(), problems);
        }
        IgnoredAnnotations.checkMethod(call, problems);
        constraints.check(call);
        for (Argument argument : call.arguments()) {
            if (argument.origin() == Argument.Origin.BODY && mayHaveOwnClass(argument.valueType())) {
                checkBody(JavaType.of(argument.valueType()), call);
            }
        }
        if (mayHaveOwnClass(call.result())) {
            checkResult(JavaType.of(call.result()), entry);
        }
    }

    /** Most signatures have only strings, numbers and responses, and should cost the build nothing. */
    private static boolean mayHaveOwnClass(TypeMirror type) {
        if (type.getKind() != TypeKind.DECLARED) {
            return type.getKind() == TypeKind.ARRAY;
        }
        String name = JavaTypes.nameOf(type);
        return name.startsWith("java.")
                ? !((DeclaredType) type).getTypeArguments().isEmpty()
                : !name.equals("dev.treeroute.Response");
    }

    private void checkBody(JavaType body, Call call) {
        for (Met met : jsonTypes.in(body, Direction.IN)) {
            checkAnnotations(met, Direction.IN, call);
            BodyTypes.check(met, met.type().equals(body)).ifPresent(finding -> problems.add(finding.at(call)));
        }
    }

    private void checkResult(JavaType declared, Entry entry) {
        JavaType result = refined(declared);
        if (result.is(OWN_RESPONSES)) {
            return;
        }
        if (result.is(FOREIGN_RESPONSES)) {
            if (!mayBeConfigured(entry.route())) {
                problems.add(new TypeFinding(
                                Tag.FOREIGN_RESPONSE,
                                result.name() + " means nothing to the router, which would send it as JSON with a 200",
                                "Return a dev.treeroute.Response, such as Response.json(value).withStatus(403) or Response.problem(409).")
                        .at(entry.call()));
            }
            return;
        }
        for (Met met : jsonTypes.in(result, Direction.OUT)) {
            checkAnnotations(met, Direction.OUT, entry.call());
            Optional<TypeFinding> empty = met.custom()
                    ? Optional.empty()
                    : emptiness.computeIfAbsent(met.type().name(), name -> EmptyJson.check(met.type()));
            if (empty.isPresent() && !isOwnResponse(met, result) && !mayBeConfigured(entry.route())) {
                problems.add(empty.get().at(entry.call()));
            }
        }
    }

    /** One of the alternatives of a sealed return type may be an endpoint or a stream. */
    private static boolean isOwnResponse(Met met, JavaType result) {
        return met.holder() == null
                && met.type().is(result.name())
                && met.type().is(OWN_RESPONSES);
    }

    private static JavaType refined(JavaType declared) {
        JavaType type = declared;
        while (JavaTypes.isWrapper(type.name())) {
            type = type.argument(0);
        }
        return type;
    }

    /** Whether middleware holds a filter, as it does to set a resolver or a mapper, which may know how to write the type. */
    private static boolean mayBeConfigured(@Nullable Route route) {
        return route != null
                && route.middleware().stream()
                        .flatMap(middleware -> middleware.owner().type().getEnclosedElements().stream())
                        .map(Element::asType)
                        .map(JavaTypes::nameOf)
                        .anyMatch(name -> name.matches("dev\\.treeroute\\.(Filter|Resolver|Codec)"));
    }

    private void checkAnnotations(Met met, Direction direction, Call call) {
        if (!met.custom()) {
            annotations
                    .computeIfAbsent(
                            direction + met.type().name(), name -> IgnoredAnnotations.inJson(met.type(), direction))
                    .forEach(finding -> problems.add(finding.at(call)));
        }
    }
}
