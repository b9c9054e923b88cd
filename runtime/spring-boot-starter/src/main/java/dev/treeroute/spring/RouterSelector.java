package dev.treeroute.spring;

import dev.treeroute.spring.generated.RouterBeans;
import java.util.List;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Chooses the router to serve, from the list that the processor has written. */
final class RouterSelector implements ImportSelector {
    private static final String PROPERTY = "treeroute.router";
    private static final String SUFFIX = "Beans";

    private final Environment environment;
    private final ClassLoader loader;

    RouterSelector(Environment environment, ClassLoader loader) {
        this.environment = environment;
        this.loader = loader;
    }

    @Override
    public String[] selectImports(AnnotationMetadata importing) {
        List<String> routers = ImportCandidates.load(RouterBeans.class, loader).getCandidates().stream()
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .distinct()
                .toList();
        if (routers.isEmpty()) {
            throw new IllegalStateException(
                    "There is no generated router to serve. Add treeroute-maven-plugin and"
                            + " treeroute-processor to the module that has the routes, make it depend on the starter, and build it with Maven.");
        }
        // A second router may be meant for mounting behind a guard, so none is served by chance.
        String chosen = environment.getProperty(PROPERTY, routers.size() == 1 ? routers.get(0) : "");
        if (!routers.contains(chosen)) {
            throw new IllegalStateException(
                    "Set the property " + PROPERTY + " to the router to serve: " + String.join(" or ", routers) + ".");
        }
        return new String[] {chosen + SUFFIX};
    }
}
