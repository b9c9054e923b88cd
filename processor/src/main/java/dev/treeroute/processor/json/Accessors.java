package dev.treeroute.processor.json;

import static java.util.Objects.requireNonNull;

import dev.treeroute.processor.model.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** The field, getter, setter and creator's parameter that Jackson takes for one property, found by its rules. */
public final class Accessors {
    public enum Kind {
        PARAMETER,
        SETTER,
        GETTER,
        FIELD
    }

    /**
     * One way to a value.
     *
     * @param visible whether Jackson finds it with no annotation
     */
    public record Member(Kind kind, Element element, JavaType type, boolean visible) {
        private boolean isExplicit() {
            return Annotations.on(element).has(INCLUDING);
        }
    }

    private static final String[] INCLUDING = {
        "JsonProperty", "JsonGetter", "JsonSetter", "JsonUnwrapped", "JsonView", "JsonFormat", "JsonRawValue"
    };
    private static final Pattern PREFIXED = Pattern.compile("(get|is|set)((?!\\p{Ll})\\p{L}.*)");

    private final JavaType type;
    private final Map<String, List<Member>> byName = new LinkedHashMap<>();

    private Accessors(JavaType type) {
        this.type = type;
    }

    /** By Java name, in the order of declaration; in each list an override comes before what it overrides. */
    public static Map<String, List<Member>> of(JavaType type) {
        Accessors found = new Accessors(type);
        List<JavaType> lineage = type.lineage();
        for (JavaType owner : lineage) {
            ElementFilter.fieldsIn(owner.declaration().getEnclosedElements()).stream()
                    .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
                    .forEach(field -> found.addField(owner, field));
        }
        for (JavaType owner : lineage) {
            methodsOf(owner)
                    .filter(method -> !method.getModifiers().contains(Modifier.STATIC))
                    .forEach(method -> found.addMethod(owner, method));
        }
        creator(type).ifPresent(creator -> creator.getParameters().forEach(found::addParameter));
        return found.byName;
    }

    /** Without those that are ignored, and with the ones first whose annotations count most. */
    public static List<Member> usable(List<Member> all, Direction direction) {
        Predicate<Member> ignored = member -> Annotations.on(member.element()).has("JsonIgnore");
        if (all.stream().anyMatch(ignored) && all.stream().noneMatch(Member::isExplicit)) {
            return List.of();
        }
        List<Kind> order = direction == Direction.OUT
                ? List.of(Kind.GETTER, Kind.FIELD, Kind.PARAMETER, Kind.SETTER)
                : List.of(Kind.PARAMETER, Kind.SETTER, Kind.FIELD, Kind.GETTER);
        Set<Kind> dropped = all.stream().filter(ignored).map(Member::kind).collect(Collectors.toSet());
        return all.stream()
                .filter(member -> !dropped.contains(member.kind()))
                .sorted(Comparator.comparingInt(member -> order.indexOf(member.kind())))
                .toList();
    }

    public static Optional<Member> accessor(List<Member> members, Direction direction) {
        Predicate<Member> found = member -> member.visible() || member.isExplicit();
        boolean hasGetter = members.stream().anyMatch(found.and(member -> member.kind() == Kind.GETTER));
        boolean explicit = members.stream().anyMatch(Member::isExplicit);
        return members.stream()
                .filter(member -> switch (member.kind()) {
                    case GETTER -> direction == Direction.OUT && found.test(member);
                    case PARAMETER, SETTER -> direction == Direction.IN && found.test(member);
                    case FIELD ->
                        direction == Direction.OUT
                                ? found.test(member)
                                : member.isExplicit()
                                        || ((member.visible() || hasGetter || explicit)
                                                && !member.element()
                                                        .getModifiers()
                                                        .contains(Modifier.FINAL));
                })
                .findFirst();
    }

    /** What the public {@code toJson()} of a type returns, if it has one. */
    public static Optional<JavaType> toJsonResult(JavaType type) {
        return type.lineage().stream()
                .flatMap(owner -> methodsOf(owner)
                        .filter(each -> each.getSimpleName().contentEquals("toJson")
                                && each.getParameters().isEmpty()
                                && each.getReturnType().getKind() != TypeKind.VOID
                                && each.getModifiers().contains(Modifier.PUBLIC)
                                && !each.getModifiers().contains(Modifier.STATIC))
                        .map(each -> owner.resolve(each.getReturnType())))
                .findFirst();
    }

    /** Whether a class has a static method that makes it from one string, and that the codec finds by its name. */
    public static boolean hasTextFactory(JavaType type) {
        return methodsOf(type)
                .anyMatch(method -> method.getModifiers().contains(Modifier.STATIC)
                        && !method.getModifiers().contains(Modifier.PRIVATE)
                        && method.getSimpleName().toString().matches("valueOf|of|parse|fromString")
                        && method.getParameters().size() == 1
                        && JavaType.of(method.getReturnType()).is(type.name())
                        && JavaType.of(method.getParameters().get(0).asType())
                                .name()
                                .matches("java\\.lang\\.(String|CharSequence)"));
    }

    public static Stream<ExecutableElement> methodsOf(JavaType owner) {
        return ElementFilter.methodsIn(owner.declaration().getEnclosedElements()).stream();
    }

