package dev.treeroute.bench.lookup;

import dev.treeroute.bench.report.Markdown;
import dev.treeroute.bench.report.Sample;
import dev.treeroute.bench.table.Table;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures of a run in which {@link Entrant#CROWDED} had {@code crowd} routes. */
record LookupReport(Table table, int crowd, Set<Entrant> entrants, List<Heat> heats) {
    static final int CROWD = 10_000;

    void print() {
        Markdown.paragraph(
                "Look-up in " + table.name() + ", " + table.routes().size() + " routes. Nanoseconds per request:");
        List<List<String>> times = rows(heat -> heat.nanos, sample -> sample.show(sample.median() < 100 ? 1 : 0));
        times.add(row("Fastest peer ÷ Treeroute", heat -> ratio(heat.lead(Entrant.GENERATED), "")));
        times.add(row("Fastest peer ÷ `Router`", heat -> ratio(heat.lead(Entrant.HAND_BUILT), "")));
        times.add(row("Mean length of a path", LookupReport::meanLength));
        Markdown.table(times);
        Markdown.paragraph("Bytes allocated per request:");
        Markdown.table(rows(heat -> heat.bytes, sample -> Markdown.number(sample.median(), 0)));
        String notes = heats.stream()
                .flatMap(heat -> heat.notes.stream())
                .distinct()
                .map(note -> "- " + note)
                .collect(Collectors.joining("\n"));
        if (!notes.isEmpty()) {
            Markdown.paragraph(notes);
        }

        Heat all = heat(Category.ALL);
        List<String> missing = Stream.of(Entrant.values())
                .filter(entrant -> entrant.isPeer() && !all.nanos.containsKey(entrant))
                .map(Entrant::title)
                .toList();
        if (!missing.isEmpty()) {
            Markdown.paragraph(
                    "Not timed on the whole table, and so not in its ratio: " + String.join(", ", missing) + ".");
        }
        System.out.println("ratio to fastest peer: " + ratio(all.lead(Entrant.GENERATED), "not measured"));
    }

    private List<List<String>> rows(Function<Heat, Map<Entrant, Sample>> figures, Function<Sample, String> format) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("", heat -> heat.category.title));
        for (Entrant entrant : entrants) {
            String title = entrant == Entrant.CROWDED
                    ? "Treeroute, among "
                            + Markdown.number(Math.max(crowd, table.routes().size()), 0) + " routes"
                    : entrant.title();
            rows.add(row(title, heat -> {
                Sample sample = figures.apply(heat).get(entrant);
                return sample == null ? heat.absences.getOrDefault(entrant, "") : format.apply(sample);
            }));
        }
        return rows;
    }

    private List<String> row(String title, Function<Heat, String> cell) {
        return Stream.concat(Stream.of(title), heats.stream().map(cell)).toList();
    }

    private Heat heat(Category category) {
        return heats.stream()
                .filter(heat -> heat.category == category)
                .findFirst()
                .orElseGet(() -> new Heat(category, List.of()));
    }

    private static String meanLength(Heat heat) {
        return Markdown.number(
                heat.agreed().stream()
                        .mapToInt(probe -> probe.rawPath().length())
                        .average()
                        .orElse(0),
                0);
    }

    private static String ratio(double ratio, String otherwise) {
        return Double.isNaN(ratio) ? otherwise : Markdown.ratio(ratio, RoundingMode.FLOOR);
    }
}
