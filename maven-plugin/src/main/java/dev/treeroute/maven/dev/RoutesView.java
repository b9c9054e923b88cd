package dev.treeroute.maven.dev;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.RequestPath;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.maven.routes.Explanation;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.maven.routes.ListedRoute.Code;
import dev.treeroute.maven.routes.RouteIndex;
import dev.treeroute.maven.routes.SealedFolder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The route tree on a page, and what the router would do with a typed request. */
final class RoutesView {
    private final RouteIndex index;
    private final List<ListedRoute> routes;

    /** The folder that all sources share, which the tree leaves out. */
    private final String base;

    /** One segment, the routes that end in it, and the segments that follow it. */
    private record Node(List<ListedRoute> routes, List<SealedFolder> seals, Map<Segment, Node> children) {
        Node() {
            this(
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new TreeMap<>(Comparator.comparingInt(Segment::rank).thenComparing(RoutesView::label)));
        }

        Node at(PathPattern pattern) {
            Node node = this;
            for (Segment segment : pattern.segments()) {
                node = node.children().computeIfAbsent(segment, unused -> new Node());
            }
            return node;
        }
    }

    RoutesView(RouteIndex index) {
        this.index = index;
        routes = index.routes();
        List<String> sources = new ArrayList<>();
        for (ListedRoute route : routes) {
            sources.add(route.handler().source());
            route.middleware().stream().filter(code -> code.use() == null).forEach(code -> sources.add(code.source()));
        }
        String shared = sources.isEmpty() ? "" : sources.get(0);
        while (!shared.isEmpty() && !(shared.endsWith("/") && allStartWith(sources, shared))) {
            shared = shared.substring(0, shared.length() - 1);
        }
        base = shared;
    }

    /** @param typed empty if nothing has been asked */
    Html render(String typed) {
        Html answer = Html.NONE;
        ListedRoute hit = null;
        if (!typed.isBlank()) {
            try {
                Explanation explanation = index.explain(typed);
                hit = explanation.route();
                answer = explanation(explanation);
            } catch (IllegalArgumentException e) {
                answer = Html.of(
                        "<section class=\"card missed\" id=\"answer\">{}</section>", String.valueOf(e.getMessage()));
            }
        }
        return Html.of(
                """
                <h1>Routes</h1>
                <p class="muted">{}{}</p>
                <form action="/_treeroute">
                <input name="request" value="{}" placeholder="GET /users/7" aria-label="A request or a URL" \
                spellcheck="false" autocomplete="off">
                <button>Which route?</button>
                </form>
                {}{}""",
                routes.size() == 1 ? "1 route" : routes.size() + " routes",
                base.isEmpty() ? Html.NONE : Html.of(", with sources in <code>{}</code>", base),
                typed,
                answer,
                routes.isEmpty() ? Html.NONE : tree(hit));
    }

    private Html tree(@Nullable ListedRoute hit) {
        Node root = new Node();
        routes.forEach(route -> root.at(route.pattern()).routes().add(route));
        index.seals().forEach(folder -> root.at(folder.pattern()).seals().add(folder));
        List<Html> rows = new ArrayList<>();
        addRows(root, Html.of("/"), 0, hit, rows);
        return Html.of("""
                <input id="filter" type="search" placeholder="Filter by method, path or file" aria-label="Filter the routes" \
                spellcheck="false" autocomplete="off">
                <div class="tree"><table>
                <thead><tr><th>Path</th><th>Route</th><th>Middleware, in order</th><th>Source</th></tr></thead>
                <tbody>{}</tbody>
                </table></div>
                <p id="no-match" class="muted" hidden>No route matches the filter.</p>""", rows);
    }

    private void addRows(Node node, Html name, int depth, @Nullable ListedRoute hit, List<Html> rows) {
        List<Html> indent = Collections.nCopies(depth, Html.of("<i></i>"));
        if (node.routes().isEmpty()) {
            rows.add(Html.of("<tr><td class=\"segment\">{}{}</td><td colspan=\"3\"></td></tr>\n", indent, name));
        }
        for (int i = 0; i < node.routes().size(); i++) {
            ListedRoute route = node.routes().get(i);
            rows.add(Html.of(
                    "<tr class=\"{}\" data-words=\"{}\"><td class=\"segment {}\">{}{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                    route.equals(hit) ? "hit" : "",
                    words(route),
                    i == 0 ? "" : "again",
                    indent,
                    i == 0 ? name : Html.NONE,
                    title(route, breakable(route.pattern().toString())),
                    steps(route.middleware(), base, RoutesView::breakable),
                    breakable(route.handler().position().substring(base.length()))));
        }
        node.children().forEach((segment, child) -> {
            String kind = segment instanceof Segment.Literal ? "" : "parameter";
            Html mark = child.seals().isEmpty() ? Html.NONE : Html.of(" <span class=\"muted\">sealed</span>");
            addRows(child, Html.of("<span class=\"{}\">{}</span>{}", kind, label(segment), mark), depth + 1, hit, rows);
        });
    }

