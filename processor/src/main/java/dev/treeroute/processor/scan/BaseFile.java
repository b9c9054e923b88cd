package dev.treeroute.processor.scan;

import java.util.List;

/** The file at the root of a layout that is merged into the OpenAPI description. */
public final class BaseFile {
    public static final List<String> NAMES = List.of("openapi.base.yaml", "openapi.base.yml", "openapi.base.json");

    private BaseFile() {}

    /** Whether a file that is not this one is named as if it were. */
    static boolean isMistaken(String name, boolean inRoot) {
        return (inRoot ? !NAMES.contains(name) : name.contains("base"))
                && name.matches("(?i)(open-?api|swagger)([._-]?base)?\\.(ya?ml|json)(\\.txt)?");
    }
}
