package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.testing.compile.Compilation;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What guards cover, and which layouts draw a finding for it. */
class GuardTest {
    @TempDir
    Path project;

    /** Lays out items such as {@code guard a}, {@code a/(get)} or {@code mount: true @ a}. */
    private TestLayout layOut(String items) {
        TestLayout layout = new TestLayout(project);
        for (String item : items.split("; *", -1)) {
            String folder = item.substring(item.lastIndexOf(' ') + 1);
            if (item.contains(" @ ")) {
                layout.yaml(folder, item.substring(0, item.indexOf(" @ ")).replace(" & ", "\n"));
            } else if (item.startsWith("guard ")) {
                layout.middleware(folder, "return Response.of(401);");
            } else if (item.startsWith("sign ")) {
                layout.signing(folder);
            } else if (item.startsWith("check ")) {
                layout.java(
                        folder + ".middleware.java",
                        "class Check { public static Response handle(Request r, String v, ParamNext<String> n) { return Response.of(403); } }");
            } else if (item.startsWith("page ")) {
                layout.java(
                        folder + "/NotFound.java",
                        "class NotFound { public static Response handle() { return Response.text(\"page " + folder
                                + "\"); } }");
            } else {
                layout.echo(folder);
            }
        }
        return layout;
    }

    private static List<String> messages(Compilation compilation) {
        return compilation.diagnostics().stream()
                .map(each -> each.getMessage(Locale.ROOT))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            .; mount: true @ .; guard staff; staff/list                          => [guard-gap] GET /staff/x is below
            [[...all]]/(post); guard a/b; a/b/c                                  => [guard-gap] POST /a/b/x
            [...all]; guard a; a/[[...in]]/(get)                                 => [guard-gap] POST /a/x
            [...all]; guard a; a/[x]; a/[x]/[y]; a                               => [guard-gap] GET /a/x/x/x
            [...all]; guard a; a; a/[...in]; expression: '\\d+' @ a/[...in]      => [guard-gap] GET /a/x
            guard admin; admin/home; (logged)/admin/users                        => [guard-gap] GET /admin/users
            guard admin; admin/(get); (open)/admin/(post)                        => [guard-gap] POST /admin
            guard admin; admin/home; [[lang]]/admin/x                            => [guard-gap] GET /admin/x
            guard [[lang]]/admin; [[lang]]/admin/home; admin/x                   => [guard-gap] GET /admin/x
            guard admin; admin/home; other/x; name: admin @ other                => [guard-gap] GET /admin/x
            guard (a)/admin; (a)/admin/home; admin/open                          => [guard-gap] GET /admin/open
            guard a; a; [site]/[...path]                                         => [guard-gap] GET /a/x
            guard a; a; [page]; mount: true @ [page]                             => in src/main/app/a/segment.yaml.
            guard a/b; a/b; [x]/[y]/[z]/[[...more]]                              => [guard-gap] GET /a/b/x/x
            guard a; a; (b)/a/in                                                 => [guard-gap] in src/main/app/(b)/a/in/segment.yaml.
            en; fr; [l]; expression: 'en|fr' @ [l]                               => [unreachable] No request reaches ALL /{l}
            guard [org]; [org]/home; $org/billing                                => [guard-gap] GET /x/billing
            guard [id]; [id]; [id].json                                          => [guard-gap] GET /x.json
            guard [id]; [id]; [n]; expression: '\\d+' @ [n]                      => [guard-gap] GET /7
            guard [...path]; [...path]; [one]                                    => [guard-gap] GET /x
            guard (in); (in)/staff/list; [...all]                                => (in)/staff/segment.yaml
            .; mount: true @ .; guard staff/(in); staff/(in)/(get)               => [guard-gap] GET /staff/x is below
            [...all]; guard team/(a)/(in); team/(a)/(in)/pay                     => in src/main/app/team/segment.yaml
            check users/id; users/[id]/(get); users/[userId]/(delete)            => [guard-gap] DELETE /users/x
            check users/id; users/[id]; (open)/users/[id]/photo                  => [guard-gap] GET /users/x/photo
            check users/id; users/[id]; users/[...rest]                          => [guard-gap] GET /users/x/x
            sealed: true @ a; a/home; (b)/a/users                                => [sealed-twin] GET /a/users
            sealed: true @ [a]; [a]/home; [b]/x; expression: '\\d+' @ [b]        => [sealed-twin] GET /7/x
            sealed: true @ a; a/home; page (b)/a/sub                             => [sealed-twin] A NotFound
            sealed: true @ (g); (g)/a                                            => [misplaced-key]
            sealed: true @ [org]; [org]/home; [...all]                           => [unreachable] No request reaches ALL /{all+}
            c/[one]; c/[one]/[...more]; c/[...rest]                              => [unreachable] No request reaches ALL /c/{rest+}
            [a]; [b]; expression: '[^/]+' @ [b]                                  => [unreachable] No request reaches ALL /{a}
            a; mount: true @ a; page a                                           => [unreachable] No request reaches this NotFound
            a/[[...all]]/(get); page a                                           => [unreachable] No request reaches this NotFound
            a; page (g); page (h); page .; allow: unreachable @ (h)              => its group has no paths
            a; allow: [guard-gap] @ a                                            => [unused-allow]
            a; allow: [gard-gap] @ a                                             => Did you mean guard-gap?
            a; allow: [route-conflict] @ a                                       => only findings can be allowed
            guard a; a/home; (b)/a/x; c; allow: [guard-gap, unused-allow] @ c    => [guard-gap] GET /a/x
            """)
    void aStrictBuildRefuses(String items, String message) {
        Compilation compilation = layOut(items).strict(true).compile();

        assertThat(messages(compilation)).singleElement().asString().contains(message);
        assertThat(compilation.status()).isEqualTo(Compilation.Status.FAILURE);
    }

    @Test
    void middlewareAboveNothingButShadowedRoutesIsNamedToo() {
        assertThat(messages(layOut("[one]; [one]/[...more]; guard (g); (g)/[...rest]")
                        .compile()))
                .anyMatch(message -> message.contains("guards nothing") && message.contains("(g)/Middleware.java"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            guard users/[id]; users/[id]; users/me                               => /users/me => users/me {}
            guard admin; admin/home; [page]; [page]/print                        => /admin/print => [page]/print {page=admin}
            guard a; a; [owner]/[repo]/blob/[...path]                            => /a => 401
            en; [l]; expression: 'en|fr' @ [l]                                   => /fr => [l] {l=fr}
            [...all]; guard s; s/x; sealed: true @ s                             => /s%2Fpay.csv => 401
            b; mount: true @ b; guard b/s; b/s/x; sealed: true @ b/s             => /b/s%2Fx => 401
            f/[...all]; guard f/s; f/s/[[...in]]                                 => /f/%2fs%5Cpay.csv => 401
            [...all]; guard s; s/x; sealed: true @ s; a/b                        => /a%2Fb => [...all] {all=a/b}
            guard (in); (in)/a/(post); a/(get)                                   => /a => a/(get) {}
            guard a/(post); a/(post); a/(get)                                    => /a => a/(get) {}
            guard .; .; mount: true @ .                                          => /x => 401
            guard [[lang]]; [[lang]]/about; health                               => /health => health {}
            guard a; a; mount: true @ a; [...all]                                => /a/b/c => 401
            guard a; a/home; [...all]; expression: '\\d+' @ [...all]             => /a/1 => 401
            guard [n]; [n]; expression: '\\d+' @ [n]; [w]/x; expression: '[a-z]+' @ [w] => /a/x => [w]/x {w=a}
            guard a; a/home; (b)/a/in; allow: [guard-gap] @ (b)/a/in             => /a/in => (b)/a/in {}
            guard a; a/home; (b)/a/in; allow: guard-gap @ .                      => /a/home => 401
            [...all]; guard s/(in); s/(in)/pay; sealed: true @ s                 => /s/pay.csv => 404
            [...all]; guard s/(in); s/(in)/(post); s/(get)                       => /s => s/(get) {}
            check u/id; u/[id]; u/me; [...all]                                   => /u/7 => 403
            check u/id; u/[id]; check u/name; u/[name]/photo                     => /u/a/photo => 403
            check (in)/id; (in)/u/[id]/(put); u/[id]/(get)                       => /u/7 => u/[id]/(get) {id=7}
            [...all]; guard s; sealed: true @ s                                  => /s/pay.csv => 401
            [...all]; guard (g); (g)/s/x; sealed: true @ (g)/s; s-not            => /s/y => 401
            [...all]; s/x/(post); sealed: true @ s                               => /s/x => 405
            [...all]; s/x; sealed: true @ s                                      => /s//x => 404
            [...all]; s/x; sealed: true @ s; page .                              => /s/y => page .
            [u]/x; page [u]; s/x; sealed: true @ s                               => /s/y => 404
            [...all]; o/[org]/x; guard o/[org]; sealed: true @ o/[org]; o/new    => /o/acme/y => 401
            [...all]; o/[org]/x; check o/org; sealed: true @ o/[org]             => /o/acme/y => 403
            o/[org]/a/x; guard o/[org]/a; sealed: true @ o/[org]                 => /o/acme/a/y => 401
            u; guard (in); (in)/u/new; page (in)/u                               => /u/nope => 401
            u/[id]; guard u/[id]; page u/[id]                                    => /u/7/nope => 401
            u/[id]; check u/id; page u/[id]                                      => /u/7/nope => 403
            [...all]; guard [d]; [d]; expression: K+ & mount: true @ [d]         => /%E2%84%AA/x => 401
            [...all]; guard K-[d]; K-[d]; mount: true @ K-[d]                    => /%E2%84%AA-a/x => 401
            [d]; expression: '[^K]' @ [d]                                        => /%E2%84%AA => 404
            [d]; expression: '[A-Z]' @ [d]                                       => /%E2%84%AA => [d] {d=K}
            [d]; expression: '\\p{L}' @ [d]                                      => /%E2%84%AA => [d] {d=\u212a}
            [d]                                                                  => /%E2%84%AA => [d] {d=\u212a}
            """)
    void aStrictBuildAccepts(String items, String request, String answer) {
        assertThat(layOut(items).strict(true).build().answer(request)).isEqualTo(answer);
    }

