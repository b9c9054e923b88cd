package dev.treeroute.assets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CachingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /a.txt      | Accept        | false | public, max-age=3600
            /a.txt      | Authorization | false | private, max-age=3600
            /a.txt      | Accept        | true  | no-cache
            /deep/link  | Accept        | false | no-cache
            /           | Accept        | false | no-cache
            """)
    void theDefaultSuitsTheRequestAndTheUsersOwnAlwaysWins(
            String path, String header, boolean dev, String expected, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.txt"), "a");
        Files.writeString(folder.resolve("index.html"), "shell");
        Assets assets = Assets.directory(folder).withFallback("index.html");
        Request request = Request.get(path).withHeader(header, "x");
        System.setProperty("treeroute.dev", String.valueOf(dev));
        try {
            assertThat(assets.handle(request).header("Cache-Control")).contains(expected);
            assertThat(assets.withCacheControl("public").handle(request).header("Cache-Control"))
                    .contains("public");
        } finally {
            System.clearProperty("treeroute.dev");
        }
    }
}
