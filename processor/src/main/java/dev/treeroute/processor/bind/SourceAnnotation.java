package dev.treeroute.processor.bind;

import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.problem.Refusal;
import dev.treeroute.processor.problem.Tag;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * What the annotation says that tells where a value comes from.
 *
 * @param name empty if it gives none
 */
record SourceAnnotation(
        Origin origin, String name, @Nullable String defaultText) {
    private static final Map<String, Origin> ORIGINS = Map.of(
            "dev.treeroute.Param", Origin.PATH,
            "dev.treeroute.Query", Origin.QUERY,
            "dev.treeroute.Header", Origin.HEADER,
            "dev.treeroute.CookieValue", Origin.COOKIE,
            "dev.treeroute.Body", Origin.BODY);

    /** What compilers give for the value of an annotation that they could not work out. */
    private static final String UNRESOLVED = "<error>";

    /** Of the elements that stand for one value, the first that has one counts. Throws a {@link Refusal} if it is wrong. */
    static Optional<SourceAnnotation> on(List<? extends Element> elements) {
        for (Element element : elements) {
            SourceAnnotation found = null;
            for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
                Origin origin = ORIGINS.get(JavaTypes.nameOf(annotation.getAnnotationType()));
                if (origin != null && found != null) {
                    throw new Refusal(
                            Tag.SIGNATURE,
                            "\"" + element.getSimpleName()
                                    + "\" has more than one of @Param, @Query, @Header, @CookieValue and @Body",
                            "Keep the one that says where its value comes from.");
                } else if (origin != null) {
                    Object name =
                            JavaTypes.valueOf(annotation, "value").orElse(origin == Origin.PATH ? UNRESOLVED : "");
                    Object given = JavaTypes.valueOf(annotation, "defaultValue").orElse(null);
                    found = new SourceAnnotation(
                            origin, text(name, element), given == null ? null : text(given, element));
                }
            }
            if (found != null) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }

    private static String text(Object value, Element element) {
        if (value instanceof String text && !text.equals(UNRESOLVED)) {
            return text;
        }
        throw new Refusal(
                Tag.UNRESOLVED_TYPE,
                "The annotation on \"" + element.getSimpleName() + "\" has no name or default that the compiler knows",
                "Give it a string, or a constant that exists.");
    }
}
