package dev.treeroute;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Asks a second endpoint what a first one refuses. */
final class Cascade {
    private Cascade() {}

    static Endpoint of(Endpoint first, Endpoint second) {
        return request -> {
            Response one = Failures.run(first, request);
            if (one.status() != 404 && one.status() != 405) {
                return one;
            }
            Response two = Failures.run(second, request);
            if (one.status() == 404 || (two.status() != 404 && two.status() != 405)) {
                return two;
            }
            SortedSet<String> allow = new TreeSet<>();
            for (Response refusal : List.of(one, two)) {
                allow.addAll(List.of(refusal.header("Allow").orElse("").split("\\s*,\\s*", -1)));
            }
            allow.remove("");
            return allow.isEmpty() ? one : one.withHeader("Allow", String.join(", ", allow));
        };
    }
}
