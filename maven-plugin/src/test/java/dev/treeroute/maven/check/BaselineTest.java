package dev.treeroute.maven.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.maven.routes.ListedRoute.Code;
import dev.treeroute.maven.routes.SealedFolder;
import dev.treeroute.processor.problem.Location;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
    /** What the committed file of format 1 holds, out of order. */
    private static final List<ListedRoute> ROUTES = RouteChangesTest.routes("""
                    DELETE /users/{id} id=(\\d+) app.Middleware app.admin.Middleware app.users.IdMiddleware;
                    GET /élève%20%7Bx%7D%2A; GET /v{major}.{minor}; ALL /assets/* app.Middleware; GET /;
                    GET /docs/{lang?}/{path*} lang=[a-z]{2} app.Middleware; PROPFIND /files/{path+} app.Middleware""").stream()
            .map(route -> new ListedRoute(
                    route.method(),
                    route.pattern(),
                    route.middleware().stream()
                            .map(name -> new Code(name, "", 0, null, null))
                            .toList(),
                    new Code("app.Handler", "Handler.java", 1, null, null)))
            .toList();

    private final List<String> notes = new ArrayList<>();
    private String fixture;
    private Baseline baseline;

    @BeforeEach
    void load(@TempDir Path directory) throws Exception {
        try (InputStream stream = getClass().getResourceAsStream("/baseline/format-1.yaml")) {
            fixture = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
        baseline = new Baseline(directory.resolve("routes.yaml"), "routes.yaml");
    }

    @Test
    void writesTheCommittedFileOfFormat1() throws Exception {
        assertThat(baseline.update(ROUTES, List.of(), notes::add)).isEmpty();
        assertThat(Files.readString(baseline.file())).isEqualTo(fixture);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, false"})
    void opensFormat1AsEditorsSaveIt(Charset charset, boolean marked) throws Exception {
        String saved = marked ? "\uFEFF" + Normalizer.normalize(fixture, Normalizer.Form.NFD) : fixture;
        Files.writeString(baseline.file(), saved.replace("\n", marked ? " \r\n" : "\n"), charset);
        assertThat(baseline.check(ROUTES, List.of(), notes::add)).isEmpty();
        assertThat(notes).isEmpty();
        assertThat(baseline.check(List.of(), List.of(), notes::add)).hasSize(ROUTES.size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a b", "{x}", "*", "100%", "a+b", "a\nb", "# no: 'x\"", " x ", "null", "010", "\u0085", "😀"})
    void anyTextComesBackAsItWas(String text) throws Exception {
        PathPattern pattern = new PathPattern(List.of(
                new Segment.Literal(text),
                new Segment.Param(text, Expression.regex("\\Q" + text + "\\E| "), true),
                new Segment.Mixed(List.of(text, text), List.of(new Segment.Param("n", null, false)))));
        String written = BaselineFormat.write(
                new Promises(List.of(new KnownRoute("GET", pattern, List.of(), Location.of(""))), List.of()));
        assertThat(BaselineFormat.read(written, "").routes().get(0).pattern()).isEqualTo(pattern);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format: 1        | format:\u00A01  | 3  | no-break space
            format: 1        | format: 3        | 3  | from a newer Treeroute
            format: 1        | ''               | 0  | does not say "format: 1"
            middleware: []   | middlewares: []  | 6  | "middlewares" is unknown
            middleware: []   | middleware:      | 6  | a list is expected
            middleware: []   | middleware: [    | 7  | not YAML
            - route: GET /v  | <<<<<<< HEAD     | 25 | merge conflict
            - route: GET /v  | '  route: GET /v' | 25 | "route" is there twice
            GET /v{major}    | GET /v{major     | 25 | braces
            GET /v           | GET v            | 25 | not a method and a pattern
            (\\d+)           | (\\d+            | 18 | is invalid
            id: (            | key: (           | 18 | parameter that it does not have
            """)
    void aDamagedFileFailsAtItsLine(String from, String to, int line, String cause) throws Exception {
        Files.writeString(baseline.file(), fixture.replace(from, to));
        Finding finding = baseline.check(ROUTES, List.of(), notes::add).get(0);
        assertThat(finding.text()).contains("[baseline-format]", cause);
        assertThat(finding.locations()).containsExactly(Location.of("routes.yaml", line));
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "GBK"})
    void aCodePageIsRefusedRatherThanGuessed(Charset charset) throws Exception {
        Files.writeString(baseline.file(), fixture, charset);
        assertThat(baseline.check(ROUTES, List.of(), notes::add).get(0).text())
                .contains("not saved as UTF-8", "routes.yaml:27");
    }

    @Test
    void aMissingOrEmptyFileNeverPasses() throws Exception {
        assertThat(baseline.check(ROUTES, List.of(), notes::add))
                .extracting(Finding::tag)
                .containsExactly("baseline-missing");
        Files.writeString(baseline.file(), "");
        assertThat(baseline.check(ROUTES, List.of(), notes::add))
                .extracting(Finding::tag)
                .containsExactly("baseline-format");
    }

    @ParameterizedTest
    @ValueSource(strings = {"format: 3\nroutes: []\n", "<project/>\n"})
    void updatingLeavesOtherFilesAlone(String text) throws Exception {
        Files.writeString(baseline.file(), text);
        assertThat(baseline.update(ROUTES, List.of(), notes::add)).hasSize(1);
        assertThat(baseline.file()).hasContent(text);
    }

    @Test
    void updatingResolvesAMergeConflictAndNamesWhatItAccepts() throws Exception {
        Files.writeString(baseline.file(), fixture + "<<<<<<< HEAD\n");
        assertThat(baseline.update(ROUTES, List.of(), notes::add)).isEmpty();
        baseline.update(ROUTES.subList(1, ROUTES.size()), List.of(), notes::add);
        assertThat(notes).contains("Accepted: [route-gone] DELETE /users/{id} where id=(\\d+) has gone");
        assertThat(baseline.check(ROUTES, List.of(), notes::add)).isEmpty();
        assertThat(notes).last().asString().contains("out of date");
    }

    @Test
    void sealedFoldersAreKeptInFormat2AndMissedWhenTheyGo() throws Exception {
        List<SealedFolder> sealed = List.of(
                new SealedFolder(StoredPattern.read("/orgs/{org}", Map.of("org", Expression.regex("(\\d+)"))), "a"),
                new SealedFolder(StoredPattern.read("/staff", Map.of()), "b"));
        baseline.update(List.of(), sealed, notes::add);

        assertThat(baseline.file()).hasSameTextualContentAs(Path.of("src/test/resources/baseline/format-2.yaml"));
        assertThat(baseline.check(List.of(), sealed, notes::add)).isEmpty();
        assertThat(baseline.check(List.of(), sealed.subList(0, 1), notes::add))
                .singleElement()
                .extracting(Finding::text)
                .asString()
                .contains("[seal-lost] /staff", "routes.yaml:9");
    }

    @Test
    void aFileOfFormat1AcceptsANewSeal() throws Exception {
        Files.writeString(baseline.file(), fixture);

        assertThat(baseline.check(
                        ROUTES, List.of(new SealedFolder(StoredPattern.read("/users", Map.of()), "a")), notes::add))
                .isEmpty();
        assertThat(notes).singleElement().asString().contains("out of date");
    }
}
