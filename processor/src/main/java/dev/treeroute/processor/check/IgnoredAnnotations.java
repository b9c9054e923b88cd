package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.RouteClass;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Finds other frameworks' annotations that promise something which nothing here does. */
final class IgnoredAnnotations {
    private record Kind(Pattern names, String fix) {
        Kind(String names, String fix) {
            this(Pattern.compile(names.replace(".", "\\.").replace("*", ".*")), fix);
        }
    }

    /** A class of its own, which a layout without annotations never loads. */
    private static final class Known {
        static final Kind INJECTION = new Kind(
                "org.springframework.beans.factory.annotation.(Autowired|Value)|(jakarta|javax|com.google).inject.Inject"
                        + "|(jakarta|javax).(annotation.(Resource|PostConstruct)|persistence.PersistenceContext|ejb.EJB)",
                "The router constructs this class. Take what it needs as parameters of the constructor.");
        static final Kind OLD_VALIDATION =
                new Kind("javax.validation.*", "Import it from jakarta.validation, and add treeroute-validation.");

        static final Kind JACKSON_IN_QUERIES = new Kind(
                "(com.fasterxml|tools).jackson.*(Property|Alias|Naming|Format|Deserialize)",
                "Jackson does not read a query record. Name a component with @Query(\"name\").");

        static final Kind GUARDS = new Kind(
                "org.springframework.security.*|(jakarta|javax).annotation.security.(RolesAllowed|DenyAll)"
                        + "|io.micronaut.security.*|io.quarkus.security.*|org.apache.shiro.authz.annotation.*",
                "Nothing guards this route. Check the caller in a Middleware.java.");
        static final Kind WRAPPERS = new Kind(
                "org.springframework.(transaction|cache|scheduling|retry).annotation.*|(jakarta|javax).transaction.Transactional",
                "No container wraps this class. Move the annotation to a service that the constructor takes.");
        static final Kind CONDITIONS = new Kind(
                "org.springframework.context.annotation.(Profile|Conditional)",
                "A route is always served. Have its middleware answer 404 where it should not be.");

        /** Their frameworks also find these on a supertype, on an overridden method, and inside another annotation. */
        static final List<Kind> INDIRECT = List.of(GUARDS, WRAPPERS, CONDITIONS);

        static final List<Kind> ON_ROUTES = List.of(
                INJECTION,
                new Kind(
                        "org.springframework.web.bind.annotation.*|(jakarta|javax).ws.rs.*|io.micronaut.http.annotation.*"
                                + "|io.avaje.http.api.*|org.jboss.resteasy.reactive.*",
                        "Folders give the path, and a method's name the HTTP method. For values, use @Param, @Query, @Header and @Body of dev.treeroute."),
                GUARDS,
                WRAPPERS,
                CONDITIONS,
                new Kind(
                        "org.springframework.validation.annotation.Validated",
                        "Use @Valid of jakarta.validation, with treeroute-validation."),
                OLD_VALIDATION,
                new Kind(
                        "org.springframework.format.annotation.*",
                        "Take a type with a static parse method, or the ISO form."));
        static final Kind JACKSON_ON_METHODS = new Kind(
                "(com.fasterxml|tools).jackson.*",
                "Jackson sees only the value. Annotate its type, or that type's properties.");
        static final Kind OLD_JACKSON = new Kind(
                "com.fasterxml.jackson.databind.annotation.*",
                "It is Jackson 2's, and the default codec is Jackson 3. Import it from tools.jackson.databind.annotation.");
        static final Kind OTHER_MAPPERS = new Kind(
                "com.google.gson.annotations.(SerializedName|JsonAdapter)|(jakarta|javax).json.bind.annotation.*|org.codehaus.jackson.*"
                        + "|com.squareup.moshi.Json|com.alibaba.fastjson2?.annotation.*|org.springframework.format.annotation.*",
                "The default codec is Jackson 3. Use its annotations, such as @JsonProperty, @JsonIgnore and @JsonFormat.");
    }

    private IgnoredAnnotations() {}

