package dev.treeroute.processor.openapi;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.json.Accessors;
import dev.treeroute.processor.json.Accessors.Kind;
import dev.treeroute.processor.json.Accessors.Member;
import dev.treeroute.processor.json.Annotations;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JavaType.Nullness;
import dev.treeroute.processor.validation.Constraints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/** Decides which properties of a record or bean Jackson reads or writes, and by what names. */
final class PropertyFinder {
    private final Sources sources;

    PropertyFinder(Sources sources) {
        this.sources = sources;
    }

    /** Leaves out those that only running the user's code would tell. */
    List<Property> of(JavaType type, Direction direction) {
        return of(type, direction, Set.of());
    }

    private List<Property> of(JavaType type, Direction direction, Set<String> unwrapping) {
        Annotations onClass = type.annotations();
        Function<String, String> naming = NamingStrategy.of(onClass).orElse(null);
        if (naming == null || onClass.has("JsonAutoDetect", "JsonFilter") || unwrapping.contains(type.name())) {
            return List.of();
        }
        Set<String> inside = new HashSet<>(unwrapping);
        inside.add(type.name());
        List<Property> properties = new ArrayList<>();
        Accessors.of(type)
                .forEach((javaName, members) -> property(naming.apply(javaName), members, onClass, direction)
                        .ifPresent(property -> {
                            if (!property.annotations().has("JsonUnwrapped")) {
                                properties.add(property);
                            } else if (property.type().element() != null
                                    && !property.type().is("java.util.Optional")) {
                                of(property.type(), direction, inside)
                                        .forEach(inner -> properties.add(inner.unwrappedBy(property)));
                            }
                        }));
        return properties;
    }

    private Optional<Property> property(
            String defaultName, List<Member> all, Annotations onClass, Direction direction) {
        List<Member> members = Accessors.usable(all, direction);
        Annotations annotations =
                Annotations.on(members.stream().map(Member::element).toList());
        String name = Stream.of(direction == Direction.OUT ? "JsonGetter" : "JsonSetter", "JsonProperty")
                .map(annotation -> annotations.text(annotation, "value"))
                .filter(given -> !given.isEmpty())
                .findFirst()
                .orElse(defaultName);
        return Accessors.accessor(members, direction)
                .filter(member -> !member.type().annotations().has("JsonIgnoreType"))
                .filter(member -> !isLeftOut(name, annotations, onClass, direction))
                .map(member -> describe(name, member, members, annotations, onClass, direction));
    }

    private static boolean isLeftOut(String name, Annotations own, Annotations onClass, Direction direction) {
        boolean out = direction == Direction.OUT;
        List<Object> ignored = onClass.values("JsonIgnoreProperties", "value");
        boolean allowed = onClass.text("JsonIgnoreProperties", out ? "allowGetters" : "allowSetters")
                .equals("true");
        return own.has("JsonAnyGetter", "JsonAnySetter", "JsonBackReference")
                || (!out && own.has("JacksonInject"))
                || own.text("JsonProperty", "access").equals(out ? "WRITE_ONLY" : "READ_ONLY")
                || (!allowed && ignored.contains(name))
                || (onClass.has("JsonIncludeProperties")
                        && !onClass.values("JsonIncludeProperties", "value").contains(name));
    }

    private Property describe(
            String name,
            Member accessor,
            List<Member> members,
            Annotations annotations,
            Annotations onClass,
            Direction direction) {
        JavaType type = accessor.type().annotatedBy(accessor.element());
        boolean optional = Schemas.optionalContent(type).isPresent();
        boolean mayBeNull = optional
                || type.nullness() == Nullness.NULLABLE
                || (type.nullness() == Nullness.UNSPECIFIED && !sources.isNullMarked(accessor.element()));
        boolean validated = direction == Direction.IN && sources.validation().isPresent();
        List<Element> constrained = !validated
                ? List.of()
                : members.stream()
                        .filter(member -> member.kind() == Kind.FIELD || member.kind() == Kind.GETTER)
                        .map(Member::element)
                        .distinct()
                        .toList();
        boolean required;
        if (direction == Direction.IN) {
            mayBeNull &= constrained.stream().noneMatch(Keywords::refusesNull);
            boolean staysNull =
                    accessor.kind() == Kind.PARAMETER || constrained.stream().anyMatch(sources::startsAsNull);
            required = annotations.text("JsonProperty", "required").equals("true")
                    || (staysNull
                            && (type.isPrimitive()
                                    ? constrained.stream()
                                            .anyMatch(member -> Constraints.refuses(member, BigDecimal.ZERO))
                                    : !mayBeNull));
        } else {
            String include = (annotations.has("JsonInclude") ? annotations : onClass).text("JsonInclude", "value");
            boolean dropsNull = include.matches("NON_(ABSENT|EMPTY)") || (include.equals("NON_NULL") && !optional);
            required = include.matches("|ALWAYS") || (include.matches("NON_(NULL|ABSENT)") && !mayBeNull);
            mayBeNull &= !dropsNull;
        }
        return new Property(
                name,
                type.with(mayBeNull ? Nullness.NULLABLE : Nullness.NEVER),
                required,
                annotations,
                description(members, annotations),
                members.stream().anyMatch(member -> Annotations.named(member.element(), "Deprecated")),
                constrained);
    }

    private String description(List<Member> members, Annotations annotations) {
        return Stream.concat(
                        Stream.of(Markup.escaped(annotations.text("JsonPropertyDescription", "value"))),
                        members.stream()
                                .sorted(Comparator.comparing(
                                        member -> !member.element().getKind().isField()))
                                .map(member -> description(member.element())))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private String description(Element member) {
        Element owner = requireNonNull(member.getEnclosingElement());
        String asParameter = sources.javadoc(owner).tag("param " + member.getSimpleName());
        return asParameter.isEmpty() ? sources.javadoc(member).description() : asParameter;
    }
}