    /** The constructor or factory with {@code @JsonCreator}. */
    public static Optional<ExecutableElement> annotatedCreator(JavaType type) {
        return Stream.concat(constructors(type).stream(), methodsOf(type))
                .filter(each -> Annotations.on(each).has("JsonCreator")
                        && !Annotations.on(each).text("JsonCreator", "mode").equals("DISABLED"))
                .findFirst();
    }

    /** The constructor or factory that takes the properties, if it is not the one without parameters. */
    public static Optional<ExecutableElement> creator(JavaType type) {
        List<ExecutableElement> all = constructors(type);
        List<ExecutableElement> visible =
                all.stream().filter(Accessors::isPublic).toList();
        boolean implicit = type.declaration().getKind() != ElementKind.RECORD
                && visible.size() == 1
                && all.stream().noneMatch(each -> each.getParameters().isEmpty());
        return annotatedCreator(type)
                .or(() -> all.stream()
                        .filter(each -> !each.getParameters().isEmpty()
                                && each.getParameters().stream()
                                        .allMatch(parameter ->
                                                Annotations.on(parameter).has("JsonProperty")))
                        .findFirst())
                .or(() -> implicit ? Optional.of(visible.get(0)) : Optional.empty());
    }

    public static List<ExecutableElement> constructors(JavaType type) {
        return ElementFilter.constructorsIn(type.declaration().getEnclosedElements());
    }

    private void addField(JavaType owner, VariableElement field) {
        String name = field.getSimpleName().toString();
        JavaType held = owner.resolve(field.asType());
        if (isComponent(name)) {
            add(name, new Member(Kind.GETTER, field, held, true));
            if (annotatedCreator(type).isEmpty()) {
                add(name, new Member(Kind.PARAMETER, field, held, true));
            }
        } else if (hasLombok(field, "Getter", "Data", "Value")) {
            // Lombok's methods may not be there yet.
            String bare = held.name().equals("boolean") && name.matches("is\\p{Lu}.*")
                    ? Names.decapitalize(name.substring(2))
                    : name;
            add(bare, new Member(Kind.GETTER, field, held, true));
            add(bare, new Member(Kind.FIELD, field, held, false));
        } else if (!field.getModifiers().contains(Modifier.TRANSIENT)
                || !Annotations.on(field).mirrors().isEmpty()) {
            add(name, new Member(Kind.FIELD, field, held, isPublic(field)));
        }
    }

    private static boolean hasLombok(VariableElement field, String... names) {
        return Stream.of(field, requireNonNull(field.getEnclosingElement()))
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .filter(mirror -> Stream.of(names)
                        .anyMatch(name ->
                                JavaType.of(mirror.getAnnotationType()).name().equals("lombok." + name)))
                .findFirst()
                .filter(mirror -> mirror.getElementValues().values().stream()
                        .noneMatch(value -> value.getValue() instanceof Element level
                                && !level.getSimpleName().contentEquals("PUBLIC")))
                .isPresent();
    }

    private void addMethod(JavaType owner, ExecutableElement method) {
        String name = method.getSimpleName().toString();
        Matcher prefixed = PREFIXED.matcher(name);
        String prefix = prefixed.matches() && !isComponent(name) ? prefixed.group(1) : "";
        if (method.getParameters().isEmpty() && method.getReturnType().getKind() != TypeKind.VOID) {
            JavaType result = owner.resolve(method.getReturnType());
            boolean getter = prefix.equals("get")
                    || (prefix.equals("is") && result.name().matches("boolean|java\\.lang\\.Boolean"));
            add(
                    getter ? propertyName(prefixed.group(2)) : name,
                    new Member(Kind.GETTER, method, result, isPublic(method) && (getter || isComponent(name))));
        } else if (method.getParameters().size() == 1) {
            VariableElement value = method.getParameters().get(0);
            boolean setter = prefix.equals("set");
            add(
                    setter ? propertyName(prefixed.group(2)) : name,
                    new Member(
                            Kind.SETTER, method, owner.resolve(value.asType()).annotatedBy(value), setter));
        }
    }

    /** {@code getName} is "name" and {@code getURL} is "URL", but {@code getIPhone} goes by a field {@code iPhone}. */
    private String propertyName(String suffix) {
        String name = suffix.matches(".\\p{Lu}.*") ? suffix : Names.decapitalize(suffix);
        return byName.containsKey(name)
                ? name
                : byName.keySet().stream()
                        .filter(field -> field.equalsIgnoreCase(name) && field.matches(".?\\p{Lu}.*"))
                        .findFirst()
                        .orElse(name);
    }

    /** A class file may lack the name of a parameter, so the name in JSON counts if a property has it. */
    private void addParameter(VariableElement parameter) {
        String given = Annotations.on(parameter).text("JsonProperty", "value");
        String name = parameter.getSimpleName().toString();
        add(
                byName.containsKey(given) && !byName.containsKey(name) ? given : name,
                new Member(Kind.PARAMETER, parameter, type.resolve(parameter.asType()), true));
    }

    private boolean isComponent(String name) {
        return type.declaration().getRecordComponents().stream()
                .anyMatch(component -> component.getSimpleName().contentEquals(name));
    }

    private static boolean isPublic(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC);
    }

    private void add(String name, Member member) {
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(member);
    }
}
