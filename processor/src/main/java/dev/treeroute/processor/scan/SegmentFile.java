package dev.treeroute.processor.scan;

import dev.treeroute.processor.problem.Location;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of one {@code segment.yaml}.
 *
 * @param sound false if part of the file was refused, so that the folder may not mean what its author meant
 */
public record SegmentFile(Map<SettingKey, Setting> settings, boolean sound) {
    static final SegmentFile NONE = new SegmentFile(Map.of(), true);

    /** The keys of the file. */
    public enum SettingKey {
        EXPRESSION,
        COLOCATION,
        MOUNT,
        NAME,
        LITERAL,
        SEALED,
        ALLOW;

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        boolean isSwitch() {
            return this != EXPRESSION && this != NAME && this != ALLOW;
        }
    }

    /** A value as it was typed. A switch that is off has no setting. */
    public record Setting(String value, Location location) {}

    public Optional<Setting> get(SettingKey key) {
        return Optional.ofNullable(settings.get(key));
    }

    public boolean has(SettingKey key) {
        return settings.containsKey(key);
    }

    SegmentFile unsound() {
        return new SegmentFile(settings, false);
    }
}
