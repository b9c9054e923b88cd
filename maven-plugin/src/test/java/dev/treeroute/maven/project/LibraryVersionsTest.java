package dev.treeroute.maven.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryVersionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        jetty   | 3.1.8 | 3.1.8 | 2.21   | 12.1.15 | ''
        jetty   | 3.3.0 | 3.3.0 | 2.23   | 13.0.0  | ''
        jetty   | 3.1.8 | 3.3.0 | 2.23   | own     | ''
        servlet | 3.1.8 | 3.1.8 | 2.21   | 12.0.41 | ''
        jetty   | 3.1.8 | 3.1.8 | 2.21   | 12.0.41 | jetty-bom 12.1.15
        jetty   | 3.1.8 | 3.1.8 | 2.21   | 9.4.58.v20250814 | jetty-bom 12.1.15
        servlet | 3.1.8 | 3.1.8 | 2.9.10 | 12.1.15 | jackson-annotations 2.21
        jetty   | 3.3.0 | 3.3.0 | 2.21   | 12.1.15 | jackson-annotations 2.23
        jetty   | 3.3.0 | 3.1.8 | 2.23   | 12.1.15 | jackson-bom 3.3.0
        jetty   | 3.0.4 | 3.0.4 | 2.20   | 12.1.15 | jackson-bom 3.1.8 jackson-annotations 2.21
        """)
    void namesWhatToManage(
            String server, String databind, String core, String annotations, String jetty, String advice) {
        String message = "";
        try {
            LibraryVersions.require(Map.of(
                    "dev.treeroute:treeroute-" + server,
                    "1",
                    "dev.treeroute:treeroute-codecs",
                    "1",
                    "tools.jackson.core:jackson-databind",
                    databind,
                    "tools.jackson.core:jackson-core",
                    core,
                    "com.fasterxml.jackson.core:jackson-annotations",
                    annotations,
                    "org.eclipse.jetty:jetty-http",
                    jetty));
        } catch (MojoFailureException e) {
            message = e.getMessage();
        }

        assertThat(Pattern.compile("<(?:artifactId|version)>(.*?)<")
                        .matcher(message)
                        .results()
                        .map(found -> found.group(1))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(advice);
    }
}
