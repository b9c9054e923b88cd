package dev.treeroute.processor.check;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.model.RouteTable;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problems;
import dev.treeroute.processor.problem.Tag;
import java.util.ArrayList;
import java.util.List;

/** Finds routes that cannot be what they say they are: non-blocking, or a WebSocket. */
final class RouteKindChecks {
    private RouteKindChecks() {}

    static void check(RouteTable table, Problems problems) {
        for (Route route : table.routes()) {
            Call handler = route.handler();
            if (handler.promisesNotToWait() && !route.isNonBlocking()) {
                List<Location> places = new ArrayList<>(List.of(placeOf(handler)
                        .noting(handler.returnsFuture() ? "returns a future, which the router waits for" : "")));
                route.middleware().stream()
                        .filter(call -> !call.promisesNotToWait())
                        .forEach(call -> places.add(placeOf(call).noting("may block")));
                problems.report(
                        Tag.BLOCKING_LINK,
                        route + " is @NonBlocking, but runs on a worker all the same",
                        places,
                        handler.returnsFuture()
                                ? "Return the value itself, or take @NonBlocking off the handler."
                                : "Put @NonBlocking on each middleware that never waits, or take it off the handler.");
            }
            if (route.method() != null
                    && !route.method().equals("GET")
                    && JavaTypes.is(handler.result(), "dev.treeroute.WebSocket")) {
                problems.report(
                        Tag.UNREACHABLE,
                        route + " returns a WebSocket, which only a GET can open",
                        placeOf(handler),
                        "Make it a get.");
            }
        }
    }

    private static Location placeOf(Call call) {
        return Location.of(call.owner().source(), call.line());
    }
}
