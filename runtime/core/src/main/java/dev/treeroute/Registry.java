package dev.treeroute;

import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.PatternParser;
import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.internal.routing.RoutingTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What has been registered with a hand-built router. Each change discards the dispatcher, which the next request builds anew. */
final class Registry {
    /** The filters of a router or of one route. */
    static final class Layer {
        final List<Filter> filters = new ArrayList<>();
        final List<Map.Entry<String, Router.ParamFilter>> params = new ArrayList<>();
    }

    /** A route as it was registered, inside its layers from the outermost. Without an action, it stands for a group. */
    static final class Entry {
        final @Nullable String method;
        final String text;
        final @Nullable Pattern regex;
        final boolean mount;
        final boolean sealed;
        final List<Layer> layers;
        final Router.@Nullable Action action;
        final List<PathPattern> patterns = new ArrayList<>();

        Entry(
                @Nullable String method,
                String text,
                @Nullable Pattern regex,
                boolean mount,
                boolean sealed,
                List<Layer> layers,
                Router.@Nullable Action action) {
            this.method = method;
            this.text = text;
            this.regex = regex;
            this.mount = mount;
            this.sealed = sealed;
            this.layers = layers;
            this.action = action;
            // With a slash, no parameter of a prefix is the last.
            String whole = (mount || action == null) && !text.endsWith("/") ? text + "/" : text;
            for (PathPattern pattern : regex == null ? PatternParser.parse(whole) : List.<PathPattern>of()) {
                if (mount && pattern.endsInRest()) {
                    throw new IllegalArgumentException(
                            "A mount takes the rest of the path by itself: leave that part out of " + text);
                }
                patterns.add(mount ? pattern.append(Segment.Rest.MOUNT) : pattern);
            }
        }

        /** Whether this is a route outside a sealed group that starts with the group's prefix. */
        boolean isTwinOf(Entry seal) {
            if (action == null || layers.contains(seal.layers.get(seal.layers.size() - 1))) {
                return false;
            }
            return seal.patterns.stream()
                    .flatMap(prefix -> prefix.variants().stream())
                    .anyMatch(prefix -> patterns.stream()
                            .flatMap(path -> path.variants().stream())
                            .anyMatch(path -> isTwin(prefix.segments(), path.segments())));
        }

        private static boolean isTwin(List<Segment> prefix, List<Segment> path) {
            boolean twin = !prefix.isEmpty() && prefix.size() <= path.size();
            for (int i = 0; twin && i < prefix.size(); i++) {
                Segment own = prefix.get(i).shape();
                Segment other = path.get(i).shape();
                // A narrower parameter would outrank a plain one. Literals beside it are the author's choice.
                twin = own.equals(other)
                        || (own.rank() == Segment.PARAM_RANK && other.rank() > 0 && other.rank() < own.rank());
            }
            return twin;
        }

        @Override
        public String toString() {
            return (mount ? "The mount at" : Objects.requireNonNullElse(method, "ALL")) + " " + text;
        }
    }

    private final Layer own = new Layer();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<List<Object>, Entry> claims = new HashMap<>();
    private final List<Entry> seals = new ArrayList<>();
    private boolean merged;
    private volatile @Nullable Dispatcher dispatcher;

    /** Registers a route for a pattern, or for {@code regex} if that is not null. */
    synchronized Router.Registration add(
            @Nullable String method,
            String text,
            @Nullable Pattern regex,
            boolean mount,
            Router.Action action,
            Filter... filters) {
        Layer layer = new Layer();
        layer.filters.addAll(List.of(filters));
        addAll(List.of(new Entry(
                method, text, regex, mount, false, List.of(own, layer), Objects.requireNonNull(action, "action"))));
        return new Router.Registration() {
            @Override
            public Router.Registration use(Filter filter) {
                Registry.this.use(layer, filter);
                return this;
            }
        };
    }

    void use(Filter filter) {
        use(own, filter);
    }

    private synchronized void use(Layer layer, Filter filter) {
        change();
        layer.filters.add(Objects.requireNonNull(filter, "filter"));
    }

    synchronized void param(String name, Router.ParamFilter filter) {
        change();
        own.params.add(Map.entry(name, filter));
    }

