package dev.treeroute.processor.emit;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.model.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Names the methods that lead from one step of a typed link to the next. */
final class LinkNames {
    static final String[] OBJECT_METHODS = {
        "clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"
    };

    private static final List<String> LINK_METHODS = List.of("toUri", "withQuery");

    private LinkNames() {}

    /**
     * A name for each sibling. Where several would share one, each spells out its punctuation, so that removing one
     * folder does not quietly hand its links to another.
     */
    static Map<Segment, String> of(Collection<Segment> siblings) {
        Map<Segment, String> names = new HashMap<>();
        Map<String, Integer> claims = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (Segment segment : siblings) {
            String plain = plain(segment);
            names.put(segment, plain);
            claims.merge(overloadKey(segment, plain), 1, Integer::sum);
            if (segment instanceof Segment.Param && segment.optional()) {
                taken.add(without(plain));
            }
        }
        for (Segment segment : siblings) {
            String plain = requireNonNull(names.get(segment));
            boolean contested = claims.getOrDefault(overloadKey(segment, plain), 0) > 1;
            String wanted = contested && !isIdentifier(text(segment)) ? legal(spelledOut(text(segment))) : plain;
            String name = wanted;
            for (int number = 2; !taken.add(overloadKey(segment, name)); number++) {
                name = wanted + "_" + number;
            }
            names.put(segment, name);
        }
        return names;
    }

    /** The method that leaves an optional segment out. */
    static String without(String name) {
        return "without" + Names.capitalize(name);
    }

    /** A literal's method has no parameters, so it can share its name with one that has. */
    private static String overloadKey(Segment segment, String name) {
        return segment instanceof Segment.Literal ? name : name + "(value)";
    }

    private static String plain(Segment segment) {
        String text = text(segment);
        boolean asItIs = segment instanceof Segment.Literal && isIdentifier(text);
        String camel = asItIs ? text : Names.camelCase(text);
        return legal(camel.isEmpty() ? spelledOut(text) : camel);
    }

    private static String text(Segment segment) {
        if (segment.equals(Segment.Rest.MOUNT)) {
            return "below";
        }
        return segment instanceof Segment.Param || segment instanceof Segment.Rest
                ? segment.names().get(0)
                : segment.toString();
    }

    private static boolean isIdentifier(String text) {
        return SourceVersion.isIdentifier(text) && text.chars().allMatch(c -> c == '_' || Character.isLetterOrDigit(c));
    }

    private static String spelledOut(String text) {
        StringBuilder name = new StringBuilder();
        text.chars()
                .forEach(c -> name.append(
                        Character.isLetterOrDigit(c)
                                ? String.valueOf((char) c)
                                : String.format(Locale.ROOT, "_%02X", c)));
        return name.toString();
    }

    private static String legal(String camel) {
        String name = Names.identifier(camel, "step");
        return LINK_METHODS.contains(name) || List.of(OBJECT_METHODS).contains(name) ? name + "_" : name;
    }
}
