package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.Defaults;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.json.JsonTypes.JsonProperty;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.validation.Constraints;
import dev.treeroute.processor.validation.Validation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/** Finds the constraints on a call's arguments that nothing would check, or that would fail on every request. */
final class ConstraintChecks {
    private final JavaTypes types;
    private final Validation validation;
    private final JsonTypes jsonTypes;
    private final Problems problems;
    private final boolean known;
    private final List<Problem> grouped = new ArrayList<>();
    private boolean choosesGroups;
    private final Map<String, List<TypeFinding>> byClass = new HashMap<>();

    ConstraintChecks(JavaTypes types, Validation validation, JsonTypes jsonTypes, Problems problems) {
        this.types = types;
        this.validation = validation;
        this.jsonTypes = jsonTypes;
        this.problems = problems;
        known = types.exists(Constraints.VALID);
    }

    /** Reports what only all calls together show. One route may well leave a group to another. */
    void finish() {
        if (!choosesGroups) {
            grouped.forEach(problems::add);
        }
    }

    void check(Call call) {
        if (!known) {
            return;
        }
        List<TypeFinding> found = new ArrayList<>();
        List<ExecutableElement> lineage =
                types.lineage(call.method(), call.owner().type());
        for (ExecutableElement method : lineage) {
            if (promises(method.getAnnotationMirrors())) {
                found.add(
                        unchecked(
                                "Results and sets of parameters are not validated, so the constraint on " + call.name()
                                        + " does nothing",
                                "Put constraints on the parameters. For a rule about several, make them a query record and put it there."));
            }
            for (int i = 0; i < method.getParameters().size(); i++) {
                if (promises(Constraints.around(method.getParameters().get(i)))
                        && !promises(
                                Constraints.around(call.method().getParameters().get(i)))) {
                    found.add(unchecked(
                            "The constraints on \"" + method.getParameters().get(i) + "\" in "
                                    + method.getEnclosingElement() + " are not inherited",
                            "Repeat them on the method that overrides it."));
                }
            }
        }
        call.arguments().forEach(argument -> check(argument, call, found));
        found.forEach(finding -> problems.add(finding.at(call)));
    }

    /** {@code @NotNull} is also written just to say what is true. */
    private static boolean promises(List<? extends AnnotationMirror> annotations) {
        return annotations.stream()
                .anyMatch(each -> Constraints.isForProvider(each)
                        && !Constraints.nameOf(each).endsWith(".NotNull"));
    }

    private void check(Argument argument, Call call, List<TypeFinding> found) {
        String name = "\"" + argument.parameter().getSimpleName() + "\"";
        List<AnnotationMirror> own = Validation.annotationsOf(argument);
        if (!argument.origin().isSent()) {
            if (promises(own)) {
                found.add(unchecked(
                        "Only what the client sends is validated, so the constraint on " + name + " does nothing",
                        "Check the value where it is made."));
            }
            return;
        }
        boolean opened = argument.origin() != Origin.PATH
                || argument.conversion() != null
                || Constraints.cascades(argument.parameter());
        List<JavaType> classes = opened ? classesIn(JavaType.of(argument.type())) : List.of();
        boolean inside = classes.stream().anyMatch(each -> Constraints.isConstrained(each.declaration()));
        if (!validation.isPresent()) {
            if (inside || !own.isEmpty()) {
                found.add(unchecked(
                        "Nothing checks the constraints of " + name,
                        "Add the dependency dev.treeroute:treeroute-validation."));
            }
            return;
        }
        if (inside && !Validation.isCheckedInside(argument) && !Constraints.cascades(argument.parameter())) {
            found.add(unchecked(
                    "The constraints in " + JavaTypes.shown(argument.valueType()) + " are not checked for " + name,
                    "Put @Valid on the parameter, or on the type of its innermost items."));
        }
        for (AnnotationMirror annotation : own) {
            if (!Constraints.typesIn(annotation).stream()
                    .allMatch(type ->
                            types.isVisible(type, types.packageOf(call.owner().type())))) {
                found.add(new TypeFinding(
                        Tag.SIGNATURE,
                        "Generated code cannot see a class that the constraint on " + name + " names",
                        "Make that class public."));
            }
        }
        ConstraintTypes.check(argument.parameter(), name, found);
        List<Element> all = new ArrayList<>(List.of(argument.parameter()));
        classes.forEach(type -> all.addAll(Constraints.checkedMembers(type.declaration())));
        classes.forEach(type -> all.add(type.declaration()));
        for (Element element : all) {
            choosesGroups |= Constraints.around(element).stream()
                    .anyMatch(each -> Constraints.nameOf(each).matches("jakarta\\.validation\\..*Group.*"));
            if (!Constraints.allOn(element).stream().allMatch(Constraints::isInDefaultGroup)) {
                grouped.add(unchecked(
                                "Nothing asks for the group of the constraint on \"" + element.getSimpleName() + "\"",
                                "Remove its groups, or put @ConvertGroup beside the @Valid.")
                        .at(call));
            }
        }
        Stream.concat(Stream.of(argument), argument.components().stream())
                .filter(each -> each.defaultText() != null)
                .forEach(each -> {
                    if (Defaults.values(each, types).stream()
                            .flatMap(Optional::stream)
                            .anyMatch(value -> value instanceof Number number
                                    && Constraints.refuses(each.parameter(), new BigDecimal(number.toString())))) {
                        found.add(new TypeFinding(
                                Tag.DEFAULT_VALUE,
                                "The default " + each.defaultText() + " of \"" + each.parameter()
                                        + "\" breaks its own constraint",
                                "Change either."));
                    }
                });
        classes.forEach(type -> found.addAll(byClass.computeIfAbsent(type.key(), key -> checkClass(type))));
    }

