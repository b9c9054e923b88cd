package dev.treeroute.processor.check;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.regex.Expressions;
import dev.treeroute.processor.regex.Overlaps;
import dev.treeroute.processor.scan.Folder;
import dev.treeroute.processor.validation.Validation;
import java.util.Optional;

/** Compiles a table, and runs every check on it. */
public final class TableChecks {
    private static final int MAX_VARIANTS = 100_000;

    private TableChecks() {}

    /** Empty if the table is too large to compile. */
    public static Optional<CompiledTable> run(
            RouteTable table,
            Folder root,
            JavaTypes types,
            Validation validation,
            Expressions expressions,
            Problems problems) {
        long variants = 0;
        for (Route route : table.routes()) {
            variants += 1L << route.pattern().optionalSegments();
        }
        if (variants > MAX_VARIANTS) {
            problems.report(
                    Tag.LIMIT,
                    "The layout has more than " + MAX_VARIANTS + " routes, where each optional segment doubles one",
                    Location.of(table.folder()),
                    "Use fewer optional segments, or split the layout.");
            return Optional.empty();
        }
        CompiledTable compiled = new CompiledTable(table);
        Overlaps overlaps = new Overlaps(expressions);
        ConflictFinder.check(compiled, overlaps, problems);
        ExpressionTypeFinder.check(table, types, expressions, overlaps, problems);
        // After an error the table may lack routes, and what a request meets in it would be a guess.
        if (!problems.hasErrors()) {
            Examples examples = new Examples(table, overlaps);
            new GuardGapFinder(table, new Rivals(compiled, overlaps, examples), problems).check(root, PathPattern.ROOT);
            new ReachFinder(compiled, examples, problems).check(root);
        }
        RouteKindChecks.check(table, problems);
        ValueChecks.check(compiled, types, validation, problems);
        return Optional.of(compiled);
    }
}
