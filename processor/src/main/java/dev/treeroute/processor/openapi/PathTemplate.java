package dev.treeroute.processor.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.Route;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route with each optional segment either present or left out, since a path of OpenAPI has no optional part.
 */
record PathTemplate(Route route, Variant variant) {
    /** The order in which the router tries them. */
    static final Comparator<PathTemplate> PRECEDENCE = Comparator.comparing(PathTemplate::variant, Variant.PRECEDENCE);

    /** One {@code {name}} of a path. */
    record Slot(String name, @Nullable Expression expression, boolean catchAll) {
        boolean covers(Slot other) {
            return (catchAll || !other.catchAll) && (expression == null || expression.equals(other.expression));
        }
    }

    /** Those that fill optional segments from the left come first. */
    static List<PathTemplate> of(Route route) {
        return route.pattern().variants().stream()
                .map(variant -> new PathTemplate(route, variant))
                .toList();
    }

    List<Slot> slots() {
        List<Slot> slots = new ArrayList<>();
        for (Segment segment : variant.segments()) {
            if (segment instanceof Segment.Mixed mixed) {
                mixed.params().forEach(param -> slots.add(new Slot(param.name(), param.expression(), false)));
            } else if (segment instanceof Segment.Param param) {
                slots.add(new Slot(param.name(), param.expression(), false));
            } else if (segment instanceof Segment.Rest rest) {
                slots.add(new Slot(rest.name(), rest.expression(), true));
            }
        }
        return slots;
    }

    /** Whether this takes every path of another with the same {@link #outline}. */
    boolean covers(PathTemplate other) {
        List<Slot> own = slots();
        List<Slot> others = other.slots();
        return IntStream.range(0, own.size()).allMatch(i -> own.get(i).covers(others.get(i)));
    }

    /** A name for each slot that a template can hold. */
    List<String> names() {
        Set<String> names = new LinkedHashSet<>();
        for (Slot slot : slots()) {
            String wanted = slot.name().equals(Segment.Rest.MOUNT.name())
                    ? "path"
                    : slot.name().replaceAll("[{}/?#]", "_");
            String name = wanted;
            for (int n = 2; !names.add(name); n++) {
                name = wanted + n;
            }
        }
        return List.copyOf(names);
    }

    /** The template without names. OpenAPI allows one path for each. */
    String outline() {
        return template(slots().stream().map(slot -> "").toList());
    }

    String template(List<String> names) {
        Deque<String> remaining = new ArrayDeque<>(names);
        StringBuilder template = new StringBuilder();
        for (Segment segment : variant.segments()) {
            List<String> texts = textsOf(segment);
            template.append('/').append(encoded(texts.get(0)));
            for (String text : texts.subList(1, texts.size())) {
                template.append('{').append(remaining.remove()).append('}').append(encoded(text));
            }
        }
        return variant.segments().isEmpty() ? "/" : template.toString();
    }

    /** {@code UsersById} for {@code /users/{id}}. */
    String words(List<String> names) {
        Deque<String> remaining = new ArrayDeque<>(names);
        StringBuilder words = new StringBuilder();
        for (Segment segment : variant.segments()) {
            List<String> texts = textsOf(segment);
            words.append(' ').append(texts.get(0));
            texts.subList(1, texts.size()).forEach(text -> words.append(" by " + remaining.remove() + " " + text));
        }
        return variant.segments().isEmpty() ? "Root" : Names.capitalize(Names.camelCase(words.toString()));
    }

    /** The text before, between and after the parameters of a segment. */
    private static List<String> textsOf(Segment segment) {
        if (segment instanceof Segment.Literal literal) {
            return List.of(literal.text());
        }
        return segment instanceof Segment.Mixed mixed ? mixed.texts() : List.of("", "");
    }

    private static String encoded(String text) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-._~!$&'()*+,;=:@".indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return encoded.toString();
    }
}
