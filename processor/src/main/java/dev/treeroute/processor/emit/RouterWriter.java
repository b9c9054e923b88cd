package dev.treeroute.processor.emit;

import dev.treeroute.Endpoint;
import dev.treeroute.RouteInfo;
import dev.treeroute.generated.GeneratedRouter;
import dev.treeroute.internal.routing.StoredTable;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.CompiledTable;
import dev.treeroute.processor.validation.Validation;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a router: the class that users call, with its calls and its table inside it unless they are large. */
public final class RouterWriter {
    private static final String ROUTES = "Routes";
    private static final String TABLE = "Table";
    private static final int TABLE_LINE = 100;

    /** A constant holds 65,535 bytes. */
    private static final int TABLE_PIECE = 600 * TABLE_LINE;

    /** Past this many characters, the table would be most of the router's file. */
    private static final int SMALL_TABLE = 150 * TABLE_LINE;

    private final CompiledTable table;
    private final RouterFiles files;
    private final DependencyWriter dependencies;
    private final SourceWriter out;

    private final String openApi;

    private RouterWriter(
            CompiledTable table,
            String packageName,
            JavaTypes types,
            Validation validation,
            boolean strict,
            String openApi) {
        this.openApi = openApi;
        this.table = table;
        files = new RouterFiles(types, validation, packageName, table);
        dependencies = new DependencyWriter(files, table, strict);
        out = files.add(
                table.source().name(),
                Set.of(ROUTES, TABLE, DependencyWriter.HOLDER, DependencyWriter.INTERFACE)::contains);
    }

    /**
     * The files for a table that has no errors. They depend on nothing but the arguments.
     *
     * @param openApi the resource with the router's description, or empty
     * @param forSpring whether the Spring Boot starter is to create it
     */
    public static List<GeneratedFile> write(
            CompiledTable table,
            String packageName,
            JavaTypes types,
            Validation validation,
            boolean strict,
            String openApi,
            boolean forSpring) {
        RouterWriter writer = new RouterWriter(table, packageName, types, validation, strict, openApi);
        if (forSpring) {
            SpringWriter.write(writer.files, writer.dependencies);
        }
        return writer.write();
    }

    private List<GeneratedFile> write() {
        List<List<CompiledTable.Entry>> parts = table.parts();
        int[] eager = IntStream.range(0, parts.size())
                .filter(part -> PartWriter.isEager(parts.get(part)))
                .toArray();
        String data = Base64.getEncoder()
                .encodeToString(
                        StoredTable.of(table.routing(), parts.size(), eager).write());
        boolean smallTable = data.length() <= SMALL_TABLE;
        String router = (smallTable ? files.nested(TABLE) : files.name(TABLE, 0)) + ".ROUTER";
        String links = new LinkWriter(files, table).write();

        out.javadoc("The routes under " + JavaText.doc(table.source().folder()) + ".")
                .generated()
                .open("public final class " + out.simpleName())
                .line("private " + out.simpleName() + "() {}");
        dependencies.writeEntries(out);
        out.javadoc("The root of the typed links: one method for each folder.")
                .open("public static " + links + " paths()")
                .line("return new " + links + "(" + JavaText.JOINT + router + ".links());")
                .close()
                .javadoc("Every route, in the order of the folders.")
                .open("public static " + out.type(List.class) + "<" + out.type(RouteInfo.class) + "> routes()")
                .line("return " + router + ".routes();")
                .close();
        if (!openApi.isEmpty()) {
            List<String> arguments = List.of(
                    JavaText.literal(openApi), "name -> " + out.simpleName() + ".class.getResourceAsStream(name)");
            out.javadoc("Answers with the OpenAPI description. Return it from a handler.")
                    .open("public static " + out.type(Endpoint.class) + " openApi()")
                    .line("return " + JavaText.call(out.type(GeneratedRouter.class) + ".description", arguments) + ";")
                    .close();
        }
        writeParts(parts, router);
        dependencies.writeHolder(out);
        if (smallTable) {
            writeTable(out, "private static ", files.nested(TABLE), data);
        } else {
            SourceWriter file = files.add(files.name(TABLE, 0), name -> false);
            writeTable(file, "", file.simpleName(), data);
        }
        out.close();
        return files.finish();
    }

    private void writeParts(List<List<CompiledTable.Entry>> parts, String router) {
        out.gap().open("private static " + out.type(Endpoint.class) + " start(" + dependencies.holder(out) + " given)");
        if (parts.size() == 1) {
            out.line("return " + router + ".start(part -> new " + files.nested(ROUTES) + "(given));")
                    .close()
                    .javadoc("Calls your classes. Above each route is all that runs for it, in order.");
            new PartWriter(files, out, parts.get(0)).write("private static ", files.nested(ROUTES), dependencies);
            return;
        }
        out.open("return " + router + ".start(part -> switch (part)");
        for (int part = 0; part < parts.size(); part++) {
            SourceWriter file =
                    files.add(files.name(ROUTES, part), table.source().name()::equals);
            file.javadoc("Calls some of your classes for {@link " + out.simpleName()
                            + "}. Above each route is all that runs for it, in order.")
                    .generated();
            new PartWriter(files, file, parts.get(part)).write("", file.simpleName(), dependencies);
            String label = part == parts.size() - 1 ? "default" : "case " + part;
            out.line(label + " -> new " + file.simpleName() + "(given);");
        }
        out.close(");").close();
    }

    private static void writeTable(SourceWriter file, String modifiers, String name, String data) {
        file.javadoc(
                "The routes as the matcher reads them, worked out by the build. {@code mvn treeroute:routes} lists them.");
        if (modifiers.isEmpty()) {
            file.generated();
        }
        String type = file.type(GeneratedRouter.class);
        file.open(modifiers + "final class " + name)
                .line("static final " + type + " ROUTER =" + JavaText.SPACE + type + ".read(\"\"\"");
        for (int from = 0; from < data.length(); from += TABLE_LINE) {
            int to = Math.min(data.length(), from + TABLE_LINE);
            String end = to == data.length() ? "\"\"\");" : to % TABLE_PIECE == 0 ? "\"\"\", \"\"\"" : "\\";
            file.verbatim(data.substring(from, to) + end);
        }
        file.close();
    }
}
