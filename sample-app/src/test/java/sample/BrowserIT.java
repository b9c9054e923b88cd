package sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static sample.Conditions.await;

import dev.treeroute.Response;
import dev.treeroute.Router;
import dev.treeroute.WebSocket;
import dev.treeroute.filter.CrossSiteGuard;
import dev.treeroute.jetty.Server;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The page in headless Chromium. It is skipped unless the browser and its driver are on the PATH. */
class BrowserIT {
    /** It warns that no DevTools binding matches the browser. These tests use none. */
    private static final Logger DEVTOOLS_LOG = Logger.getLogger("org.openqa.selenium.devtools");

    @TempDir
    Path directory;

    private ChromeDriver browser;

    @BeforeEach
    void openBrowser() {
        Optional<File> chromium = Conditions.onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = Conditions.onPath("chromedriver");
        assumeTrue(chromium.isPresent() && driver.isPresent(), "chromium and chromedriver are not both on the PATH");

        DEVTOOLS_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                .addArguments("--disable-dev-shm-usage", "--window-size=1100,850")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        // With both paths given, Selenium looks for nothing and downloads nothing.
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    @AfterEach
    void closeBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void managesUsersWithNoConsoleError() throws Exception {
        try (RunningJar app = RunningJar.in(directory)) {
            browser.get(app.uri("/").toString());
            await("the feed", () -> texts("#connection").equals(List.of("Live")));
            type("#token", RunningJar.TOKEN);

            String markup = "<img src=x onerror=alert(1)>";
            add("Ada", 36);
            add(markup, 20);
            await("the activity", () -> texts("#feed .name").equals(List.of(markup, "Ada")));
            assertThat(browser.findElements(By.cssSelector("main img"))).isEmpty();

            click("#users li:last-child .delete");
            await("the deletion", () -> texts("#users .name").equals(List.of("Ada")));
            assertThat(app.get("/api/users/2").statusCode()).isEqualTo(404);

            click("#users .edit");
            type("#name", " Lovelace");
            click("#save");
            await("the edit", () -> texts("#users .name").equals(List.of("Ada Lovelace")));

            type("#users input[type=file]", picture().toString());
            await(
                    "the avatar",
                    () -> Long.valueOf(96)
                            .equals(browser.executeScript(
                                    "return document.querySelector('.avatar img')?.naturalWidth")));

            app.create("Alan Turing", 41);
            app.create("Grace Hopper", 85);
            app.create("Kurt Gödel", 71);
            await("changes from another client", () -> texts("#users .name").size() == 4);

            assertThat(consoleProblems()).isEmpty();
            assertThat(texts("#error")).containsExactly("");
            Files.write(Path.of("target/sample.png"), browser.getScreenshotAs(OutputType.BYTES));

            type("#token", "-wrong");
            click("#users .delete");
            await("the refusal", () -> texts("#error").get(0).contains("token is missing or wrong"));
        }
    }

    @Test
    void theExplorerMakesAnAuthorisedCall() throws Exception {
        try (RunningJar app = RunningJar.in(directory)) {
            app.create("Ada", 36);
            String operation = ".opblock-delete:has([data-path='/api/users/{id}'])";
            browser.get(app.uri("/api/docs").toString());
            await("the operations", () -> texts(operation).size() == 1);

            click(".btn.authorize");
            await("the dialog", () -> texts(".auth-container input").size() == 1);
            type(".auth-container input", RunningJar.TOKEN);
            click(".auth-btn-wrapper .authorize");
            click(".btn-done");
            click(operation + " .opblock-summary-control");
            await("the form", () -> texts(operation + " .execute").size() == 1);
            type(operation + " .parameters input", "1");
            await(
                    "the value",
                    () -> "1"
                            .equals(browser.findElement(By.cssSelector(operation + " .parameters input"))
                                    .getDomAttribute("value")));
            await("the answer", () -> {
                if (texts(".live-responses-table").isEmpty()
                        && texts(".loading-container").isEmpty()) {
                    click(operation + " .execute");
                }
                return texts(".live-responses-table tbody .response-col_status").equals(List.of("204"));
            });

            assertThat(app.get("/api/users/1").statusCode()).isEqualTo(404);
            assertThat(consoleProblems()).isEmpty();
            Files.write(Path.of("target/explorer.png"), browser.getScreenshotAs(OutputType.BYTES));
        }
    }

    @Test
    void onlyAListedOriginMayCallTheApi() throws Exception {
        Response page = Response.html("<!doctype html><title>Another site</title>");
        try (Server partner = Server.start(request -> page);
                Server stranger = Server.start(request -> page);
                RunningJar app = new RunningJar(
                        directory,
                        Map.of(
                                "SAMPLE_TOKEN",
                                RunningJar.TOKEN,
                                "SAMPLE_ORIGINS",
                                partner.uri().toString()))) {
            assertThat(createFrom(partner, app)).isEqualTo("201 /api/users/1");
            assertThat(consoleProblems()).isEmpty();

            assertThat(createFrom(stranger, app)).isEqualTo("TypeError");
            assertThat(consoleProblems()).anyMatch(message -> message.contains("blocked by CORS policy"));
            assertThat(app.get("/api/users/2").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void aFormOrASocketFromAnotherSiteIsRefused() throws Exception {
        Router routes = new Router();
        routes.get(
                "/",
                request -> Response.html(
                        "<!doctype html><title>A site</title><form method=post><button>Send</button></form>"));
        routes.post("/", request -> Response.html("<!doctype html><p>Done"));
        routes.get("/socket", request -> WebSocket.accept().onOpen(socket -> socket.send("open")));
        try (Server site = Server.start(CrossSiteGuard.create().then(routes));
                Server other = Server.start(routes)) {
            for (Server page : List.of(site, other)) {
                browser.get(page.uri().toString());
                assertThat(browser.executeAsyncScript("""
                        const [url, done] = arguments;
                        Object.assign(new WebSocket(url), { onmessage: (event) => done(event.data), onerror: () => done('refused') });
                        """, "ws://localhost:" + site.port() + "/socket"))
                        .isEqualTo(page.equals(site) ? "open" : "refused");

                browser.executeScript(
                        "document.forms[0].action = arguments[0]", site.uri().toString());
                click("button");
                await(
                        "the answer",
                        () -> texts("body").toString().contains(page.equals(site) ? "Done" : "another site"));
            }
        }
    }

    private Object createFrom(Server site, RunningJar app) throws Exception {
        browser.get(site.uri().toString());
        return browser.executeAsyncScript("""
                const [url, token, done] = arguments;
                const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
                fetch(url, { method: 'POST', headers, body: '{"name": "Ada", "age": 36}' }).then(
                  (response) => done(`${response.status} ${response.headers.get('Location')}`),
                  (error) => done(error.name));
                """, app.uri("/api/users").toString(), RunningJar.TOKEN);
    }

    private void add(String name, int age) throws Exception {
        type("#name", name);
        type("#age", Integer.toString(age));
        click("#save");
        await(
                name,
                () -> texts("#users .name").contains(name)
                        && "".equals(browser.findElement(By.id("name")).getDomProperty("value")));
    }

    private void type(String selector, String text) {
        browser.findElement(By.cssSelector(selector)).sendKeys(text);
    }

    private void click(String selector) {
        browser.findElement(By.cssSelector(selector)).click();
    }

    /** Read in one step, since the page may replace a row between two. */
    private List<String> texts(String selector) {
        Object texts = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    private List<String> consoleProblems() {
        return browser.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    /** A sun over a hill. */
    private Path picture() throws Exception {
        BufferedImage image = new BufferedImage(96, 96, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < 96; x++) {
            for (int y = 0; y < 96; y++) {
                int sky = Math.hypot(x - 58, y - 38) < 16 ? 0xFFC94D : 0xBFE3F5;
                image.setRGB(x, y, Math.hypot(x - 36, y - 130) < 72 ? 0x2F9E7D : sky);
            }
        }
        Path file = directory.resolve("avatar.png");
        ImageIO.write(image, "png", file.toFile());
        return file;
    }
}
