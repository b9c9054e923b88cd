package dev.treeroute.processor.check;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.regex.Overlaps;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds parameters whose expression lets through only text that their type refuses, so that every request is a 400. */
final class ExpressionTypeFinder {
    private static final String WHOLE = "[+-]?\\d+";
    private static final String DECIMAL = "[+-]?[\\d.]+([eE][+-]?\\d+)?";
    private static final String DATE = "[+-]?\\d{4,}-\\d\\d-\\d\\d";

    /** For each type, at least all the text that converts to it. */
    private static final Map<String, String> FORMS = Map.ofEntries(
            Map.entry("java.lang.Byte", DECIMAL),
            Map.entry("java.lang.Short", DECIMAL),
            Map.entry("java.lang.Integer", DECIMAL),
            Map.entry("java.lang.Long", DECIMAL),
            Map.entry("java.math.BigInteger", DECIMAL),
            Map.entry("java.lang.Float", DECIMAL),
            Map.entry("java.lang.Double", DECIMAL),
            Map.entry("java.math.BigDecimal", DECIMAL),
            Map.entry("java.lang.Boolean", "(?i)true|false|on|off|[01]"),
            Map.entry("java.lang.Character", "(?s)."),
            Map.entry("java.util.UUID", "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"),
            Map.entry("java.time.Year", WHOLE),
            Map.entry("java.time.YearMonth", "[+-]?\\d{4,}-\\d\\d"),
            Map.entry("java.time.LocalDate", DATE),
            Map.entry("java.time.LocalTime", "\\d\\d:\\d\\d.*"),
            Map.entry("java.time.LocalDateTime", DATE + "[Tt].+"),
            Map.entry("java.time.OffsetDateTime", DATE + "[Tt].+"),
            Map.entry("java.time.Instant", DATE + "[Tt].+|" + DECIMAL));

    private ExpressionTypeFinder() {}

    static void check(
            RouteTable table, JavaTypes types, Expressions expressions, Overlaps overlaps, Problems problems) {
        for (Route route : table.routes()) {
            for (Segment segment : route.pattern().segments()) {
                for (String name : segment.expressions().isEmpty() ? List.<String>of() : segment.names()) {
                    Argument reader = route.firstReader(name);
                    String form = reader == null ? null : formOf(types.boxed(reader.valueType()), reader.conversion());
                    Expression expression = segment.expressions().get(0);
                    if (reader != null
                            && form != null
                            && overlaps.segment(param(expression), param(expressions.compile(form)))
                                    .isEmpty()) {
                        problems.report(
                                Tag.EXPRESSION_TYPE,
                                "No value of {" + name + "} that matches " + expression + " converts to "
                                        + JavaTypes.shown(reader.valueType()) + ", so " + route + " is always a 400",
                                Location.of(route.source(), route.handler().line()),
                                "Change the expression in the parameter's segment.yaml, or the type.");
                    }
                }
            }
        }
    }

    private static Segment param(Expression expression) {
        return new Segment.Param("", expression, false);
    }

    private static @Nullable String formOf(TypeMirror type, Argument.@Nullable Conversion conversion) {
        if (conversion == null || conversion.kind() != Argument.Conversion.Kind.ENUM) {
            return FORMS.get(JavaTypes.nameOf(type));
        }
        StringJoiner names = new StringJoiner("|", "(?iu)", "");
        for (Element member : JavaTypes.element(type).orElseThrow().getEnclosedElements()) {
            // Either may give the constants other spellings.
            if (!member.getAnnotationMirrors().isEmpty()
                    || member.getSimpleName().contentEquals("toString")) {
                return null;
            } else if (member.getKind() == ElementKind.ENUM_CONSTANT) {
                names.add(Pattern.quote(member.getSimpleName().toString()));
            }
        }
        return names.length() > "(?iu)".length() && names.length() < 1000 ? names.toString() : null;
    }
}
