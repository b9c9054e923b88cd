package dev.treeroute.processor.check;

import dev.treeroute.internal.convert.Conversion;
import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.bind.Defaults;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds parameters whose expression lets through only text that their type refuses, so that every request is a 400. */
final class ExpressionTypeFinder {
    private ExpressionTypeFinder() {}

    static void check(
            RouteTable table, JavaTypes types, Expressions expressions, Overlaps overlaps, Problems problems) {
        for (Route route : table.routes()) {
            for (Segment segment : route.pattern().segments()) {
                for (String name : segment.expressions().isEmpty() ? List.<String>of() : segment.names()) {
                    Argument reader = route.firstReader(name);
                    String form = reader == null ? null : formOf(reader, types);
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

    /** At least all the text that converts, or null if that is not known. */
    private static @Nullable String formOf(Argument reader, JavaTypes types) {
        if (reader.conversion() == null) {
            return null;
        } else if (!Defaults.hasOnlyNames(reader)) {
            return Defaults.builtIn(types.boxed(reader.valueType()))
                    .map(Conversion::form)
                    .orElse(null);
        }
        String names = Defaults.constants(reader).stream().map(Pattern::quote).collect(Collectors.joining("|"));
        return !names.isEmpty() && names.length() < 1000 ? "(?iu)" + Conversion.padded(names) : null;
    }
}
