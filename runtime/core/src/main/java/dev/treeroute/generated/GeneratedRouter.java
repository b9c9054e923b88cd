package dev.treeroute.generated;

import static java.util.Objects.requireNonNull;

import dev.treeroute.Blob;
import dev.treeroute.Endpoint;
import dev.treeroute.MimeType;
import dev.treeroute.Response;
import dev.treeroute.RouteCalls;
import dev.treeroute.RouteInfo;
import dev.treeroute.internal.routing.ParamStep;
import dev.treeroute.internal.routing.RouteEntry;
import dev.treeroute.internal.routing.RoutingTable;
import dev.treeroute.internal.routing.StoredTable;
import dev.treeroute.internal.routing.Target;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The constant table of a generated router, from which come its endpoints, its links and its list of routes. */
public final class GeneratedRouter {
    /** Constructs the classes that make a router's calls. */
    public interface Parts {
        /** The {@link Calls} with a number. As a narrower type, the JVM would load them all to verify this method. */
        Object create(int part) throws Throwable;
    }

    private final StoredTable stored;

    private GeneratedRouter(StoredTable stored) {
        this.stored = stored;
    }

    /** Reads a table in Base64. It comes in pieces, since a constant of a class file is limited. */
    public static GeneratedRouter read(String... table) {
        return new GeneratedRouter(StoredTable.read(Base64.getDecoder().decode(String.join("", table))));
    }

    /** A router. The parts that hold instances are constructed now, so that a failing constructor fails at start. */
    public Endpoint start(Parts parts) {
        Started started = new Started(parts, stored.parts());
        for (int part : stored.eagerParts()) {
            var unused = started.apply(part);
        }
        return Calls.endpoint(stored, started);
    }

    public List<RouteInfo> routes() {
        return stored.table().routes().stream()
                .filter(route -> route.kind() != RouteEntry.Kind.FALLBACK)
                .<RouteInfo>map(Listed::new)
                .toList();
    }

    /** Serves the OpenAPI description. The router's own module has to open the resource, since no other may. */
    public static Endpoint description(String name, Function<String, @Nullable InputStream> resources) {
        return request -> {
            try (InputStream json = resources.apply("/" + name)) {
                if (json == null) {
                    throw new IllegalStateException("The resource " + name + " is not on the class path."
                            + " The build writes it beside the classes: package it with them.");
                }
                return Response.of(200).withBody(Blob.of(json.readAllBytes(), MimeType.JSON));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Where typed links start. */
    public LinkValues links() {
        return new LinkValues(this, new Object[0]);
    }

    RoutingTable table() {
        return stored.table();
    }

    /** The routes that have a pattern, as labels spell it. */
    List<RouteEntry> routesOf(String pattern) {
        int[] sorted = stored.byLabel();
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (StoredTable.patternLabel(table().routes().get(sorted[middle])).compareTo(pattern) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return Arrays.stream(sorted, low, sorted.length)
                .mapToObj(table().routes()::get)
                .takeWhile(route -> StoredTable.patternLabel(route).equals(pattern))
                .toList();
    }

    private static final class Started implements IntFunction<RouteCalls> {
        private final Parts parts;
        private final AtomicReferenceArray<@Nullable RouteCalls> created;

        Started(Parts parts, int count) {
            this.parts = parts;
            this.created = new AtomicReferenceArray<>(count);
        }

        /** Two threads may each construct a part that {@link #start} left out, since it has no state. */
        @Override
        public RouteCalls apply(int part) {
            RouteCalls calls = created.get(part);
            try {
                if (calls == null) {
                    calls = (RouteCalls) parts.create(part);
                    created.set(part, calls);
                }
                return calls;
            } catch (RuntimeException | Error e) {
                throw e;
            } catch (Throwable e) {
                throw new IllegalStateException("The constructor of a route class failed: " + e, e);
            }
        }
    }

    private record Listed(RouteEntry route) implements RouteInfo {
        @Override
        public String method() {
            return route.methodName();
        }

        @Override
        public String pattern() {
            return route.pattern();
        }

        @Override
        public String source() {
            return requireNonNull(route.handler()).source();
        }

        @Override
        public List<String> middleware() {
            return Stream.concat(
                            route.scope().chain().stream().map(scope -> requireNonNull(scope.middleware())),
                            route.steps().stream().map(ParamStep::target))
                    .map(Target::source)
                    .toList();
        }

        @Override
        public String toString() {
            return route.toString();
        }
    }
}
