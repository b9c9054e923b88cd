package dev.treeroute.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A generated router's table, as the processor writes it and the router reads it. Only one version of Treeroute ever
 * reads what it wrote, so the format is free to change.
 *
 * @param byLabel the indexes of the routes, ordered by the {@linkplain #patternLabel patterns in their labels}
 * @param parts how many classes make the router's calls
 * @param eagerParts those that have something to construct when the router is created
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StoredTable(RoutingTable table, int[] byLabel, int parts, int[] eagerParts, int nonBlockingPercent) {
    private static final int FORMAT = 2;
    private static final List<RouteEntry.Kind> KINDS = List.of(RouteEntry.Kind.values());
    private static final int LITERAL = 0;
    private static final int MIXED = 1;
    private static final int PARAM = 2;
    private static final int REST = 3;

    /** The stored form of a table that has no routes with regular expressions for whole paths. */
    public static StoredTable of(RoutingTable table, int parts, int[] eagerParts) {
        List<Integer> order = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (RouteEntry route : table.routes()) {
            if (route.kind() != RouteEntry.Kind.FALLBACK) {
                order.add(labels.size());
                labels.add(patternLabel(route));
            }
        }
        order.sort(Comparator.comparing(labels::get));
        long nonBlocking = table.routes().stream()
                .map(RouteEntry::handler)
                .filter(handler -> handler != null && handler.nonBlocking())
                .count();
        int percent = (int) Math.ceil(100.0 * nonBlocking / Math.max(1, order.size()));
        return new StoredTable(table, order.stream().mapToInt(Integer::intValue).toArray(), parts, eagerParts, percent);
    }

    /** A route's label is its method, a space, and this: its pattern, with a number if another reads the same. */
    public static String patternLabel(RouteEntry route) {
        return requireNonNull(route.handler())
                .label()
                .substring(route.methodName().length() + 1);
    }

    public byte[] write() {
        TableOutput body = new TableOutput(new TableOutput.Pool<>(), new TableOutput.Pool<>());
        TableOutput.Pool<Scope> scopes = new TableOutput.Pool<>();
        for (RouteMatcher matcher : List.of(table.routes, table.folders, table.pages)) {
            matcher.tree().write(body);
            body.list(matcher.entries(), (out, entry) -> writeEntry(out, entry, scopes));
        }
        body.ints(byLabel).number(parts).ints(eagerParts).number(nonBlockingPercent);
        // Each pool is complete only once all that refers to it has been written, and is read before that.
        byte[] scopeList = pool(body, scopes, (out, scope) -> writeScope(out, scope, scopes));
        byte[] segmentList = pool(body, body.segments, StoredTable::writeSegment);
        byte[] textList = pool(body, body.texts, TableOutput::characters);
        return new TableOutput(body.texts, body.segments)
                .number(FORMAT)
                .raw(textList)
                .raw(segmentList)
                .raw(scopeList)
                .raw(body.toBytes())
                .toBytes();
    }

    private static <T> byte[] pool(TableOutput body, TableOutput.Pool<T> pool, BiConsumer<TableOutput, T> writer) {
        return new TableOutput(body.texts, body.segments)
                .list(pool.values(), writer)
                .toBytes();
    }

    public static StoredTable read(byte[] bytes) {
        TableInput in = new TableInput(bytes, 0);
        if (in.number() != FORMAT) {
            throw new IllegalStateException("This router was generated for another version of treeroute-runtime."
                    + " Give all of Treeroute's artifacts one version, and build again.");
        }
        Reader reader = new Reader(in);
        RoutingTable table = new RoutingTable(reader.matcher(in), List.of(), reader.matcher(in), reader.matcher(in));
        return new StoredTable(table, in.ints(), in.number(), in.ints(), in.number());
    }

    private static void writeEntry(TableOutput out, RouteEntry entry, TableOutput.Pool<Scope> scopes) {
        out.number(KINDS.indexOf(entry.kind()))
                .text(Objects.requireNonNullElse(entry.method(), ""))
                .segments(((PathPattern) entry.path()).segments())
                .number(scopes.indexOf(entry.scope()))
                .number(entry.steps().size());
        for (ParamStep step : entry.steps()) {
            writeTarget(out.text(step.name()).number(scopes.indexOf(step.scope())), step.target());
        }
        writeTarget(out, entry.handler());
    }

    private static void writeScope(TableOutput out, Scope scope, TableOutput.Pool<Scope> scopes) {
        Scope parent = scope.parent();
        out.number(parent == null ? 0 : scopes.indexOf(parent) + 1);
        writeTarget(out, scope.middleware());
        writeTarget(out, scope.errorHandler());
        writeTarget(out, scope.problemHandler());
    }

    /** Sources and labels are paths, whose parts mostly repeat. */
    private static void writeTarget(TableOutput out, @Nullable Target target) {
        out.flag(target != null);
        if (target != null) {
            out.texts(List.of(target.source().split("/", -1)))
                    .number(target.part())
                    .texts(List.of(target.label().split("/", -1)))
                    .flag(target.nonBlocking());
        }
    }

    private static void writeSegment(TableOutput out, Segment segment) {
        if (segment instanceof Segment.Literal literal) {
            out.number(LITERAL).text(literal.text());
        } else if (segment instanceof Segment.Mixed mixed) {
            out.number(MIXED).texts(mixed.texts()).segments(mixed.params());
        } else {
            out.number(segment instanceof Segment.Param ? PARAM : REST)
                    .text(segment.names().get(0))
                    .flag(segment.optional())
                    .flag(!segment.expressions().isEmpty());
            segment.expressions()
                    .forEach(expression -> out.text(expression.source()).text(expression.automaton()));
        }
    }

    /** Holds the pool of scopes, which scopes themselves refer to. */
    private static final class Reader {
        private final List<Scope> scopes;

        Reader(TableInput in) {
            in.texts = in.list(TableInput::characters);
            in.segments = in.list(Reader::segment);
            scopes = in.list(this::scope);
        }

        RouteMatcher matcher(TableInput in) {
            return new RouteMatcher(FlatTree.read(in), in.list(this::entry));
        }

        private RouteEntry entry(TableInput in) {
            RouteEntry.Kind kind = KINDS.get(in.number());
            String method = in.text();
            PathPattern path = new PathPattern(in.segments());
            Scope scope = scopes.get(in.number());
            List<ParamStep> steps = new ArrayList<>();
            for (int left = in.number(); left > 0; left--) {
                steps.add(new ParamStep(in.text(), scopes.get(in.number()), requireNonNull(target(in))));
            }
            return new RouteEntry(kind, method.isEmpty() ? null : method, path, scope, steps, target(in));
        }

        private Scope scope(TableInput in) {
            int parent = in.number();
            return new Scope(parent == 0 ? null : scopes.get(parent - 1), target(in), target(in), target(in));
        }

        /** The label is interned so that the switch which it is for compares it by identity. */
        private static @Nullable Target target(TableInput in) {
            return in.flag()
                    ? new Target(
                            String.join("/", in.texts()),
                            in.number(),
                            String.join("/", in.texts()).intern(),
                            in.flag())
                    : null;
        }

        private static Segment segment(TableInput in) {
            int kind = in.number();
            if (kind == LITERAL) {
                return new Segment.Literal(in.text());
            } else if (kind == MIXED) {
                return new Segment.Mixed(
                        in.texts(),
                        in.segments().stream().map(Segment.Param.class::cast).toList());
            }
            String name = in.text().intern();
            boolean optional = in.flag();
            Expression expression = in.flag() ? Expression.of(in.text(), in.text()) : null;
            return kind == PARAM
                    ? new Segment.Param(name, expression, optional)
                    : new Segment.Rest(name, expression, optional);
        }
    }
}
