package dev.treeroute.processor.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import dev.treeroute.processor.validation.Validation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Writes the description of a router to the class path. */
public final class OpenApiResource {
    /** What every compiler's Filer takes, and no name that leads out of the class output or replaces a class. */
    private static final Pattern NAME =
            Pattern.compile("(?!(?:.*/)?\\.\\.?(?:/|$))(?:[\\w.-]+/)*[\\w.-]+(?<!\\.class)");

    private final ProcessingEnvironment environment;
    private final TypeElement annotated;

    private final String name;
    private final Problems problems;
    private byte @Nullable [] json;

    /** The name is empty if no description is wanted. */
    public OpenApiResource(ProcessingEnvironment environment, TypeElement annotated, String name, Problems problems) {
        this.environment = environment;
        this.annotated = annotated;
        this.name = name;
        this.problems = problems;
    }

    /** Works the description out, for a table that has no errors and the layout at a root. */
    public void describe(RouteTable table, Path root, JavaTypes types, Validation validation) {
        BaseDocument base = BaseDocument.read(root, table.folder(), problems);
        if (name.isEmpty()) {
            if (!base.path().isEmpty()) {
                problems.report(
                        Tag.UNUSED_OVERRIDE,
                        "The build writes no OpenAPI description to merge this into",
                        Location.of(base.path()),
                        "Set openApi in the plugin's configuration, or in @FileRoutes.");
            }
        } else if (!NAME.matcher(name).matches()) {
            problems.report(
                    Tag.ROUTER_NAME,
                    "\"" + name + "\" cannot be the name of the OpenAPI description",
                    Location.of(table.folder()),
                    "Give openApi a relative name of ASCII letters, digits and _.-/, such as openapi.json.");
        } else {
            json = Description.of(table, new Sources(environment, types, validation), base)
                    .text()
                    .getBytes(UTF_8);
        }
    }

    /** Writes what was worked out, if anything was. */
    public void write(RouteTable table) {
        Location location = Location.of(table.folder());
        if (json == null) {
            return;
        }
        try (OutputStream out = environment
                .getFiler()
                .createResource(StandardLocation.CLASS_OUTPUT, "", name, annotated)
                .openOutputStream()) {
            out.write(json);
        } catch (FilerException e) {
            problems.report(
                    Tag.ROUTER_NAME,
                    "The OpenAPI description " + name + " would be written twice",
                    location,
                    "Give each @FileRoutes an openApi of its own.");
        } catch (IOException e) {
            problems.report(
                    Tag.UNREADABLE_FILE,
                    "The OpenAPI description " + name + " cannot be written (" + e.getMessage() + ")",
                    location,
                    "Check the permissions and the free space of the folder for classes.");
        }
    }
}