    @Test
    void middlewareOfAPageInAParameterFolderSeesTheParameter() {
        TestApp app = layOut("[org]/home; page [org]")
                .middleware(
                        "[org]", "return next.handle(request).withBody(request.params() + \" \" + request.route());")
                .build();

        assertThat(app.answer("/acme/nope")).isEqualTo("{org=acme} Optional.empty");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Middleware.java => public class Middleware { static int key = Integer.parseInt("unset"); public static Response handle(Request r, Next n) { return null; } }
            Middleware.java => class Middleware { static int key = Integer.parseInt("unset"); public static Response handle(Request r, Next n) { return null; } }
            id.middleware.java => class Id { static int key = Integer.parseInt("unset"); public static Response handle(Request r, String v, ParamNext<String> n) { return null; } }
            """)
    void middlewareThatCannotStartStopsTheStart(String file, String code) {
        TestApp app = layOut("a/[id]").java("a/" + file, code).build();

        assertThatThrownBy(() -> app.call("AppRouter.create")).rootCause().hasMessageContaining("unset");
    }

    @Test
    void codeThatIsUsedDrawsNoFinding() {
        String filter = "Response check(Request r, Next n) { return n.handle(r); }";
        TestApp app = layOut("a; b; c")
                .java("a/Auth.java", "app.a", "class Auth { static " + filter + " }")
                .java(
                        "a/Middleware.java",
                        "app.a",
                        "class Middleware { public static Response handle(Request r, Next n) { return Auth.check(r, n); } }")
                .java("b/Log.java", "app.b", "public final class Log { private Log() {} public static " + filter + " }")
                .java(
                        "b/Base.java",
                        "app.b",
                        "abstract class Base { abstract Response check(Request r, Next n); public Response handle(Request r, Next n) { return check(r, n); } }")
                .java("b/Middleware.java", "app.b", "class Middleware extends Base { @Override " + filter + " }")
                .java(
                        "c/Middleware.java",
                        "class Middleware { public Response handle(Request r, Next n) { return delete(r, n); } private Response delete(Request r, Next n) { return n.handle(r); } }")
                .handler("d", "public String post() { return get(); } private String get() { return \"d\"; }")
                .java(
                        "_lib/Handler.java",
                        "app.lib",
                        "public abstract class Handler { protected Handler() {} public String get() { return \"e\"; } }")
                .java("e/Handler.java", "class Handler extends app.lib.Handler {}")
                .file("e/handler.js", "")
                .java("g/Page.java", "app.g", "public record Page(int n) {}")
                .handler("g/h", "public app.g.Page get() { return null; }")
                .java("i/Auth.java", "app.i", "class Auth { static final Auth IT = new Auth(); " + filter + " }")
                .java(
                        "i/Middleware.java",
                        "app.i",
                        "class Middleware { public static Response handle(Request r, Next n) { return Auth.IT.check(r, n); } }")
                .echo("i")
                .echo("@[user]", "f/@me", "report(2024)", "a=b")
                .yaml("f/@me", "literal: true")
                .probe("static final Filter LOG = app.b.Log::check;")
                .strict(true)
                .build();

        assertThat(Stream.of("/a", "/e", "POST /d").map(app::answer)).containsExactly("a {}", "e", "d");
    }
}
