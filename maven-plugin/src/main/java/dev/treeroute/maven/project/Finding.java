package dev.treeroute.maven.project;

import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An error or a warning, whether of the processor, of javac or of the baseline.
 *
 * @param tag such as {@code route-conflict}; {@link #JAVA} for javac's
 * @param locations relative to the project; there may be none
 * @param text all of it, as a terminal shows it
 */
public record Finding(String tag, boolean error, List<Location> locations, String text) {
    public static final String JAVA = "java";

    public static Finding of(Problem problem) {
        return new Finding(problem.tag().id(), problem.error(), problem.locations(), problem.format());
    }

    /** One in the processor's format. The fix may be empty, and javac's messages have several lines. */
    public static Finding of(String tag, boolean error, String message, List<Location> locations, String fix) {
        List<String> lines = new ArrayList<>(List.of("[" + tag + "] " + message + (locations.isEmpty() ? "" : ":")));
        for (Location location : locations) {
            lines.add("  " + location.position() + (location.note().isEmpty() ? "" : "  " + location.note()));
        }
        lines.addAll(fix.lines().toList());
        return new Finding(
                tag, error, locations, lines.stream().map(Finding::visible).collect(Collectors.joining("\n")));
    }

    /** Names may hold line breaks and escape codes, which must not reach a terminal or a CI log. */
    public static String visible(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) ? "\\x%02X".formatted(c) : (char) c));
        return shown.toString();
    }
}
