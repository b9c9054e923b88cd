package dev.treeroute.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.Cookie;
import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionsTest {
    private static final String KEY = "a-key-for-tests-only-0123456789ab";
    private static final String NEW_KEY = "another-key-for-tests-0123456789ab";
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final Sessions SESSIONS = after(Duration.ZERO, Sessions.signedWith(KEY));

    private static void signIn(Session session) {
        session.set("user", "17");
    }

    private static Sessions after(Duration time, Sessions sessions) {
        return sessions.withClock(Clock.fixed(START.plus(time), ZoneOffset.UTC));
    }

    private static Response run(Sessions sessions, Request request, Response answer, Consumer<Session> action) {
        Endpoint endpoint = inner -> {
            action.accept(Session.of(inner));
            return answer;
        };
        Response response = sessions.then(endpoint).handle(request);
        assertThat(response.cause()).isEmpty();
        return response;
    }

    private static Response run(Sessions sessions, String cookie, Consumer<Session> action) {
        return run(sessions, Request.get("/").withHeader("Cookie", cookie), Response.of(204), action);
    }

    private static Map<String, String> read(Sessions sessions, String cookie) {
        Map<String, String> values = new HashMap<>();
        run(sessions, cookie, session -> values.putAll(session.toMap()));
        return values;
    }

    private static String setCookie(Response response) {
        return response.header("Set-Cookie").orElseThrow();
    }

    private static String cookie(Response response) {
        return setCookie(response).substring(0, setCookie(response).indexOf(';'));
    }

    @Test
    void readsAndWritesFormatVersion1() throws IOException {
        Map<String, String> values = Map.of("user", "17", "name", "Zoë; \"Z\" = 🌳", "empty", "");
        try (InputStream in = getClass().getResourceAsStream("session-v1.txt")) {
            String fixture = new String(in.readAllBytes(), UTF_8).strip();
            assertThat(read(SESSIONS, fixture)).isEqualTo(values);
            assertThat(cookie(run(SESSIONS, "", session -> values.forEach(session::set))))
                    .isEqualTo(fixture);
        }
    }

    @Property(seed = "5", tries = 100)
    void anotherCopyOfTheAppReadsAnyText(
            @ForAll @StringLength(max = 99) String name, @ForAll @StringLength(max = 99) String value) {
        String cookie = cookie(run(SESSIONS, "", session -> session.set(name, value)));
        assertThat(read(after(Duration.ofDays(1), Sessions.signedWith(KEY)), "a=b; " + cookie))
                .isEqualTo(Map.of(name, value));
    }

    @Test
    void theCookieIsGuarded() {
        assertThat(setCookie(run(SESSIONS, "", SessionsTest::signIn)))
                .endsWith("; Path=/; HttpOnly; SameSite=Lax; Max-Age=1209600");
        for (Request secure :
                new Request[] {Request.get("https://a.test/"), Request.get("/").withHeader("X-Forwarded-Proto", "https")
                }) {
            assertThat(setCookie(run(SESSIONS, secure, Response.of(204), SessionsTest::signIn)))
                    .contains("; Secure");
        }
        Sessions strict =
                SESSIONS.withCookieName("__Host-id").withCookieAttributes(c -> c.withSameSite(Cookie.SameSite.STRICT));
        assertThat(setCookie(run(strict, "", SessionsTest::signIn)))
                .startsWith("__Host-id=1.")
                .contains("SameSite=Strict", "Secure");
    }

    @Test
    void theServerEnforcesTheExpiry() {
        String cookie = cookie(run(SESSIONS.withMaxAge(Duration.ofSeconds(60)), "", SessionsTest::signIn));
        assertThat(read(after(Duration.ofSeconds(59), SESSIONS), cookie)).containsEntry("user", "17");
        assertThat(read(after(Duration.ofSeconds(60), SESSIONS), cookie)).isEmpty();
    }

    @Test
    void aChangeToAnyCharacterEmptiesTheSession() {
        String cookie = cookie(run(SESSIONS, "", SessionsTest::signIn));
        for (int i = "session=".length(); i < cookie.length(); i++) {
            String changed = cookie.substring(0, i) + (char) (cookie.charAt(i) ^ 1) + cookie.substring(i + 1);
            assertThat(read(SESSIONS, changed)).as(changed).isEmpty();
            assertThat(read(SESSIONS, cookie.substring(0, i))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "1.", "1...", "1.x.y.z", "1.99999999999999999999..", "2.1.a.b", "é"})
    void aMalformedCookieIsAnEmptySession(String value) {
        assertThat(read(SESSIONS, "session=" + value)).isEmpty();
    }

    @Test
    void aCookieIsGoodOnlyUnderItsOwnName() {
        String cookie = cookie(run(SESSIONS, "", SessionsTest::signIn));
        assertThat(read(SESSIONS.withCookieName("admin"), cookie.replace("session=", "admin=")))
                .isEmpty();
    }

    @Test
    void rotationSignsAgainAndKeepsTheExpiry() {
        String old = cookie(run(SESSIONS, "", SessionsTest::signIn));
        Sessions onlyNew = after(Duration.ofDays(13), Sessions.signedWith(NEW_KEY));
        Response renewed = run(after(Duration.ofDays(13), Sessions.signedWith(NEW_KEY, KEY)), old, session -> {});
        assertThat(setCookie(renewed)).endsWith("Max-Age=86400");
        assertThat(read(onlyNew, cookie(renewed))).containsEntry("user", "17");
        assertThat(read(onlyNew, old)).isEmpty();
    }

    @Test
    void aKeyFromAFileIsTheSameKey() {
        Sessions fromFile = after(Duration.ZERO, Sessions.signedWith((char) 0xFEFF + KEY + "\r\n"));
        assertThat(read(fromFile, cookie(run(SESSIONS, "", SessionsTest::signIn))))
                .containsEntry("user", "17");
    }

    @Test
    void emptyingTheSessionDeletesTheCookie() {
        String cookie = cookie(run(SESSIONS, "", SessionsTest::signIn));
        assertThat(setCookie(run(SESSIONS, cookie, Session::clear)))
                .startsWith("session=;")
                .endsWith("Max-Age=0");
        assertThat(setCookie(run(SESSIONS, cookie, session -> session.remove("user"))))
                .endsWith("Max-Age=0");
    }

    @Test
    void cachesAreToldOnlyWhatTheyNeed() {
        String cookie = cookie(run(SESSIONS, "", SessionsTest::signIn));
        Request request = Request.get("/").withHeader("Cookie", cookie);
        assertThat(SESSIONS.applyTo(Response.of(204)).handle(request).headers().names())
                .isEmpty();

        Response afterRead =
                run(SESSIONS, cookie, session -> assertThat(session.get("user")).hasValue("17"));
        assertThat(afterRead.headers().names()).containsExactly("vary");
        assertThat(afterRead.header("Vary")).hasValue("Cookie");

        Response shared = Response.of(200).withHeader("Cache-Control", "public, max-age=3600");
        assertThat(run(SESSIONS, request, shared, SessionsTest::signIn).header("Cache-Control"))
                .hasValue("private, no-cache");
    }

    @Test
    void aServerErrorSavesNothing() {
        assertThat(run(SESSIONS, Request.get("/"), Response.of(500), SessionsTest::signIn)
                        .header("Set-Cookie"))
                .isEmpty();
    }

    @Test
    void aValueThatDoesNotFitIsRefusedAndTheRestKept() {
        Response response = run(SESSIONS, "", session -> {
            session.set("note", "x".repeat(3000));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> session.set("more", "x".repeat(100)))
                    .withMessageContaining("on the server");
        });
        assertThat(cookie(response)).hasSizeLessThanOrEqualTo(4096);
        assertThat(read(SESSIONS, cookie(response))).containsOnlyKeys("note");
    }

    @Test
    void refusesASlipAndNamesTheFix() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sessions.signedWith(KEY, "hunter2"))
                .withMessageContaining("32 bytes")
                .withMessageNotContaining("hunter2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sessions.signedWith(null))
                .withMessageContaining("environment");
        assertThatIllegalArgumentException().isThrownBy(() -> SESSIONS.withCookieName("a b"));
        assertThatIllegalArgumentException().isThrownBy(() -> SESSIONS.withMaxAge(Duration.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> SESSIONS.withMaxAge(Duration.ofDays(401)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SESSIONS.withCookieAttributes(c -> c.withSameSite(Cookie.SameSite.NONE)))
                .withMessageContaining("withSecure");
        assertThatIllegalStateException()
                .isThrownBy(() -> Session.of(Request.get("/")))
                .withMessageContaining("Sessions.signedWith");
    }

    @Test
    void aChangeThatComesTooLateForTheCookieIsRefused() {
        Session[] kept = new Session[1];
        run(SESSIONS, Request.get("/"), Response.of(200), session -> {
            signIn(session);
            kept[0] = session;
        });

        for (Consumer<Session> change :
                List.<Consumer<Session>>of(Session::clear, SessionsTest::signIn, session -> session.remove("user"))) {
            assertThatThrownBy(() -> change.accept(kept[0])).hasMessageContaining("would be lost");
        }
        assertThat(kept[0].get("user")).hasValue("17");
    }
}
