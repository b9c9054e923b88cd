package dev.treeroute.maven;

import java.io.IOException;
import java.nio.file.Path;

/** Many projects as the modules of one build, since starting Maven costs more than building one of them. */
final class Reactor {
    private final UserProject root;

    Reactor(Path directory) throws IOException {
        root = new UserProject(directory)
                .write("pom.xml", UserProject.pom(directory, "<packaging>pom</packaging><modules></modules>"));
    }

    UserProject root() {
        return root;
    }

    /** A module with the README's lines. */
    UserProject add(String name) throws IOException {
        root.editPom("</modules>", "<module>" + name + "</module></modules>");
        return UserProject.withReadmeLines(root.path(name));
    }

    /** What the summary of a build with {@code --fail-at-end} says of a module's failure, or nothing if it passed. */
    static String failureOf(String module, String log) {
        int start = log.indexOf(" on project " + module + ": ");
        return start < 0 ? "" : log.substring(start).split("-> \\[Help", 2)[0];
    }
}
