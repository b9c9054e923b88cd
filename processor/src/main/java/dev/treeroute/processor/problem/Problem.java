package dev.treeroute.processor.problem;

import java.util.List;

/**
 * Something wrong with a layout: what, where, and how to put it right.
 *
 * @param error whether it fails the build
 */
public record Problem(Tag tag, String message, List<Location> locations, String fix, boolean error) {
    public Problem {
        locations = List.copyOf(locations);
    }

    public Problem(Tag tag, String message, List<Location> locations, String fix) {
        this(tag, message, locations, fix, tag.isError());
    }

    /** This problem as a build reports it: a finding is an error if the build is strict, and says how to allow it. A gap in a guard names its own place for that. */
    Problem judged(boolean strict) {
        String allow = error || tag == Tag.UNUSED_ALLOW || tag == Tag.GUARD_GAP
                ? ""
                : " If this is meant, put allow: [" + tag.id() + "] in the folder's segment.yaml.";
        return new Problem(tag, message, locations, fix + allow, error || strict);
    }

    /** The text that users read. */
    public String format() {
        StringBuilder text = new StringBuilder("[" + tag.id() + "] " + visible(message) + ":\n");
        int width = locations.stream()
                .mapToInt(location -> location.position().length())
                .max()
                .orElse(0);
        for (Location location : locations) {
            String position = location.position();
            text.append("  ").append(visible(position));
            if (!location.note().isEmpty()) {
                text.append(" ".repeat(width - position.length() + 2)).append(visible(location.note()));
            }
            text.append('\n');
        }
        return text.append(visible(fix)).toString();
    }

    /** Names and expressions may hold line breaks and escape codes, which must not reach a terminal or a CI log. */
    private static String visible(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) ? String.format("\\x%02X", c) : (char) c));
        return shown.toString();
    }
}