    /** A class of the layout, its fields and its setters. On a constructor, {@code @Inject} says only what happens anyway. */
    static void checkClass(RouteClass owner, Problems problems) {
        checkRouteElement(owner.type(), owner.source(), 0, problems);
        for (TypeElement supertype : supertypes(owner.type())) {
            findInherited(supertype, Location.of(owner.source()), problems);
        }
        for (Element member : owner.type().getEnclosedElements()) {
            // A record repeats a component's annotations on its field and accessor, and Lombok leaves a qualifier on
            // the field.
            boolean repeated = owner.dependencies().stream()
                    .anyMatch(each -> each.parameter().getSimpleName().equals(member.getSimpleName())
                            && (owner.type().getKind() == ElementKind.RECORD
                                    || !each.qualifiers().isEmpty()));
            if (!member.getAnnotationMirrors().isEmpty()
                    && !repeated
                    && (member.getKind() == ElementKind.FIELD || member.getKind() == ElementKind.METHOD)) {
                find(member, List.of(Known.INJECTION), Location.of(owner.source()), problems);
            }
        }
    }

    /** A method that the router calls, and its parameters. */
    static void checkMethod(Call call, Problems problems) {
        checkRouteElement(call.method(), call.owner().source(), call.line(), problems);
        for (TypeElement supertype : supertypes(call.owner().type())) {
            for (ExecutableElement method : ElementFilter.methodsIn(supertype.getEnclosedElements())) {
                if (!method.equals(call.method())
                        && method.getSimpleName().equals(call.method().getSimpleName())
                        && method.getParameters().size()
                                == call.method().getParameters().size()) {
                    findInherited(method, Location.of(call.owner().source(), call.line()), problems);
                }
            }
        }
        for (Element parameter : call.method().getParameters()) {
            checkRouteElement(parameter, call.owner().source(), call.line(), problems);
        }
        for (Argument argument : call.inputs()) {
            if (argument.origin() == Argument.Origin.RECORD) {
                checkRecord(argument, Location.of(call.owner().source(), call.line()), problems);
            } else if (argument.origin().isSent()
                    && argument.origin() != Argument.Origin.PATH
                    && argument.isRequired()
                    && isNullable(argument.parameter())) {
                problems.report(
                        Tag.IGNORED_ANNOTATION,
                        "\"" + argument.parameter() + "\" is @Nullable, but a request without it gets a 400",
                        Location.of(call.owner().source(), call.line()),
                        "Make it an Optional.");
            }
        }
    }

    private static boolean isNullable(Element element) {
        return Annotations.named(element, "Nullable") || Annotations.named(element.asType(), "Nullable");
    }

    private static void checkRecord(Argument record, Location location, Problems problems) {
        List<Kind> kinds = List.of(Known.JACKSON_IN_QUERIES, Known.OLD_VALIDATION);
        find(JavaTypes.element(record.type()).orElseThrow(), kinds, location, problems);
        for (Argument component : record.components()) {
            if (!Annotations.on(component.parameter())
                    .text("JsonProperty", "value")
                    .equals(component.name())) {
                find(component.parameter(), kinds, location, problems);
            }
        }
    }