    /** Takes over another's routes, below a prefix and inside that one's own filters. */
    void merge(String prefix, Registry other, boolean sealed) {
        if (equals(other)) {
            throw new IllegalArgumentException("A router cannot be merged into itself");
        }
        String start = prefix.endsWith("/") ? prefix.substring(0, prefix.length() - 1) : prefix;
        if (sealed && start.isEmpty()) {
            throw new IllegalArgumentException("A sealed group needs a prefix: a whole router has every path already.");
        }
        List<Entry> moved = new ArrayList<>();
        for (Entry entry : other.handOver(sealed)) {
            if (entry.regex != null && !start.isEmpty()) {
                throw new IllegalArgumentException(
                        entry + " matches whole paths, so it cannot be in a group. Mount its router at " + start + ".");
            }
            List<Layer> layers = new ArrayList<>(List.of(own));
            layers.addAll(entry.layers);
            String text = start + (entry.regex == null && entry.text.equals("*") ? "/*" : entry.text);
            moved.add(new Entry(entry.method, text, entry.regex, entry.mount, entry.sealed, layers, entry.action));
        }
        if (!start.isEmpty()) {
            moved.add(new Entry(null, start, null, false, sealed, List.of(own, other.own), null));
        }
        addAll(moved);
    }

    private synchronized List<Entry> handOver(boolean sealed) {
        if (!sealed && entries.isEmpty() && !(own.filters.isEmpty() && own.params.isEmpty())) {
            throw new IllegalArgumentException(
                    "This router has filters but no routes, so they would never run. Add its routes before merging it.");
        }
        merged = true;
        return List.copyOf(entries);
    }

    /** Adds all or, if one is there already, none. */
    private synchronized void addAll(List<Entry> added) {
        change();
        Map<List<Object>, Entry> claimed = new HashMap<>();
        for (Entry entry : added) {
            for (List<Object> claim : claimsOf(entry)) {
                Entry rival = claims.get(claim);
                if (rival != null) {
                    throw new IllegalArgumentException(
                            entry + " takes the same requests as a route that is already registered: " + rival);
                }
                claimed.put(claim, entry);
            }
        }
        List<Entry> newSeals = added.stream().filter(entry -> entry.sealed).toList();
        requireNoTwin(seals, added);
        requireNoTwin(newSeals, entries);
        if (claims.size() + claimed.size() > RoutingTable.MAX_ROUTES) {
            throw new IllegalArgumentException(
                    "A router holds at most " + RoutingTable.MAX_ROUTES + " routes. Mount a second one.");
        }
        claims.putAll(claimed);
        entries.addAll(added);
        seals.addAll(newSeals);
    }

    private static void requireNoTwin(List<Entry> groups, List<Entry> routes) {
        for (Entry seal : groups) {
            for (Entry route : routes) {
                if (route.isTwinOf(seal)) {
                    throw new IllegalArgumentException(route + " takes paths of the sealed group " + seal.text
                            + ". Register it inside that group.");
                }
            }
        }
    }

    private static List<List<Object>> claimsOf(Entry entry) {
        String method = Objects.requireNonNullElse(entry.method, "");
        if (entry.regex != null) {
            return List.of(List.of(method, entry.text, entry.regex.flags()));
        }
        List<List<Object>> claims = new ArrayList<>();
        for (int i = 0; entry.action != null && i < entry.patterns.size(); i++) {
            for (Variant variant : entry.patterns.get(i).variants()) {
                claims.add(List.of(method, variant.shape()));
            }
        }
        return claims;
    }

    private void change() {
        if (merged) {
            throw new IllegalStateException("This router has been merged into another, which would not see the change."
                    + " Finish it before merging, or mount it instead.");
        }
        dispatcher = null;
    }

    Dispatcher dispatcher() {
        Dispatcher built = dispatcher;
        return built != null ? built : build();
    }

    private synchronized Dispatcher build() {
        Dispatcher built = dispatcher;
        if (built == null) {
            built = HandBuiltTable.dispatcher(own, entries);
            dispatcher = built;
        }
        return built;
    }
}
