package dev.treeroute.processor.emit;

import dev.treeroute.internal.pattern.Segment;
import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.type.TypeMirror;

/** The steps of a router's typed links: its patterns as a tree, with the type of each parameter. */
final class LinkTree {
    private final Map<Segment, LinkTree> children = new LinkedHashMap<>();
    private final List<Route> routes = new ArrayList<>();

    /** Empty for text. */
    private final Map<String, Optional<TypeMirror>> parameterTypes = new HashMap<>();

    static LinkTree of(RouterFiles files) {
        LinkTree root = new LinkTree();
        for (Route route : files.table().routes()) {
            LinkTree node = root;
            for (Segment segment : route.pattern().segments()) {
                if (route.mount() && segment.equals(Segment.Rest.MOUNT)) {
                    node.routes.add(route);
                }
                node = node.children.computeIfAbsent(segment, key -> new LinkTree());
                for (String name : segment.names()) {
                    Argument reader = route.firstReader(name);
                    if (reader != null) {
                        node.parameterTypes.merge(name, linkType(reader, files), LinkTree::agreed);
                    }
                }
            }
            node.routes.add(route);
        }
        return root;
    }

    private static Optional<TypeMirror> agreed(Optional<TypeMirror> a, Optional<TypeMirror> b) {
        return a.map(JavaTypes::nameOf).equals(b.map(JavaTypes::nameOf)) ? a : Optional.empty();
    }

    /**
     * Only a type whose text is known to convert back will do, and none from a route's own package: in an IDE that
     * cannot resolve bracket folders, that would break completion.
     */
    private static Optional<TypeMirror> linkType(Argument argument, RouterFiles files) {
        JavaTypes types = files.types();
        Argument.Conversion conversion = argument.conversion();
        boolean usable = conversion != null
                && switch (conversion.kind()) {
                    case BUILT_IN -> !JavaTypes.is(argument.valueType(), "java.lang.String");
                    case TIME -> true;
                    case FACTORY -> JavaTypes.nameOf(argument.valueType()).startsWith("java.time.");
                    case ENUM ->
                        types.isVisible(argument.valueType(), null)
                                && !files.isRoutePackage(types.packageOf(
                                        JavaTypes.element(argument.valueType()).orElseThrow()));
                };
        return usable ? Optional.of(types.boxed(argument.valueType())) : Optional.empty();
    }

    Map<Segment, LinkTree> children() {
        return children;
    }

    /** The routes that a link to this step leads to. */
    List<Route> routes() {
        return routes;
    }

    /** The boxed type on which the routes here and below agree for a parameter of this step, unless that is text. */
    Optional<TypeMirror> typeOf(String parameter) {
        return parameterTypes.getOrDefault(parameter, Optional.empty());
    }
}