    private static void checkRouteElement(Element element, String source, int line, Problems problems) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            String name = nameOf(mirror);
            if (!name.startsWith("dev.treeroute.") && !name.startsWith("java.")) {
                List<Kind> kinds = new ArrayList<>(Known.ON_ROUTES);
                if (!(element instanceof TypeElement)) {
                    kinds.add(Known.JACKSON_ON_METHODS);
                }
                if (element.getKind() == ElementKind.METHOD) {
                    kinds.remove(Known.INJECTION);
                }
                find(element, kinds, Location.of(source, line), problems);
                findComposed(element, Location.of(source, line), problems, new HashSet<>());
                return;
            }
        }
    }

    /** All but those of the JDK. */
    private static List<TypeElement> supertypes(TypeElement type) {
        List<TypeElement> all = JavaTypes.lineage(type);
        all.removeIf(
                each -> each.equals(type) || JavaTypes.nameOf(each.asType()).startsWith("java."));
        return all;
    }

    private static void findInherited(Element element, Location location, Problems problems) {
        find(element, Known.INDIRECT, location, problems);
        findComposed(element, location, problems, new HashSet<>());
    }

    /** Looks inside the annotations on an element that are not reported themselves. */
    private static void findComposed(Element element, Location location, Problems problems, Set<Element> seen) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            String name = nameOf(mirror);
            Element annotation = mirror.getAnnotationType().asElement();
            if (!name.startsWith("java.")
                    && Known.ON_ROUTES.stream()
                            .noneMatch(kind -> kind.names().matcher(name).matches())
                    && seen.add(annotation)) {
                find(annotation, Known.INDIRECT, location, problems);
                findComposed(annotation, location, problems, seen);
            }
        }
    }

    private static void find(Element element, List<Kind> kinds, Location location, Problems problems) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            for (Kind kind : kinds) {
                if (kind.names().matcher(nameOf(mirror)).matches()) {
                    problems.report(
                            Tag.IGNORED_ANNOTATION,
                            message(mirror, element.getSimpleName().toString()),
                            location,
                            kind.fix());
                }
            }
        }
    }

    /** Those in a class that is read or written as JSON, and in its superclasses. */
    static List<TypeFinding> inJson(JavaType type, Direction direction) {
        Set<TypeFinding> findings = new LinkedHashSet<>();
        for (JavaType owner : type.lineage()) {
            if (!JsonTypes.isOfLibrary(owner)) {
                TypeElement declaration = owner.declaration();
                String className = declaration.getSimpleName().toString();
                inJson(declaration, className, direction, findings);
                for (Element member : declaration.getEnclosedElements()) {
                    if (member instanceof ExecutableElement method) {
                        method.getParameters()
                                .forEach(each ->
                                        inJson(each, className + "." + each.getSimpleName(), direction, findings));
                    }
                    if (!(member instanceof TypeElement)
                            && (!member.getModifiers().contains(Modifier.STATIC)
                                    || member.getKind() != ElementKind.FIELD)) {
                        inJson(
                                member,
                                member.getKind() == ElementKind.CONSTRUCTOR
                                        ? className
                                        : className + "." + member.getSimpleName(),
                                direction,
                                findings);
                    }
                }
            }
        }
        return List.copyOf(findings);
    }

    private static void inJson(Element element, String shown, Direction direction, Set<TypeFinding> findings) {
        for (AnnotationMirror mirror : withBundles(element)) {
            String name = nameOf(mirror);
            // A class that several mappers share has the annotations of each.
            if (Known.OLD_JACKSON.names().matcher(name).matches()
                    && !Annotations.on(element).has(name.substring(name.lastIndexOf('.') + 1))) {
                findings.add(new TypeFinding(Tag.IGNORED_ANNOTATION, message(mirror, shown), Known.OLD_JACKSON.fix()));
            } else if (Known.OTHER_MAPPERS.names().matcher(name).matches() && !isSaidToJacksonToo(element, mirror)) {
                findings.add(
                        new TypeFinding(Tag.IGNORED_ANNOTATION, message(mirror, shown), Known.OTHER_MAPPERS.fix()));
            } else if (direction == Direction.IN
                    && element.getKind() == ElementKind.FIELD
                    && Known.OLD_VALIDATION.names().matcher(name).matches()) {
                findings.add(
                        new TypeFinding(Tag.IGNORED_ANNOTATION, message(mirror, shown), Known.OLD_VALIDATION.fix()));
            }
        }
    }

    private static List<AnnotationMirror> withBundles(Element element) {
        List<AnnotationMirror> all = new ArrayList<>(element.getAnnotationMirrors());
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            Element bundle = mirror.getAnnotationType().asElement();
            if (Annotations.named(bundle, "JacksonAnnotationsInside")) {
                all.addAll(bundle.getAnnotationMirrors());
            }
        }
        return all;
    }

    /** Whether it only repeats the Java name, or the element has an annotation of Jackson's as well. */
    private static boolean isSaidToJacksonToo(Element element, AnnotationMirror mirror) {
        return !Annotations.on(element).mirrors().isEmpty()
                // Jackson's annotations on a record's component are on its field, accessor and parameter instead.
                || element.getKind() == ElementKind.RECORD_COMPONENT
                || (mirror.getElementValues().size() == 1
                        && mirror.getElementValues().values().stream()
                                .allMatch(value -> value.getValue()
                                        .equals(element.getSimpleName().toString())));
    }

    private static String message(AnnotationMirror mirror, String place) {
        return "@" + nameOf(mirror) + " on " + place + " will be ignored";
    }

    private static String nameOf(AnnotationMirror mirror) {
        return JavaTypes.nameOf(mirror.getAnnotationType());
    }
}
