package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over random layouts: what a strict build accepts lets no spelling of a URL past a guard, but by the author's choice. */
class RandomGuardTest {
    private static final List<String> FOLDERS = List.of("K", "K", "b", "[p#]", "$q#", "(g)", "(h)");
    private static final List<String> ENDS = List.of("/(get)", "/(post)", "", "", "/[...all]", "/[[...all]]/(get)");
    private static final Map<String, List<String>> SPELLINGS =
            Map.of("K", List.of("K", "%4B", "%E2%84%AA"), "b", List.of("b", "%62"), "z.csv", List.of("z.csv"));

    @TempDir
    Path temporary;

    private record Drawn(TestLayout layout, Set<String> handlers, Set<String> guards, Set<String> mounts) {}

    private Drawn draw(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Drawn drawn = new Drawn(
                new TestLayout(temporary.resolve("p" + seed)), new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        Map<String, String> settings = new TreeMap<>();
        for (int routes = 2 + random.nextInt(3); routes > 0; routes--) {
            String folder = "";
            for (int depth = drawn.handlers().isEmpty() ? 1 + random.nextInt(2) : random.nextInt(3);
                    depth > 0;
                    depth--) {
                folder += "/" + FOLDERS.get(random.nextInt(FOLDERS.size())).replace("#", "" + folder.length());
                if (drawn.guards().isEmpty() || random.nextInt(5) == 0) {
                    drawn.guards().add(folder.substring(1));
                    if (!folder.endsWith(")") && random.nextInt(3) == 0) {
                        settings.merge(folder.substring(1), "sealed: true\n", (old, again) -> old);
                    }
                }
            }
            String end = folder.endsWith(")") ? "/(all)" : ENDS.get(random.nextInt(ENDS.size()));
            String handler = (folder + end).isEmpty() ? "." : (folder + end).substring(1);
            if (drawn.handlers().add(handler) && end.isEmpty() && random.nextBoolean()) {
                drawn.mounts().add(handler);
                settings.merge(handler, "mount: true\n", String::concat);
            }
        }
        drawn.layout().echo(drawn.handlers().toArray(String[]::new));
        drawn.guards().forEach(folder -> drawn.layout().middleware(folder, "return Response.of(401);"));
        settings.forEach(drawn.layout()::yaml);
        return drawn;
    }

    /** A folder's segments: literals, "?" for a parameter and "*" for a catch-all. */
    private static List<String> segments(String folder) {
        return Stream.of(folder.split("/", -1))
                .filter(name -> !name.startsWith("(") && !name.equals("."))
                .map(name -> name.contains("...") ? "*" : name.matches("[\\[$].*") ? "?" : name)
                .toList();
    }

    /** What a guard is read to cover. In a group: its folders, as far as they have no twin outside it. */
    private static List<List<String>> areas(Drawn drawn, String guard) {
        if (!guard.endsWith(")")) {
            return List.of(segments(guard));
        }
        List<List<String>> areas = new ArrayList<>();
        for (String inside : drawn.handlers().stream()
                .filter(each -> each.startsWith(guard + "/"))
                .toList()) {
            for (int length = segments(guard).size() + 1;
                    length <= segments(inside).size();
                    length++) {
                List<String> area = segments(inside).subList(0, length);
                if (!area.contains("*")
                        && drawn.handlers().stream()
                                .noneMatch(other -> !other.startsWith(guard + "/")
                                        && Collections.indexOfSubList(segments(other), area) == 0)) {
                    areas.add(area);
                }
            }
        }
        return areas;
    }

    private static boolean isBelow(List<String> url, List<String> area) {
        return url.size() >= area.size()
                && IntStream.range(0, area.size())
                        .allMatch(i -> area.get(i).equals("?") || area.get(i).equals(url.get(i)));
    }

    /** A literal beside a guarded parameter, or a parameter beside a guarded literal unless it leads on to take everything. */
    private static boolean isChosen(List<String> winner, List<String> area) {
        boolean takesAll =
                winner.contains("*") && winner.stream().skip(area.size()).allMatch(each -> each.matches("[?*]"));
        return IntStream.range(0, Math.min(winner.size(), area.size()))
                .anyMatch(i -> !winner.get(i).equals("*")
                        && winner.get(i).equals("?") != area.get(i).equals("?")
                        && !(takesAll && winner.get(i).equals("?")));
    }

    private static List<List<String>> urls(int length) {
        return length == 0
                ? List.of(List.of())
                : urls(length - 1).stream()
                        .flatMap(url -> SPELLINGS.keySet().stream()
                                .sorted()
                                .map(last -> Stream.concat(url.stream(), Stream.of(last))
                                        .toList()))
                        .toList();
    }

    private static List<String> leaks(Drawn drawn, TestApp app) {
        List<String> leaks = new ArrayList<>();
        for (List<String> url : IntStream.rangeClosed(1, 4)
                .boxed()
                .flatMap(length -> urls(length).stream())
                .toList()) {
            for (int spelling = 0; spelling < 6; spelling++) {
                StringBuilder request = new StringBuilder(spelling < 3 ? "GET " : "POST ");
                for (String segment : url) {
                    request.append('/')
                            .append(SPELLINGS
                                    .get(segment)
                                    .get(spelling % SPELLINGS.get(segment).size()));
                }
                String answer = app.answer(request + (spelling == 1 ? "/" : ""));
                String folder = answer.split(" ", -1)[0];
                List<String> winner = segments(folder + (drawn.mounts().contains(folder) ? "/[...mount]" : ""));
                for (String guard : answer.matches("40[145]") ? Set.<String>of() : drawn.guards()) {
                    if (areas(drawn, guard).stream().anyMatch(area -> isBelow(url, area) && !isChosen(winner, area))) {
                        leaks.add(request + " passed " + guard + " to " + answer);
                    }
                }
            }
        }
        return leaks;
    }

    @Test
    void onlyLayoutsThatAStrictBuildRefusesLeak() {
        int accepted = 0;
        int refusedAndLeaking = 0;
        for (long seed = 1; seed <= 160; seed++) {
            Drawn drawn = draw(seed);
            Compilation strict = drawn.layout().strict(true).compile();
            if (strict.errors().isEmpty()) {
                accepted++;
                assertThat(leaks(drawn, new TestApp(strict)))
                        .as("seed %d, %s", seed, drawn)
                        .isEmpty();
            } else if (strict.errors().stream()
                    .allMatch(error -> error.getMessage(Locale.ROOT).startsWith("[guard-gap]"))) {
                // With the check switched off, the same search finds the leak. Other guards would hide it.
                String finding = strict.errors().get(0).getMessage(Locale.ROOT);
                for (String guard : List.copyOf(drawn.guards())) {
                    if (!finding.contains("app/" + guard + "/Middleware.java")) {
                        drawn.layout().middleware(guard, "return next.handle(request);");
                        drawn.guards().remove(guard);
                    }
                }
                assertThat(leaks(drawn, new TestApp(drawn.layout().strict(false).compile())))
                        .as("seed %d, %s", seed, drawn)
                        .isNotEmpty();
                refusedAndLeaking++;
            }
        }
        assertThat(accepted).isGreaterThan(50);
        assertThat(refusedAndLeaking).isGreaterThan(10);
    }
}
