package dev.treeroute.processor.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** The annotations of several elements that count as one, by name: the processor has no Jackson on its path. */
public record Annotations(List<AnnotationMirror> mirrors) {
    private static final Pattern JACKSON = Pattern.compile("(?:com\\.fasterxml|tools)\\.jackson\\..*");
    /** Jackson 3 shares the annotations of Jackson 2, but for these. */
    private static final String OLD_DATABIND = "com.fasterxml.jackson.databind.";

    /** Jackson's annotations, also those inside bundles. Of two alike, that of the earlier element counts. */
    public static Annotations on(List<? extends Element> elements) {
        List<AnnotationMirror> found = new ArrayList<>();
        Set<Element> bundles = new HashSet<>();
        elements.forEach(element -> collect(element, bundles, found));
        return new Annotations(found);
    }

    public static Annotations on(Element element) {
        return on(List.of(element));
    }

    private static void collect(Element element, Set<Element> bundles, List<AnnotationMirror> found) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            TypeElement type = (TypeElement) mirror.getAnnotationType().asElement();
            String name = type.getQualifiedName().toString();
            if (JACKSON.matcher(name).matches() && !name.startsWith(OLD_DATABIND)) {
                found.add(mirror);
            } else if (named(type, "JacksonAnnotationsInside") && bundles.add(type)) {
                collect(type, bundles, found);
            }
        }
    }

    /** Whether there is an annotation with one of these simple names, of whichever library. */
    public static boolean named(AnnotatedConstruct annotated, String... names) {
        return annotated.getAnnotationMirrors().stream()
                .anyMatch(mirror -> List.of(names).contains(nameOf(mirror)));
    }

    private static String nameOf(AnnotationMirror mirror) {
        return mirror.getAnnotationType().asElement().getSimpleName().toString();
    }

    /** Whether one of them is there, and not switched off as in {@code @JsonIgnore(false)}. */
    public boolean has(String... names) {
        return Stream.of(names)
                .anyMatch(name ->
                        mirrors.stream().anyMatch(mirror -> nameOf(mirror).equals(name))
                                && !(text(name, "value").equals("false") && !name.equals("JsonProperty"))
                                && !text(name, "enabled").equals("false"));
    }

    /** What is written for a member: one value, those of an array, or none if it has its default. */
    public List<Object> values(String name, String member) {
        return mirrors.stream()
                .filter(mirror -> nameOf(mirror).equals(name))
                .flatMap(mirror -> mirror.getElementValues().entrySet().stream())
                .filter(entry -> entry.getKey().getSimpleName().contentEquals(member))
                .findFirst()
                .map(entry -> flattened(entry.getValue()))
                .orElse(List.of());
    }

    /** A string, a boolean or the name of a constant; empty if it has its default. */
    public String text(String name, String member) {
        return values(name, member).stream()
                .findFirst()
                .map(value -> value instanceof Element constant ? constant.getSimpleName() : value)
                .map(Object::toString)
                .orElse("");
    }

    private static List<Object> flattened(AnnotationValue value) {
        return value.getValue() instanceof List<?> items
                ? items.stream()
                        .map(item -> ((AnnotationValue) item).getValue())
                        .toList()
                : List.of(value.getValue());
    }
}
