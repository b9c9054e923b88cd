package dev.treeroute.processor.bind;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Questions about types, for one round of processing. */
public final class JavaTypes {
    private static final Pattern WRAPPERS = Pattern.compile(
            "java\\.util\\.(Optional|concurrent\\.\\w*(Stage|Future))|dev\\.treeroute\\.(Created|WithHeaders)");

    private final Elements elements;
    private final Types types;
    private final @Nullable ModuleElement module;
    private final Map<String, Optional<TypeElement>> found = new HashMap<>();
    private final Map<String, Boolean> nameable = new HashMap<>();

    /** Looks types up as an element of the project sees them. */
    public JavaTypes(Elements elements, Types types, Element viewpoint) {
        this.elements = elements;
        this.types = types;
        this.module = elements.getModuleOf(viewpoint);
    }

    public Optional<TypeElement> find(String name) {
        // Without a module, javac searches every module of the JDK for each name.
        return found.computeIfAbsent(
                name,
                key -> Optional.ofNullable(module == null ? null : elements.getTypeElement(module, key))
                        .or(() -> Optional.ofNullable(elements.getTypeElement(key))));
    }

    /** Whether the project's own code could name a class. */
    public boolean exists(String name) {
        return nameable.computeIfAbsent(
                name,
                key -> (module == null ? elements.getTypeElement(key) : elements.getTypeElement(module, key)) != null);
    }

    TypeMirror string() {
        return named("java.lang.String");
    }

    TypeMirror named(String className) {
        return find(className).orElseThrow().asType();
    }

    /** Equal for the types that take one provided value. */
    public String key(TypeMirror type) {
        return qualified(boxed(type));
    }

    TypeMirror listOfStrings() {
        return types.getDeclaredType(find("java.util.List").orElseThrow(), string());
    }

    TypeMirror erasure(TypeMirror type) {
        return types.erasure(type);
    }

    boolean isAssignable(TypeMirror from, TypeMirror to) {
        return types.isAssignable(from, to);
    }

    /** Whether a type is a class or a subclass of it, whatever their type arguments. */
    public boolean isA(TypeMirror type, String className) {
        return type.getKind() == TypeKind.DECLARED
                && find(className)
                        .filter(other -> types.isSubtype(types.erasure(type), types.erasure(other.asType())))
                        .isPresent();
    }

    public TypeMirror boxed(TypeMirror type) {
        return type.getKind().isPrimitive()
                ? types.boxedClass((PrimitiveType) type).asType()
                : type;
    }

    public TypeMirror unboxed(TypeMirror type) {
        return nameOf(type).startsWith("java.lang.")
                        && element(type).orElseThrow().getKind() == ElementKind.CLASS
                ? types.unboxedType(type)
                : type;
    }

