package dev.treeroute.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.Router;
import dev.treeroute.processor.RandomRoute.Reading;
import dev.treeroute.processor.RandomRoute.Step;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.assertj.core.api.SoftAssertions;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RandomLayoutTest {
    private static final List<String> METHODS = List.of("GET", "HEAD", "POST", "PUT");
    private static final List<String> LINK_VALUES =
            List.of("a", "1", "f", "z", "a b", "a/b", "é%", "x.js", "b.c", "", "..", "?#");
    private static final Pattern CONFLICT = Pattern.compile(
            "\\[route-conflict] (\\w+) (\\S+) matches two routes:\\s+src/main/app/(\\S+)/Handler.*\\s+src/main/app/(\\S+)/Handler");

    private Path project;

    @BeforeTry
    void createProject() throws IOException {
        project = Files.createTempDirectory("treeroute");
    }

    @AfterTry
    void deleteProject() throws IOException {
        try (Stream<Path> paths = Files.walk(project)) {
            for (Path path : paths.sorted(Collections.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    @Provide
    Arbitrary<List<RandomRoute>> anyLayout() {
        return RandomRoute.layouts(24);
    }

    @Provide
    Arbitrary<List<RandomRoute>> soundLayout() {
        return RandomRoute.layouts(60).map(routes -> {
            List<RandomRoute> sound = new ArrayList<>();
            routes.stream()
                    .filter(route -> sound.stream().noneMatch(route::conflictsWith))
                    .forEachOrdered(sound::add);
            return sound;
        });
    }

    @Property(seed = "11", tries = 40)
    void reportsExactlyTheUnrankedPairsWithAUrlOfBoth(@ForAll("anyLayout") List<RandomRoute> routes) {
        Map<String, RandomRoute> byFolder = new LinkedHashMap<>();
        Set<Set<RandomRoute>> unranked = new HashSet<>();
        for (RandomRoute route : routes) {
            byFolder.values().stream()
                    .filter(route::conflictsWith)
                    .forEach(other -> unranked.add(Set.of(route, other)));
            byFolder.put(route.verbFolder(), route);
        }

        Set<Set<RandomRoute>> reported = new HashSet<>();
        RandomRoute.layOut(routes, new TestLayout(project)).compile().errors().forEach(error -> {
            Matcher conflict = CONFLICT.matcher(error.getMessage(Locale.ROOT));
            assertThat(conflict.find()).as(error.toString()).isTrue();
            RandomRoute first = byFolder.get(conflict.group(3));
            RandomRoute second = byFolder.get(conflict.group(4));
            assertThat(first.tiesWith(second, decode(conflict.group(2))))
                    .as(error.toString())
                    .isTrue();
            assertThat(List.of(first, second)).allMatch(route -> route.preference(conflict.group(1)) >= 0);
            reported.add(Set.of(first, second));
        });

        assertThat(reported).isEqualTo(unranked);
    }

    /** One property, since compiling is what takes the time. */
    @Property(seed = "12", tries = 20)
    void bothRoutersAgreeWithTheReferenceAndLinksLeadBack(
            @ForAll("soundLayout") List<RandomRoute> routes, @ForAll long seed) {
        TestApp app = RandomRoute.layOut(routes, new TestLayout(project))
                .tolerating("unreachable")
                .build();
        Router router = new Router();
        for (RandomRoute route : routes) {
            Router.Action echo = request -> route.verbFolder() + " " + request.params();
            if (route.method().equals("ALL")) {
                router.all(route.syntax(), echo);
            } else {
                router.route(route.method(), route.syntax(), echo);
            }
        }
        Random random = new Random(seed);
        List<List<String>> paths = new ArrayList<>();
        routes.forEach(route -> paths.add(pick(route.examples(), random)));
        for (int i = 0; i < 300; i++) {
            paths.add(Stream.generate(() -> pick(RandomRoute.SEGMENTS, random))
                    .limit(random.nextInt(5))
                    .toList());
        }

        SoftAssertions.assertSoftly(softly -> paths.forEach(path -> METHODS.forEach(method -> {
            String url = spell(path, random);
            String expected = expected(routes, method, path);
            softly.assertThat(shown(app.send(Request.of(method, url))))
                    .as("generated %s %s", method, url)
                    .isEqualTo(expected);
            softly.assertThat(shown(router.handle(Request.of(method, url))))
                    .as("hand-built %s %s", method, url)
                    .isEqualTo(expected);
        })));
        for (int round = 0; round < 10; round++) {
            routes.forEach(route -> checkLink(app, routes, route, random));
        }
    }

    private static String shown(Response response) {
        String body = response.text();
        if (!response.ok()) {
            return response.status() + " " + response.header("Allow").orElse("");
        }
        return body.isEmpty() ? response.header("Content-Length").orElseThrow() : body;
    }

    private static String expected(List<RandomRoute> routes, String method, List<String> path) {
        Optional<String> body =
                RandomRoute.winner(routes, method, path).map(won -> won.route().verbFolder() + " " + won.values());
        if (body.isPresent()) {
            return method.equals("HEAD") ? String.valueOf(body.get().getBytes(UTF_8).length) : body.get();
        }
        Set<String> allow = new TreeSet<>(List.of("OPTIONS"));
        METHODS.stream()
                .filter(other -> RandomRoute.winner(routes, other, path).isPresent())
                .forEach(allow::add);
        return allow.size() == 1 ? "404 " : "405 " + String.join(", ", allow);
    }

    /** A link is refused exactly when the path that its values spell would not bring them back. */
    private static void checkLink(TestApp app, List<RandomRoute> routes, RandomRoute route, Random random) {
        List<String> path = new ArrayList<>();
        Map<String, String> values = new LinkedHashMap<>();
        List<List<String>> arguments = new ArrayList<>();
        for (int depth = 0; depth < route.steps().size(); depth++) {
            Step step = route.steps().get(depth);
            String segment = RandomRoute.at(step.folder, depth);
            List<String> own = new ArrayList<>();
            for (String name : step.names(depth)) {
                own.add(pick(LINK_VALUES, random));
                values.put(name, own.get(own.size() - 1));
                segment = segment.replaceFirst("[$\\[]+(\\.\\.\\.)?" + name + "]*", values.get(name));
            }
            path.add(segment);
            arguments.add(own);
        }
        boolean leadsBack = !path.contains("")
                && !path.contains("..")
                && routes.stream()
                        .filter(twin -> twin.steps().equals(route.steps()))
                        .allMatch(
                                twin -> RandomRoute.winner(routes, twin.method().replace("ALL", "GET"), path)
                                        .filter(won -> won.route().steps().equals(route.steps()))
                                        .map(Reading::values)
                                        .equals(Optional.of(values)));

        Optional<List<String>> link = follow(app, route, arguments).map(RandomLayoutTest::decode);

        assertThat(link).as("%s with %s", route, values).isEqualTo(leadsBack ? Optional.of(path) : Optional.empty());
    }

    private static Optional<String> follow(TestApp app, RandomRoute route, List<List<String>> arguments) {
        try {
            Object link = app.call("AppRouter.paths");
            for (int depth = 0; depth < arguments.size(); depth++) {
                Step step = route.steps().get(depth);
                List<String> own = arguments.get(depth);
                Class<?> type = step.isRest() ? List.class : own.size() > 1 ? Object.class : String.class;
                Method method = link.getClass()
                        .getMethod(
                                RandomRoute.at(step.link, depth),
                                Collections.nCopies(own.size(), type).toArray(Class<?>[]::new));
                link = method.invoke(link, step.isRest() ? new Object[] {own} : own.toArray());
            }
            return Optional.of(link.toString());
        } catch (IllegalArgumentException | InvocationTargetException e) {
            assertThat(e.getCause() == null ? e : e.getCause()).hasMessageStartingWith("Cannot link to");
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(route.toString(), e);
        }
    }

    /** Escapes what it must and some of the rest, and may add a trailing slash. */
    private static String spell(List<String> path, Random random) {
        StringBuilder url = new StringBuilder();
        for (String segment : path) {
            url.append('/');
            for (byte b : segment.getBytes(UTF_8)) {
                boolean escape = b < 0 || b == '%' || b == '/' || random.nextInt(12) == 0;
                url.append(escape ? String.format("%%%02x", b) : String.valueOf((char) b));
            }
        }
        return url + (path.isEmpty() || random.nextInt(8) == 0 ? "/" : "");
    }

    private static List<String> decode(String url) {
        return url.equals("/")
                ? List.of()
                : Stream.of(url.substring(1).split("/", -1))
                        .map(segment -> URLDecoder.decode(segment, UTF_8))
                        .toList();
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
