package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    private static TestApp app;

    @BeforeAll
    static void build(@TempDir Path project) {
        app = new TestLayout(project)
                .yaml("_private", "allow: [private-handler]")
                .echo("(GET)", "rank/a.gz", "rank/[x].tar.gz", "rank/[x].gz", "rank/[n]", "rank/[x]", "rank/[...x]")
                .yaml("rank/[n]", "expression: \\d+")
                .echo("back/a/b", "back/[x]/c", "back/a/d/(post)", "back/[x]/d/(get)")
                .echo("tie/[dec]/[x]", "tie/[hex]/edit")
                .yaml("tie/[dec]", "expression: '\\d+'")
                .yaml("tie/[hex]", "expression: '[0-9a-f]+'")
                .echo("verbs", "verbs/(put)", "verbs/(Report)", "only/(get)", "only/(MKCOL)", "every/(all)")
                .echo("wiki", "wiki/[[...page]]", "opt/[[a]]/[[b]]", "left/[[a]]/x/[[b]]")
                .echo("mod/a/[x]", "mod/b/[x]", "mod/c/[x]", "mod/d/[x]", "mod/e/[x]", "mod/f/[x]")
                .yaml("mod/a/[x]", "expression: (\\d)?")
                .yaml("mod/b/[x]", "expression: (\\d)+")
                .yaml("mod/c/[x]", "expression: '*'")
                .yaml("mod/d/[x]", "expression: (a)(b)+")
                .yaml("mod/e/[x]", "expression: (?:ab)+")
                .yaml("mod/f/[x]", "expression: (.)\\1")
                .echo("mix/[a]-[b]", "mix/v[a].[b]/x", "slash/[x]")
                .yaml("mix/v[a].[b]", "expression: '[\\d.]*\\d'")
                .yaml("slash/[x]", "expression: '[a/%]+'")
                .echo("many/[a]/x/[b]/[c]/[d]/end", "many/[a]/x/[b]/[c]/[d]/[e]")
                .echo("plain/$id", "plain/a$b", "named/folder", "named/_hidden", "named/health", "named/gone")
                .yaml("named/folder", "name: '[[...rest]]'")
                .yaml("named/_hidden", "name: no")
                .yaml("named/health", "name: _health\nliteral: true")
                .yaml("named/gone", "name: _gone")
                .echo(
                        "(group)/in/(deep)/(get)",
                        "_private/x",
                        "text/e\u0301le\u0300ve",
                        "text/100%",
                        "text/木",
                        "text/K")
                .java("lower/all.java", "class Any { public static String handle() { return \"any\"; } }")
                .java(
                        "upper/HANDLER.java",
                        "class Helper {} class HANDLER { public String get() { return \"upper\"; } }")
                .echo("files/a/(get)")
                .yaml("files", "mount: true")
                .handler(
                        "files",
                        "public static String get(Request r) { return r.basePath() + \" \" + r.path() + \" \" + r.params(); }")
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
                    /                      -> (GET) {}
                    //                     -> 404
                    OPTIONS *              -> 400
                    /rank/a.gz             -> rank/a.gz {}
                    /rank/a.tar.gz         -> rank/[x].tar.gz {x=a}
                    /rank/b.gz             -> rank/[x].gz {x=b}
                    /rank/.gz              -> rank/[x] {x=.gz}
                    /rank/%31              -> rank/[n] {n=1}
                    /rank/1x/              -> rank/[x] {x=1x}
                    /rank/a/b%2Fc          -> rank/[...x] {x=a/b/c}
                    /rank                  -> 404
                    /rank/a//b             -> 404
                    /rank/a/../b           -> 400
                    /rank/a%5C..           -> 400
                    /rank/%C3              -> 400
                    /missing/%00           -> 400
                    /back/a/c              -> back/[x]/c {x=a}
                    /back/a/d              -> back/[x]/d/(get) {x=a}
                    /tie/1/edit            -> tie/[hex]/edit {hex=1}
                    /tie/1/view            -> tie/[dec]/[x] {dec=1, x=view}
                    PUT /verbs             -> verbs/(put) {}
                    REPORT /verbs          -> verbs/(Report) {}
                    PURGE /verbs           -> verbs {}
                    get /only              -> 405
                    OPTIONS /every         -> every/(all) {}
                    /wiki                  -> wiki {}
                    /wiki/a                -> wiki/[[...page]] {page=a}
                    /opt                   -> opt/[[a]]/[[b]] {}
                    /opt/1                 -> opt/[[a]]/[[b]] {a=1}
                    /left/x/x              -> left/[[a]]/x/[[b]] {a=x}
                    /left/x/y              -> left/[[a]]/x/[[b]] {b=y}
                    /mod/a                 -> mod/a/[x] {}
                    /mod/a/12              -> 404
                    /mod/b/1/2             -> mod/b/[x] {x=1/2}
                    /mod/b/1/x             -> 404
                    /mod/c                 -> mod/c/[x] {x=}
                    /mod/d/abb             -> mod/d/[x] {x=abb}
                    /mod/e/abab            -> mod/e/[x] {x=abab}
                    /mod/e/ab/ab           -> 404
                    /mod/f/%2F%2F          -> mod/f/[x] {x=//}
                    /mod/f/ab              -> 404
                    /mix/--a-b             -> mix/[a]-[b] {a=-, b=a-b}
                    /mix/v1..2.3/x         -> mix/v[a].[b]/x {a=1, b=.2.3}
                    /mix/v.1.2/x           -> mix/v[a].[b]/x {a=.1, b=2}
                    /slash/a%2F%25         -> slash/[x] {x=a/%}
                    /plain/a$b             -> plain/a$b {}
                    /plain/7               -> plain/$id {id=7}
                    /many/1/x/22/3/44/end  -> many/[a]/x/[b]/[c]/[d]/end {a=1, b=22, c=3, d=44}
                    /many/1/x/%32/3/4/5    -> many/[a]/x/[b]/[c]/[d]/[e] {a=1, b=2, c=3, d=4, e=5}
                    /named/no              -> named/_hidden {}
                    /named/_health         -> named/health {}
                    /named/gone            -> named/folder {rest=gone}
                    /in                    -> (group)/in/(deep)/(get) {}
                    /_private/x            -> 404
                    /text/%C3%A9l%C3%A8ve  -> text/e\u0301le\u0300ve {}
                    /text/e%CC%81l%C3%A8ve -> text/e\u0301le\u0300ve {}
                    /text/100%25           -> text/100% {}
                    /text/100%             -> 400
                    /text/木               -> text/木 {}
                    /text/%E2%84%AA        -> text/K {}
                    POST /lower            -> any
                    /upper                 -> upper
                    /files                 -> /files / {}
                    /%66iles/b%2Fc/d/      -> /%66iles /b%2Fc/d/ {}
                    /files/a               -> files/a/(get) {}
                    POST /files/b          -> 405
                    """)
    void answers(String request, String expected) {
        assertThat(app.answer(request)).isEqualTo(expected);
    }

    @Test
    void otherMethodsAreListed() {
        assertThat(app.send("PUT /only").header("Allow")).contains("GET, HEAD, MKCOL, OPTIONS");
        assertThat(app.send("PUT /back/a/d").header("Allow")).contains("GET, HEAD, OPTIONS, POST");
        assertThat(app.send("OPTIONS /only").status()).isEqualTo(204);
    }

    @Test
    void headKeepsTheHeadersOfGet() {
        assertThat(app.send("HEAD /only").header("Content-Length")).contains("13");
        assertThat(app.send("HEAD /only").text()).isEmpty();
    }
}
