package dev.treeroute.maven.project;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/**
 * Stops a build whose libraries cannot work together. A parent POM or a nearer dependency can replace one jar of Jetty or
 * Jackson with an older one, and Maven does not say so.
 */
public final class LibraryVersions {
    private static final String JETTY = "12.1.15";
    private static final String JACKSON = "3.1.8";
    private static final Pattern VERSION = Pattern.compile("(\\d{1,4})\\.(\\d{1,3})\\b.*");
    private static final String ANNOTATIONS = "com.fasterxml.jackson.core:jackson-annotations";

    /** By {@code group:artifact}. */
    private final Map<String, String> versions;

    private final List<String> causes = new ArrayList<>();
    private final StringBuilder lines = new StringBuilder();

    private LibraryVersions(Map<String, String> versions) {
        this.versions = new TreeMap<>(versions);
    }

    /** Fails with the lines to add, unless these dependencies fit. */
    public static void require(Collection<Artifact> dependencies) throws MojoFailureException {
        Map<String, String> versions = new HashMap<>();
        dependencies.forEach(
                each -> versions.put(each.getGroupId() + ":" + each.getArtifactId(), each.getBaseVersion()));
        require(versions);
    }

    static void require(Map<String, String> versions) throws MojoFailureException {
        LibraryVersions check = new LibraryVersions(versions);
        if (versions.containsKey("dev.treeroute:treeroute-jetty")) {
            check.jetty();
        }
        if (versions.containsKey("dev.treeroute:treeroute-codecs")) {
            check.jackson();
        }
        if (!check.causes.isEmpty()) {
            throw new MojoFailureException("""
                    [library-version] %s
                    Add these lines to pom.xml, before any other import, and remove any older version that you have written there:

                      <dependencyManagement>
                        <dependencies>
                    %s    </dependencies>
                      </dependencyManagement>
                    """.formatted(String.join("\n", check.causes), check.lines));
        }
    }

    private void jetty() {
        versions.keySet().stream()
                .filter(name -> name.matches("org\\.eclipse\\.jetty[\\w.]*:jetty-"
                        + "(server|http|io|util|(alpn|http2|unixdomain|websocket-core)-.*)"))
                .filter(name -> release(versions.get(name)) < release(JETTY))
                .findFirst()
                .ifPresent(name -> {
                    causes.add("The server needs Jetty 12.1, but the module has " + shown(name) + ".");
                    manage("org.eclipse.jetty:jetty-bom", JETTY);
                });
    }

    private void jackson() {
        String databind = "tools.jackson.core:jackson-databind";
        String core = "tools.jackson.core:jackson-core";
        String version = versions.get(databind);
        if (version == null || release(version) >= 4000) {
            return;
        }
        if (release(version) < release(JACKSON)) {
            causes.add("JSON needs Jackson 3.1 or newer, but the module has " + shown(databind) + ".");
            version = JACKSON;
            manage("tools.jackson:jackson-bom", version);
        } else if (release(versions.get(core)) < release(version)) {
            causes.add(shown(databind) + " does not work with " + shown(core) + ".");
            manage("tools.jackson:jackson-bom", version);
        }
        // Jackson 2 and 3 share their annotations: 3.1 has those of 2.21.
        String needed = "2." + (20 + release(version) % 1000);
        if (release(versions.get(ANNOTATIONS)) < release(needed)) {
            causes.add("JSON needs jackson-annotations " + needed + " or newer, but the module has "
                    + shown(ANNOTATIONS) + ". Jackson 2 works with the newer one too.");
            manage(ANNOTATIONS, needed);
        }
    }

    /** 12001 for 12.1.15. What is absent or has another form is not judged, and so counts as newest. */
    private static int release(@Nullable String version) {
        Matcher parts = VERSION.matcher(String.valueOf(version));
        return parts.matches()
                ? Integer.parseInt(parts.group(1)) * 1000 + Integer.parseInt(parts.group(2))
                : Integer.MAX_VALUE;
    }

    private String shown(String name) {
        return name.substring(name.indexOf(':') + 1) + " " + versions.get(name);
    }

    private void manage(String name, String version) {
        String[] parts = name.split(":", 2);
        lines.append("""
                <dependency>
                  <groupId>%s</groupId>
                  <artifactId>%s</artifactId>
                  <version>%s</version>%s
                </dependency>
                """.formatted(
                        parts[0],
                        parts[1],
                        version,
                        name.endsWith("-bom") ? "\n  <type>pom</type>\n  <scope>import</scope>" : "")
                .indent(6));
    }
}
