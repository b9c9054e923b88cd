package dev.treeroute.maven.check;

import dev.treeroute.internal.pattern.Variant;
import dev.treeroute.maven.check.TakeoverFinder.Takeover;
import dev.treeroute.maven.project.Finding;
import dev.treeroute.maven.routes.ListedRoute;
import dev.treeroute.processor.problem.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The changes from a baseline that break a client or drop a guard. */
final class RouteChanges {
    private static final String OR_ACCEPT =
            "\nIf this is meant, run mvn treeroute:check -Dtreeroute.updateBaseline and commit the baseline.";

    private final List<Claim> before;
    private final List<Claim> after;
    private final Map<Claim.Key, KnownRoute> current = new HashMap<>();
    private final Set<Finding> findings = new LinkedHashSet<>();

    private RouteChanges(List<KnownRoute> baseline, List<KnownRoute> routes) {
        before = baseline.stream().flatMap(route -> Claim.of(route).stream()).toList();
        after = routes.stream().flatMap(route -> Claim.of(route).stream()).toList();
        after.forEach(claim -> current.putIfAbsent(claim.key(), claim.route()));
    }

    static List<Finding> between(Promises baseline, Promises now) {
        RouteChanges changes = new RouteChanges(baseline.routes(), now.routes());
        changes.findLostSeals(baseline.seals(), now.seals());
        changes.findLosses();
        changes.findTakeovers();
        return List.copyOf(changes.findings);
    }

    private void findLostSeals(List<Promises.Seal> old, List<Promises.Seal> now) {
        Set<Variant> kept = new HashSet<>();
        now.forEach(seal -> seal.pattern().variants().forEach(variant -> kept.add(variant.shape())));
        for (Promises.Seal seal : old) {
            if (!seal.pattern().variants().stream().map(Variant::shape).allMatch(kept::contains)) {
                report(
                        "seal-lost",
                        seal.pattern() + ListedRoute.conditionsOf(seal.pattern())
                                + " is no longer sealed, so routes outside its folder may get its URLs",
                        List.of(seal.location()),
                        "Put sealed: true back in the folder's segment.yaml.");
            }
        }
    }

    private void findLosses() {
        for (Claim old : before) {
            KnownRoute successor = current.get(old.key());
            if (successor == null) {
                gone(old.route());
            } else if (!successor.middleware().containsAll(old.route().middleware())) {
                List<String> lost = new ArrayList<>(old.route().middleware());
                lost.removeAll(successor.middleware());
                report(
                        "middleware-lost",
                        old.route() + " no longer runs " + String.join(", ", lost),
                        List.of(successor.location(), old.route().location()),
                        "Put the route back below that middleware, or restore the middleware.");
            }
        }
    }

    private void gone(KnownRoute old) {
        List<Location> locations = new ArrayList<>(List.of(old.location()));
        after.stream()
                .map(Claim::route)
                .distinct()
                .filter(route -> route.method().equals(old.method())
                        && route.pattern().toString().equals(old.pattern().toString()))
                .forEach(route -> locations.add(route.location().noting("now " + route)));
        boolean partly = Claim.of(old).stream().anyMatch(claim -> current.containsKey(claim.key()));
        report(
                "route-gone",
                old + (partly ? " has lost some of its paths" : " has gone"),
                locations,
                "Restore the route.");
    }

    private void findTakeovers() {
        Set<Claim.Key> known = new HashSet<>();
        before.forEach(claim -> known.add(claim.key()));
        List<Claim> kept = before.stream()
                .filter(claim -> current.containsKey(claim.key()))
                .toList();
        TakeoverFinder finder = new TakeoverFinder(before, after);
        Set<List<KnownRoute>> reported = new HashSet<>();
        for (Claim added :
                after.stream().filter(claim -> !known.contains(claim.key())).toList()) {
            for (Claim old : kept) {
                KnownRoute loser = current.getOrDefault(old.key(), old.route());
                // A route that has gained an optional segment takes nothing from itself.
                Optional<Takeover> takeover = loser.equals(added.route()) ? Optional.empty() : finder.find(added, old);
                if (takeover.isPresent() && reported.add(List.of(added.route(), loser))) {
                    report(
                            "route-taken",
                            added.route() + (takeover.get().certain() ? " takes" : " may take") + " requests that "
                                    + old.route() + " served, "
                                    + (takeover.get().certain() ? "such as " : "like ")
                                    + takeover.get().request(),
                            List.of(
                                    added.route().location().noting("new"),
                                    loser.location().noting("served them")),
                            "Give the new route a path or an expression that leaves those requests alone.");
                }
            }
        }
    }

    private void report(String tag, String message, List<Location> locations, String fix) {
        findings.add(Finding.of(tag, true, message, locations, fix + OR_ACCEPT));
    }
}
