package dev.treeroute.maven.routes;

import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.routes.ListedRoute.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Routes and explanations for a terminal.
 *
 * @param folder the layout's root, which the table leaves out of the paths of middleware
 */
public record TextListing(String folder) {
    /** All routes, and after them the sealed folders. */
    public String of(RouteIndex index) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("SEALED", "FOLDER")));
        index.seals()
                .forEach(each ->
                        rows.add(List.of(each.pattern() + ListedRoute.conditionsOf(each.pattern()), each.folder())));
        return of(index.routes()) + (rows.size() == 1 ? "" : "\n" + columns(rows, ""));
    }

    /** A table with one line for each route. */
    public String of(List<ListedRoute> routes) {
        if (routes.isEmpty()) {
            return "There are no routes in " + Finding.visible(folder) + ".\n";
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("METHOD", "PATTERN", "MIDDLEWARE", "SOURCE")));
        for (ListedRoute route : routes) {
            String middleware = route.middleware().stream().map(this::shortPath).collect(Collectors.joining(" > "));
            rows.add(List.of(
                    route.method(),
                    route.pattern() + route.conditions(),
                    middleware.isEmpty() ? "-" : middleware,
                    route.handler().position()));
        }
        return columns(rows, "");
    }

    /** The verdict, and below it everything that runs, in order. */
    public String of(Explanation explanation) {
        ListedRoute route = explanation.route();
        List<List<String>> rows = new ArrayList<>();
        explanation
                .values()
                .forEach((name, value) ->
                        rows.add(List.of("parameter", name + " = " + Objects.toString(value, "(absent)"))));
        for (Code code : explanation.middleware()) {
            String parameter = code.parameter() == null ? "" : " for {" + code.parameter() + "}";
            rows.add(List.of(
                    "middleware", code.position() + parameter + (code.use() == null ? "" : " by " + code.use())));
        }
        if (route != null) {
            rows.add(List.of("handler", route.handler().position()));
        }
        if (explanation.notFound() != null) {
            rows.add(List.of("answered by", explanation.notFound().position()));
        }
        if (!explanation.allow().isEmpty()) {
            rows.add(List.of("allow", String.join(", ", explanation.allow())));
        }
        if (explanation.seal() != null) {
            rows.add(List.of("sealed", explanation.seal().folder() + " keeps this URL"));
        }
        for (ListedRoute other : explanation.outranked()) {
            rows.add(List.of(
                    "wins over",
                    other + other.conditions() + " in " + other.handler().position()));
        }
        String verdict = route == null ? explanation.outcome().description() : route + route.conditions();
        return Finding.visible(explanation.method() + " " + explanation.path() + " -> " + verdict) + "\n"
                + columns(rows, "  ");
    }

    private String shortPath(Code code) {
        if (code.use() != null) {
            return code.use();
        }
        return code.source().startsWith(folder + "/") ? code.source().substring(folder.length() + 1) : code.source();
    }

    private static String columns(List<List<String>> rows, String indent) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], Finding.visible(row.get(i)).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            text.append(indent);
            for (int i = 0; i < widths.length; i++) {
                String cell = Finding.visible(row.get(i));
                text.append(cell).append(i + 1 < widths.length ? " ".repeat(widths[i] - cell.length() + 2) : "\n");
            }
        }
        return text.toString();
    }
}
