package dev.treeroute.codecs;

import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Explains a failure that comes from a package which its module has not opened. Jackson's message names only a member. */
final class ClosedModules {
    private ClosedModules() {}

    /** Throws if that is the cause. */
    static void check(RuntimeException failure) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(8)
                .toList();
        if (causes.stream()
                .noneMatch(cause ->
                        cause instanceof IllegalAccessException || cause instanceof InaccessibleObjectException)) {
            return;
        }
        String text = causes.toString();
        for (Module module : ModuleLayer.boot().modules()) {
            for (String name : module.getName().matches("(java|jdk|tools\\.jackson|dev\\.treeroute)\\b.*")
                    ? Set.<String>of()
                    : module.getPackages()) {
                if (!module.isOpen(name, JsonMapper.class.getModule())
                        && Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "\\.\\p{Lu}")
                                .matcher(text)
                                .find()) {
                    throw new IllegalStateException(
                            "JSON cannot reach the classes of " + name + ". Make " + module.getName()
                                    + " an open module, or add \"opens " + name + ";\" to its module-info.java.",
                            failure);
                }
            }
        }
    }
}
