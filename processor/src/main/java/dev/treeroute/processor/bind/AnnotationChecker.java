package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.scan.OtherFile;
import dev.treeroute.processor.scan.References;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Checks each {@code @Use} and {@code @Status} in the sources: one in the wrong place would do nothing. */
public final class AnnotationChecker {
    private static final Set<Integer> WITHOUT_BODY = Set.of(204, 205, 304);

    private final JavaTypes types;
    private final References references;
    private final Problems problems;
    private final RouteTable table;
    private final Set<String> ownClasses = new HashSet<>();
    private final Set<Element> guarded = new HashSet<>();
    private final Set<Element> answering = new HashSet<>();

    public AnnotationChecker(CompiledTable compiled, JavaTypes types, References references, Problems problems) {
        this.types = types;
        this.references = references;
        this.problems = problems;
        table = compiled.source();
        compiled.parts().stream().flatMap(List::stream).forEach(entry -> {
            Call call = entry.call();
            if (!call.owner().used()) {
                ownClasses.add(call.owner().name());
            }
            if (entry.route() != null) {
                guarded.addAll(UseBinder.annotatedFor(call.owner().type(), call.method(), types));
            }
            if (!entry.isMiddleware()) {
                answering.addAll(types.lineage(call.method(), call.owner().type()));
            }
        });
    }

    /** Checks these top-level classes, except for the special files of other layouts. */
    public void check(Collection<String> classNames) {
        for (String name : classNames) {
            if (ownClasses.contains(name) || !name.matches("(.*\\.)?(Handler|NotFound|ErrorHandler)")) {
                types.find(name).ifPresent(this::checkClass);
            }
        }
    }

    private void checkClass(TypeElement type) {
        checkElement(type, type);
        for (Element member : type.getEnclosedElements()) {
            if (member instanceof TypeElement nested) {
                checkClass(nested);
            } else if (member instanceof ExecutableElement) {
                checkElement(member, type);
            }
        }
    }

    private void checkElement(Element element, TypeElement in) {
        String name = element.getSimpleName().toString();
        if (element.getKind() != ElementKind.ANNOTATION_TYPE
                && !guarded.contains(element)
                && !UseBinder.valuesOn(element).isEmpty()) {
            report(
                    Tag.IGNORED_ANNOTATION,
                    "@Use on " + name + " guards nothing",
                    element,
                    in,
                    "It counts on a Handler and on its route methods. For a whole folder, write a Middleware.java.");
        }
        if (JavaTypes.annotation(element, "dev.treeroute.Status").isEmpty()) {
            return;
        }
        int status = JavaTypes.statusOn(element);
        TypeMirror value = element instanceof ExecutableElement method ? method.getReturnType() : element.asType();
        int least = types.isA(element.asType(), "java.lang.Throwable") ? 400 : 200;
        if (status < least || status > 599) {
            report(
                    Tag.STATUS,
                    name + " cannot have the status " + status,
                    element,
                    in,
                    "Give it one from " + least + " to 599.");
        } else if (element instanceof ExecutableElement
                ? !answering.contains(element)
                        || JavaTypes.mentions(value, part -> JavaTypes.is(part, "dev.treeroute.Created"))
                : element.getKind() == ElementKind.ANNOTATION_TYPE
                        || ownClasses.contains(in.getQualifiedName().toString())) {
            report(
                    Tag.IGNORED_ANNOTATION,
                    "@Status on " + name + " will be ignored",
                    element,
                    in,
                    "It counts on a route's or an error page's method, on a returned type and on an exception. A Created is always 201.");
        } else if (WITHOUT_BODY.contains(status) && hasContent(value)) {
            report(
                    Tag.STATUS,
                    "A " + status + " has no body, so the value of " + name + " would be lost",
                    element,
                    in,
                    "Use void or a record without components, or another status.");
        }
    }

    private static boolean hasContent(TypeMirror type) {
        if (type.getKind() != TypeKind.DECLARED) {
            return type.getKind() != TypeKind.VOID;
        }
        String name = JavaTypes.nameOf(type);
        List<? extends TypeMirror> inside = ((DeclaredType) type).getTypeArguments();
        // A Created has its Location to send.
        if (inside.size() == 1 && JavaTypes.isWrapper(name) && !name.equals("dev.treeroute.Created")) {
            return hasContent(inside.get(0));
        }
        return name.startsWith("java.")
                ? !name.equals("java.lang.Void")
                : JavaTypes.lineage(JavaTypes.element(type).orElseThrow()).stream()
                        .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
                        .anyMatch(field -> !field.getModifiers().contains(Modifier.STATIC));
    }

    private void report(Tag tag, String message, Element element, TypeElement in, String fix) {
        OtherFile file = UseBinder.fileOf(in, types, references);
        int line = in.getEnclosingElement() instanceof TypeElement || element.equals(in)
                ? 0
                : file.outline()
                        .memberLines()
                        .getOrDefault(element.getSimpleName().toString(), 0);
        List<Location> places = new ArrayList<>(List.of(Location.of(file.path(), line)));
        if (!tag.isError() && !file.path().startsWith(table.folder() + "/")) {
            places.add(Location.of(table.folder()).noting("the layout"));
        }
        problems.report(tag, message, places, fix);
    }
}