    private List<JavaType> classesIn(JavaType type) {
        return jsonTypes.in(type, Direction.IN).stream()
                .map(JsonTypes.Met::type)
                .toList();
    }

    private List<TypeFinding> checkClass(JavaType type) {
        List<TypeFinding> found = new ArrayList<>();
        String owner = type.declaration().getSimpleName() + ".";
        List<Element> checked = Constraints.checkedMembers(type.declaration());
        checked.forEach(member -> ConstraintTypes.check(member, owner + member.getSimpleName(), found));
        for (JsonProperty property : JsonTypes.propertiesOf(type, Direction.IN)) {
            List<Element> read = property.members().stream()
                    .map(Accessors.Member::element)
                    .filter(checked::contains)
                    .toList();
            if (validation.nullability().showsTypeAnnotations(type.declaration())
                    && read.stream().noneMatch(Constraints::cascades)
                    && classesIn(property.accessor().type()).stream()
                            .anyMatch(each -> Constraints.isConstrained(each.declaration()))) {
                found.add(
                        unchecked(
                                "The constraints inside " + owner + property.name() + " are not checked",
                                "Put @Valid on that property, or on the type of its innermost items, as in List<@Valid Line>."));
            }
        }
        // What is written on a record's component is on its field too.
        Set<String> effective = checked.stream()
                .flatMap(each -> Constraints.around(each).stream())
                .map(Object::toString)
                .collect(Collectors.toSet());
        for (Element member : type.declaration().getEnclosedElements()) {
            if (member instanceof ExecutableElement method && !checked.contains(method)) {
                boolean sets = method.getKind() == ElementKind.CONSTRUCTOR
                        || method.getSimpleName().toString().startsWith("set");
                List<? extends Element> places =
                        sets ? method.getParameters() : method.getParameters().isEmpty() ? List.of(method) : List.of();
                places.stream()
                        .filter(place -> promises(place.getAnnotationMirrors().stream()
                                .filter(each -> !effective.contains(each.toString()))
                                .toList()))
                        .forEach(
                                place -> found.add(
                                        unchecked(
                                                "The constraint on " + owner + place.getSimpleName()
                                                        + " is not checked",
                                                "Put it on a field, on a record's component, or on a getter whose name starts with get or is.")));
            }
        }
        return found;
    }

    private static TypeFinding unchecked(String message, String fix) {
        return new TypeFinding(Tag.UNCHECKED_CONSTRAINT, message, fix);
    }
}