    /** Whether a class has another method of the same name that is not private. */
    public boolean isOverloaded(TypeElement type, ExecutableElement method) {
        for (ExecutableElement other : methods(type)) {
            if (!other.equals(method)
                    && other.getSimpleName().equals(method.getSimpleName())
                    && !other.getModifiers().contains(Modifier.PRIVATE)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a method has the form of a fluent getter, setter or wither of an instance field of its own class. */
    boolean isAccessor(ExecutableElement method) {
        List<? extends VariableElement> parameters = method.getParameters();
        boolean setter = parameters.size() == 1
                && parameters.get(0).getSimpleName().equals(method.getSimpleName())
                && parameters.get(0).getAnnotationMirrors().isEmpty();
        if (method.getModifiers().contains(Modifier.STATIC) || !(parameters.isEmpty() || setter)) {
            return false;
        }
        TypeMirror value = setter ? parameters.get(0).asType() : method.getReturnType();
        for (VariableElement field : ElementFilter.fieldsIn(
                requireNonNull(method.getEnclosingElement()).getEnclosedElements())) {
            if (field.getSimpleName().equals(method.getSimpleName())
                    && !field.getModifiers().contains(Modifier.STATIC)
                    && types.isSameType(field.asType(), value)) {
                return true;
            }
        }
        return false;
    }

    /** A class and all that it extends or implements but {@code Object}, the nearer ones first. */
    public static List<TypeElement> lineage(TypeElement type) {
        List<TypeElement> all = new ArrayList<>(List.of(type));
        for (int i = 0; i < all.size(); i++) {
            List<TypeMirror> parents = new ArrayList<>(all.get(i).getInterfaces());
            parents.add(0, all.get(i).getSuperclass());
            for (TypeMirror parent : parents) {
                if (parent.getKind() == TypeKind.DECLARED && !is(parent, "java.lang.Object")) {
                    element(parent).filter(each -> !all.contains(each)).ifPresent(all::add);
                }
            }
        }
        return all;
    }

    /** A method of a class and those that it overrides or hides, the nearer ones first. */
    public List<ExecutableElement> lineage(ExecutableElement method, TypeElement in) {
        List<ExecutableElement> all = new ArrayList<>(List.of(method));
        List<TypeElement> owners = lineage(in);
        for (TypeElement owner : owners.subList(1, owners.size())) {
            for (ExecutableElement other : ElementFilter.methodsIn(owner.getEnclosedElements())) {
                if (replaces(method, other, in)) {
                    all.add(other);
                }
            }
        }
        return all;
    }

    /** Whether a method overrides one of a supertype, whose code may then call it. */
    boolean overridesAny(ExecutableElement method, TypeElement in) {
        return lineage(method, in).stream().anyMatch(other -> elements.overrides(method, other, in));
    }

    /** Whether the compiler did not add a member by itself. */
    boolean isWritten(Element member) {
        return elements.getOrigin(member) == Elements.Origin.EXPLICIT;
    }

    /** The methods that a class declares or inherits, without those of {@code Object}. */
    public List<ExecutableElement> methods(TypeElement type) {
        if (type.getInterfaces().isEmpty() && is(type.getSuperclass(), "java.lang.Object")) {
            return ElementFilter.methodsIn(type.getEnclosedElements());
        }
        List<ExecutableElement> all = new ArrayList<>(ElementFilter.methodsIn(elements.getAllMembers(type)));
        all.removeIf(method ->
                method.getEnclosingElement() instanceof TypeElement owner && is(owner.asType(), "java.lang.Object"));
        return all.stream()
                .filter(method -> all.stream().noneMatch(other -> replaces(other, method, type)))
                .toList();
    }

    private boolean replaces(ExecutableElement nearer, ExecutableElement farther, TypeElement in) {
        return nearer.getSimpleName().equals(farther.getSimpleName())
                && (elements.overrides(nearer, farther, in) || elements.hides(nearer, farther));
    }

    /** A method's signature with its owner's type arguments filled in. */
    ExecutableType signature(TypeElement owner, ExecutableElement method) {
        return (ExecutableType)
                (owner.equals(method.getEnclosingElement())
                        ? method.asType()
                        : types.asMemberOf((DeclaredType) owner.asType(), method));
    }

    /** Whether code in a package can name a type. For a package that is null: whether code anywhere can. */
    public boolean isVisible(TypeMirror type, @Nullable String packageName) {
        return !mentions(type, part -> {
            for (Element element = element(part).orElse(null);
                    element instanceof TypeElement;
                    element = element.getEnclosingElement()) {
                if (!element.getModifiers().contains(Modifier.PUBLIC)
                        && (element.getModifiers().contains(Modifier.PRIVATE)
                                || !packageOf(element).equals(packageName))) {
                    return true;
                }
            }
            return false;
        });
    }

    public String packageOf(Element element) {
        return elements.getPackageOf(element).getQualifiedName().toString();
    }

    /** Whether a type is exactly a class, whatever its type arguments. */
    public static boolean is(TypeMirror type, String className) {
        return nameOf(type).equals(className);
    }

    /** The qualified name of a class type; else empty. */
    public static String nameOf(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                ? ((TypeElement) ((DeclaredType) type).asElement())
                        .getQualifiedName()
                        .toString()
                : "";
    }

    public static Optional<TypeElement> element(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                ? Optional.of((TypeElement) ((DeclaredType) type).asElement())
                : Optional.empty();
    }

    /** Whether Lombok adds to a class, so that some of its constructors and methods may not be there yet. */
    public static boolean usesLombok(TypeElement type) {
        return Stream.<Element>concat(Stream.of(type), type.getEnclosedElements().stream())
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .anyMatch(annotation -> nameOf(annotation.getAnnotationType()).startsWith("lombok."));
    }

    /** An element's own annotation of a class. Unlike {@code getAnnotation}, this builds no proxy. */
    public static Optional<AnnotationMirror> annotation(Element element, String className) {
        for (AnnotationMirror each : element.getAnnotationMirrors()) {
            if (is(each.getAnnotationType(), className)) {
                return Optional.of(each);
            }
        }
        return Optional.empty();
    }

    /** Whether the router takes a handler's result out of a class, whose type argument then says what is sent. */
    public static boolean isWrapper(String className) {
        return WRAPPERS.matcher(className).matches();
    }

    /** Whether the router has to wait for a result, or for what that wraps. */
    boolean isFuture(TypeMirror result) {
        return isA(result, "java.util.concurrent.CompletionStage")
                || isA(result, "java.util.concurrent.Future")
                || (isWrapper(nameOf(result))
                        && ((DeclaredType) result).getTypeArguments().stream().anyMatch(this::isFuture));
    }

    /** The value of an element's own {@code @Status}, or 0. */
    public static int statusOn(Element element) {
        return annotation(element, "dev.treeroute.Status")
                                .flatMap(each -> valueOf(each, "value"))
                                .orElse(0)
                        instanceof Integer status
                ? status
                : 0;
    }

    /** An element of an annotation, if it was written out. */
    public static Optional<Object> valueOf(AnnotationMirror annotation, String element) {
        for (var given : annotation.getElementValues().entrySet()) {
            if (given.getKey().getSimpleName().contentEquals(element)) {
                return Optional.of(given.getValue().getValue());
            }
        }
        return Optional.empty();
    }

    /** The {@code T} of a {@code className<T>}, unless it is raw or a wildcard. */
    public static Optional<TypeMirror> argumentOf(TypeMirror type, String className) {
        return is(type, className)
                ? ((DeclaredType) type)
                        .getTypeArguments().stream()
                                .filter(argument -> argument.getKind() != TypeKind.WILDCARD)
                                .<TypeMirror>map(argument -> argument)
                                .findFirst()
                : Optional.empty();
    }

    /** Whether a type, or one that it is made of, passes a test. */
    public static boolean mentions(@Nullable TypeMirror type, Predicate<TypeMirror> test) {
        if (type == null) {
            return false;
        }
        return test.test(type)
                || switch (type.getKind()) {
                    case ARRAY -> mentions(((ArrayType) type).getComponentType(), test);
                    case DECLARED -> {
                        List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
                        yield !arguments.isEmpty() && arguments.stream().anyMatch(part -> mentions(part, test));
                    }
                    case WILDCARD ->
                        mentions(((WildcardType) type).getExtendsBound(), test)
                                || mentions(((WildcardType) type).getSuperBound(), test);
                    default -> false;
                };
    }

    /** A type as source code without annotations, where a function names its classes. */
    public static String spell(TypeMirror type, Function<TypeElement, String> names) {
        return switch (type.getKind()) {
            case DECLARED -> {
                DeclaredType declared = (DeclaredType) type;
                boolean inGeneric = declared.getEnclosingType().getKind() == TypeKind.DECLARED
                        && !((DeclaredType) declared.getEnclosingType())
                                .getTypeArguments()
                                .isEmpty();
                StringJoiner arguments = new StringJoiner(", ", "<", ">").setEmptyValue("");
                for (TypeMirror argument : declared.getTypeArguments()) {
                    arguments.add(spell(argument, names));
                }
                yield (inGeneric
                                ? spell(declared.getEnclosingType(), names) + "."
                                        + declared.asElement().getSimpleName()
                                : names.apply((TypeElement) declared.asElement()))
                        + arguments;
            }
            case ARRAY -> spell(((ArrayType) type).getComponentType(), names) + "[]";
            case WILDCARD -> {
                TypeMirror upper = ((WildcardType) type).getExtendsBound();
                TypeMirror lower = ((WildcardType) type).getSuperBound();
                yield upper != null
                        ? "? extends " + spell(upper, names)
                        : lower != null ? "? super " + spell(lower, names) : "?";
            }
            default -> type.getKind().isPrimitive() ? type.getKind().name().toLowerCase(Locale.ROOT) : type.toString();
        };
    }

    /** A type with the qualified names of its classes. */
    public static String qualified(TypeMirror type) {
        return spell(type, element -> element.getQualifiedName().toString());
    }

    /** A type as it is written with imports: {@code List<String>}. */
    public static String shown(TypeMirror type) {
        return spell(type, JavaTypes::nestedName);
    }

    private static String nestedName(TypeElement type) {
        return (type.getEnclosingElement() instanceof TypeElement outer ? nestedName(outer) + "." : "")
                + type.getSimpleName();
    }

    /** Whether the project is a Spring Boot application that serves its router by itself. */
    public boolean hasSpringStarter() {
        return exists("dev.treeroute.spring.generated.RouterBeans");
    }
}