    /** What the filter looks through. */
    private String words(ListedRoute route) {
        return Stream.concat(route.middleware().stream(), Stream.of(route.handler()))
                .map(code -> nameOf(code, base))
                .collect(Collectors.joining(" ", route.method() + " " + route.pattern() + " ", ""));
    }

    /** A file's path below a base, or the name that {@code @Use} gives. */
    private static String nameOf(Code code, String base) {
        return code.use() == null ? code.source().substring(base.length()) : code.use();
    }

    /** A path that may go on in the next line after a slash. */
    private static Html breakable(String path) {
        return Html.of(
                "{}",
                Stream.of(path.split("(?<=./)(?=.)", -1))
                        .map(part -> Html.of(part.length() > 1 && part.endsWith("/") ? "{}<wbr>" : "{}", part))
                        .toList());
    }

    private static Html explanation(Explanation explanation) {
        ListedRoute route = explanation.route();
        List<Html> facts = new ArrayList<>();
        facts.add(fact("Request", explanation.method() + " " + explanation.path()));
        explanation
                .values()
                .forEach((name, value) -> facts.add(fact("{" + name + "}", value == null ? "absent" : quoted(value))));
        facts.add(fact("Middleware", steps(explanation.middleware(), "", text -> text)));
        Code answering = route == null ? explanation.notFound() : route.handler();
        if (answering != null) {
            facts.add(fact("Answered by", answering.position()));
        }
        if (!explanation.allow().isEmpty()) {
            facts.add(fact("Allow", String.join(", ", explanation.allow())));
        }
        if (explanation.seal() != null) {
            facts.add(fact("Sealed", explanation.seal().folder() + " keeps this URL"));
        }
        explanation.outranked().forEach(other -> facts.add(fact("Outranks", title(other))));
        return Html.of(
                "<section class=\"card {}\" id=\"answer\"><h2>{}</h2><dl>{}</dl></section>",
                route == null ? "missed" : "matched",
                route == null ? explanation.outcome().description() : title(route),
                facts);
    }

    private static String quoted(Object value) {
        return value instanceof List<?> values
                ? values.stream().map(RoutesView::quoted).collect(Collectors.joining(", ", "[", "]"))
                : '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static Html fact(String name, Object value) {
        return Html.of("<dt>{}</dt><dd>{}</dd>", name, value);
    }

    private static Html title(ListedRoute route) {
        return title(route, Html.of("{}", route.pattern()));
    }

    /** With a link where a click can make the request. */
    private static Html title(ListedRoute route, Html text) {
        List<Segment> segments = route.pattern().segments();
        Html pattern = text;
        if (List.of("GET", ListedRoute.ALL).contains(route.method())
                && segments.stream().allMatch(Segment.Literal.class::isInstance)) {
            String path = segments.stream()
                    .map(segment -> RequestPath.encode(((Segment.Literal) segment).text()))
                    .collect(Collectors.joining("/", "/", ""));
            pattern = Html.of("<a href=\"{}\">{}</a>", path, pattern);
        }
        return Html.of(
                "<span class=\"method {}\">{}</span> {}",
                route.method().toLowerCase(Locale.ROOT),
                route.method(),
                pattern);
    }

    private static Html steps(List<Code> middleware, String base, Function<String, Object> shown) {
        if (middleware.isEmpty()) {
            return Html.of("<span class=\"none\">none</span>");
        }
        return Html.of(
                "<ol>{}</ol>",
                middleware.stream()
                        .map(code -> Html.of("<li>{}</li>", shown.apply(nameOf(code, base))))
                        .toList());
    }

    /** With its expressions, which are all that tells some siblings apart. */
    private static String label(Segment segment) {
        StringBuilder label = new StringBuilder(segment.toString());
        for (Segment part : segment instanceof Segment.Mixed mixed ? mixed.params() : List.of(segment)) {
            if (part instanceof Segment.Param param && param.expression() != null) {
                label.append(' ').append(param.expression().source());
            } else if (part instanceof Segment.Rest rest && rest.expression() != null) {
                label.append(' ').append(rest.expression().source());
            }
        }
        return label.toString();
    }

    private static boolean allStartWith(List<String> texts, String prefix) {
        return texts.stream().allMatch(text -> text.startsWith(prefix));
    }
}
